add_library(orbical_symmetry OBJECT
  core/formula_index.cpp
  core/permutation.cpp
  detect/chain_builder.cpp
  detect/chain_orbits.cpp
  detect/chain_search.cpp
  detect/describe.cpp
  detect/detect.cpp
  detect/flip_basis.cpp
  detect/group.cpp
  detect/literal_colours.cpp
  detect/local_negations.cpp
  detect/model_graph.cpp
  detect/nauty.cpp
  detect/parity_system.cpp
  detect/part_search.cpp
  detect/parts.cpp
  detect/pivots.cpp
  detect/refinement.cpp
  detect/search_node.cpp
  detect/surroundings.cpp
  detect/surviving_group.cpp
  detect/swap_search.cpp
  plan/choose_fixings.cpp
  plan/clique.cpp
  plan/columns.cpp
  plan/fixing.cpp
  plan/generators.cpp
  plan/lex_leader.cpp
  plan/orbit_rules.cpp
  plan/orbitopal.cpp
  plan/variable_order.cpp
  rewrite/normalise.cpp
  rewrite/propagator.cpp
  rewrite/redundant_clauses.cpp
  rewrite/simplify.cpp
  rewrite/split_clauses.cpp
  rewrite/twins.cpp
  rewrite/working_formula.cpp
  stage.cpp
  uncover.cpp)
target_include_directories(orbical_symmetry SYSTEM PRIVATE ${nauty_INCLUDE_DIR} ${nauty_CONFIG_DIR})
# nauty's macros must not reach other files.
set_source_files_properties(detect/nauty.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
