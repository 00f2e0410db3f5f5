# The libraries that are linked in have notices of their own. They go along where they can be found.
function(orbical_install_notices destination)
  foreach(entry cadical=libcadical-dev nauty=libnauty-dev nauty=libnauty2-dev zlib=zlib1g-dev
      bzip2=libbz2-dev xz=liblzma-dev zstd=libzstd-dev clp=coinor-libclp-dev
      coinutils=coinor-libcoinutils-dev)
    string(REPLACE "=" ";" entry ${entry})
    list(POP_FRONT entry name package)
    foreach(include ${z_INCLUDE_DIR} ${nauty_INCLUDE_DIR}/.. ${CADICAL_INCLUDE_DIR}/..)
      install(FILES ${include}/../share/doc/${package}/copyright
        DESTINATION ${destination} RENAME copyright.${name} OPTIONAL)
    endforeach()
  endforeach()
  install(FILES ${CADICAL_INCLUDE_DIR}/../LICENSE DESTINATION ${destination} RENAME copyright.cadical OPTIONAL)
endfunction()
