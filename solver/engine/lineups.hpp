#pragma once

#include "solver/engine/contender.hpp"
#include "solver/engine/race.hpp"

namespace orbical {

/// The contenders of a run, in the order of their turns.
struct Lineup {
  struct Entry {
    std::unique_ptr<Contender> contender;
    const Share* share;
  };
  /// What follows once no main contender but the lead has more to do. The formula is that of the
  /// last in the list to hand one over, and else the input.
  enum class Then : std::uint8_t { kNothing, kSearchAlone, kHandToCaller };

  /// Where there is a lead or a first try, the contender that runs the stage comes next.
  static constexpr std::size_t kPlaceOfStage = 1;

  template <class Kind, class... Arguments>
  void add(const Share& share, Arguments&&... arguments) {
    entries.push_back({std::make_unique<Kind>(std::forward<Arguments>(arguments)...), &share});
  }

  std::vector<Entry> entries;
  Then then = Then::kNothing;
  /// The stage needs no conflicts, so it still runs to its end after the lead has reached a limit.
  bool stage_outlasts_limit = false;
};

using MakeLineup = std::function<Lineup(Race&)>;

/// All contenders. Where only one proof can be kept, or only one solver fits in memory, one search
/// goes on alone after the stage.
Lineup lineup_to_solve(Race& race);
/// With no proof and no first try. `lasting` is the lead: under the assumptions, its clauses are
/// the problem's. Its model stays with it, and its terminate callback is left unusable.
Lineup lineup_beside(Race& race, Cadical& lasting, Clause assumptions);
/// Hands over a formula whose models are the input's.
Lineup lineup_to_preprocess(Race& race);
/// Hands over a formula whose models extend to the input's, unless it has an answer before.
Lineup lineup_for_cubes(Race& race);

}  // namespace orbical
