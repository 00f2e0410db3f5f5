// The embedded CaDiCaL by itself, as a yardstick: prints the seconds that it takes to read FILE,
// searches for CONFLICTS conflicts, and exits with its answer.

#include <cadical.hpp>
#include <chrono>
#include <cstdio>
#include <cstdlib>

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("usage: plain-cadical FILE CONFLICTS\n", stderr);
    return 1;
  }
  const auto start = std::chrono::steady_clock::now();
  CaDiCaL::Solver solver;
  solver.set("quiet", 1);
  int variables = 0;
  if (const char* error = solver.read_dimacs(argv[1], variables)) {
    std::fprintf(stderr, "%s\n", error);
    return 1;
  }
  std::printf("%f\n",
              std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  std::fflush(stdout);
  solver.limit("conflicts", std::atoi(argv[2]));
  std::_Exit(solver.solve());
}
