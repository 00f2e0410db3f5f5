#include "symmetry/counting/tally.hpp"

#include <array>

#include "symmetry/counting/rows.hpp"

namespace orbical {

std::string Tally::text() const {
  using std::to_string;
  std::string words;
  if (demands == 0 || limits == 0 || allowed < 0) {
    words = to_string(demands + limits) + " constraints add up to a contradiction";
  } else {
    words = to_string(demands) + (demands == 1 ? " constraint needs " : " constraints need ") +
            to_string(needed) + ", and " + to_string(limits) +
            (limits == 1 ? " other allows " : " others allow ") + to_string(allowed);
    if (weighted) words += ", with weights";
  }
  if (divisions > 0)
    words += ", after rounding " + to_string(divisions) + (divisions == 1 ? " sum" : " sums");
  return words;
}

Tally tally_of(Rows& rows, const Sum& total) {
  Tally tally;
  Sum demanded;
  // By row, which sides it serves. A cut stands for the rows that it was made of.
  std::vector<std::array<bool, 2>> sides(rows.size());
  for (const Sum::Multiple& multiple : total.multiples) {
    const bool is_demand = rows.is_demand(multiple.line);
    if (is_demand) demanded.multiples.push_back(multiple);
    sides[multiple.line][is_demand ? 0 : 1] = true;
    tally.weighted = tally.weighted || (multiple.factor > 1 && !rows.is_cut(multiple.line));
  }
  for (Row row = rows.size(); row-- > 0;) {
    const auto [demands, limits] = sides[row];
    if (!demands && !limits) continue;
    if (!rows.is_cut(row)) {
      ++(demands ? tally.demands : tally.limits);
      continue;
    }
    ++tally.divisions;
    for (const Sum::Multiple& multiple : rows.derived(row).sum.multiples)
      sides[multiple.line][demands ? 0 : 1] = true;
  }
  tally.needed = rows.evaluate(demanded).value_or(Inequality{}).degree;
  tally.allowed = tally.needed - rows.evaluate(total).value_or(Inequality{}).shortfall();
  return tally;
}

}  // namespace orbical
