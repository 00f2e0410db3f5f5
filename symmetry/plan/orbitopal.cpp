// Orbitopal fixing (Anders, Codel and Heule, "Orbitopal Fixing in SAT", TACAS 2026), for columns of
// any capacity. Sort the rows. The first column holds its few true entries at the bottom. The rows
// above those are equal so far, so the second column is sorted within them, and so on: a staircase
// of false entries.

#include "symmetry/plan/orbitopal.hpp"

#include <limits>

#include "symmetry/plan/columns.hpp"
#include "symmetry/plan/lex_leader.hpp"

namespace orbical {
namespace {

using Staircase = std::vector<const Column*>;

/// Calls `visit(column, sorted_rows, false_rows)` for as long as a column gets a false entry.
template <class Visit>
void for_each_step(const Staircase& staircase, Visit visit) {
  std::size_t rows = staircase.front()->entries.size();
  for (const Column* column : staircase) {
    if (column->capacity >= rows) return;
    visit(*column, rows, rows - column->capacity);
    rows -= column->capacity;
  }
}

OrbitopalFixing try_out(const Staircase& staircase, Propagator& propagator) {
  for_each_step(staircase, [&](const Column& column, std::size_t, std::size_t false_rows) {
    for (std::size_t row = 0; row < false_rows; ++row) propagator.assign(~column.entries[row]);
  });
  OrbitopalFixing outcome;
  outcome.refutes = propagator.propagate().has_value();
  outcome.assigned = propagator.trail().size();
  propagator.reset();
  return outcome;
}

Fixing build(const Staircase& staircase, const SwapChain& chain, FormulaIndex& index) {
  Fixing fixing;
  fixing.rule = FixingRule::kOrbitopal;
  std::vector<Lit> order;
  for_each_step(staircase,
                [&](const Column& column, std::size_t sorted_rows, std::size_t false_rows) {
                  const std::vector<Lit>& entries = column.entries;
                  order.insert(order.end(), entries.begin(),
                               entries.begin() + static_cast<std::ptrdiff_t>(sorted_rows - 1));
                  for (std::size_t row = 0; row < false_rows; ++row)
                    fixing.clauses.push_back({~entries[row]});
                  if (column.by_unique_literals)
                    fixing.exactly_one.push_back(index.clauses_with(entries.front()).front());
                });
  fixing.reason = compare_under(order, pointers_to(chain.swaps),
                                std::numeric_limits<std::size_t>::max(), index.budget());
  return fixing;
}

/// For each swap of rows, the checker goes through the clause of each column. Where that is out of
/// proportion to the formula, as for one long clause, clausal fixing does with two witnesses.
bool is_cheap_to_check(const Staircase& staircase, const Formula& formula) {
  constexpr std::uint64_t kBaseWork = 250'000;
  constexpr std::uint64_t kWorkPerLiteral = 16;
  const std::uint64_t rows = staircase.front()->entries.size();
  return rows * rows * staircase.size() <= kBaseWork + kWorkPerLiteral * formula.literals().size();
}

}  // namespace

std::optional<OrbitopalFixing> orbitopal_fixing(const SwapChain& chain, Propagator& propagator,
                                                FormulaIndex& index,
                                                std::span<const std::uint64_t> ranks) {
  std::vector<Column> columns = bounded_columns(chain, index);
  if (columns.empty()) return std::nullopt;
  std::ranges::stable_sort(
      columns, {}, [&](const Column& column) { return ranks[column.entries.front().var()]; });

  // The columns that the formula bounds by itself may leave some row with no true entry.
  Staircase tightest;
  for (const Column& column : columns) {
    if (!column.by_unique_literals) tightest.push_back(&column);
  }
  std::ranges::stable_sort(tightest, {}, &Column::capacity);
  // With one column more than there are rows, the staircase leaves that column no true entry.
  Staircase clique;
  for (const std::uint32_t at : exclusive_columns(columns, chain.points() + 1, index)) {
    clique.push_back(&columns[at]);
  }

  // A clique's staircase assigns its columns completely, which leaves the symmetry of the other
  // rows intact. Any other would spoil that for less than lex-leader clauses give.
  for (const Staircase* staircase : {&tightest, &clique}) {
    if (staircase->empty()) continue;
    OrbitopalFixing outcome = try_out(*staircase, propagator);
    const bool pays = staircase == &clique && is_cheap_to_check(clique, index.formula());
    if (!outcome.refutes && !pays) continue;
    outcome.fixing = build(*staircase, chain, index);
    return outcome;
  }
  return std::nullopt;
}

}  // namespace orbical
