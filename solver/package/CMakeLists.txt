include(CMakePackageConfigHelpers)

install(TARGETS orbical_program)
install(TARGETS orbical EXPORT orbical)
install(FILES ${PROJECT_BINARY_DIR}/libipasirorbical.a TYPE LIB)
install(FILES ../library/orbical.h TYPE INCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/docs/orbical.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)
# CaDiCaL and nauty are linked in, so their notices go along where they can be found.
foreach(notice ${CADICAL_INCLUDE_DIR}/../../share/doc/libcadical-dev/copyright ${CADICAL_INCLUDE_DIR}/../LICENSE)
  install(FILES ${notice} TYPE DOC RENAME copyright.cadical OPTIONAL)
endforeach()
install(FILES ${nauty_INCLUDE_DIR}/../../share/doc/libnauty2-dev/copyright TYPE DOC RENAME copyright.nauty OPTIONAL)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/orbical)
install(EXPORT orbical NAMESPACE orbical:: FILE orbicalConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(orbicalConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/orbicalConfigVersion.cmake DESTINATION ${package_dir})

# Relative to the file itself, as the prefix can still change at installation.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set(pc_libraries "-lorbical")
if(NOT CADICAL_IS_PIC)
  set(pc_libraries "-lipasirorbical -lstdc++ -lm")
endif()
configure_file(orbical.pc.in orbical.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/orbical.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The orbical contributors")
set(CPACK_PACKAGE_DESCRIPTION "It breaks a formula's symmetries and proves that it was right to, in one
VeriPB proof. This package has the command and the IPASIR libraries.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
