#pragma once

#include "competition/generator/families.hpp"
#include "tests/support/count_styles.hpp"

namespace orbical::test {

/// Adjacent vertices have `if_adjacent` common neighbours, and the others have `if_not`.
Formula strongly_regular(Var vertices, Var degree, Var if_adjacent, Var if_not,
                         const CountStyle& style);
/// A small problem whose counts are in any style, and mostly have guards.
Formula conditional_formula(generator::Random& random);

}  // namespace orbical::test
