#include "symmetry/counting/clp_guard.hpp"

#include <doctest/doctest.h>

#include <ClpSimplex.hpp>

using namespace orbical;

TEST_SUITE_BEGIN("symmetry");

// What CLP held at that moment is lost, which a sanitizer would report.
#ifndef ORBICAL_SANITIZED
TEST_CASE("an assertion in CLP ends only the call") {
  const auto solves_with = [](double cost) {
    return survives_clp([&] {
      ClpSimplex model;
      model.setLogLevel(0);
      const int column = 0;
      const double one = 1;
      model.addColumn(0, nullptr, nullptr, 0, 1, cost);
      model.addRow(1, &column, &one, 1, 1);
      model.dual();
      CHECK(model.isProvenOptimal());
    });
  };
  CHECK(!solves_with(1e30));
  CHECK(solves_with(1));
}
#endif
