// A variable is its origin + up - down, and the objective is about the sum of all ups and downs. So
// the origin is an optimal start for the dual simplex method. It is 1/2 where nothing is counted,
// which satisfies the clauses there, and those parts of a formula never move.

#include "symmetry/counting/linear_program.hpp"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <CoinMessageHandler.hpp>
#include <cmath>
#include <exception>
#include <stdexcept>

#include "symmetry/counting/clp_guard.hpp"

namespace orbical {
namespace {

constexpr int kNoColumn = -1;

class Silence final : public CoinMessageHandler {
 public:
  Silence() { setLogLevel(0); }
  int print() override { return 0; }
  void checkSeverity() override {}
  CoinMessageHandler* clone() const override { return new Silence(*this); }
};

/// CLP is not safe against exceptions, so the budget's waits until CLP has returned.
class Meter final : public ClpEventHandler {
 public:
  Meter(Budget& budget, std::exception_ptr& thrown) : budget_(&budget), thrown_(&thrown) {}

  int event(Event event) override {
    constexpr int kGoOn = -1;
    constexpr int kStop = 0;
    if (event != endOfIteration && event != endOfFactorization) return kGoOn;
    try {
      const OutsideClp outside;
      if (!*thrown_) budget_->spend(work(event));
    } catch (...) {
      *thrown_ = std::current_exception();
    }
    return *thrown_ ? kStop : kGoOn;
  }
  ClpEventHandler* clone() const override { return new Meter(*this); }

 private:
  /// Fitted to measurements. The true cost depends on the density of vectors that CLP does not
  /// show.
  std::uint64_t work(Event event) const {
    const ClpFactorization& factors = *model_->factorization();
    const auto fill =
        static_cast<std::uint64_t>(std::int64_t{factors.numberElementsL()} +
                                   factors.numberElementsU() + factors.numberElementsR());
    const auto elements = static_cast<std::uint64_t>(model_->getNumElements());
    const auto rows = static_cast<std::uint64_t>(model_->numberRows());
    if (event == endOfFactorization) return 10 * rows + 10 * fill + elements;
    return 800 + (fill - std::min(fill, rows)) / 2 + elements / 12;
  }

  Budget* budget_;
  std::exception_ptr* thrown_;
};

}  // namespace

struct LinearProgram::Simplex {
  Silence silence;
  std::exception_ptr thrown;
  ClpSimplex model;
};

LinearProgram::LinearProgram(const Rows& rows)
    : rows_(rows),
      simplex_(std::make_unique<Simplex>()),
      first_column_(std::size_t{rows.formula().max_var()} + 1, kNoColumn),
      origin_(rows.formula().max_var()),
      point_(origin_) {
  constexpr unsigned kAlwaysKeepRay = 32U | 2'097'152U;
  Silence& silence = simplex_->silence;
  const Meter meter(rows.budget(), simplex_->thrown);
  enter_clp([&](ClpSimplex& model) {
    model.passInMessageHandler(&silence);
    model.passInEventHandler(&meter);
    model.scaling(0);
    model.setSpecialOptions(model.specialOptions() | kAlwaysKeepRay);
    // The dense code calls LAPACK, which is not linked, and whose results differ between systems.
    model.factorization()->setDenseThreshold(0);
  });
}

LinearProgram::~LinearProgram() = default;

bool LinearProgram::enter_clp(const std::function<void(ClpSimplex&)>& call) {
  if (!simplex_) return false;
  // A model that CLP has left half way is not safe to delete, so only a return gives it back.
  Simplex* const simplex = simplex_.release();
  try {
    if (survives_clp([&] { call(simplex->model); })) simplex_.reset(simplex);
  } catch (const CoinError&) {
    return false;
  } catch (const std::logic_error&) {
    return false;
  }
  return simplex_ != nullptr;
}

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
  enter_clp([&](ClpSimplex& model) {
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
  enter_clp([&](ClpSimplex& model) {
    model.addRows(static_cast<int>(lower.size()), lower.data(), nullptr, starts.data(),
                  columns.data(), elements.data());
  });
  taken_.insert(taken_.end(), added.begin(), added.end());
}

void LinearProgram::forget_basis() {
  enter_clp([](ClpSimplex& model) { model.allSlackBasis(true); });
}

bool LinearProgram::solve() {
  if (!simplex_) return false;
  const ClpSimplex& model = simplex_->model;
  rows_.budget().spend(10'000 + 30 * taken_.size() +
                       4 * static_cast<std::uint64_t>(model.getNumElements()));
  if (!enter_clp([](ClpSimplex& same) { same.dual(); })) return false;
  if (simplex_->thrown) std::rethrow_exception(simplex_->thrown);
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

std::vector<double> LinearProgram::multipliers() const {
  const double* ray = simplex_ ? simplex_->model.internalRay() : nullptr;
  if (ray == nullptr) return {};
  // CLP's sign depends on the path that it took.
  std::vector<double> factors(ray, ray + taken_.size());
  if (std::ranges::max(factors, {}, [](double factor) { return std::abs(factor); }) < 0) {
    for (double& factor : factors) factor = -factor;
  }
  return factors;
}

}  // namespace orbical
