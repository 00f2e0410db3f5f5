#include "solver/engine/walk/local_search.hpp"

#include "solver/engine/walk/parity_constraints.hpp"
#include "symmetry/rewrite/simplify.hpp"

namespace orbical {
namespace {

constexpr std::uint64_t kWalkTurn = 100'000;
/// No stop is heard during the jump.
constexpr std::uint64_t kLongestJump = 50'000'000;
/// The walks' work for each unit of the later jumps'.
constexpr std::uint64_t kWalkPerJump = 4;
/// Jumps get rarer, as each undoes some of a walk's progress.
constexpr std::uint64_t kJumpsPerDoubling = 8;

Formula simplified(const Formula& input, std::vector<Lit>& units) {
  Budget budget(input.literals().size(), 1);
  const Budget::Whole whole(budget);
  StepListener no_proof;
  WorkingFormula working(input, no_proof, budget);
  simplify(working, PureLiterals::kAssign, budget);
  for (const auto& unit : working.units()) units.push_back(unit.literal);
  return working.constraints();
}

}  // namespace

LocalSearch::LocalSearch(const Formula& input, std::uint32_t seed)
    : variables_(input.max_var()),
      other_work_(set_up_work(input)),
      clauses_(simplified(input, units_)),
      random_(clauses_, seed),
      weighted_(clauses_, seed),
      parities_(find_parity_constraints(clauses_.formula)),
      next_jump_(parities_->work()),
      coin_(seed + 1) {
  if (parities_->parameters().empty() || parities_->work() > kLongestJump) parities_.reset();
}

std::uint64_t LocalSearch::set_up_work(const Formula& input) {
  return 14 * input.literals().size() + input.max_var();
}

/// The steps of a walk miss the cache on a large formula, and take several times as long.
std::uint64_t LocalSearch::work() const {
  constexpr Var kVariablesInCache = 20'000;
  constexpr Var kHighestPrice = 5;
  const std::uint64_t price = std::min(1 + variables_ / kVariablesInCache, kHighestPrice);
  return other_work_ + price * (random_.work() + weighted_.work());
}

std::optional<Model> LocalSearch::run_until(std::uint64_t until) {
  while (work() < until) {
    const bool jumps = parities_ && work() >= next_jump_;
    if (jumps) jump_to_parity_solution();
    if (jumps || random_.work() <= weighted_.work()) {
      if (random_.run_until(random_.work() + kWalkTurn)) return with_units(random_.values());
    } else if (weighted_.run_until(weighted_.work() + kWalkTurn)) {
      return with_units(weighted_.values());
    }
  }
  return std::nullopt;
}

void LocalSearch::jump_to_parity_solution() {
  Model start = random_.values();
  for (const Var parameter : parities_->parameters()) start[parameter] = coin_() % 2 == 1;
  const std::optional<Model> solution = parities_->solution_from(std::move(start));
  other_work_ += parities_->work();
  if (!solution) return parities_.reset();
  random_.jump_to(*solution);
  next_jump_ = work() + std::max({kWalkPerJump * parities_->work(), work() / kJumpsPerDoubling,
                                  4 * kWalkTurn});
}

Model LocalSearch::with_units(Model values) const {
  values.resize(variables_ + std::size_t{1});
  for (const Lit unit : units_) values[unit.var()] = !unit.negated();
  return values;
}

}  // namespace orbical
