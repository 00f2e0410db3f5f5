#include "symmetry/table/explanation.hpp"

#include <algorithm>

#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

bool permutes_each_set(const Table& table, const Relabelling& relabelling) {
  Relabelling sorted = relabelling;
  auto first = sorted.begin();
  for (const Point size : table.set_sizes) {
    std::sort(first, first + size);
    first += size;
  }
  return sorted == table.identity();
}

}  // namespace

/// The clause has two literals for the first entry that becomes smaller, and one for each earlier
/// entry that is moved: it says that the entry is true, or that its source is false.
FoundClause explain(const Table& table, Relabelling relabelling, Values values) {
  assert_invariant(permutes_each_set(table, relabelling), "a relabelling permutes each set");
  std::vector<Lit> clause;
  const auto holds = [&](Lit lit) { return std::ranges::find(clause, lit) != clause.end(); };
  const auto add = [&](Lit lit) {
    if (!holds(lit)) clause.push_back(lit);
  };
  bool decided = false;
  for (auto entry = table.order.begin(); entry != table.order.end() && !decided; ++entry) {
    const Lit own = table.literal(*entry);
    const Lit source = table.literal(table.source(*entry, relabelling));
    if (own == source) continue;
    const bool is_true = values[own.code()] > 0;
    const bool becomes_false = values[source.code()] < 0;
    assert_invariant(is_true || becomes_false, "no entry grows before one shrinks");
    if (is_true) add(~own);
    if (becomes_false) add(source);
    decided = is_true && becomes_false;
  }
  assert_invariant(decided, "a relabelling that is explained makes the table smaller");
  return {std::move(clause), std::move(relabelling)};
}

}  // namespace orbical
