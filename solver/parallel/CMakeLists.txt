file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(orbical_parallel STATIC ${sources})
find_package(Threads REQUIRED)
target_link_libraries(orbical_parallel PUBLIC orbical_input orbical_engine
  PRIVATE orbical_json orbical_lzma Threads::Threads)
