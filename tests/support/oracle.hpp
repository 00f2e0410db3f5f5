#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/command/outputs.hpp"
#include "solver/engine/schedule.hpp"
#include "symmetry/plan/fixing.hpp"

namespace orbical::test {

Formula formula_of(const std::vector<std::vector<int>>& clauses);
std::string dimacs_of(const Formula& formula);
std::string read_file(const std::string& path);
void write_file(const std::string& path, const std::string& text);
/// CaDiCaL's options for it, which 2.2 has renamed.
std::string inprocessing_every(int conflicts);
Formula without_clause(const Formula& formula, ClauseIndex removed);

/// Tries every assignment that no prefix refutes.
bool brute_force(const Formula& formula);

/// The path of one of CakePB's programs. If there is none, it says that CakePB is skipped.
std::optional<std::string> cakepb_or_notice(const std::string& program);

/// What is wrong with the proof, or "". It goes through VeriPB with its default flags, and through
/// its translation for CakePB, which checks that too if cake_pb_cnf is on the PATH. Only a `lifted`
/// proof may draw a warning, that of unchecked deletion.
std::string proof_fault(const std::string& cnf, const std::string& proof, Answer conclusion,
                        bool lifted = false);

/// One run of the engine with a proof. Unless the options set a delay, the stage goes first.
class Solved {
 public:
  Solved(const Formula& formula, const std::string& options,
         const MakeLineup& make_lineup = lineup_to_solve);

  Answer answer() const { return statistics_.answer; }
  const Statistics& statistics() const { return statistics_; }
  std::uint64_t fixed(FixingRule rule) const {
    return statistics_.breaking.fixed.at(static_cast<std::size_t>(rule));
  }
  std::string proof_text() const { return read_file(proof_path()); }
  std::string cnf_path() const { return folder_.file("input.cnf"); }
  std::string proof_path() const { return folder_.file("proof.pbp"); }
  /// What is wrong with the proof or the model, or "".
  std::string fault() const;

 private:
  TemporaryFolder folder_;
  Statistics statistics_;
  bool model_holds_ = true;
};

}  // namespace orbical::test
