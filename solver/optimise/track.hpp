#pragma once

#include "proof/table/found_clauses.hpp"
#include "solver/optimise/job.hpp"

namespace orbical {

/// What a run of the symmetry stage, or of simplification alone, has made of a problem. Any number
/// of contenders work on it, each in a branch of its proof.
struct Track {
  enum class State : std::uint8_t { kAwaited, kStaged, kEncoded, kAbsent };

  /// A line about the open costs, or about their negations, becomes one about all costs, and the
  /// other way round.
  Line with_fixed_costs(Line line, Deriver& deriver) const;
  /// Makes a model of this track one of the problem, and hands it to the incumbent.
  void offer(Model model, Source found_by, Job& job) const;
  bool exists() const { return state == State::kStaged || state == State::kEncoded; }

  State state = State::kAwaited;
  Source source = Source::kUnbroken;
  StageFigures figures;

  // From kStaged on.

  /// Without the units, and with the oversized constraints beside them.
  Formula counts;
  /// That of a lex-leader clause only propagates as much, and is of no use in a sum.
  std::vector<Line> lines;
  std::vector<std::pair<WideInequality, Line>> oversized;
  std::vector<std::pair<Lit, Line>> units;
  std::vector<Var> released;
  /// The objective is the least cost plus the open costs.
  std::vector<WideTerm> costs;
  Wide least_cost = 0;
  std::vector<Deriver::Multiple> paid;
  std::vector<WideTerm> spared;
  /// That a solution is better than the best so far.
  Line improvement = Line::kNone;
  std::optional<ProofPoint> after_stage;

  // From kEncoded on.

  Formula clauses;
  std::vector<ConstraintId> ids;
  std::optional<OrderedTable> table;
  std::optional<ProofPoint> after_encoding;
};

/// Builds the track, or finds that it is absent: with options for the stage, if that uses no
/// symmetry. A contradiction goes to the incumbent. `proof` may be null.
void build_track(Track& track, const NormalForm& normal,
                 const std::optional<BreakingOptions>& options, BoundsProof* proof, Job& job);

}  // namespace orbical
