#pragma once

#include "solver/engine/schedule.hpp"
#include "solver/parallel/conquest.hpp"
#include "solver/parallel/proof_in_pieces.hpp"

namespace orbical {

/// One formula on the way to its cubes: a schedule that hands a formula over, and the split of
/// that. It can also conquer them in this process. The proof's file stays empty until one of the
/// last two calls.
class Opening {
 public:
  /// All that the arguments refer to must outlive it.
  Opening(const Problem& problem, const Options& options, ScheduleHooks hooks,
          Statistics& statistics);

  /// Once, and first. Gives an answer if the formula is decided on the way, and else that many
  /// open cubes. With a --symmetry-delay of 0 nothing is searched, as in the schedule.
  Answer split(std::size_t cubes);
  bool was_stopped() const { return schedule_.race().was_stopped(); }
  const StagedFormula& formula() const { return formula_; }
  const std::vector<Leaf>& leaves() const { return leaves_; }

  /// The split, and then its cubes, on up to so many threads as memory allows.
  Answer solve(std::size_t threads);
  /// It has been checked against the input.
  const Model& model() const { return model_; }
  std::uint64_t conflicts() const {
    return schedule_.race().conflicts() + (conquest_ ? conquest_->conflicts() : 0);
  }
  std::uint64_t proof_bytes() const { return conquest_ ? conquest_->proof_bytes() : 0; }
  /// None unless cubes were solved.
  const Conquest* conquest() const { return conquest_ ? &*conquest_ : nullptr; }
  std::size_t threads() const { return threads_; }

  /// Writes the stage's part of the proof, for fragments to follow, and closes the file.
  void write_stage();
  /// Writes the whole proof. Throws if that fails.
  void conclude(Answer answer);
  /// After that, if several threads have refuted the cubes: the proof's file, cut at their
  /// fragments.
  std::optional<ProofInPieces> pieces(const std::string& input_path) const;

 private:
  Answer make_cubes(std::size_t cubes);
  Answer conquer(std::size_t threads);
  Answer adopt(Model model);
  Answer record(Answer answer);
  bool others_answer();

  Schedule schedule_;
  Race& race_ = schedule_.race();
  CostClock clock_;
  /// The part of the cubes' work that the schedule has heard of.
  std::uint64_t reported_work_ = 0;
  StagedFormula formula_;
  std::optional<Splitter> splitter_;
  std::vector<Leaf> leaves_;
  std::optional<Conquest> conquest_;
  std::size_t threads_ = 1;
  Model model_;
};

/// Makes a model of the staged formula one of the input, and checks it. False after a stop.
bool extend_to_input(const Formula& input, const StagedFormula& staged, Model& model,
                     const std::function<bool()>& stop_requested);

/// So many of the threads as there is memory for, and at least one.
std::size_t affordable_threads(const Formula& formula, std::size_t threads);

}  // namespace orbical
