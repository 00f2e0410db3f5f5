add_library(orbical_parallel STATIC
  conquest.cpp
  cube_queue.cpp
  cube_solver.cpp
  folder/conquer.cpp
  folder/join.cpp
  folder/manifest.cpp
  folder/missing.cpp
  folder/sealed_file.cpp
  folder/split.cpp
  folder/split_folder.cpp
  folder/submit_script.cpp
  lookahead.cpp
  opening.cpp
  splitter.cpp
  survey.cpp)
find_package(Threads REQUIRED)
target_link_libraries(orbical_parallel PUBLIC orbical_input orbical_engine
  PRIVATE orbical_json orbical_lzma Threads::Threads)
