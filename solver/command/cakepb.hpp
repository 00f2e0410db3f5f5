#pragma once

#include "solver/command/checker.hpp"

namespace orbical {

/// The path of one of CakePB's programs, such as "cake_pb_cnf". Throws if it is not on the PATH.
std::string find_cakepb(const std::string& program);

/// Runs the program words[0] on the files that follow. Unless CML_HEAP_SIZE is set, the heap starts
/// small, and the run is repeated with a larger one for as long as the machine has the memory.
ChildResult run_cakepb(const std::vector<std::string>& words,
                       const std::function<bool()>& should_stop);

/// As check_proof, but cake_pb_cnf must also accept VeriPB's translation of the proof.
bool check_with_cake(const std::string& veripb, const std::string& cnf, const std::string& proof,
                     Answer answer, const std::function<bool()>& should_stop = stop_requested);

}  // namespace orbical
