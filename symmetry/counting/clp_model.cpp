#include "symmetry/counting/clp_model.hpp"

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

struct ClpModel::Simplex {
  Silence silence;
  std::exception_ptr thrown;
  ClpSimplex model;
};

ClpModel::ClpModel(Budget& budget) : simplex_(std::make_unique<Simplex>()) {
  constexpr unsigned kAlwaysKeepRay = 32U | 2'097'152U;
  Silence& silence = simplex_->silence;
  const Meter meter(budget, simplex_->thrown);
  enter([&](ClpSimplex& model) {
    model.passInMessageHandler(&silence);
    model.passInEventHandler(&meter);
    model.scaling(0);
    model.setSpecialOptions(model.specialOptions() | kAlwaysKeepRay);
    // The dense code calls LAPACK, which is not linked, and whose results differ between systems.
    model.factorization()->setDenseThreshold(0);
  });
}

ClpModel::~ClpModel() = default;

bool ClpModel::enter(const std::function<void(ClpSimplex&)>& call) {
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
  if (simplex_ && simplex_->thrown) std::rethrow_exception(simplex_->thrown);
  return simplex_ != nullptr;
}

const ClpSimplex& ClpModel::model() const { return simplex_->model; }

std::vector<double> ClpModel::ray() const {
  const double* ray = simplex_ ? simplex_->model.internalRay() : nullptr;
  if (ray == nullptr || simplex_->model.numberRows() == 0) return {};
  // CLP's sign depends on the path that it took.
  std::vector<double> factors(ray, ray + simplex_->model.numberRows());
  if (std::ranges::max(factors, {}, [](double factor) { return std::abs(factor); }) < 0) {
    for (double& factor : factors) factor = -factor;
  }
  return factors;
}

}  // namespace orbical
