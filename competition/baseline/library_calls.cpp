// Times the library. Prints the seconds for 100,000 easy calls through IPASIR, the same through
// CaDiCaL itself, and the seconds to refute PHP(22) behind a selector.

#include <cadical.hpp>
#include <chrono>
#include <cstdio>

#include "competition/generator/families.hpp"
#include "solver/library/orbical.h"

namespace {

using namespace orbical;

struct Library {
  void* handle = ipasir_init();
  void add(int lit) const { ipasir_add(handle, lit); }
  void assume(int lit) const { ipasir_assume(handle, lit); }
  int solve() const { return ipasir_solve(handle); }
};

template <class Work>
double seconds(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Returns the sum of the answers.
template <class Solver>
int easy_calls(Solver& solver) {
  constexpr int kCalls = 100'000;
  constexpr Var kVariables = 60;
  generator::Random random(1);
  const Formula formula = generator::random_formula(kVariables, random);
  for (ClauseIndex index = 0; index < 2 * kVariables; ++index) {
    for (const Lit lit : formula[index]) solver.add(lit.dimacs());
    solver.add(0);
  }
  int sum = 0;
  for (int call = 0; call < kCalls; ++call) {
    for (int assumed = 0; assumed < 4; ++assumed)
      solver.assume(Lit::from_code(random.between(2, 2 * kVariables + 1)).dimacs());
    sum += solver.solve();
  }
  return sum;
}

}  // namespace

int main() try {
  Library library;
  CaDiCaL::Solver plain;
  int ours = 0;
  int theirs = 0;
  const double library_seconds = seconds([&] { ours = easy_calls(library); });
  const double plain_seconds = seconds([&] { theirs = easy_calls(plain); });

  const Library guarded;
  const Formula pigeons = generator::pigeonhole(22, 21);
  const int selector = static_cast<int>(pigeons.max_var()) + 1;
  for (ClauseIndex index = 0; index < pigeons.size(); ++index) {
    for (const Lit lit : pigeons[index]) guarded.add(lit.dimacs());
    guarded.add(-selector);
    guarded.add(0);
  }
  guarded.assume(selector);
  bool right = ours == theirs;
  const double selector_seconds =
      seconds([&] { right = right && guarded.solve() == 20 && guarded.solve() == 10; });
  std::printf("%f %f %f\n", library_seconds, plain_seconds, selector_seconds);
  return right ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
