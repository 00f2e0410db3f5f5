#include "symmetry/core/formula_index.hpp"

#include <array>

namespace orbical {

void FormulaIndex::list_occurrences() {
  occurrences_.emplace(formula_.code_count(), [&](auto add) {
    for (ClauseIndex index = 0; index < formula_.size(); ++index) {
      for (const Lit lit : formula_[index]) add(lit.code(), index);
      budget_.spend(formula_[index].size());
    }
  });
}

ClauseTable& FormulaIndex::table() {
  if (!table_) {
    table_.emplace(formula_, formula_.size());
    for (ClauseIndex index = 0; index < formula_.size(); ++index) {
      table_->insert(index);
      budget_.spend(formula_[index].size());
    }
  }
  return *table_;
}

bool FormulaIndex::excludes(Lit first, Lit second) { return contains(std::array{~first, ~second}); }

bool FormulaIndex::has_unique_literals(Clause clause) {
  return std::ranges::all_of(clause, [&](Lit lit) { return clauses_with(lit).size() == 1; });
}

double FormulaIndex::weight(Lit lit) {
  // Summed as integers, so that the order of the clauses cannot break a tie.
  constexpr std::size_t kLongestWeighed = 30;
  std::uint64_t sum = 0;
  for (const ClauseIndex index : clauses_with(lit)) {
    sum +=
        std::uint64_t{1} << (kLongestWeighed - std::min(formula_[index].size(), kLongestWeighed));
  }
  budget_.spend(clauses_with(lit).size());
  return static_cast<double>(sum) / (1U << kLongestWeighed);
}

std::uint64_t FormulaIndex::witness_cost(const Permutation& permutation) {
  std::uint64_t cost = 0;
  for (const auto& move : permutation.moves()) {
    cost += clauses_with(Lit(move.var)).size() + clauses_with(~Lit(move.var)).size();
  }
  return cost;
}

bool FormulaIndex::is_symmetry(const Permutation& permutation) {
  if (!permutation.is_bijection()) return false;
  while (images_.size() < formula_.code_count()) {
    images_.push_back(Lit::from_code(static_cast<std::uint32_t>(images_.size())));
  }
  const auto set_image = [&](Lit lit, Lit image) {
    images_[lit.code()] = image;
    images_[(~lit).code()] = ~image;
  };
  for (const auto& [var, image] : permutation.moves()) set_image(Lit(var), image);
  const bool symmetric = std::ranges::all_of(permutation.moves(), [&](const auto& move) {
    return maps_into_formula(Lit(move.var)) && maps_into_formula(~Lit(move.var));
  });
  for (const auto& move : permutation.moves()) set_image(Lit(move.var), Lit(move.var));
  return symmetric;
}

/// Checks the clauses whose first moved literal is `moved`, so that each is checked once.
bool FormulaIndex::maps_into_formula(Lit moved) {
  ClauseTable& clauses = table();
  const auto is_moved = [&](Lit lit) { return images_[lit.code()] != lit; };
  for (const ClauseIndex index : clauses_with(moved)) {
    const Clause clause = formula_[index];
    const auto first = std::ranges::find_if(clause, is_moved);
    budget_.spend(1 + static_cast<std::uint64_t>(first - clause.begin()));
    if (*first != moved) continue;
    mapped_.clear();
    for (const Lit lit : clause) mapped_.push_back(images_[lit.code()]);
    budget_.spend(2 * clause.size());
    if (!clauses.contains(mapped_)) return false;
  }
  return true;
}

}  // namespace orbical
