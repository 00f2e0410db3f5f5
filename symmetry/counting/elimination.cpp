// Sparse Gaussian elimination. Rare variables lead, which keeps the rows short. Each row records
// only the pivots that were added to it, and a combination is expanded when it is wanted.

#include "symmetry/counting/elimination.hpp"

#include <bit>
#include <limits>

namespace orbical {
namespace {

class Elimination {
 public:
  Elimination(const Rows& rows, std::span<const Row> equations, std::int64_t prime,
              const Fractions& fixed)
      : rows_(rows),
        prime_(static_cast<std::uint64_t>(prime)),
        fixed_(fixed),
        occurrences_(std::size_t{rows.formula().max_var()} + 1, 0),
        pivot_of_(occurrences_.size(), kNone) {
    rows.budget().spend(occurrences_.size() / 2);
    for (const Row row : equations)
      rows.for_each_term(row, [&](Term term) { ++occurrences_[term.literal.var()]; });
  }

  std::optional<Sum> add(Row row) {
    Equation equation = read(row);
    while (!equation.entries.empty()) {
      const Entry lead = equation.entries.front();
      if (pivot_of_[lead.key] == kNone) {
        pivot_of_[lead.key] = static_cast<std::uint32_t>(pivots_.size());
        equation.inverse = inverse(lead.value);
        pivots_.push_back(std::move(equation));
        return std::nullopt;
      }
      const std::uint32_t pivot = pivot_of_[lead.key];
      add_pivot(equation, pivot, times(negative(lead.value), pivots_[pivot].inverse));
    }
    if (equation.constant == 0) return std::nullopt;
    return expand(equation);
  }

 private:
  using Residue = std::uint32_t;
  static constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();
  struct Entry {
    std::uint32_t key;
    Residue value;
  };
  struct Equation {
    Row row;
    /// By variable, the leading one first.
    std::vector<Entry> entries;
    Residue constant = 0;
    /// By pivot.
    std::vector<Entry> added;
    /// Of the leading value.
    Residue inverse = 0;
  };

  Residue residue(std::int64_t value) const {
    return static_cast<Residue>(static_cast<std::uint64_t>(value) % prime_);
  }
  Residue negative(Residue value) const {
    return value == 0 ? 0 : static_cast<Residue>(prime_ - value);
  }
  Residue plus(Residue left, Residue right) const {
    return left + right - (left + right >= prime_ ? static_cast<Residue>(prime_) : 0);
  }
  Residue times(Residue left, Residue right) const {
    if (right == 1) return left;
    if (right == prime_ - 1) return negative(left);
    return static_cast<Residue>(std::uint64_t{left} * right % prime_);
  }
  Residue inverse(Residue value) const {
    Residue result = 1;
    for (std::uint64_t power = prime_ - 2; power > 0; power /= 2, value = times(value, value)) {
      if (power % 2 != 0) result = times(result, value);
    }
    return result;
  }
  std::uint64_t rank(const Entry& entry) const {
    return std::uint64_t{occurrences_[entry.key]} << 32U | entry.key;
  }

  Equation read(Row row) const {
    Equation equation{row, {}, residue(rows_.degree(row)), {}, 0};
    rows_.for_each_term(row, [&](Term term) {
      const Residue value = residue(term.coefficient);
      if (value == 0 || fixed_.is_zero(term.literal)) return;
      const bool is_one = fixed_.is_zero(~term.literal);
      if (is_one || term.literal.negated())
        equation.constant = plus(equation.constant, negative(value));
      if (!is_one)
        equation.entries.push_back(
            {term.literal.var(), term.literal.negated() ? negative(value) : value});
    });
    rows_.budget().spend(30 + equation.entries.size() * std::bit_width(equation.entries.size()));
    std::ranges::sort(equation.entries, {}, [&](const Entry& entry) { return rank(entry); });
    return equation;
  }

  void add_pivot(Equation& equation, std::uint32_t index, Residue factor) {
    const Equation& pivot = pivots_[index];
    rows_.budget().spend(4 + (equation.entries.size() + pivot.entries.size()) / 2);
    merged_.clear();
    auto own = equation.entries.begin();
    for (const Entry& entry : pivot.entries) {
      while (own != equation.entries.end() && rank(*own) < rank(entry)) merged_.push_back(*own++);
      Residue value = times(entry.value, factor);
      if (own != equation.entries.end() && own->key == entry.key) value = plus(value, own++->value);
      if (value != 0) merged_.push_back({entry.key, value});
    }
    merged_.insert(merged_.end(), own, equation.entries.end());
    equation.entries.assign(merged_.begin(), merged_.end());
    equation.constant = plus(equation.constant, times(pivot.constant, factor));
    equation.added.push_back({index, factor});
  }

  Sum expand(const Equation& inconsistent) const {
    Sum sum;
    std::vector<Residue> factors(pivots_.size(), 0);
    const auto use = [&](const Equation& equation, Residue factor) {
      rows_.budget().spend(1 + equation.added.size());
      sum.multiples.push_back({equation.row, factor});
      for (const Entry& pivot : equation.added)
        factors[pivot.key] = plus(factors[pivot.key], times(pivot.value, factor));
    };
    use(inconsistent, 1);
    rows_.budget().spend(pivots_.size() / 4);
    for (std::size_t at = pivots_.size(); at-- > 0;) {
      if (factors[at] != 0) use(pivots_[at], factors[at]);
    }
    return sum;
  }

  const Rows& rows_;
  std::uint64_t prime_;
  const Fractions& fixed_;
  std::vector<std::uint32_t> occurrences_;  // by variable
  std::vector<std::uint32_t> pivot_of_;     // by variable
  std::vector<Equation> pivots_;
  std::vector<Entry> merged_;
};

}  // namespace

std::vector<Sum> inconsistent_combinations(const Rows& rows, std::span<const Row> equations,
                                           std::int64_t prime, const Fractions& fixed,
                                           std::size_t wanted) {
  std::vector<Sum> found;
  Elimination elimination(rows, equations, prime, fixed);
  for (std::size_t at = 0; at < equations.size() && found.size() < wanted; ++at) {
    if (std::optional<Sum> sum = elimination.add(equations[at])) found.push_back(std::move(*sum));
  }
  return found;
}

}  // namespace orbical
