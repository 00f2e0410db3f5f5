#pragma once

#include "solver/engine/lineups.hpp"
#include "tests/support/random_cases.hpp"

namespace orbical::test {

/// A symmetric formula with a few more clauses. Those may break its symmetry as people do, be
/// constraints that remove all its models, ask for one of half the cases, or be half of an orbit.
Formula irregular_formula(Random& random);

/// A lex-leader chain that compares any of the first so many variables, under no symmetry.
void add_arbitrary_chain(Formula& formula, Var variables, generator::Random& random);

/// The scout and the relaxed track have their turns to the end, and only then the unbroken search.
Lineup relaxed_track_first(Race& race);

}  // namespace orbical::test
