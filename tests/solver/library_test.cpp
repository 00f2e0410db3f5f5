#include <doctest/doctest.h>

#include <climits>
#include <cstdlib>
#include <thread>

#include "competition/generator/families.hpp"
#include "tests/support/ipasir.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/planted_parities.hpp"
#include "tests/support/random_cases.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

using Clauses = std::vector<std::vector<int>>;

void collect(void* clauses, std::int32_t* clause) {
  std::vector<int>& copy = static_cast<Clauses*>(clauses)->emplace_back();
  for (; *clause != 0; ++clause) copy.push_back(*clause);
}

int count_down(void* calls_left) { return --*static_cast<int*>(calls_left) < 0 ? 1 : 0; }

}  // namespace

TEST_SUITE_BEGIN("library");

TEST_CASE("the signature is a C identifier") {
  const std::string signature = ipasir_signature();
  CHECK(signature.starts_with("orbical_"));
  CHECK(std::ranges::all_of(signature, [](char c) { return std::isalnum(c) != 0 || c == '_'; }));
}

TEST_CASE("values and failed assumptions take any literal") {
  for (const char* options : {"", "--symmetry-delay=0"}) {
    const Ipasir solver(options);
    solver.add({-5});
    solver.add({1, 2});
    CHECK(solver.val(5) == 0);
    REQUIRE(solver.solve({9}) == kSat);
    CHECK(solver.val(5) == -5);
    CHECK(solver.val(-5) == -5);
    CHECK(solver.val(-9) == 9);
    CHECK(std::abs(solver.val(1000)) == 1000);
    CHECK_FALSE(solver.failed(9));
    REQUIRE(solver.solve({9, 5}) == kUnsat);
    CHECK(solver.failed(5));
    for (const int lit : {-5, 9, -9, 1000, 0, INT_MIN}) CHECK_FALSE(solver.failed(lit));
    CHECK(solver.val(5) == 0);
  }
}

TEST_CASE("breaking does not outlive its call") {
  const Ipasir solver;
  solver.add({1, 2});
  solver.add({-1, -2});
  REQUIRE(solver.solve() == kSat);
  const int chosen = solver.val(1);
  CHECK(solver.solve({-chosen}) == kSat);
  solver.add({-chosen});
  CHECK(solver.solve() == kSat);
}

TEST_CASE("a model from the local search keeps the assumptions") {
  // No other search solves these within the limit.
  Random random(1);
  const Formula formula = clauses_of_parities(planted_parities(200, 220, 5, random));
  const Ipasir solver("--conflicts=50000");
  solver.add_all(formula, 201);
  REQUIRE(solver.solve({201, -202}) == kSat);
  CHECK(solver.val(201) == 201);
  CHECK(solver.val(202) == -202);
  Model model(201);
  for (int var = 1; var < 201; ++var) model[var] = solver.val(var) > 0;
  CHECK_NOTHROW(require_model(formula, model));
}

TEST_CASE("a core holds every assumption that the breaking relied on") {
  const Ipasir solver;
  for (const std::vector<int>& clause : Clauses{{1, 2}, {-3, -1}, {-4, -2}}) solver.add(clause);
  REQUIRE(solver.solve({3, 4}) == kUnsat);
  CHECK(solver.failed(3));
  CHECK(solver.failed(4));
}

TEST_CASE("a hard formula behind a selector is refuted, and satisfiable without it") {
  for (const char* options : {"--conflicts=50000", "--conflicts=50000 --symmetry-delay=0"}) {
    const Ipasir solver(options);
    solver.add_all(pigeonhole(22, 21), 500);
    CHECK(solver.solve({500, 501}) == kUnsat);
    CHECK(solver.failed(500));
    CHECK_FALSE(solver.failed(501));
    CHECK(solver.solve() == kSat);
    CHECK(solver.val(500) == -500);
  }
}

TEST_CASE("new variables after a symmetric call collide with nothing") {
  const Ipasir solver("--symmetry-delay=0 --symmetry=lex");
  solver.add_all(pigeonhole(4, 4));
  REQUIRE(solver.solve() == kSat);
  for (int var = 17; var < 100; ++var) solver.add({-var});
  CHECK(solver.solve({1}) == kSat);
  CHECK(solver.solve({16}) == kSat);
}

TEST_CASE("blocking clauses enumerate 24 models of 4 pigeons in 4 holes") {
  for (const char* options :
       {"--symmetry-delay=0", "--symmetry-delay=0 --symmetry=lex", "--symmetry-delay=1"}) {
    const Ipasir solver(options);
    solver.add_all(pigeonhole(4, 4));
    int models = 0;
    for (; models < 30 && solver.solve() == kSat; ++models) {
      std::vector<int> blocking;
      for (int var = 1; var <= 16; ++var) blocking.push_back(-solver.val(var));
      solver.add(blocking);
    }
    CHECK(models == 24);
  }
}

TEST_CASE("assumptions are gone after an interrupted call") {
  for (const char* options : {"--symmetry=off", "--symmetry-delay=0"}) {
    const Ipasir solver(options);
    solver.add_all(pigeonhole(12, 11), 200);
    int calls_left = 0;
    ipasir_set_terminate(solver.handle(), &calls_left, count_down);
    CHECK(solver.solve({200}) == 0);
    ipasir_set_terminate(solver.handle(), nullptr, nullptr);
    CHECK(solver.solve({-200}) == kSat);
  }
}

TEST_CASE("the terminate callback is polled during detection") {
  // This formula never reaches a search: the symmetry stage refutes it.
  const Ipasir solver;
  solver.add_all(pigeonhole(30, 29));
  int calls_left = 3;
  ipasir_set_terminate(solver.handle(), &calls_left, count_down);
  CHECK(solver.solve() == 0);
  calls_left = INT_MAX;
  CHECK(solver.solve() == kUnsat);
  CHECK(INT_MAX - calls_left > 5);
}

TEST_CASE("the learn callback sees only implied clauses, and can be replaced or removed") {
  const Formula formula = pigeonhole(8, 7);
  const Ipasir solver("--symmetry-delay=80 --symmetry=lex");
  Clauses first;
  Clauses second;
  ipasir_set_learn(solver.handle(), &first, 99, collect);
  solver.add_all(formula, 57);
  ipasir_set_learn(solver.handle(), &second, 12, collect);
  REQUIRE(solver.solve({57}) == kUnsat);
  CHECK(first.empty());
  REQUIRE_FALSE(second.empty());
  // Without the selector anything goes, so a clause is implied exactly if it has the selector.
  for (const std::vector<int>& clause : second) {
    CHECK(clause.size() <= 12);
    CHECK(std::ranges::count(clause, -57) == 1);
    CHECK(std::ranges::all_of(clause, [](int lit) { return std::abs(lit) <= 57; }));
  }
  second.clear();
  ipasir_set_learn(solver.handle(), nullptr, 0, nullptr);
  solver.add_all(formula, 58);
  CHECK(solver.solve({58}) == kUnsat);
  CHECK(second.empty());
}

TEST_CASE("any call can have a proof") {
  const TemporaryFolder folder;
  const std::string proof = folder.file("p.pbp");
  const std::string cnf = folder.file("p.cnf");
  const Ipasir solver("--conflicts=100");
  solver.add_all(pigeonhole(12, 11), 140);
  for (const int selector : {140, -140, 140}) {
    REQUIRE(orbical_trace_proof(solver.handle(), proof.c_str(), cnf.c_str()) == ORBICAL_OK);
    const int answer = solver.solve({selector});
    CHECK(answer == (selector > 0 ? kUnsat : kSat));
    CHECK(read_file(cnf).ends_with("\n" + std::to_string(selector) + " 0\n"));
    CHECK(proof_fault(cnf, proof, static_cast<Answer>(answer)) == "");
  }
  REQUIRE(orbical_trace_proof(solver.handle(), "/dev/full", cnf.c_str()) == ORBICAL_OK);
  CHECK(solver.solve({140}) == 0);
  CHECK(std::string(orbical_last_error(solver.handle())).ends_with("No space left on device"));
  CHECK(solver.solve() == kSat);
}

TEST_CASE("misuse gives an error and no abort") {
  const TemporaryFolder folder;
  const std::string file = folder.file("f");
  const Ipasir solver;
  for (const char* options : {"--nonsense", "--symmetry=maybe", "--veripb=1", "--drat", "plain"}) {
    CHECK(orbical_set_option(solver.handle(), options) == ORBICAL_INVALID);
  }
  CHECK(orbical_set_option(nullptr, "--sat") == ORBICAL_INVALID);
  CHECK(orbical_trace_proof(solver.handle(), nullptr, nullptr) == ORBICAL_INVALID);
  CHECK(orbical_trace_proof(solver.handle(), file.c_str(), file.c_str()) == ORBICAL_INVALID);
  CHECK(orbical_trace_proof(solver.handle(), (file + "/no/p").c_str(), file.c_str()) ==
        ORBICAL_FAILED);
  ipasir_add(solver.handle(), 1);
  CHECK(orbical_set_option(solver.handle(), "--seed=1") == ORBICAL_TOO_LATE);
  CHECK(solver.solve() == 0);
  ipasir_add(solver.handle(), 0);
  CHECK(solver.solve() == kSat);
  solver.add({INT_MIN});
  CHECK(solver.solve() == 0);
  CHECK(std::string(orbical_last_error(solver.handle())).ends_with("out of range"));
}

TEST_CASE("a callback may throw, or call the library, without an abort") {
  const TemporaryFolder folder;
  for (const bool certified : {false, true}) {
    const Ipasir solver("--symmetry=off");
    solver.add_all(pigeonhole(7, 6));
    ipasir_set_terminate(solver.handle(), solver.handle(), [](void* handle) {
      ipasir_add(handle, 0);
      ipasir_assume(handle, 1);
      ipasir_set_terminate(handle, nullptr, nullptr);
      return ipasir_solve(handle);
    });
    CHECK(solver.solve({-1}) == kUnsat);
    CHECK(std::string(orbical_last_error(solver.handle())) == "not possible inside a callback");

    const Ipasir throwing("--symmetry=off");
    throwing.add_all(pigeonhole(7, 6));
    if (certified)
      orbical_trace_proof(throwing.handle(), folder.file("p").c_str(), folder.file("c").c_str());
    int calls_left = 3;
    ipasir_set_terminate(throwing.handle(), &calls_left, [](void* left) {
      if (count_down(left) != 0) throw std::runtime_error("enough");
      return 0;
    });
    CHECK(throwing.solve() == 0);
    CHECK(std::string(orbical_last_error(throwing.handle())) == "enough");
    ipasir_set_terminate(throwing.handle(), nullptr, nullptr);
  }
}

TEST_CASE("options come from the environment") {
  for (const auto& [options, answer] :
       {std::pair("-c 10 --symmetry-delay=0", kUnsat), std::pair("-c 10", 0)}) {
    setenv("ORBICAL_OPTIONS", options, 1);
    const Ipasir solver("");
    unsetenv("ORBICAL_OPTIONS");
    solver.add_all(pigeonhole(10, 9));
    CHECK(solver.solve() == answer);
  }
}

TEST_CASE("instances in different threads do not stop each other") {
  // A ring's rotation is found by nauty, so its search runs and is stopped in several threads.
  Formula formula = pigeonhole(11, 10);
  Formula ring;
  constexpr Var kLength = 401;
  for (Var var = 0; var < kLength; ++var) {
    ring.add({Lit(var + 1), ~Lit((var + 1) % kLength + 1), Lit((var + 3) % kLength + 1)});
  }
  append_disjoint(formula, ring);
  std::vector<int> sums(4, 0);
  {
    std::vector<std::jthread> threads;
    for (std::size_t at = 0; at < sums.size(); ++at) {
      threads.emplace_back([&, at] {
        for (int round = 0; round < 5; ++round) {
          const Ipasir solver("--symmetry-delay=0 --conflicts=1000");
          solver.add_all(formula);
          int calls_left = at % 2 == 0 ? INT_MAX : round % 2;
          ipasir_set_terminate(solver.handle(), &calls_left, count_down);
          sums[at] += solver.solve();
        }
      });
    }
  }
  CHECK(sums == std::vector{5 * kUnsat, 0, 5 * kUnsat, 0});
}

TEST_SUITE_END();
