// A clause grows into a count one literal at a time: a literal joins if it makes a clause with
// every k of the members. Clauses are known by their hashes alone, as a count is derived from the
// clauses themselves before it is believed. The idea is that of Biere, Le Berre, Lonca and Manthey,
// "Detecting Cardinality Constraints in CNF", SAT 2014.

#include "symmetry/counting/subsets.hpp"

#include <bit>

#include "symmetry/core/clause_table.hpp"
#include "symmetry/core/lists.hpp"

namespace orbical {
namespace {

class SubsetSearch {
 public:
  SubsetSearch(Rows& rows, std::vector<ClauseIndex> clauses, std::size_t literals)
      : rows_(rows),
        formula_(rows.formula()),
        clauses_(std::move(clauses)),
        mask_(std::bit_ceil(literals) - 1) {
    for (const ClauseIndex index : clauses_) hashes_.push_back(ClauseTable::hash(formula_[index]));
    completions_ = Lists(mask_ + 1, [&](auto add) {
      for (std::uint32_t at = 0; at < clauses_.size(); ++at) {
        rows.budget().spend(2 * formula_[clauses_[at]].size());
        for (const Lit lit : formula_[clauses_[at]])
          add((hashes_[at] - mix(lit.code())) & mask_, at);
      }
    });
  }

  void run() {
    for (std::uint32_t at = 0; at < clauses_.size(); ++at) {
      if (!rows_.is_superseded(clauses_[at])) grow(at);
    }
  }

 private:
  std::span<const std::uint32_t> completions(Hash rest) const {
    const auto found = completions_[rest & mask_];
    rows_.budget().spend(2 + found.size() / 2);
    return found;
  }

  void grow(std::uint32_t seed) {
    const Clause clause = formula_[clauses_[seed]];
    const auto rest = [&](Lit lit) { return hashes_[seed] - mix(lit.code()); };
    const Lit rarest = std::ranges::min(
        clause, {}, [&](Lit lit) { return completions_[rest(lit) & mask_].size(); });
    rows_.budget().spend(clause.size());
    members_.assign(clause.begin(), clause.end());
    for (const std::uint32_t other : completions(rest(rarest))) {
      if (other == seed) continue;
      rows_.budget().spend(2 + clause.size() / 2);
      for (const Lit lit : formula_[clauses_[other]]) {
        if (hashes_[other] - mix(lit.code()) == rest(rarest)) try_to_add(lit, clause.size());
      }
    }
    if (members_.size() == clause.size()) return;
    rows_.supersede(clauses_[seed]);
    rows_.add_count(members_, members_.size() - clause.size() + 1, Rows::Origin::kSubsets);
  }

  void try_to_add(Lit lit, std::size_t length) {
    if (std::ranges::find(members_, lit.var(), &Lit::var) != members_.end()) return;
    found_.clear();
    if (!all_are_clauses(mix(lit.code()), 0, members_.size(), length - 1)) return;
    members_.push_back(lit);
    for (const std::uint32_t at : found_) rows_.supersede(clauses_[at]);
  }

  /// Whether the new literal and those chosen make a clause with any `missing` of the first
  /// members.
  bool all_are_clauses(Hash added, Hash chosen, std::size_t members, std::size_t missing) {
    if (missing == 0) {
      const auto candidates = completions(chosen);
      const auto clause = std::ranges::find(candidates, added + chosen,
                                            [&](std::uint32_t at) { return hashes_[at]; });
      if (clause != candidates.end()) found_.push_back(*clause);
      return clause != candidates.end();
    }
    rows_.budget().spend(1);
    for (std::size_t last = missing - 1; last < members; ++last) {
      if (!all_are_clauses(added, chosen + mix(members_[last].code()), last, missing - 1))
        return false;
    }
    return true;
  }

  Rows& rows_;
  const Formula& formula_;
  /// The other lists hold positions in this one.
  std::vector<ClauseIndex> clauses_;
  std::vector<Hash> hashes_;
  Hash mask_;
  /// By the hash of a clause less one literal.
  Lists completions_;
  std::vector<Lit> members_;
  std::vector<std::uint32_t> found_;
};

}  // namespace

bool may_be_subset(const Formula& formula, ClauseIndex index) {
  // It bounds the depth of two recursions.
  constexpr std::size_t kLongest = 64;
  return formula[index].size() > 2 && formula[index].size() <= kLongest && !formula.is_count(index);
}

void find_subset_counts(Rows& rows) {
  // In such a count each literal is in at least as many clauses as a clause has literals.
  const Formula& formula = rows.formula();
  std::vector<std::uint32_t> occurrences(formula.code_count(), 0);
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    if (may_be_subset(formula, index))
      rows.for_each_term(index, [&](Term term) { ++occurrences[term.literal.code()]; });
  }
  std::vector<ClauseIndex> clauses;
  std::size_t literals = 0;
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    const Clause clause = formula[index];
    const auto is_rare = [&](Lit lit) { return occurrences[lit.code()] < clause.size(); };
    rows.budget().spend(1);
    if (!may_be_subset(formula, index) || std::ranges::any_of(clause, is_rare)) continue;
    clauses.push_back(index);
    literals += clause.size();
  }
  rows.budget().spend(literals);
  if (!clauses.empty()) SubsetSearch(rows, std::move(clauses), literals).run();
}

}  // namespace orbical
