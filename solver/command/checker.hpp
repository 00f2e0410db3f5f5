#pragma once

#include <functional>
#include <string>

#include "solver/command/stop.hpp"
#include "solver/engine/answer.hpp"

namespace orbical {

/// The path of VeriPB: on PATH, or where cargo installs it. Throws if there is none.
std::string find_veripb();

/// Returns whether VeriPB confirmed the answer, and false if a stop came first. Throws, with
/// VeriPB's own words, if it rejects the proof. Either file may be compressed.
bool check_proof(const std::string& veripb, const std::string& cnf, const std::string& proof,
                 Answer answer, const std::function<bool()>& should_stop = stop_requested);

}  // namespace orbical
