#include "symmetry/linear/cost_program.hpp"

#include <ClpSimplex.hpp>
#include <cmath>

namespace orbical {
namespace {

double largest_of(std::span<const WideTerm> terms) {
  Wide largest = 1;
  for (const WideTerm& term : terms) largest = std::max(largest, term.coefficient);
  return static_cast<double>(largest);
}

}  // namespace

CostProgram::CostProgram(std::span<const Var> variables, std::span<const WideTerm> costs,
                         Budget& budget)
    : budget_(budget),
      clp_(budget),
      variables_(variables.begin(), variables.end()),
      column_of_((variables.empty() ? 0 : std::ranges::max(variables)) + std::size_t{1}, 0),
      values_(variables.size(), 0),
      point_(static_cast<Var>(column_of_.size() - 1)) {
  // CLP's tolerances are absolute, and would hide the cheap terms if the dearest were 1.
  constexpr double kDearest = 1e4;
  scale_of_cost_ = std::max(1.0, largest_of(costs) / kDearest);
  for (std::size_t column = 0; column < variables.size(); ++column)
    column_of_[variables[column]] = static_cast<int>(column);
  objective_.assign(variables.size(), 0);
  for (const auto& [lit, coefficient] : costs) {
    const auto cost = static_cast<double>(coefficient);
    objective_[column_of_[lit.var()]] = (lit.negated() ? -cost : cost) / scale_of_cost_;
    cost_at_zero_ += lit.negated() ? cost : 0;
  }
  const std::vector<double> upper(variables.size(), 1);
  const std::vector<CoinBigIndex> empty(variables.size() + 1, 0);
  clp_.enter([&](ClpSimplex& model) {
    model.addColumns(static_cast<int>(variables.size()), nullptr, upper.data(), objective_.data(),
                     empty.data(), nullptr, nullptr);
    // Symmetric programs are full of ties.
    constexpr int kAlwaysPerturb = 50;
    model.setPerturbation(kAlwaysPerturb);
  });
}

void CostProgram::add(std::span<const WideInequality* const> rows) {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> columns;
  std::vector<double> elements;
  std::vector<double> lower;
  for (const WideInequality* row : rows) {
    const double scale = scales_.emplace_back(largest_of(row->terms));
    Wide degree = row->degree;
    for (const auto& [lit, coefficient] : row->terms) {
      columns.push_back(column_of_[lit.var()]);
      elements.push_back(static_cast<double>(lit.negated() ? -coefficient : coefficient) / scale);
      degree -= lit.negated() ? coefficient : 0;
    }
    lower.push_back(static_cast<double>(degree) / scale);
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
  }
  budget_.spend(20 * rows.size() + 8 * columns.size());
  clp_.enter([&](ClpSimplex& model) {
    model.addRows(static_cast<int>(lower.size()), lower.data(), nullptr, starts.data(),
                  columns.data(), elements.data());
  });
}

void CostProgram::remove(const std::vector<bool>& is_removed) {
  std::vector<int> removed;
  std::vector<double> kept;
  for (std::size_t row = 0; row < scales_.size(); ++row)
    is_removed[row] ? removed.push_back(static_cast<int>(row)) : kept.push_back(scales_[row]);
  if (removed.empty()) return;
  scales_ = std::move(kept);
  clp_.enter([&](ClpSimplex& model) {
    model.deleteRows(static_cast<int>(removed.size()), removed.data());
  });
}

void CostProgram::set_bounds(const std::function<int(Var)>& value) {
  std::vector<int> changed;
  for (std::size_t column = 0; column < variables_.size(); ++column) {
    const int now = value(variables_[column]);
    if (now != std::exchange(values_[column], now)) changed.push_back(static_cast<int>(column));
  }
  clp_.enter([&](ClpSimplex& model) {
    for (const int column : changed)
      model.setColumnBounds(column, values_[column] > 0 ? 1 : 0, values_[column] < 0 ? 0 : 1);
  });
}

/// CLP has no matrix before the first row.
void CostProgram::solve_without_rows() {
  cost_ = cost_at_zero_;
  for (std::size_t column = 0; column < variables_.size(); ++column) {
    const bool is_true = values_[column] == 0 ? objective_[column] < 0 : values_[column] > 0;
    point_.set(variables_[column], is_true ? 1 : 0);
    cost_ += is_true ? objective_[column] * scale_of_cost_ : 0;
  }
  budget_.spend(1 + variables_.size());
}

CostProgram::Result CostProgram::solve(std::optional<Wide> most_cost) {
  if (scales_.empty()) {
    solve_without_rows();
    return result_ = Result::kPoint;
  }
  if (clp_.has_failed()) return result_ = Result::kFailed;
  const ClpSimplex& model = clp_.model();
  budget_.spend(3'000 + 20 * (scales_.size() + variables_.size()) +
                2 * static_cast<std::uint64_t>(model.getNumElements()));
  // Half a unit is a margin that survives the rounding of the multipliers.
  const double limit =
      most_cost ? (static_cast<double>(*most_cost) + 0.5 - cost_at_zero_) / scale_of_cost_
                : COIN_DBL_MAX;
  const bool has_ended = clp_.enter([&](ClpSimplex& same) {
    same.setDualObjectiveLimit(limit);
    same.dual();
  });
  if (!has_ended) return result_ = Result::kFailed;
  cost_ = cost_at_zero_ + model.objectiveValue() * scale_of_cost_;
  if (model.isProvenOptimal()) {
    for (std::size_t column = 0; column < variables_.size(); ++column)
      point_.set(variables_[column], model.primalColumnSolution()[column]);
    return result_ = Result::kPoint;
  }
  if (!model.isProvenPrimalInfeasible() && !model.isDualObjectiveLimitReached())
    return result_ = Result::kFailed;
  return result_ = model.objectiveValue() > limit ? Result::kTooDear : Result::kNoPoint;
}

std::vector<double> CostProgram::multipliers() const {
  if (result_ == Result::kFailed || scales_.empty()) return {};
  const double* duals = clp_.model().dualRowSolution();
  std::vector<double> factors =
      result_ == Result::kNoPoint ? clp_.ray() : std::vector(duals, duals + scales_.size());
  for (std::size_t row = 0; row < factors.size(); ++row) {
    factors[row] = std::isfinite(factors[row])
                       ? std::max(0.0, factors[row]) * scale_of_cost_ / scales_[row]
                       : 0;
  }
  return factors;
}

}  // namespace orbical
