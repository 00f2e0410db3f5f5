add_library(orbical_test_support STATIC
  support/class_oracle.cpp
  support/conditional_cases.cpp
  support/count_styles.cpp
  support/counting_cases.cpp
  support/encoded_cases.cpp
  support/irregular_cases.cpp
  support/oracle.cpp
  support/parallel_oracle.cpp
  support/random_cases.cpp
  support/table_cases.cpp)
target_link_libraries(orbical_test_support PUBLIC orbical_command orbical_families)
if(ORBICAL_SANITIZE)
  # The first takes longer to optimise than to test. The second has the brute force.
  target_compile_options(orbical_command PRIVATE -O0)
  target_compile_options(orbical_test_support PRIVATE -O1)
  target_compile_definitions(orbical_test_support PRIVATE ORBICAL_SANITIZED)
endif()

add_executable(fuzz-differential fuzz/differential.cpp)
target_link_libraries(fuzz-differential PRIVATE orbical_test_support)

add_executable(unit-tests
  support/main.cpp
  symmetry/budget_test.cpp
  symmetry/clp_guard_test.cpp
  symmetry/core_test.cpp
  symmetry/count_styles_test.cpp
  symmetry/counting_test.cpp
  symmetry/detect_test.cpp
  symmetry/lift_test.cpp
  symmetry/near_test.cpp
  symmetry/plan_test.cpp
  symmetry/table_test.cpp
  symmetry/uncover_test.cpp
  proof/corrupted_test.cpp
  proof/orders_test.cpp
  proof/output_file_test.cpp
  solver/call_sequence_test.cpp
  solver/classes_test.cpp
  solver/contenders_test.cpp
  solver/counting_turns_test.cpp
  solver/dimacs_test.cpp
  solver/library_test.cpp
  solver/parallel_test.cpp
  solver/pipeline_test.cpp
  solver/schedule_test.cpp
  solver/surroundings_test.cpp
  solver/walk_test.cpp)
target_link_libraries(unit-tests PRIVATE orbical orbical_test_support orbical_doctest)
target_include_directories(unit-tests SYSTEM PRIVATE ${clp_INCLUDE_DIR})
set_source_files_properties(symmetry/clp_guard_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Optimising the tests' own code would take longer than it saves.
target_compile_options(unit-tests PRIVATE -O0)
# Each solver that a sequence makes costs a sanitizer many times as much.
if(ORBICAL_SANITIZE)
  target_compile_definitions(unit-tests PRIVATE ORBICAL_CALL_SEQUENCES=100 ORBICAL_SANITIZED)
else()
  target_compile_definitions(unit-tests PRIVATE ORBICAL_CALL_SEQUENCES=400)
endif()
foreach(suite symmetry lifting tables classes near proof solver library parallel)
  add_test(NAME ${suite} COMMAND unit-tests --test-suite=${suite})
endforeach()

add_test(NAME differential COMMAND fuzz-differential 1 300)

# A test for each file, so that they run side by side.
file(GLOB scripts CONFIGURE_DEPENDS end_to_end/test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE ".*/test_(.*)\\.py" "end_to_end.\\1" name ${script})
  add_test(NAME ${name} COMMAND ${ORBICAL_PYTHON} -m pytest -q -p no:cacheprovider ${script})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "ORBICAL_BUILD=${PROJECT_BINARY_DIR};ORBICAL_SANITIZE=${ORBICAL_SANITIZE}")
endforeach()

if(TARGET orbical_python)
  add_test(NAME python
    COMMAND ${ORBICAL_PYTHON} -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND ORBICAL_SANITIZE MATCHES "address")
  # The reader is compiled once more, with coverage.
  get_target_property(reader_sources orbical_input SOURCES)
  list(TRANSFORM reader_sources PREPEND ${PROJECT_SOURCE_DIR}/solver/)
  add_executable(fuzz-dimacs fuzz/dimacs.cpp ${reader_sources})
  target_link_libraries(fuzz-dimacs PRIVATE orbical_z orbical_bz2 orbical_lzma orbical_zstd)
  target_compile_options(fuzz-dimacs PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz-dimacs PRIVATE -fsanitize=fuzzer)
  add_test(NAME fuzz_dimacs COMMAND fuzz-dimacs -seed=1 -runs=100000 -max_len=200 -verbosity=0
    -max_total_time=30 -dict=${CMAKE_CURRENT_SOURCE_DIR}/fuzz/dimacs.dict)
  set_tests_properties(fuzz_dimacs PROPERTIES
    ENVIRONMENT ASAN_OPTIONS=allocator_may_return_null=1:max_allocation_size_mb=32)
endif()
