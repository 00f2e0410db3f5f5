#include "solver/command/checker.hpp"

#include <filesystem>

#include "solver/command/child.hpp"
#include "solver/command/stop.hpp"

namespace orbical {

std::string find_veripb() {
  if (const std::optional<std::string> path = find_program("veripb")) return *path;
  throw std::runtime_error(
      "veripb is not on the PATH: cargo install veripb --version 3.0.2 --locked");
}

bool check_proof(const std::string& veripb, const std::string& cnf, const std::string& proof,
                 Answer answer) {
  const ChildResult result =
      run_child({veripb, "--cnf", std::filesystem::absolute(cnf), std::filesystem::absolute(proof)},
                stop_requested);
  if (result.stopped) return false;
  const char* verdict =
      answer == Answer::kUnsatisfiable ? "s VERIFIED UNSATISFIABLE" : "s VERIFIED";
  if (!result.succeeded || result.output.find(verdict) == std::string::npos) {
    throw std::runtime_error("VeriPB rejected the proof:\n" + result.output);
  }
  return true;
}

}  // namespace orbical
