#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "solver/command/child.hpp"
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

struct ProofCheck {
  /// Of the problem's file, which the checkers must be able to read.
  InputFormat format = InputFormat::kDimacs;
  std::string problem;
  std::string proof;
  /// What the checker must say.
  std::string verdict;
};

/// For a proof without bounds.
std::string verdict_for(Answer answer);

/// As check_proof. With a path for the `kernel`, VeriPB also translates the proof for CakePB.
bool run_veripb(const std::string& veripb, const ProofCheck& check, const std::string& kernel,
                const std::function<bool()>& should_stop);

/// Judges a run of the checker of that name, and returns and throws as check_proof does.
bool confirms(const std::string& checker, const ChildResult& result, const std::string& verdict);

/// The checkers read no archive, and no proof from a pipe. So they get a copy of what an archive
/// holds, which is cut short by a stop.
class PlainFile {
 public:
  PlainFile(const std::string& path, const std::function<bool()>& should_stop);

  const std::string& path() const { return path_; }

 private:
  std::optional<TemporaryFile> copy_;
  std::string path_;
};

}  // namespace orbical
