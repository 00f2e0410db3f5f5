#pragma once

#include "competition/generator/counting_families.hpp"

namespace orbical::test {

/// At most one, by a chain of new variables.
void add_sequential_at_most_one(Formula& formula, Clause literals);

/// A small formula with little symmetry, in which a counting argument just holds or just fails.
Formula counting_formula(generator::Random& random);

}  // namespace orbical::test
