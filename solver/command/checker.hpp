#pragma once

#include <string>

#include "solver/engine/answer.hpp"

namespace orbical {

/// The path of VeriPB: on PATH, or where cargo installs it. Throws if there is none.
std::string find_veripb();

/// Returns whether VeriPB confirmed the answer, and false if a stop came first. Throws, with
/// VeriPB's own words, if it rejects the proof.
bool check_proof(const std::string& veripb, const std::string& cnf, const std::string& proof,
                 Answer answer);

}  // namespace orbical
