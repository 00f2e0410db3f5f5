if(NOT CADICAL_IS_PIC)
  set(severity WARNING)
  if(SKBUILD)
    set(severity FATAL_ERROR)
  endif()
  message(${severity} "Python cannot load ${CADICAL_ARCHIVE}: it was not compiled with -fPIC.${cadical_remedy}")
  return()
endif()
if(NOT SKBUILD)
  set(Python_EXECUTABLE ${ORBICAL_PYTHON})
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -c "import pybind11; print(pybind11.get_include(), end='')"
  OUTPUT_VARIABLE pybind11_include COMMAND_ERROR_IS_FATAL ANY)

Python_add_library(orbical_python MODULE WITH_SOABI engine.cpp module.cpp numbers.cpp
  unit_propagation.cpp weighted_engine.cpp)
target_include_directories(orbical_python SYSTEM PRIVATE ${pybind11_include})
target_link_libraries(orbical_python PRIVATE orbical_ipasir orbical_command orbical_private_nauty
  orbical_shared_clp)
target_link_options(orbical_python PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set(package ${PROJECT_BINARY_DIR}/python/orbical)
set_target_properties(orbical_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)

if(SKBUILD)
  install(TARGETS orbical_python DESTINATION orbical)
  install(TARGETS orbical_program DESTINATION ${SKBUILD_SCRIPTS_DIR})
  include(../package/notices.cmake)
  orbical_install_notices(${SKBUILD_METADATA_DIR}/licenses)
else()
  # The tests import the package from the build tree.
  file(MAKE_DIRECTORY ${package})
  foreach(name __init__.py _classes.py _result.py _solver.py)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/orbical/${name} ${package}/${name} SYMBOLIC)
  endforeach()
endif()
