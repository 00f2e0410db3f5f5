// Counts are derived by one induction. Write L(m) for the sum of the first m literals, and G for a
// sum of later ones, the guards. Then "at most r of the first m are false, unless a guard is true"
// is  L(m) + d G >= d,  with d = m - r. Take d - 1 times that line for m - 1 and r, add the line
// for m - 1 and r - 1 that has literal m as one more guard, and divide by d. For r = 0 the line is
// a sum of m clauses, or what one literal propagates.

#include "symmetry/counting/derive.hpp"

#include <unordered_map>

#include "symmetry/core/clause_table.hpp"
#include "symmetry/counting/subsets.hpp"

namespace orbical {
namespace {

class Derivation {
 public:
  explicit Derivation(const Rows& rows) : rows_(rows) {}

  std::optional<Certificate> of(const Sum& total) && {
    // A cut rests on earlier rows only.
    std::vector<bool> used(rows_.size(), false);
    for (const Sum::Multiple& multiple : total.multiples) used[multiple.line] = true;
    for (Row row = rows_.size(); row-- > rows_.formula().size();) {
      if (!used[row]) continue;
      for (const Sum::Multiple& multiple : rows_.derived(row).sum.multiples)
        used[multiple.line] = true;
    }
    for (Row row = rows_.formula().size(); row < rows_.size(); ++row) {
      if (used[row]) lines_[row] = derive_row(rows_.derived(row));
    }
    add_sum_of_rows(total);
    if (lacks_clause_) return std::nullopt;
    return std::move(certificate_);
  }

 private:
  using Line = std::uint32_t;

  Line add(Certificate::Line line) {
    certificate_.lines.push_back(std::move(line));
    return static_cast<Line>(certificate_.lines.size() - 1);
  }
  Line line_of(Row row) {
    const auto [entry, is_new] = lines_.try_emplace(row);
    if (is_new) entry->second = add(Certificate::Premise{row});
    return entry->second;
  }
  Line add_sum_of_rows(Sum sum) {
    for (Sum::Multiple& multiple : sum.multiples) multiple.line = line_of(multiple.line);
    return add(std::move(sum));
  }

  Line derive_row(const Rows::Derived& row) {
    if (row.origin == Rows::Origin::kCut) return add_sum_of_rows(row.sum);
    std::vector<Lit> literals;
    for (const Term& term : row.inequality.terms) literals.push_back(term.literal);
    if (row.origin == Rows::Origin::kFailedLiteral)
      return add(Certificate::Probe{~literals[0], {}});
    return at_most_false(literals,
                         literals.size() - static_cast<std::size_t>(row.inequality.degree));
  }

  Line at_most_false(Clause literals, std::size_t most) {
    if (most == 0) return all_true(literals);
    Line line = 0;
    for (std::size_t last = most; last < literals.size(); ++last) {
      guards_.push_back(literals[last]);
      const Line guarded = at_most_false(literals.first(last), most - 1);
      guards_.pop_back();
      const auto degree = static_cast<std::int64_t>(last + 1 - most);
      line = degree == 1 ? guarded : add(Sum{{{line, degree - 1}, {guarded, 1}}, {}, degree});
    }
    return line;
  }

  Line all_true(Clause literals) {
    rows_.budget().spend(literals.size());
    if (guards_.size() == 1)
      return add(Certificate::Probe{~guards_[0], {literals.begin(), literals.end()}});
    Sum sum;
    for (const Lit lit : literals)
      sum.multiples.push_back({clause_with(ClauseTable::hash(guards_) + mix(lit.code())), 1});
    return literals.size() == 1 ? sum.multiples[0].line : add(std::move(sum));
  }

  Line clause_with(Hash key) {
    const Formula& formula = rows_.formula();
    if (clauses_.empty()) {
      for (ClauseIndex index = 0; index < formula.size(); ++index) {
        rows_.budget().spend(formula[index].size());
        if (may_be_subset(formula, index))
          clauses_.emplace(ClauseTable::hash(formula[index]), index);
      }
    }
    const auto found = clauses_.find(key);
    lacks_clause_ = lacks_clause_ || found == clauses_.end();
    return lacks_clause_ ? 0 : line_of(found->second);
  }

  const Rows& rows_;
  Certificate certificate_;
  std::unordered_map<Row, Line> lines_;
  std::vector<Lit> guards_;
  std::unordered_map<Hash, ClauseIndex> clauses_;
  bool lacks_clause_ = false;
};

}  // namespace

std::optional<Certificate> derive(const Rows& rows, const Sum& total) {
  return Derivation(rows).of(total);
}

}  // namespace orbical
