// CakePB passes over all constraints for each `red` on a variable that occurs often. So one `red`
// sets all the units, and their conjunction is then taken apart.

#include "proof/pure_proof.hpp"

#include <array>

namespace orbical {
namespace {

using namespace std::string_view_literals;

void write_conjunction(Logger& log, Clause units) {
  for (const Lit unit : units) log << " 1 "sv << unit;
  log << " >= "sv << units.size() << " :"sv;
}

/// In rounds, as each use of a conjunction costs its length.
// NOLINTNEXTLINE(misc-no-recursion): the depth is logarithmic
void take_apart(Logger& log, Clause units, ConstraintId all_hold, std::vector<ConstraintId>& ids) {
  constexpr std::size_t kParts = 32;
  if (units.size() == 1) return ids.push_back(all_hold);
  const std::size_t length = (units.size() + kParts - 1) / kParts;
  for (std::size_t begin = 0; begin < units.size(); begin += length) {
    const Clause part = units.subspan(begin, std::min(length, units.size() - begin));
    write_conjunction(log << "rup"sv, part);
    take_apart(log, part, (log << " ~ "sv << all_hold).derive(), ids);
  }
  std::vector<ConstraintId> used{all_hold};
  log.delete_derived(used);
}

}  // namespace

void derive_pure_units(Logger& log, Clause units, std::vector<ConstraintId>& ids) {
  constexpr std::size_t kFewestTogether = 4;
  if (units.size() < kFewestTogether) {
    for (const Lit unit : units) ids.push_back(log.red(std::array{unit}, log.atom(unit)));
    return;
  }
  write_conjunction(log << "red"sv, units);
  for (const Lit unit : units) log << ' ' << Lit(unit.var()) << (unit.negated() ? " 0"sv : " 1"sv);
  take_apart(log, units, log.derive(), ids);
}

}  // namespace orbical
