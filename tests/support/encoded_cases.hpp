#pragma once

#include "competition/generator/encoded_families.hpp"

namespace orbical::test {

/// Small problems with encoded counts. Some have guards, given values, or a damaged encoding.
Formula encoded_formula(generator::Random& random);
/// Drops, changes or adds a clause, which may use the encodings' variables in any way.
Formula damaged(const Formula& formula, generator::Random& random);

}  // namespace orbical::test
