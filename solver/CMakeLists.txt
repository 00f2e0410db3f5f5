add_compile_definitions(ORBICAL_VERSION="${PROJECT_VERSION}")

add_library(orbical_engine_objects OBJECT
  classes/class_search.cpp
  classes/generator_text.cpp
  classes/ledger.cpp
  classes/listing.cpp
  classes/solution_check.cpp
  engine/attempt.cpp
  engine/cadical.cpp
  engine/contenders/broken_search.cpp
  engine/contenders/counting.cpp
  engine/contenders/lead.cpp
  engine/contenders/scout.cpp
  engine/contenders/single_stage.cpp
  engine/contenders/stage_run.cpp
  engine/contenders/table_search.cpp
  engine/contenders/walk.cpp
  engine/control_group.cpp
  engine/coroutine.cpp
  engine/dimacs_writer.cpp
  engine/incremental.cpp
  engine/lineups.cpp
  engine/loading.cpp
  engine/memory.cpp
  engine/model_completion.cpp
  engine/option_table.cpp
  engine/options.cpp
  engine/race.cpp
  engine/schedule.cpp
  engine/search_options.cpp
  engine/table_watcher.cpp
  engine/turns.cpp
  engine/walk/local_search.cpp
  engine/walk/parity_constraints.cpp
  engine/walk/parity_solver.cpp
  engine/walk/random_walk.cpp
  engine/walk/weighted_walk.cpp)
target_link_libraries(orbical_engine_objects PRIVATE orbical_cadical)
set(engine_objects $<TARGET_OBJECTS:orbical_symmetry> $<TARGET_OBJECTS:orbical_proof>
  $<TARGET_OBJECTS:orbical_engine_objects>)

# What the command and the libraries share.
add_library(orbical_engine STATIC ${engine_objects})
target_link_libraries(orbical_engine PRIVATE orbical_archives orbical_cadical orbical_clp orbical_nauty)

add_library(orbical_input STATIC
  input/byte_source.cpp
  input/decompress.cpp
  input/diagnosis.cpp
  input/dimacs_reader.cpp
  input/encoding.cpp)
target_link_libraries(orbical_input PRIVATE orbical_archives)

add_subdirectory(parallel)

add_library(orbical_command STATIC
  command/arguments.cpp
  command/changed_meanings.cpp
  command/checker.cpp
  command/child.cpp
  command/classes/certificate.cpp
  command/classes/certificate_check.cpp
  command/classes/class_arguments.cpp
  command/classes/class_run.cpp
  command/classes/list_writer.cpp
  command/closing_lines.cpp
  command/cubes.cpp
  command/explanation.cpp
  command/log.cpp
  command/other_solvers.cpp
  command/outputs.cpp
  command/parallel_arguments.cpp
  command/parallel_run.cpp
  command/proof_format.cpp
  command/result.cpp
  command/run.cpp
  command/shortage.cpp
  command/standard_streams.cpp
  command/statistics_file.cpp
  command/stop.cpp
  command/temporary.cpp)
target_link_libraries(orbical_command PUBLIC orbical_parallel orbical_input orbical_engine
  PRIVATE orbical_spdlog orbical_json)

add_executable(orbical_program command/main.cpp)
target_link_libraries(orbical_program PRIVATE orbical_command)
if(NOT ORBICAL_SANITIZE)
  target_sources(orbical_program PRIVATE command/huge_pages.cpp)
endif()
set_target_properties(orbical_program PROPERTIES OUTPUT_NAME orbical)

if(ORBICAL_LIBRARIES OR ORBICAL_PYTHON_MODULE)
  add_subdirectory(library)
endif()
if(ORBICAL_LIBRARIES)
  add_subdirectory(package)
endif()
if(ORBICAL_PYTHON_MODULE)
  add_subdirectory(python)
endif()
