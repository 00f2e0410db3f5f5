#pragma once

#include <optional>

#include "proof/branching_proof.hpp"
#include "proof/step_proof.hpp"
#include "symmetry/linear/normal_form.hpp"

namespace orbical {

/// The frame of a proof about a problem with weights. Its first rule logs the best solution, which
/// is known only at the end. So nothing is written before then, and every branch may use that a
/// solution is cheaper than the best so far.
class BoundsProof {
 public:
  /// The arguments must outlive it.
  BoundsProof(OutputFile& out, const LinearProblem& problem);
  BoundsProof(const BoundsProof&) = delete;
  BoundsProof& operator=(const BoundsProof&) = delete;
  ~BoundsProof() = default;

  const ProofPoint& start() const { return start_; }
  /// Once there is a solution: the objective is below its cost, or below that of a later one.
  Line improvement() const { return static_cast<Line>(problem_.size() + 1); }

  struct Ending {
    const std::vector<bool>* model = nullptr;
    Wide cost = 0;
    /// None if there is no solution at all.
    std::optional<Wide> lower;
    /// It holds the line. There is none without an objective, but for a contradiction.
    ProofBranch* branch = nullptr;
    /// That the objective is at least `lower`, or a contradiction.
    Line line = Line::kNone;
    std::function<void(Logger&)> insert;
  };
  /// Writes the proof and closes it. Throws if a write has failed.
  void conclude(const Ending& ending);

 private:
  void write_model(const std::vector<bool>& model);

  const LinearProblem& problem_;
  std::optional<GivenNames> names_;
  ProofPoint start_;
};

/// The steps of the symmetry stage, on a problem's normal form.
class NormalFormProof {
 public:
  /// Derives each constraint that differs from the problem's. Where a symmetry step may follow, it
  /// takes that one's place.
  NormalFormProof(Logger& log, const NormalForm& normal, const OrderOptions& options,
                  bool replaces);

  StepProof& steps() { return steps_; }
  Line line_of_oversized(std::size_t index) const { return oversized_[index]; }

 private:
  StepProof steps_;
  std::vector<Line> oversized_;
};

}  // namespace orbical
