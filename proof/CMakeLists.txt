file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(orbical_proof OBJECT ${sources})
target_link_libraries(orbical_proof PRIVATE orbical_archives)
