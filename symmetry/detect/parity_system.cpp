// A flip maps a clause to one over the same variables. So the clauses fall into groups, each a set
// of sign patterns, and a flip must be a translation that maps every group onto itself. Those of
// one group form a subspace, and its orthogonal complement gives the equations.

#include "symmetry/detect/parity_system.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace orbical {
namespace {

using Signs = std::uint64_t;
constexpr std::size_t kMostSigns = 64;

struct SignedClause {
  Hash group;
  Signs signs;
  ClauseIndex index;
  auto operator<=>(const SignedClause&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// A basis in reduced echelon form; each vector's pivot is its highest bit.
std::vector<Signs> translations_of(std::span<const SignedClause> group, Budget& budget) {
  std::vector<Signs> basis;
  if (group.size() % 2 != 0) return basis;
  for (const SignedClause& other : group) {
    if (budget.exhausted()) break;
    Signs shift = other.signs ^ group.front().signs;
    for (const Signs vector : basis) shift = std::min(shift, shift ^ vector);
    const auto stays_inside = [&](const SignedClause& clause) {
      budget.spend(4);
      return std::ranges::binary_search(group, clause.signs ^ shift, {}, &SignedClause::signs);
    };
    if (shift == 0 || !std::ranges::all_of(group, stays_inside)) continue;
    for (Signs& vector : basis) vector ^= (vector & std::bit_floor(shift)) != 0 ? shift : 0;
    basis.push_back(shift);
  }
  return basis;
}

class EquationBuilder {
 public:
  EquationBuilder(const Formula& formula, const LiteralColours& colouring, Budget& budget)
      : formula_(formula), budget_(budget), free_(colouring.movable) {
    budget.spend(free_.size());
    for (Var var = 1; var < free_.size(); ++var) {
      free_[var] =
          free_[var] && colouring.colours[Lit(var).code()] == colouring.colours[(~Lit(var)).code()];
    }
    if (std::find(free_.begin(), free_.end(), true) == free_.end()) return;
    add_equations(colouring.open_clauses);
    rows_of_variable_ = Lists(free_.size(), [&](auto add) {
      for (std::uint32_t row = 0; row < rows_.keys(); ++row) {
        for (const Var var : rows_[row]) add(var, row);
      }
    });
    peel();
  }

  ParitySystem number_breadth_first() const {
    constexpr std::uint32_t kUnseen = std::numeric_limits<std::uint32_t>::max();
    ParitySystem system;
    std::vector<std::uint32_t> column_of(free_.size(), kUnseen);
    std::vector<bool> row_seen(rows_.keys(), false);
    std::vector<Var>& queue = system.variable_of_column;
    const auto visit = [&](Var var) {
      if (column_of[var] == kUnseen) {
        column_of[var] = static_cast<std::uint32_t>(queue.size());
        queue.push_back(var);
      }
      return column_of[var];
    };
    std::size_t done = 0;
    for (Var start = 1; start < free_.size(); ++start) {
      if (free_[start]) visit(start);
      for (; done < queue.size(); ++done) {
        for (const std::uint32_t row : rows_of_variable_[queue[done]]) {
          if (row_seen[row]) continue;
          row_seen[row] = true;
          for (const Var var : rows_[row]) {
            if (free_[var]) system.columns_of_row.push(visit(var));
          }
          system.columns_of_row.end_list();
          budget_.spend(rows_[row].size());
        }
      }
    }
    system.rows_of_column = Lists(queue.size(), [&](auto add) {
      for (std::uint32_t row = 0; row < system.columns_of_row.keys(); ++row) {
        for (const std::uint32_t column : system.columns_of_row[row]) add(column, row);
      }
    });
    return system;
  }

 private:
  const std::vector<Lit>& free_literals(ClauseIndex index) {
    literals_.clear();
    for (const Lit lit : formula_[index]) {
      if (free_[lit.var()]) literals_.push_back(lit);
    }
    std::ranges::sort(literals_);
    budget_.spend(formula_[index].size());
    return literals_;
  }

  void add_equations(const std::vector<ClauseIndex>& open_clauses) {
    for (const ClauseIndex index : open_clauses) {
      if (formula_[index].size() <= kMostSigns || free_literals(index).size() <= kMostSigns)
        continue;
      for (const Lit lit : literals_) free_[lit.var()] = false;
    }
    // Bucketed by a variable first, so that no long sort keeps the stage from polling.
    const Lists by_first_variable(free_.size(), [&](auto add) {
      for (const ClauseIndex index : open_clauses) {
        if (!free_literals(index).empty()) add(literals_.front().var(), index);
      }
    });
    std::vector<SignedClause> clauses;
    for (Var var = 1; var < free_.size(); ++var) {
      clauses.clear();
      for (const ClauseIndex index : by_first_variable[var]) clauses.push_back(classify(index));
      std::ranges::sort(clauses);
      for (auto begin = clauses.begin(); begin != clauses.end();) {
        const auto end = std::find_if(begin, clauses.end(), [&](const SignedClause& clause) {
          return clause.group != begin->group;
        });
        add_complement(translations_of({begin, end}, budget_), free_literals(begin->index));
        begin = end;
      }
    }
  }

  SignedClause classify(ClauseIndex index) {
    SignedClause clause{formula_.needed(index) - 1, 0, index};
    const Constraint constraint = formula_.constraint(index);
    for (std::size_t at = 0; at < constraint.literals.size(); ++at) {
      const Lit lit = constraint.literals[at];
      clause.group +=
          constraint.weight(at) * mix(free_[lit.var()] ? Lit(lit.var()).code() : lit.code());
    }
    for (std::size_t i = free_literals(index).size(); i-- > 0;) {
      clause.signs = 2 * clause.signs + (literals_[i].negated() ? 1 : 0);
    }
    return clause;
  }

  /// One equation for each position that is no pivot.
  void add_complement(const std::vector<Signs>& basis, const std::vector<Lit>& literals) {
    Signs pivots = 0;
    for (const Signs vector : basis) pivots |= std::bit_floor(vector);
    for (std::size_t position = 0; position < literals.size(); ++position) {
      const Signs bit = Signs{1} << position;
      if ((pivots & bit) != 0) continue;
      rows_.push(literals[position].var());
      for (const Signs vector : basis) {
        if ((vector & bit) != 0) rows_.push(literals[std::bit_width(vector) - 1].var());
      }
      rows_.end_list();
    }
  }

  /// An equation with one free variable makes it zero.
  void peel() {
    std::vector<std::uint32_t> open(rows_.keys());
    std::vector<std::uint32_t> singles;
    for (std::uint32_t row = 0; row < rows_.keys(); ++row) {
      open[row] = static_cast<std::uint32_t>(rows_[row].size());
      if (open[row] == 1) singles.push_back(row);
    }
    while (!singles.empty()) {
      const std::uint32_t single = singles.back();
      singles.pop_back();
      for (const Var var : rows_[single]) {
        if (!free_[var]) continue;
        free_[var] = false;
        for (const std::uint32_t row : rows_of_variable_[var]) {
          if (--open[row] == 1) singles.push_back(row);
        }
        budget_.spend(rows_of_variable_[var].size());
      }
    }
  }

  const Formula& formula_;
  Budget& budget_;
  std::vector<bool> free_;
  std::vector<Lit> literals_;
  Lists rows_;
  Lists rows_of_variable_;
};

}  // namespace

ParitySystem flip_equations(const Formula& formula, const LiteralColours& colouring,
                            Budget& budget) {
  return EquationBuilder(formula, colouring, budget).number_breadth_first();
}

}  // namespace orbical
