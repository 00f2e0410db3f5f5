cmake_minimum_required(VERSION 3.21)
project(orbical VERSION 1.2.0 LANGUAGES C CXX
  DESCRIPTION "SAT solver with certified symmetry breaking")

option(BUILD_TESTING "Build the tests and the benchmark tools" ON)
option(ORBICAL_LIBRARIES "Build the shared and the static library" ON)
option(ORBICAL_PYTHON_MODULE "Build the Python package" OFF)
option(ORBICAL_WERROR "Treat compiler warnings as errors" OFF)
set(ORBICAL_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")
set(ORBICAL_PYTHON ${PROJECT_SOURCE_DIR}/build/venv/bin/python CACHE FILEPATH "The Python of the tests")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)
include(third_party/dependencies.cmake)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${ORBICAL_WERROR}>:-Werror>
  $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
# GCC 12 reports an overlap in every "text" + std::string (its bug 105651).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(CMAKE_UNITY_BUILD)
  # GCC takes the included source files for headers.
  add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)
endif()
if(ORBICAL_SANITIZE)
  add_compile_options(-fsanitize=${ORBICAL_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${ORBICAL_SANITIZE})
endif()

add_subdirectory(symmetry)
add_subdirectory(proof)
add_subdirectory(solver)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(competition)
  add_subdirectory(tests)
endif()
