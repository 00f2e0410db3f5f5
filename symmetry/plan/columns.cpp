// All rows are alike, so a clause among some entries of a column holds for any as many entries, and
// what the first row shows is true of every row.

#include "symmetry/plan/columns.hpp"

#include <unordered_map>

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
    const Clause clause = index.formula()[at];
    const auto slack = static_cast<std::size_t>(index.formula().slack(at));
    if (slack >= column.capacity) continue;
    if (static_cast<std::size_t>(std::ranges::count_if(clause, inside)) > slack)
      column.capacity = slack;
    index.budget().spend(clause.size());
  }
  index.budget().spend(8 * (entries.size() + index.occurrences(~entries.front())));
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

using Adjacency = std::vector<std::vector<std::uint32_t>>;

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
      const Clause clause = index.formula()[at];
      index.budget().spend(2);
      if (index.formula().slack(at) != 1) continue;
      for (const Lit lit : clause) {
        const auto other =
            lit.code() == code ? column_of_code.end() : column_of_code.find(lit.code());
        if (other != column_of_code.end()) neighbours[column].push_back(other->second);
      }
      index.budget().spend(clause.size());
    }
    if (!index.formula().may_have_counts()) continue;
    std::vector<std::uint32_t>& own = neighbours[column];
    std::ranges::sort(own);
    own.erase(std::unique(own.begin(), own.end()), own.end());
  }
  return neighbours;
}

/// Grows a clique by the candidate with the most neighbours among the candidates.
std::vector<std::uint32_t> greedy_clique(std::uint32_t start, const Adjacency& neighbours,
                                         std::vector<std::uint8_t>& marks, Budget& budget) {
  std::vector<std::uint32_t> clique{start};
  std::vector<std::uint32_t> candidates = neighbours[start];
  const auto mark = [&](const std::vector<std::uint32_t>& vertices, std::uint8_t value) {
    for (const std::uint32_t vertex : vertices) marks[vertex] = value;
  };
  while (!candidates.empty()) {
    mark(candidates, 1);
    std::pair<std::size_t, std::uint32_t> best{0, candidates.front()};
    for (const std::uint32_t candidate : candidates) {
      std::size_t degree = 0;
      for (const std::uint32_t neighbour : neighbours[candidate]) degree += marks[neighbour];
      budget.spend(1 + neighbours[candidate].size() / 4);
      if (degree > best.first) best = {degree, candidate};
      if (degree + 1 == candidates.size()) break;
    }
    mark(candidates, 0);
    clique.push_back(best.second);
    mark(neighbours[best.second], 1);
    std::erase_if(candidates, [&](std::uint32_t candidate) { return marks[candidate] == 0; });
    mark(neighbours[best.second], 0);
  }
  return clique;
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
    if (tighter.capacity < chain.points()) columns.push_back(std::move(tighter));
  }
  return columns;
}

std::vector<std::uint32_t> exclusive_columns(const std::vector<Column>& columns, std::size_t enough,
                                             FormulaIndex& index) {
  constexpr std::uint64_t kMostWork = 10'000'000;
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

  Budget& budget = index.budget();
  const std::uint64_t deadline = budget.spent() + kMostWork;
  std::vector<std::uint8_t> marks(columns.size(), 0);
  std::vector<std::uint32_t> best;
  for (const std::uint32_t start : starts) {
    if (best.size() >= enough || neighbours[start].size() < best.size()) break;
    std::vector<std::uint32_t> clique = greedy_clique(start, neighbours, marks, budget);
    if (clique.size() > best.size()) best = std::move(clique);
    if (budget.spent() > deadline || budget.exhausted()) break;
  }
  best.resize(std::min(best.size(), enough));
  return best;
}

}  // namespace orbical
