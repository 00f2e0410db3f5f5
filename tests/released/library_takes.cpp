// The releases' tests ask their own engine which options CaDiCaL has. run.sh makes them ask the
// library under test.

#include <string>

#include "solver/library/orbical.h"

bool library_takes(const std::string& option) {
  void* const solver = ipasir_init();
  const bool takes = orbical_set_option(solver, option.c_str()) == ORBICAL_OK;
  ipasir_release(solver);
  return takes;
}
