#pragma once

#include "solver/engine/answer.hpp"
#include "symmetry/linear/normal_form.hpp"

namespace orbical {

/// All constraints of a normal form, by row and by variable.
class WeightedRows {
 public:
  struct Use {
    Wide coefficient;
    std::uint32_t row;
    Lit literal;
  };

  /// The argument must outlive it.
  explicit WeightedRows(const NormalForm& normal);

  std::uint32_t size() const {
    return normal_.counts.size() + static_cast<std::uint32_t>(normal_.oversized.size());
  }
  Var max_var() const { return normal_.counts.max_var(); }
  std::size_t term_count() const { return uses_.size(); }
  Wide degree(std::uint32_t row) const {
    return is_count(row) ? normal_.counts.needed(row) : oversized(row).degree;
  }
  std::size_t length(std::uint32_t row) const {
    return is_count(row) ? normal_.counts[row].size() : oversized(row).terms.size();
  }
  Lit literal(std::uint32_t row, std::size_t place) const {
    return is_count(row) ? normal_.counts[row][place] : oversized(row).terms[place].literal;
  }
  /// Calls `visit(literal, coefficient)`.
  template <class Visit>
  void for_each_term(std::uint32_t row, Visit visit) const {
    if (!is_count(row)) {
      for (const auto& [lit, coefficient] : oversized(row).terms) visit(lit, coefficient);
      return;
    }
    const Constraint count = normal_.counts.constraint(row);
    for (std::size_t at = 0; at < count.literals.size(); ++at)
      visit(count.literals[at], count.weight(at));
  }
  std::span<const Use> uses_of(Var var) const {
    return {uses_.data() + starts_[var], uses_.data() + starts_[var + 1]};
  }
  /// By row: by how much the true terms exceed the degree.
  std::vector<Wide> slacks_under(const Model& model) const;

 private:
  bool is_count(std::uint32_t row) const { return row < normal_.counts.size(); }
  const WideInequality& oversized(std::uint32_t row) const {
    return normal_.oversized[row - normal_.counts.size()].inequality;
  }

  const NormalForm& normal_;
  std::vector<Use> uses_;
  std::vector<std::size_t> starts_;
};

/// Makes costly literals false for as long as that violates nothing, the dearest first.
void drop_needless_costs(const WeightedRows& rows, std::span<const WideTerm> costs, Model& model);

}  // namespace orbical
