add_library(orbical_ipasir OBJECT instance.cpp ipasir.cpp)
string(MAKE_C_IDENTIFIER "orbical_${PROJECT_VERSION}" signature)
target_compile_definitions(orbical_ipasir PRIVATE ORBICAL_SIGNATURE="${signature}")

foreach(name z bz2 lzma zstd)
  find_library(${name}_ARCHIVE lib${name}.a REQUIRED)
  list(APPEND compressors ${${name}_ARCHIVE})
endforeach()

# One object with all that it needs of other libraries. Only the interface stays global, so a
# program can link its own copy of any of them beside it.
set(static_library ${PROJECT_BINARY_DIR}/libipasirorbical.a)
add_custom_command(OUTPUT ${static_library}
  COMMAND ${CMAKE_LINKER} -r --force-group-allocation -o ipasirorbical.o
    $<TARGET_OBJECTS:orbical_ipasir> $<TARGET_FILE:orbical_engine> ${CADICAL_PRIVATE_ARCHIVE}
    $<TARGET_FILE:orbical_cadical_shim> ${compressors}
    ${nauty_ARCHIVE}
  COMMAND ${CMAKE_COMMAND} -DOBJECT=ipasirorbical.o -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/hide_symbols.cmake
  COMMAND ${CMAKE_AR} rcs ${static_library} ipasirorbical.o
  DEPENDS hide_symbols.cmake orbical_ipasir $<TARGET_OBJECTS:orbical_ipasir> orbical_engine
    orbical_cadical_shim ${CADICAL_PRIVATE_ARCHIVE}
  COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(orbical_static ALL DEPENDS ${static_library})

if(CADICAL_IS_PIC)
  add_library(orbical SHARED $<TARGET_OBJECTS:orbical_ipasir>)
  target_link_libraries(orbical PRIVATE orbical_engine)
  target_link_options(orbical PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  set_target_properties(orbical PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
else()
  message(WARNING "liborbical.so is left out: ${CADICAL_ARCHIVE} was not compiled with -fPIC.${cadical_remedy}")
  add_library(orbical INTERFACE orbical.h)
  add_dependencies(orbical orbical_static)
  target_link_libraries(orbical INTERFACE $<BUILD_INTERFACE:${static_library}>
    $<INSTALL_INTERFACE:$<INSTALL_PREFIX>/${CMAKE_INSTALL_LIBDIR}/libipasirorbical.a> stdc++ m)
endif()
target_include_directories(orbical INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
