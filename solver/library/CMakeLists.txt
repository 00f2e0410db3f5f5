add_library(orbical_ipasir OBJECT instance.cpp ipasir.cpp)
string(MAKE_C_IDENTIFIER "orbical_${PROJECT_VERSION}" signature)
target_compile_definitions(orbical_ipasir PRIVATE ORBICAL_SIGNATURE="${signature}")

add_library(orbical SHARED $<TARGET_OBJECTS:orbical_ipasir>)
target_link_libraries(orbical PRIVATE orbical_engine)
target_include_directories(orbical INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_options(orbical PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(orbical PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# One object with all that it needs of CaDiCaL and nauty. Only the interface stays global, so a
# program can link its own copy of either beside it.
set(static_library ${PROJECT_BINARY_DIR}/libipasirorbical.a)
add_custom_command(OUTPUT ${static_library}
  COMMAND ${CMAKE_LINKER} -r --force-group-allocation -o ipasirorbical.o
    $<TARGET_OBJECTS:orbical_ipasir> $<TARGET_FILE:orbical_engine> ${CADICAL_ARCHIVE}
    ${CADICAL_SHIM_ARCHIVE} ${nauty_ARCHIVE}
  COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=ipasir_* --keep-global-symbol=orbical_*
    ipasirorbical.o
  COMMAND ${CMAKE_AR} rcs ${static_library} ipasirorbical.o
  DEPENDS orbical_ipasir $<TARGET_OBJECTS:orbical_ipasir> orbical_engine ${CADICAL_SHIM_ARCHIVE}
  COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(orbical_static ALL DEPENDS ${static_library})
