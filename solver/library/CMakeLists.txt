add_library(orbical_ipasir OBJECT instance.cpp ipasir.cpp)
string(MAKE_C_IDENTIFIER "orbical_${PROJECT_VERSION}" signature)
target_compile_definitions(orbical_ipasir PRIVATE ORBICAL_SIGNATURE="${signature}")

# What a shared object links for nauty.
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${nauty_LIBRARY} OUTPUT_VARIABLE nauty_headers)
if(nauty_headers MATCHES "SONAME +([^\n]+)")
  cmake_path(GET nauty_LIBRARY PARENT_PATH nauty_folder)
  add_library(orbical_private_nauty OBJECT private_nauty.cpp)
  target_compile_definitions(orbical_private_nauty PRIVATE
    ORBICAL_NAUTY_FOLDER="${nauty_folder}" ORBICAL_NAUTY_SONAME="${CMAKE_MATCH_1}")
  target_include_directories(orbical_private_nauty SYSTEM PRIVATE ${nauty_INCLUDE_DIR} ${nauty_CONFIG_DIR})
  target_link_libraries(orbical_private_nauty INTERFACE ${CMAKE_DL_LIBS})
else()
  # There is only an archive, which must have been compiled with -fPIC.
  add_library(orbical_private_nauty INTERFACE)
  target_link_libraries(orbical_private_nauty INTERFACE ${nauty_LIBRARY})
endif()
# And for CLP, which calls back into the object from then on, so that must stay loaded.
add_library(orbical_shared_clp OBJECT shared_clp.cpp)
target_link_options(orbical_shared_clp INTERFACE LINKER:-z,nodelete)
if(NOT ORBICAL_LIBRARIES)
  return()
endif()

foreach(name z bz2 lzma zstd)
  find_library(${name}_ARCHIVE lib${name}.a REQUIRED)
  list(APPEND compressors ${${name}_ARCHIVE})
endforeach()

# One object with all that it needs of other libraries. Only the interface stays global, so a
# program can link its own copy of any of them beside it.
set(static_library ${PROJECT_BINARY_DIR}/libipasirorbical.a)
add_custom_command(OUTPUT ${static_library}
  COMMAND ${CMAKE_LINKER} -r --force-group-allocation -o ipasirorbical.o
    $<TARGET_OBJECTS:orbical_ipasir> $<TARGET_FILE:orbical_engine_archive> ${CADICAL_PRIVATE_ARCHIVE}
    $<TARGET_FILE:orbical_cadical_shim> ${CLP_ARCHIVES} ${compressors}
    ${nauty_ARCHIVE}
  COMMAND ${CMAKE_COMMAND} -DOBJECT=ipasirorbical.o -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/hide_symbols.cmake
  COMMAND ${CMAKE_AR} rcs ${static_library} ipasirorbical.o
  DEPENDS hide_symbols.cmake orbical_ipasir $<TARGET_OBJECTS:orbical_ipasir> orbical_engine_archive
    orbical_cadical_shim orbical_clp_shim ${CADICAL_PRIVATE_ARCHIVE}
  COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(orbical_static ALL DEPENDS ${static_library})

if(CADICAL_IS_PIC)
  add_library(orbical SHARED $<TARGET_OBJECTS:orbical_ipasir>)
  target_link_libraries(orbical PRIVATE orbical_engine orbical_private_nauty orbical_shared_clp)
  target_link_options(orbical PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  if(NOT ORBICAL_SANITIZE)
    target_link_options(orbical PRIVATE LINKER:--no-undefined)
  endif()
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
