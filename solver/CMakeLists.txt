add_compile_definitions(ORBICAL_VERSION="${PROJECT_VERSION}")

file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS classes/*.cpp engine/*.cpp optimise/*.cpp)
file(GLOB adapter_sources CONFIGURE_DEPENDS engine/cadical*.cpp)
list(REMOVE_ITEM engine_sources ${adapter_sources})
add_library(orbical_engine_objects OBJECT ${engine_sources})
set(engine_objects $<TARGET_OBJECTS:orbical_symmetry> $<TARGET_OBJECTS:orbical_proof>
  $<TARGET_OBJECTS:orbical_engine_objects>)

# What the command and the libraries share, once for each CaDiCaL.
foreach(kind archive shared)
  if(TARGET orbical_cadical_${kind})
    add_library(orbical_engine_${kind} STATIC ${engine_objects} ${adapter_sources})
    target_link_libraries(orbical_engine_${kind} PRIVATE
      orbical_archives orbical_cadical_${kind} orbical_clp orbical_nauty)
  endif()
endforeach()
if(TARGET orbical_cadical_shared)
  # To link an object is no reason for CMake to build it.
  add_dependencies(orbical_cadical_shared orbical_cadical_getenv)
endif()
add_library(orbical_engine INTERFACE)
set(is_program "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")
set(is_loaded "$<IN_LIST:$<TARGET_PROPERTY:TYPE>,SHARED_LIBRARY$<SEMICOLON>MODULE_LIBRARY>")
target_link_libraries(orbical_engine INTERFACE
  "$<${is_program}:orbical_engine_${CADICAL_FOR_PROGRAMS}>" "$<${is_loaded}:orbical_engine_archive>")

file(GLOB_RECURSE input_sources CONFIGURE_DEPENDS input/*.cpp)
add_library(orbical_input STATIC ${input_sources})
target_link_libraries(orbical_input PRIVATE orbical_archives)

add_subdirectory(parallel)

file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS command/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "/(main|huge_pages)\\.cpp$")
add_library(orbical_command STATIC ${command_sources})
target_link_libraries(orbical_command PUBLIC orbical_parallel orbical_input orbical_engine
  PRIVATE orbical_spdlog orbical_json)

add_executable(orbical_program command/main.cpp)
target_link_libraries(orbical_program PRIVATE orbical_command)
if(NOT ORBICAL_SANITIZE)
  target_sources(orbical_program PRIVATE command/huge_pages.cpp)
endif()
set_target_properties(orbical_program PROPERTIES OUTPUT_NAME orbical)

if(ORBICAL_LIBRARIES OR ORBICAL_PYTHON_MODULE)
  add_subdirectory(library)
endif()
if(ORBICAL_LIBRARIES)
  add_subdirectory(package)
endif()
if(ORBICAL_PYTHON_MODULE)
  add_subdirectory(python)
endif()
