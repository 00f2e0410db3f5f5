file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(orbical_symmetry OBJECT ${sources})
target_include_directories(orbical_symmetry SYSTEM PRIVATE ${nauty_INCLUDE_DIR} ${nauty_CONFIG_DIR}
  ${clp_INCLUDE_DIR})
# nauty's and CLP's macros must not reach other files.
set_source_files_properties(classes/labelling.cpp counting/clp_model.cpp counting/linear_program.cpp
  detect/nauty.cpp linear/cost_program.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
