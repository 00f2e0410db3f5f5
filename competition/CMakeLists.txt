add_library(orbical_families STATIC generator/circuits.cpp generator/counting_families.cpp
  generator/encoded_families.cpp generator/encodings.cpp generator/families.cpp)

add_executable(orbical-generate generator/main.cpp)
target_link_libraries(orbical-generate PRIVATE orbical_families orbical_engine)

add_executable(plain-cadical baseline/plain_cadical.cpp)
target_link_libraries(plain-cadical PRIVATE orbical_cadical_${CADICAL_FOR_PROGRAMS})

if(ORBICAL_LIBRARIES)
  add_executable(library-calls baseline/library_calls.cpp)
  target_link_libraries(library-calls PRIVATE orbical orbical_families orbical_cadical_archive)
endif()
