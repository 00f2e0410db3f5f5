#pragma once

#include <functional>
#include <stdexcept>
#include <string>

#include "solver/command/stop.hpp"
#include "solver/engine/answer.hpp"

namespace orbical {

/// The checker ended without a verdict, so the proof may well be right.
struct CheckerFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The path of VeriPB: on PATH, or where cargo installs it. Throws if there is none.
std::string find_veripb();

/// Returns whether VeriPB confirmed the answer, and false if a stop came first. Throws, with
/// VeriPB's own words, if it rejects the proof, and CheckerFailure if it gives no verdict. Either
/// file may be compressed.
bool check_proof(const std::string& veripb, const std::string& cnf, const std::string& proof,
                 Answer answer, const std::function<bool()>& should_stop = stop_requested);

}  // namespace orbical
