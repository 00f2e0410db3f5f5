#include "symmetry/rewrite/sums/small_program.hpp"

#include <optional>

namespace orbical::sums {
namespace {

/// The rows ask for gaps of 1.
constexpr double kLeastLack = 1e-4;
constexpr double kLeastPivot = 1e-7;

}  // namespace

SmallProgram::SmallProgram(std::vector<double> costs, Budget& budget)
    : budget_(&budget),
      point_(costs.size(), 0),
      moves_(costs.size(), point_),
      costs_(std::move(costs)) {
  for (std::uint32_t column = 0; column < point_.size(); ++column) {
    moves_[column][column] = 1;
    add({{{column, 1}}, 0});
  }
}

double SmallProgram::lack(const Row& row) const {
  budget_->spend(1 + row.entries.size() / 4);
  double lack = row.least;
  for (const auto& [column, factor] : row.entries) lack -= factor * point_[column];
  return lack;
}

bool SmallProgram::is_violated(const Row& row) const { return lack(row) > kLeastLack; }

bool SmallProgram::make_tight(const Row& row) {
  const std::size_t size = point_.size();
  budget_->spend(20 + size * (size + row.entries.size()) / 8);
  std::vector<double> gains(size, 0);
  for (const auto& [column, factor] : row.entries) {
    for (std::size_t at = 0; at < size; ++at) gains[at] += factor * moves_[column][at];
  }
  std::optional<std::size_t> cheapest;
  for (std::size_t at = 0; at < size; ++at) {
    if (gains[at] > kLeastPivot &&
        (!cheapest || costs_[at] * gains[*cheapest] < costs_[*cheapest] * gains[at]))
      cheapest = at;
  }
  if (!cheapest) return false;
  const std::size_t left = *cheapest;
  const double step = lack(row);
  const auto eliminate = [&](std::vector<double>& line) {
    const double share = line[left] / gains[left];
    for (std::size_t at = 0; share != 0 && at < size; ++at) line[at] -= share * gains[at];
    return line[left] = share;
  };
  eliminate(costs_);
  for (std::size_t column = 0; column < size; ++column)
    point_[column] += step * eliminate(moves_[column]);
  return true;
}

bool SmallProgram::solve() {
  // Rounding errors can make the method go round in circles.
  constexpr std::size_t kPivotsPerColumn = 50;
  for (std::size_t pivots = 0; pivots < kPivotsPerColumn * point_.size(); ++pivots) {
    const Row* worst = nullptr;
    double most = kLeastLack;
    for (const Row& row : rows_) {
      if (const double lacking = lack(row); lacking > most) {
        most = lacking;
        worst = &row;
      }
    }
    if (worst == nullptr) return true;
    if (!make_tight(*worst)) return false;
  }
  return false;
}

}  // namespace orbical::sums
