// Arguments that need a division. If rows that hold with equality add up to coefficients that a
// prime divides and a degree that it does not, dividing rounds the degree up past equality. These
// are the mod-k cuts of Caprara, Fischetti and Letchford, Mathematical Programming 87, 2000.

#include "symmetry/counting/parity.hpp"

#include <unordered_map>

#include "symmetry/counting/elimination.hpp"

namespace orbical {
namespace {

/// Elimination modulo this prime stands in for elimination over the fractions.
constexpr std::int64_t kLargePrime = 2'147'483'647;

struct Equations {
  /// One half of each, the demand if there is one.
  std::vector<Row> halves;
  std::unordered_map<Row, Row> opposite;
};

Equations pair_rows(const Rows& rows) {
  // Two clauses make an equation only as an equivalence, which matters only beside a count.
  std::vector<bool> counted(std::size_t{rows.formula().max_var()} + 1, false);
  for (Row row = 0; row < rows.size(); ++row) {
    if (rows.is_derived(row) || rows.degree(row) > 1)
      rows.for_each_term(row, [&](Term term) { counted[term.literal.var()] = true; });
  }
  std::vector<std::pair<Hash, Row>> wanted;
  std::vector<std::pair<Hash, Row>> offered;
  for (Row row = 0; row < rows.size(); ++row) {
    Hash own = mix(static_cast<Hash>(rows.degree(row)), 0);
    Hash opposite = 0;
    std::int64_t total = 0;
    bool eligible = true;
    rows.for_each_term(row, [&](Term term) {
      eligible = eligible && counted[term.literal.var()];
      own += mix(term.literal.code()) * static_cast<Hash>(term.coefficient);
      opposite += mix((~term.literal).code()) * static_cast<Hash>(term.coefficient);
      total += term.coefficient;
    });
    if (!eligible) continue;
    opposite += mix(static_cast<Hash>(total - rows.degree(row)), 0);
    if (rows.is_demand(row)) wanted.emplace_back(opposite, row);
    offered.emplace_back(own, row);
  }
  std::unordered_map<Hash, Row> demands(wanted.begin(), wanted.end());
  rows.budget().spend(10 * wanted.size() + 2 * offered.size());
  Equations equations;
  for (const auto& [key, row] : offered) {
    const auto demand = demands.find(key);
    if (demand == demands.end() || equations.opposite.contains(row)) continue;
    if (equations.opposite.emplace(demand->second, row).second)
      equations.halves.push_back(demand->second);
  }
  return equations;
}

/// The same sum of equations from the other side.
Sum mirrored(Sum sum, const Equations& equations) {
  for (Sum::Multiple& multiple : sum.multiples)
    multiple.line = equations.opposite.at(multiple.line);
  return sum;
}

/// A residue close to the prime stands for a negative factor, which takes the opposite row.
Sum with_signs(Sum sum, const Equations& equations, bool negate) {
  for (Sum::Multiple& multiple : sum.multiples) {
    const bool negative = multiple.factor > kLargePrime / 2;
    if (negative) multiple.factor = kLargePrime - multiple.factor;
    if (negative != negate) multiple.line = equations.opposite.at(multiple.line);
  }
  return sum;
}

bool refutes(Rows& rows, const Sum& sum) {
  const std::optional<Inequality> total = rows.evaluate(sum);
  return total && total->is_contradiction();
}

/// Rounding up the coefficient of a literal that is true would give away the violation, so those
/// are lowered first.
void add_cut(Rows& rows, Sum sum, std::int64_t prime, const Fractions& point) {
  constexpr std::int64_t kLargestDegree = 1'000'000;
  const std::optional<Inequality> total = rows.evaluate(sum);
  if (!total) return;
  for (const auto& [literal, coefficient] : total->terms) {
    if (coefficient % prime != 0 && point[literal] > 0.5)
      sum.axioms.push_back({~literal, coefficient % prime});
  }
  sum.divisor = prime;
  std::optional<Inequality> cut = rows.evaluate(sum);
  if (!cut || cut->degree > kLargestDegree) return;
  double reached = 0;
  for (const auto& [literal, coefficient] : cut->terms)
    reached += static_cast<double>(coefficient) * point[literal];
  if (reached < static_cast<double>(cut->degree) - Fractions::kLeastViolation)
    rows.add_cut(std::move(*cut), std::move(sum));
}

}  // namespace

std::optional<Sum> refute_equations(Rows& rows) {
  const Equations equations = pair_rows(rows);
  if (equations.halves.empty()) return std::nullopt;
  const Fractions centre(rows.formula().max_var());
  for (const Sum& sum : inconsistent_combinations(rows, equations.halves, kLargePrime, centre, 1)) {
    for (const bool negate : {false, true}) {
      if (Sum total = with_signs(sum, equations, negate); refutes(rows, total)) return total;
    }
  }
  for (const std::int64_t prime : {2, 3, 5, 7}) {
    for (const Sum& sum : inconsistent_combinations(rows, equations.halves, prime, centre, 1)) {
      Sum divided = sum;
      divided.divisor = prime;
      std::optional<Inequality> cut = rows.evaluate(divided);
      if (!cut) continue;
      rows.add_cut(std::move(*cut), std::move(divided));
      Sum total = mirrored(sum, equations);
      total.multiples.push_back({rows.size() - 1, prime});
      if (refutes(rows, total)) return total;
    }
  }
  return std::nullopt;
}

void add_parity_cuts(Rows& rows, std::span<const Row> candidates, const Fractions& point) {
  constexpr std::size_t kCutsPerElimination = 100;
  // Cuts made of cuts grow long and lead nowhere.
  std::vector<Row> tight;
  for (const Row row : candidates) {
    if (!rows.is_cut(row) && rows.surplus(row, point) < Fractions::kTolerance) tight.push_back(row);
  }
  const auto add_cuts = [&](std::int64_t prime, const Fractions& fixed) {
    for (Sum& sum : inconsistent_combinations(rows, tight, prime, fixed, kCutsPerElimination))
      add_cut(rows, std::move(sum), prime, point);
  };
  // A sum that works without the point's zeros and ones also cuts off other points.
  const Row before = rows.size();
  for (const std::int64_t prime : {2, 3}) {
    add_cuts(prime, Fractions(rows.formula().max_var()));
    add_cuts(prime, point);
    if (rows.size() > before) return;
  }
}

}  // namespace orbical
