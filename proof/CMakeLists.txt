add_library(orbical_proof OBJECT
  breaking_reader.cpp
  counter_proof.cpp
  counting_proof.cpp
  linear_proof.cpp
  cube_proof.cpp
  orders/block_clauses.cpp
  orders/block_order.cpp
  orders/chain_definition.cpp
  orders/chain_order.cpp
  orders/order_proof.cpp
  proof.cpp
  search_proof.cpp
  step_proof.cpp
  table/copy_plan.cpp
  table/found_clauses.cpp
  table/shadow_order.cpp
  table/shadow_proof.cpp
  text/compressor.cpp
  text/descriptor.cpp
  text/logger.cpp
  text/output_file.cpp
  text/spool.cpp)
target_link_libraries(orbical_proof PRIVATE orbical_archives)
