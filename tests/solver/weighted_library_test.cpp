#include <doctest/doctest.h>

#include <thread>

#include "solver/command/checker.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"
#include "tests/support/weighted_client.hpp"

using namespace orbical;
using namespace orbical::test;

namespace {

/// Each item goes to a bin, if the selector is true. Item i in bin b is variable i * bins + b + 1.
void pack(const WeightedClient& solver, const std::vector<std::int64_t>& sizes, int bins,
          std::int64_t capacity, int selector) {
  std::vector<WeightedSum> loads(bins, {{}, sizes, ORBICAL_AT_MOST, capacity});
  for (int item = 0; item < std::ssize(sizes); ++item) {
    std::vector<int> somewhere{-selector};
    for (int bin = 0; bin < bins; ++bin)
      loads[bin].literals.push_back(somewhere.emplace_back(item * bins + bin + 1));
    solver.add(somewhere);
  }
  for (const WeightedSum& load : loads) REQUIRE(solver.constrain(load) == ORBICAL_OK);
}

/// The fewest of 150 variables that meet 900 random triples, which takes very long to prove.
void add_hard_cover(const WeightedClient& solver) {
  constexpr int kVariables = 150;
  Random random(1);
  const auto any = [&] { return static_cast<int>(random.between(1, kVariables)); };
  for (int left = 6 * kVariables; left > 0; --left) solver.add({any(), any(), any()});
  for (int var = 1; var <= kVariables; ++var) solver.add_soft({-var}, 1);
}

struct CostListener {
  const WeightedClient& solver;
  std::size_t stops_at;
  std::vector<std::string> costs = {};
  std::thread::id caller = std::this_thread::get_id();

  static int hear(void* data) {
    CostListener& self = *static_cast<CostListener*>(data);
    CHECK(std::this_thread::get_id() == self.caller);
    self.costs.push_back(self.solver.cost());
    CHECK(self.solver.constrain({{1}}) == ORBICAL_TOO_LATE);
    CHECK(self.solver.optimise() == 0);
    return self.costs.size() == self.stops_at ? 1 : 0;
  }
};

}  // namespace

TEST_SUITE_BEGIN("library");

TEST_CASE("a hard call sees the symmetry of weighted constraints, and leaves none of it behind") {
  constexpr int kBins = 14;
  constexpr int kSelector = 1000;
  const WeightedClient solver("--conflicts=100000");
  // No two of the large ones share a bin.
  std::vector<std::int64_t> sizes(kBins + 1, 51);
  sizes.insert(sizes.end(), {20, 20, 7});
  pack(solver, sizes, kBins, 100, kSelector);
  REQUIRE(solver.solve({kSelector, 2000}) == kUnsat);
  CHECK(solver.failed(kSelector));
  CHECK_FALSE(solver.failed(2000));
  for (int bin = 1; bin <= kBins; ++bin) CHECK(solver.solve({bin}) == kSat);
}

TEST_CASE("a hard call without symmetry goes back to the lasting solver") {
  constexpr int kVariables = 230;
  const WeightedClient solver("--symmetry-delay=0");
  Random random(2);
  const auto any = [&] { return Lit::from_code(random.between(2, 2 * kVariables + 1)).dimacs(); };
  for (int left = 9 * kVariables / 2; left > 0; --left) solver.add({any(), any(), any(), -1000});
  solver.constrain({{1000, 1001, 1002, 1003}, {}, ORBICAL_AT_MOST, 2});
  REQUIRE(solver.solve({1001, 1000}) == kUnsat);
  CHECK(solver.failed(1000));
  CHECK_FALSE(solver.failed(1001));
}

TEST_CASE("learned clauses come in the caller's numbers, also for variables after an encoding's") {
  constexpr int kVariables = 120;
  const WeightedClient solver("");
  const WeightedClient judge("");
  std::vector<std::vector<int>> learned;
  ipasir_set_learn(solver.handle(), &learned, 6, [](void* data, std::int32_t* clause) {
    std::vector<int>& negation = static_cast<decltype(&learned)>(data)->emplace_back();
    for (; *clause != 0; ++clause) negation.push_back(-*clause);
  });
  const WeightedSum few{{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, {}, ORBICAL_AT_MOST, 5};
  for (const WeightedClient* client : {&solver, &judge}) client->constrain(few);
  REQUIRE(solver.solve() == kSat);
  Random random(1);
  const auto any = [&] { return Lit::from_code(random.between(2, 2 * kVariables + 1)).dimacs(); };
  for (int left = 4 * kVariables; left > 0; --left) {
    const std::vector<int> clause{any(), any(), any()};
    for (const WeightedClient* client : {&solver, &judge}) client->add(clause);
  }
  REQUIRE(solver.solve() == kSat);
  for (int left = 10; left > 0; --left) solver.solve({any(), any(), any()});
  CHECK(learned.size() > 50);
  CHECK(
      std::ranges::all_of(learned, [&](const auto& lits) { return judge.solve(lits) == kUnsat; }));
}

TEST_CASE("an optimisation that is stopped has bounds, and their proof") {
  const TemporaryFolder folder;
  for (const std::size_t stops_at : {0, 1}) {
    const WeightedClient solver(stops_at == 0 ? "--conflicts=300" : "");
    add_hard_cover(solver);
    CostListener listener{solver, stops_at};
    orbical_set_on_solution(solver.handle(), &listener, CostListener::hear);
    const std::string proof = folder.file("proof");
    const std::string opb = folder.file("problem.opb");
    REQUIRE(orbical_trace_proof(solver.handle(), proof.c_str(), opb.c_str()) == ORBICAL_OK);
    REQUIRE(solver.optimise() == kSat);
    REQUIRE_FALSE(listener.costs.empty());
    CHECK((stops_at == 0 ? listener.costs.back() == solver.cost() : listener.costs.size() == 1));
    CHECK(std::stoi(solver.lower_bound()) < std::stoi(solver.cost()));
    const std::string verdict =
        "s VERIFIED BOUNDS " + solver.lower_bound() + " <= obj <= " + solver.cost() + '\n';
    CHECK(run_veripb(find_veripb(), {InputFormat::kOpb, opb, proof, verdict}, "",
                     [] { return false; }));
    CHECK(solver.solve() == kSat);
    CHECK(solver.cost().empty());
  }
}

TEST_CASE("a stop before any solution leaves a lower bound") {
  const WeightedClient solver;
  solver.minimise({{1, 2}, {-4, 5}, 0, 7});
  ipasir_set_terminate(solver.handle(), nullptr, [](void*) { return 1; });
  CHECK(solver.optimise() == 0);
  CHECK(solver.cost().empty());
  CHECK(solver.val(1) == 0);
  CHECK(solver.lower_bound() == "3");
}

TEST_CASE("a stop while constraints are encoded loses none") {
  const WeightedClient solver("--symmetry=off");
  WeightedSum most{{}, {}, ORBICAL_AT_MOST, 100};
  for (int var = 1; var <= 1000; ++var) most.literals.push_back(var);
  solver.constrain(most);
  int polls = 0;
  ipasir_set_terminate(solver.handle(), &polls,
                       [](void* data) { return ++*static_cast<int*>(data) == 1 ? 1 : 0; });
  most.literals.resize(101);
  CHECK(solver.solve(most.literals) == 0);
  CHECK(solver.solve(most.literals) == kUnsat);
  most.literals.pop_back();
  CHECK(solver.solve(most.literals) == kSat);
}

TEST_CASE("refused weights change nothing") {
  const WeightedClient solver;
  CHECK(solver.optimise() == kOptimum);
  CHECK(solver.cost() == "0");
  solver.minimise({{1}, {-2}, 0, 0});
  CHECK(solver.constrain({{-1, 0}}) == ORBICAL_INVALID);
  CHECK(solver.error() == "the literal 0 is out of range");
  CHECK(solver.constrain({{-1}, {}, 0}) == ORBICAL_INVALID);
  CHECK(solver.minimise({{1, INT32_MIN}}) == ORBICAL_INVALID);
  CHECK(solver.add_soft({-1}, -1) == ORBICAL_INVALID);
  CHECK(orbical_add_soft(solver.handle(), 1, nullptr, 1) == ORBICAL_INVALID);
  CHECK(orbical_clear_objective(nullptr) == ORBICAL_INVALID);
  CHECK(orbical_optimise(nullptr) == 0);
  CHECK(solver.optimise() == kOptimum);
  CHECK(orbical_cost(solver.handle(), nullptr) == ORBICAL_INVALID);
  CHECK(solver.cost() == "-2");
  ipasir_add(solver.handle(), 1);
  CHECK(solver.optimise() == 0);
  CHECK(solver.error() == "the last clause has not been ended with 0");
}

TEST_SUITE_END();
