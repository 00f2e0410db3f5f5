// Two literals are twins if two binary clauses make them equal, or if they stand in the same
// clauses but for each other. In the second case, whatever forces one forces the other, and making
// either false while the other is false harms no clause: so they may be made equal too. An encoder
// that defines an auxiliary variable twice, and uses now one copy and now the other, hides
// symmetry in this way.

#include "symmetry/rewrite/twins.hpp"

#include <array>
#include <unordered_map>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/rewrite/simplify.hpp"

namespace orbical {
namespace {

/// No variable is in two pairs.
class TwinSearch {
 public:
  explicit TwinSearch(FormulaIndex& index)
      : index_(index),
        formula_(index.formula()),
        taken_(formula_.max_var() + std::size_t{1}, false) {}

  std::vector<Twins> run() && {
    std::vector<Hash> signatures(formula_.code_count(), 0);
    for (ClauseIndex at = 0; at < formula_.size(); ++at) {
      const Hash whole = ClauseTable::hash(index_.clause(at));
      for (const Lit lit : formula_[at]) {
        signatures[lit.code()] += mix(whole - mix(lit.code()));
        if (formula_.is_count(at) || formula_.is_priced(lit.var())) taken_[lit.var()] = true;
      }
    }
    pair_equal_literals();
    std::unordered_map<Hash, Lit> waiting;
    for (std::uint32_t code = 0; code < signatures.size(); ++code) {
      const Lit lit = Lit::from_code(code);
      if (signatures[code] == 0 || taken_[lit.var()]) continue;
      index_.budget().spend(8);
      const Lit other = std::exchange(waiting[signatures[code]], lit);
      if (other && is_free(other, lit) && stand_in_same_clauses(other, lit)) take({other, lit, {}});
    }
    return std::move(found_);
  }

 private:
  bool is_free(Lit first, Lit second) const {
    return first.var() != second.var() && !taken_[first.var()] && !taken_[second.var()];
  }
  void take(const Twins& twins) {
    taken_[twins.kept.var()] = taken_[twins.merged.var()] = true;
    found_.push_back(twins);
  }

  void pair_equal_literals() {
    for (ClauseIndex at = 0; at < formula_.size(); ++at) {
      const Clause clause = formula_[at];
      if (clause.size() != 2 || !is_free(clause[0], clause[1]) ||
          !index_.contains(std::array{~clause[0], ~clause[1]}))
        continue;
      const ClauseIndex converse =
          *std::ranges::find_if(index_.clauses_with(~clause[0]), [&](ClauseIndex other) {
            return formula_[other].size() == 2 &&
                   std::ranges::count(formula_[other], ~clause[1]) > 0;
          });
      take({~clause[1], clause[0], std::array{at, converse}});
    }
  }

  bool stand_in_same_clauses(Lit first, Lit second) {
    std::vector<Lit> image;
    const auto has_image = [&](ClauseIndex at) {
      image.assign(formula_[at].begin(), formula_[at].end());
      if (std::ranges::count(image, second.var(), &Lit::var) > 0) return false;
      std::ranges::replace(image, first, second);
      return index_.contains(image);
    };
    return index_.occurrences(first) == index_.occurrences(second) &&
           std::ranges::all_of(index_.clauses_with(first), has_image);
  }

  FormulaIndex& index_;
  const Formula& formula_;
  /// Also those that have a price, or that a count holds.
  std::vector<bool> taken_;
  std::vector<Twins> found_;
};

/// Rewrites the first `clauses` clauses. `twins_of` is by merged variable.
void substitute(ClauseIndex clauses, const std::vector<const Twins*>& twins_of,
                WorkingFormula& formula, Budget& budget) {
  std::vector<Lit> image;
  std::vector<ClauseIndex> reasons;
  for (ClauseIndex at = 0; at < clauses; ++at) {
    image.clear();
    reasons.clear();
    for (const Lit lit : formula.constraints()[at]) {
      const Twins* twins = twins_of[lit.var()];
      image.push_back(twins != nullptr ? twins->kept ^ (lit != twins->merged) : lit);
      if (twins != nullptr) reasons.push_back(twins->equal_by->at(lit == twins->merged ? 1 : 0));
    }
    budget.spend(image.size() * (reasons.empty() ? 1 : 8));
    // The clauses that make twins equal are their own reason, and go last.
    const auto is_own_pair = [&] { return image.size() == 2 && image[0] == ~image[1]; };
    if (reasons.empty() || is_own_pair()) continue;
    std::ranges::sort(image);
    image.erase(std::unique(image.begin(), image.end()), image.end());
    reasons.push_back(at);
    const bool is_tautology = std::ranges::adjacent_find(image, {}, &Lit::var) != image.end();
    if (!is_tautology) formula.add_implied(image, reasons);
    formula.remove_implied(at);
  }
}

}  // namespace

std::vector<Piece> merge_pairs(WorkingFormula& formula, std::vector<Twins> pairs, Budget& budget) {
  std::vector<Piece> pieces;
  const ClauseIndex clauses = formula.constraints().size();
  std::vector<const Twins*> twins_of(formula.constraints().max_var() + std::size_t{1}, nullptr);
  for (Twins& twins : pairs) {
    twins_of[twins.merged.var()] = &twins;
    if (twins.equal_by) continue;
    twins.equal_by = {formula.add_redundant(std::array{twins.merged, ~twins.kept}, ~twins.kept),
                      formula.add_redundant(std::array{~twins.merged, twins.kept}, ~twins.merged)};
  }
  substitute(clauses, twins_of, formula, budget);
  for (const auto& [kept, merged, equal_by] : pairs) {
    for (const bool negate : {false, true}) {
      formula.remove_blocked(equal_by->at(negate ? 1 : 0), merged ^ negate);
      pieces.push_back({{merged ^ negate, ~kept ^ negate}, merged ^ negate});
    }
  }
  formula.sweep(budget);
  return pieces;
}

std::size_t merge_twins(WorkingFormula& formula, std::vector<Piece>& pieces, Budget& budget) {
  // Each pass halves a set of twins.
  constexpr int kMostPasses = 6;
  const Budget::Whole whole(budget);
  std::size_t merged = 0;
  for (int pass = 0; pass < kMostPasses && !formula.refuted(); ++pass) {
    FormulaIndex index(formula.constraints(), budget);
    std::vector<Twins> pairs = TwinSearch(index).run();
    if (pairs.empty()) break;
    merged += pairs.size();
    const std::vector<Piece> taken_out = merge_pairs(formula, std::move(pairs), budget);
    pieces.insert(pieces.end(), taken_out.begin(), taken_out.end());
    simplify(formula, PureLiterals::kKeep, budget);
  }
  return merged;
}

}  // namespace orbical
