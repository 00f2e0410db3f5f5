file(GLOB_RECURSE support_sources CONFIGURE_DEPENDS support/*.cpp)
list(FILTER support_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(orbical_test_support STATIC ${support_sources})
target_link_libraries(orbical_test_support PUBLIC orbical_command orbical_families)
if(ORBICAL_SANITIZE)
  # The first takes longer to optimise than to test. The second has the brute force.
  target_compile_options(orbical_command PRIVATE -O0)
  target_compile_options(orbical_test_support PRIVATE -O1)
  target_compile_definitions(orbical_test_support PRIVATE ORBICAL_SANITIZED)
endif()

add_executable(fuzz-differential fuzz/differential.cpp)
target_link_libraries(fuzz-differential PRIVATE orbical_test_support)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(unit-tests support/main.cpp ${test_sources})
target_link_libraries(unit-tests PRIVATE orbical orbical_test_support orbical_doctest)
target_include_directories(unit-tests SYSTEM PRIVATE ${clp_INCLUDE_DIR})
set_source_files_properties(symmetry/clp_guard_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Optimising the tests' own code would take longer than it saves.
target_compile_options(unit-tests PRIVATE -O0)
# Each solver that a sequence makes costs a sanitizer many times as much.
if(ORBICAL_SANITIZE)
  target_compile_definitions(unit-tests PRIVATE ORBICAL_CALL_SEQUENCES=50 ORBICAL_SANITIZED)
else()
  target_compile_definitions(unit-tests PRIVATE ORBICAL_CALL_SEQUENCES=400)
endif()
foreach(suite symmetry lifting tables classes near proof solver library parallel)
  add_test(NAME ${suite} COMMAND unit-tests --test-suite=${suite})
endforeach()

if(ORBICAL_SANITIZE)
  set(fuzzed_cases 100)
else()
  set(fuzzed_cases 300)
endif()
add_test(NAME differential COMMAND fuzz-differential 1 ${fuzzed_cases})
add_test(NAME differential.weights COMMAND fuzz-differential 1 ${fuzzed_cases} weights)

# A test for each file, so that they run side by side.
file(GLOB scripts CONFIGURE_DEPENDS end_to_end/test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE ".*/test_(.*)\\.py" "end_to_end.\\1" name ${script})
  add_test(NAME ${name} COMMAND ${ORBICAL_PYTHON} -m pytest -q -rfEs -p no:cacheprovider ${script})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "ORBICAL_BUILD=${PROJECT_BINARY_DIR};ORBICAL_SANITIZE=${ORBICAL_SANITIZE}")
endforeach()
# CTest shows no output of a test that passes, but it lists one that was skipped.
set_tests_properties(end_to_end.cakepb PROPERTIES SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in ")

if(TARGET orbical_python)
  add_test(NAME python
    COMMAND ${ORBICAL_PYTHON} -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND ORBICAL_SANITIZE MATCHES "address")
  # The reader is compiled once more, with coverage.
  get_target_property(reader_sources orbical_input SOURCES)
  add_executable(fuzz-dimacs fuzz/dimacs.cpp ${reader_sources}
    ../symmetry/core/linear_problem.cpp ../symmetry/core/term.cpp)
  target_link_libraries(fuzz-dimacs PRIVATE orbical_z orbical_bz2 orbical_lzma orbical_zstd)
  target_compile_options(fuzz-dimacs PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz-dimacs PRIVATE -fsanitize=fuzzer)
  add_test(NAME fuzz_dimacs COMMAND fuzz-dimacs -seed=1 -runs=100000 -max_len=200 -verbosity=0
    -max_total_time=30 -dict=${CMAKE_CURRENT_SOURCE_DIR}/fuzz/dimacs.dict)
  set_tests_properties(fuzz_dimacs PROPERTIES
    ENVIRONMENT ASAN_OPTIONS=allocator_may_return_null=1:max_allocation_size_mb=32)
endif()
