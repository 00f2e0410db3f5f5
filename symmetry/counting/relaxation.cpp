#include "symmetry/counting/relaxation.hpp"

#include <bit>

#include "symmetry/counting/multipliers.hpp"

namespace orbical {

Relaxation::Relaxation(Rows& rows)
    : rows_(rows), program_(rows), pressed_(rows.formula().code_count(), false) {}

/// The worst first. Cliques overlap heavily, and a few for each variable settle most of the rest.
std::vector<Row> Relaxation::take_violated() {
  constexpr int kRowsPerVariable = 2;
  std::vector<std::pair<double, Row>> violated;
  for (Row row = 0; row < rows_.size(); ++row) {
    const double surplus = is_open(row) ? rows_.surplus(row, point()) : 0;
    if (surplus < -Fractions::kTolerance) violated.emplace_back(surplus, row);
  }
  rows_.budget().spend(violated.size() * std::bit_width(violated.size()) + pressed_.size() / 8);
  std::ranges::sort(violated);
  std::vector<int> uses(std::size_t{rows_.formula().max_var()} + 1, 0);
  std::vector<Row> taken;
  for (const auto& [surplus, row] : violated) {
    std::size_t fresh = 0;
    rows_.for_each_term(
        row, [&](Term term) { fresh += uses[term.literal.var()] < kRowsPerVariable ? 1 : 0; });
    if (2 * fresh <= rows_.length(row) && !taken.empty()) continue;
    rows_.for_each_term(row, [&](Term term) { ++uses[term.literal.var()]; });
    taken_[row] = true;
    taken.push_back(row);
  }
  return taken;
}

/// A demand for literals that are all limited would be violated sooner or later, and each round
/// costs the program a fresh start.
void Relaxation::take_pressed(std::vector<Row>& taken) {
  bool presses_more = false;
  for (const Row row : taken) {
    if (rows_.degree(row) == 1 || rows_.is_cut(row)) continue;
    rows_.for_each_term(row, [&](Term term) {
      presses_more = presses_more || !pressed_[(~term.literal).code()];
      pressed_[(~term.literal).code()] = true;
    });
  }
  for (Row row = 0; presses_more && row < rows_.size(); ++row) {
    if (!is_open(row) || 2 * rows_.degree(row) > static_cast<std::int64_t>(rows_.length(row)))
      continue;
    bool is_pressed = true;
    rows_.for_each_term(
        row, [&](Term term) { is_pressed = is_pressed && pressed_[term.literal.code()]; });
    if (!is_pressed) continue;
    taken_[row] = true;
    taken.push_back(row);
  }
}

bool Relaxation::solve() {
  taken_.resize(rows_.size(), false);
  for (std::vector<Row> taken = take_violated(); !taken.empty(); taken = take_violated()) {
    take_pressed(taken);
    program_.add(taken);
    if (!program_.solve()) return false;
  }
  return true;
}

std::optional<Sum> Relaxation::contradiction() {
  // CLP does not always keep its multipliers. It does on a path that ends in the dual method.
  for (const bool from_scratch : {false, true}) {
    if (auto sum = integer_multipliers(rows_, program_.rows(), program_.multipliers())) return sum;
    if (from_scratch) program_.forget_basis();
    if (program_.solve()) return std::nullopt;
  }
  return integer_multipliers(rows_, program_.rows(), program_.multipliers());
}

std::vector<Row> Relaxation::relevant_rows() const {
  std::vector<Row> relevant;
  rows_.budget().spend(rows_.size() / 2);
  for (Row row = 0; row < rows_.size(); ++row) {
    if (rows_.is_derived(row) || taken_[row] || rows_.degree(row) > 1) relevant.push_back(row);
  }
  return relevant;
}

}  // namespace orbical
