// A variable is its origin + up - down, and the objective is about the sum of all ups and downs. So
// the origin is an optimal start for the dual simplex method. It is 1/2 where nothing is counted,
// which satisfies the clauses there, and those parts of a formula never move.

#include "symmetry/counting/linear_program.hpp"

#include <ClpSimplex.hpp>

namespace orbical {
namespace {

constexpr int kNoColumn = -1;

}  // namespace

LinearProgram::LinearProgram(const Rows& rows)
    : rows_(rows),
      clp_(rows.budget()),
      first_column_(std::size_t{rows.formula().max_var()} + 1, kNoColumn),
      origin_(rows.formula().max_var()),
      point_(origin_) {}

/// A variable that counts want only one way starts there, and needs one column.
void LinearProgram::add_columns(std::span<const Row> added) {
  std::vector<bool> wanted(rows_.formula().code_count(), false);
  for (const Row row : added) {
    if (rows_.degree(row) > 1 && !rows_.is_demand(row))
      rows_.for_each_term(row, [&](Term term) { wanted[term.literal.code()] = true; });
  }
  std::vector<double> upper;
  std::vector<double> costs;
  for (const Row row : added) {
    rows_.for_each_term(row, [&](Term term) {
      const Lit up(term.literal.var());
      if (first_column_[up.var()] != kNoColumn) return;
      first_column_[up.var()] = static_cast<int>(raised_.size());
      if (wanted[up.code()] != wanted[(~up).code()])
        origin_.set(up.var(), wanted[up.code()] ? 1 : 0);
      for (const Lit lit : {up, ~up}) {
        if (origin_.is_zero(~lit)) continue;
        raised_.push_back(lit);
        upper.push_back(origin_[~lit]);
        // Unequal costs spare the method its ties.
        costs.push_back(1 + static_cast<double>(mix(lit.code()) % 65536) / 65536);
      }
    });
  }
  const std::vector<CoinBigIndex> empty(costs.size() + 1, 0);
  clp_.enter([&](ClpSimplex& model) {
    model.addColumns(static_cast<int>(costs.size()), nullptr, upper.data(), costs.data(),
                     empty.data(), nullptr, nullptr);
  });
}

void LinearProgram::add(std::span<const Row> added) {
  add_columns(added);
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> columns;
  std::vector<double> elements;
  std::vector<double> lower;
  for (const Row row : added) {
    lower.push_back(-rows_.surplus(row, origin_));
    rows_.budget().spend(20 + 8 * rows_.length(row));
    rows_.for_each_term(row, [&](Term term) {
      const Var var = term.literal.var();
      for (int column = first_column_[var];
           column < std::ssize(raised_) && raised_[column].var() == var; ++column) {
        columns.push_back(column);
        elements.push_back(static_cast<double>(
            raised_[column] == term.literal ? term.coefficient : -term.coefficient));
      }
    });
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
  }
  clp_.enter([&](ClpSimplex& model) {
    model.addRows(static_cast<int>(lower.size()), lower.data(), nullptr, starts.data(),
                  columns.data(), elements.data());
  });
  taken_.insert(taken_.end(), added.begin(), added.end());
}

void LinearProgram::forget_basis() {
  clp_.enter([](ClpSimplex& model) { model.allSlackBasis(true); });
}

bool LinearProgram::solve() {
  if (clp_.has_failed()) return false;
  const ClpSimplex& model = clp_.model();
  rows_.budget().spend(10'000 + 30 * taken_.size() +
                       4 * static_cast<std::uint64_t>(model.getNumElements()));
  if (!clp_.enter([](ClpSimplex& same) { same.dual(); })) return false;
  if (!model.isProvenOptimal()) return false;
  const double* moves = model.primalColumnSolution();
  point_ = origin_;
  for (std::size_t column = 0; column < raised_.size(); ++column) {
    const Lit lit = raised_[column];
    point_.set(lit.var(),
               point_[Lit(lit.var())] + (lit.negated() ? -moves[column] : moves[column]));
  }
  return true;
}

}  // namespace orbical
