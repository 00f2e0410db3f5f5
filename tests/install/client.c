/* A user's program: refutes 13 pigeons in 12 holes, with a proof in the current folder. */

#include <orbical.h>

enum { kHoles = 12, kUnsatisfiable = 20 };

int main(void) {
  void* solver = ipasir_init();
  for (int pigeon = 0; pigeon <= kHoles; ++pigeon) {
    for (int hole = 1; hole <= kHoles; ++hole) ipasir_add(solver, pigeon * kHoles + hole);
    ipasir_add(solver, 0);
    for (int other = 0; other < pigeon; ++other) {
      for (int hole = 1; hole <= kHoles; ++hole) {
        ipasir_add(solver, -(pigeon * kHoles + hole));
        ipasir_add(solver, -(other * kHoles + hole));
        ipasir_add(solver, 0);
      }
    }
  }
  const int traced = orbical_trace_proof(solver, "client.pbp", "client.cnf");
  const int answer = ipasir_solve(solver);
  ipasir_release(solver);
  return traced == ORBICAL_OK && answer == kUnsatisfiable ? 0 : 1;
}
