// All rows are alike, so a clause among some entries of a column holds for any as many entries, and
// what the first row shows is true of every row.

#include "symmetry/plan/columns.hpp"

#include <unordered_map>

#include "symmetry/plan/clique.hpp"

namespace orbical {
namespace {

/// The column of these entries, with `capacity` equal to its height if nothing bounds it.
Column measure(std::vector<Lit> entries, FormulaIndex& index) {
  Column column;
  column.capacity = entries.size();
  std::vector<Lit> negated;
  negated.reserve(entries.size());
  for (const Lit entry : entries) negated.push_back(~entry);
  std::ranges::sort(negated);
  const auto inside = [&](Lit lit) { return std::ranges::binary_search(negated, lit); };
  for (const ClauseIndex at : index.clauses_with(~entries.front())) {
    auto slack = static_cast<std::size_t>(index.formula().slack(at));
    if (index.formula().is_weighted(at)) {
      const Constraint count = index.formula().constraint(at);
      Coefficient lightest = count.needed;
      for (std::size_t place = 0, size = index.clause(at).size(); place < size; ++place) {
        if (inside(count.literals[place])) lightest = std::min(lightest, count.weights[place]);
      }
      slack = std::max<std::size_t>(1, slack / lightest);
    }
    if (slack >= column.capacity) continue;
    if (static_cast<std::size_t>(std::ranges::count_if(index.clause(at), inside)) > slack)
      column.capacity = slack;
  }
  index.budget().spend(32 + 8 * entries.size());
  column.covered = index.contains(entries);
  if (column.covered && column.capacity > 1 && index.has_unique_literals(entries)) {
    column.capacity = 1;
    column.by_unique_literals = true;
  }
  column.entries = std::move(entries);
  return column;
}

bool is_column(const ChainOrbit& orbit, const SwapChain& chain) {
  if (orbit.arity != 1 || orbit.literals.size() != chain.points()) return false;
  // A swap may also negate the entries of the other rows.
  for (std::size_t row = 0; row < chain.swaps.size(); ++row) {
    const Lit outside = orbit.literals[(row + 2) % chain.points()];
    if (chain.swaps[row](orbit.literals[row]) != orbit.literals[row + 1] ||
        chain.swaps[row](outside) != outside) {
      return false;
    }
  }
  return true;
}

Adjacency exclusion_graph(const std::vector<Column>& columns, FormulaIndex& index) {
  std::unordered_map<std::uint32_t, std::uint32_t> column_of_code;
  for (std::uint32_t at = 0; at < columns.size(); ++at) {
    if (columns[at].covered && columns[at].capacity == 1) {
      column_of_code.emplace((~columns[at].entries.front()).code(), at);
    }
  }
  Adjacency neighbours(columns.size());
  for (const auto& [code, column] : column_of_code) {
    for (const ClauseIndex at : index.clauses_with(Lit::from_code(code))) {
      if (index.formula().slack(at) != 1 && !index.formula().is_weighted(at)) continue;
      const Constraint count = index.formula().constraint(at);
      const Clause literals = index.clause(at);
      const auto own = std::ranges::find(literals, code, &Lit::code) - literals.begin();
      const std::int64_t room = index.formula().slack(at) - count.weight(own);
      for (std::size_t place = 0; place < literals.size(); ++place) {
        index.budget().spend(2);
        if (literals[place].code() == code || count.weight(place) <= room) continue;
        const auto other = column_of_code.find(literals[place].code());
        if (other != column_of_code.end()) neighbours[column].push_back(other->second);
      }
    }
    if (!index.formula().may_have_counts()) continue;
    std::vector<std::uint32_t>& own = neighbours[column];
    std::ranges::sort(own);
    own.erase(std::unique(own.begin(), own.end()), own.end());
  }
  return neighbours;
}

}  // namespace

std::vector<Column> bounded_columns(const SwapChain& chain, FormulaIndex& index) {
  std::vector<Column> columns;
  for (const ChainOrbit& orbit : chain.orbits) {
    if (!is_column(orbit, chain)) continue;
    std::vector<Lit> negated = orbit.literals;
    for (Lit& lit : negated) lit = ~lit;
    // One sign only: (a b c) and (~a ~b ~c) cannot both be taken as exactly-one.
    Column as_is = measure(orbit.literals, index);
    Column flipped = measure(std::move(negated), index);
    Column& tighter = flipped.capacity < as_is.capacity ? flipped : as_is;
    // Pure literals need no symmetry.
    if (tighter.by_unique_literals && index.occurrences(~tighter.entries.front()) == 0) continue;
    if (tighter.capacity < chain.points()) columns.push_back(std::move(tighter));
  }
  return columns;
}

std::vector<std::uint32_t> exclusive_columns(const std::vector<Column>& columns, std::size_t enough,
                                             FormulaIndex& index) {
  const Adjacency neighbours = exclusion_graph(columns, index);
  std::vector<std::uint32_t> starts;
  for (std::uint32_t at = 0; at < columns.size(); ++at) {
    if (columns[at].covered && columns[at].capacity == 1) starts.push_back(at);
  }
  std::vector<double> weights(columns.size());
  for (const std::uint32_t at : starts) weights[at] = index.weight(~columns[at].entries.front());
  std::ranges::stable_sort(starts, std::greater{}, [&](std::uint32_t at) {
    return std::pair(neighbours[at].size(), weights[at]);
  });
  return large_clique(neighbours, starts, enough, index.budget());
}

}  // namespace orbical
