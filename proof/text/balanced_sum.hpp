#pragma once

#include "proof/text/logger.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {

/// The operands of a `pol` rule from `begin` to `end`, of which there must be some, added up as a
/// balanced tree. Both checkers copy a sum for each addition, so a chain would take quadratic time.
template <class WriteOperand>
// NOLINTNEXTLINE(misc-no-recursion): the depth is logarithmic
void write_balanced_sum(Logger& log, std::size_t begin, std::size_t end,
                        const WriteOperand& write_operand) {
  assert_invariant(begin < end, "a sum has an operand");
  if (end - begin == 1) {
    write_operand(begin);
    return;
  }
  const std::size_t middle = begin + (end - begin) / 2;
  write_balanced_sum(log, begin, middle, write_operand);
  write_balanced_sum(log, middle, end, write_operand);
  log << std::string_view(" +");
}

inline void write_balanced_sum(Logger& log, std::span<const ConstraintId> ids) {
  write_balanced_sum(log, 0, ids.size(), [&](std::size_t at) { log << ' ' << ids[at]; });
}

}  // namespace orbical
