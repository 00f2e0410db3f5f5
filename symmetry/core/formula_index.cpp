#include "symmetry/core/formula_index.hpp"

#include <array>

#include "symmetry/core/term.hpp"

namespace orbical {
namespace {

/// Of a literal that the constraint holds.
std::int64_t weight_in(const Formula& formula, ClauseIndex index, Lit lit, Budget& budget) {
  if (!formula.is_weighted(index)) return 1;
  const Constraint count = formula.constraint(index);
  const auto place =
      static_cast<std::size_t>(std::ranges::find(count.literals, lit) - count.literals.begin());
  budget.spend(1 + place / 8);
  return count.weights[place];
}

}  // namespace

void FormulaIndex::list_occurrences() {
  budget_.spend(formula_.code_count() / 4);
  occurrences_.emplace(formula_.code_count(), [&](auto add) {
    for (ClauseIndex index = 0; index < formula_.size(); ++index) {
      for (const Lit lit : formula_[index]) add(lit.code(), index);
      budget_.spend(formula_[index].size());
    }
  });
}

ClauseTable& FormulaIndex::table() {
  if (!table_) {
    const Budget::Whole whole(budget_);
    table_.emplace(formula_, formula_.size()).insert_all(budget_);
  }
  return *table_;
}

bool FormulaIndex::excludes(Lit first, Lit second) {
  if (contains(std::array{~first, ~second})) return true;
  if (!formula_.may_have_counts()) return false;
  return std::ranges::any_of(clauses_with(~first), [&](ClauseIndex index) {
    if (!formula_.is_count(index) || (formula_.slack(index) != 1 && !formula_.is_weighted(index)) ||
        !std::ranges::binary_search(list_of(~second), index))
      return false;
    return weight_in(formula_, index, ~first, budget_) +
               weight_in(formula_, index, ~second, budget_) >
           formula_.slack(index);
  });
}

bool FormulaIndex::has_unique_literals(Clause clause) {
  return std::ranges::all_of(clause, [&](Lit lit) {
    budget_.spend(1);
    return occurrences(lit) == 1 && !formula_.is_priced(lit.var());
  });
}

double FormulaIndex::weight(Lit lit) {
  // Summed as integers, so that the order of the clauses cannot break a tie.
  constexpr std::size_t kLongestWeighed = 30;
  std::uint64_t sum = 0;
  for (const ClauseIndex index : clauses_with(lit)) {
    const std::size_t size = formula_[index].size();
    const std::uint64_t needed = formula_.needed(index);
    // At-most-one comes to the weight of its pairs, and a looser count to less.
    if (needed == 1) {
      sum += std::uint64_t{1} << (kLongestWeighed - std::min(size, kLongestWeighed));
      continue;
    }
    const std::uint64_t slack = std::max<std::int64_t>(0, formula_.slack(index));
    const std::uint64_t of_count = (needed << (kLongestWeighed - 1)) / (slack + 1);
    // Among the weights of a sum, the heavy ones decide the most. A guard is none of them.
    const auto own = static_cast<std::uint64_t>(weight_in(formula_, index, lit, budget_));
    sum += own == 1 || own == needed
               ? of_count
               : static_cast<std::uint64_t>(Wide{of_count} * own * size / (slack + needed));
  }
  return static_cast<double>(sum) / (1U << kLongestWeighed);
}

std::uint64_t FormulaIndex::witness_cost(const Permutation& permutation) {
  std::uint64_t cost = 0;
  for (const auto& move : permutation.moves()) {
    cost += occurrences(Lit(move.var)) + occurrences(~Lit(move.var));
  }
  budget_.spend(permutation.support_size());
  return cost;
}

void FormulaIndex::set_image(Lit lit, Lit image) {
  images_[lit.code()] = image;
  images_[(~lit).code()] = ~image;
}

bool FormulaIndex::is_symmetry(const Permutation& permutation) {
  budget_.spend(8 + search_work(permutation.support_size()) * permutation.support_size());
  const auto keeps_prices = [&](const auto& move) {
    return formula_.price(Lit(move.var)) == formula_.price(move.image) &&
           formula_.price(~Lit(move.var)) == formula_.price(~move.image);
  };
  if (!permutation.is_bijection() || !std::ranges::all_of(permutation.moves(), keeps_prices))
    return false;
  while (images_.size() < formula_.code_count()) {
    images_.push_back(Lit::from_code(static_cast<std::uint32_t>(images_.size())));
  }
  for (const Var var : moved_) set_image(Lit(var), Lit(var));
  moved_.clear();
  for (const auto& [var, image] : permutation.moves()) {
    moved_.push_back(var);
    set_image(Lit(var), image);
  }
  is_involution_ = std::ranges::all_of(permutation.moves(), [&](const auto& move) {
    return images_[move.image.code()] == Lit(move.var);
  });
  return std::ranges::all_of(permutation.moves(), [&](const auto& move) {
    return maps_into_formula(Lit(move.var)) && maps_into_formula(~Lit(move.var));
  });
}

/// Under an involution, only the smaller of two exchanged literals leads. If its clauses map to
/// clauses and the other has as many, then those are all of the other's, and they map back.
bool FormulaIndex::leads(Lit lit) const {
  const Lit image = images_[lit.code()];
  return image != lit && (lit < image || !is_involution_);
}

/// Checks the clauses whose first leading literal is `moved`, so that each is checked once. The
/// work is all cache misses, so it goes in batches that overlap them.
bool FormulaIndex::maps_into_formula(Lit moved) {
  constexpr std::size_t kBatch = 32;
  auto rest = list_of(moved);
  if (rest.size() != occurrences(images_[moved.code()])) return false;
  if (!leads(moved)) return true;
  ClauseTable& clauses = table();
  std::array<Hash, kBatch> keys{};
  while (!rest.empty()) {
    const auto batch = rest.first(std::min(kBatch, rest.size()));
    rest = rest.subspan(batch.size());
    for (const ClauseIndex index : rest.first(std::min(kBatch, rest.size())))
      formula_.prefetch_start(index);
    for (const ClauseIndex index : batch) formula_.prefetch_literals(index);
    mapped_.truncate(0);
    std::uint64_t work = 0;
    for (const ClauseIndex index : batch) {
      const Clause clause = formula_[index];
      const auto first = std::ranges::find_if(clause, [&](Lit lit) { return leads(lit); });
      work += 2 + static_cast<std::uint64_t>(first - clause.begin());
      if (*first != moved) continue;
      for (const Lit lit : clause) mapped_.add_literal(images_[lit.code()]);
      mapped_.end_clause();
      const ClauseIndex last = mapped_.size() - 1;
      if (formula_.is_count(index))
        mapped_.make_count(formula_.needed(index), formula_.constraint(index).weights);
      clauses.prefetch(keys[last] = ClauseTable::hash_of(mapped_.constraint(last)));
    }
    budget_.spend(work + 2 * mapped_.literals().size());
    for (ClauseIndex at = 0; at < mapped_.size(); ++at) {
      if (!clauses.contains(mapped_.constraint(at), keys[at])) return false;
    }
  }
  return true;
}

}  // namespace orbical
