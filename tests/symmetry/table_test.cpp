#include <doctest/doctest.h>

#include <set>

#include "symmetry/detect/detect.hpp"
#include "symmetry/table/choose.hpp"
#include "symmetry/table/minimality.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/table_cases.hpp"

using namespace orbical;
using namespace orbical::test;

namespace {

struct Kind {
  TableKind kind;
  Var points;
  const char* name;
};
constexpr std::array kKinds{Kind{TableKind::kGraph, 5, "graph on 5 points"},
                            Kind{TableKind::kTournament, 5, "digraph on 5 points"},
                            Kind{TableKind::kDigraph, 5, "digraph on 5 points"},
                            Kind{TableKind::kEdgeColouring, 5, "edge colouring on 5 points"},
                            Kind{TableKind::kHypergraph, 6, "3-uniform hypergraph on 6 points"},
                            Kind{TableKind::kIncidenceMatrix, 4, "4 x 4 incidence matrix"},
                            Kind{TableKind::kSquare, 4, "4 x 3 x 3 table"},
                            Kind{TableKind::kOperation, 4, "operation table on 4 points"}};

/// The shape's own swaps serve as the chains, so that detection has no part in it.
FoundTable table_of(const TableShape& shape, TableSigns signs) {
  Group group;
  Component& component = group.components.emplace_back();
  for (std::size_t at = 0; at < shape.swaps.size(); ++at) {
    const bool commutes = at > 0 && shape.swaps[at].then(shape.swaps[at - 1]) ==
                                        shape.swaps[at - 1].then(shape.swaps[at]);
    if (at == 0 || commutes) component.chains.push_back({{}, {{{}, 2}}});
    component.chains.back().swaps.push_back(shape.swaps[at]);
  }
  Formula formula;
  formula.raise_max_var(shape.variables);
  Budget budget(0, 1);
  FormulaIndex index(formula, budget);
  return choose_table(group, signs, index).value().found;
}

/// By variable.
using Assignment = std::vector<bool>;

bool holds(Lit lit, const Assignment& assignment) { return assignment[lit.var()] != lit.negated(); }

std::vector<bool> number_of(const Table& table, const Assignment& assignment) {
  std::vector<bool> digits;
  for (const Lit lit : table.ordered_literals()) digits.push_back(holds(lit, assignment));
  return digits;
}

Assignment least_image(const TableShape& shape, const Table& table, const Assignment& start) {
  std::set<Assignment> orbit{start};
  Assignment least = start;
  for (std::vector<Assignment> open{start}; !open.empty();) {
    const Assignment from = std::move(open.back());
    open.pop_back();
    if (number_of(table, from) < number_of(table, least)) least = from;
    for (const Permutation& swap : shape.swaps) {
      Assignment image = from;
      for (const auto& [var, source] : swap.moves()) image[var] = holds(source, from);
      if (orbit.insert(image).second) open.push_back(image);
    }
  }
  return least;
}

std::vector<std::int8_t> values_of(const Assignment& assignment, std::uint32_t open_one_in,
                                   Random& random) {
  std::vector<std::int8_t> values(2 * assignment.size(), 0);
  for (Var var = 1; var < assignment.size(); ++var) {
    if (open_one_in > 0 && random.one_in(open_one_in)) continue;
    values[Lit(var, !assignment[var]).code()] = 1;
    values[Lit(var, assignment[var]).code()] = -1;
  }
  return values;
}

}  // namespace

TEST_SUITE_BEGIN("tables");

TEST_CASE("the check cuts off every table but its class's least") {
  Random random(1);
  for (const Kind& kind : kKinds) {
    CAPTURE(kind.name);
    for (const TableSigns signs : {TableSigns::kRareFirst, TableSigns::kRareLast}) {
      const TableShape shape(kind.kind, kind.points, signs == TableSigns::kRareLast);
      const FoundTable found = table_of(shape, signs);
      CHECK(found.name == kind.name);
      REQUIRE(found.table.order.size() == shape.variables);
      MinimalityCheck check(found.table);
      std::vector<Assignment> leasts;
      std::vector<FoundClause> clauses;
      for (std::uint32_t trial = 0; trial < 6; ++trial) {
        Assignment some(shape.variables + 1, false);
        for (Var var = 1; var <= shape.variables; ++var) some[var] = random.one_in(2 + trial);
        const Assignment& least = leasts.emplace_back(least_image(shape, found.table, some));
        for (const std::uint32_t open_one_in : {0, 2, 2, 3, 3, 9, 9}) {
          CHECK(!check.find_smaller(values_of(least, open_one_in, random), UINT64_MAX));
          const auto values = values_of(some, open_one_in, random);
          const auto smaller = check.find_smaller(values, UINT64_MAX);
          if (open_one_in == 0) CHECK(smaller.has_value() == (some != least));
          if (smaller) clauses.push_back(explain(found.table, *smaller, values));
        }
      }
      CHECK(!clauses.empty());
      for (const Assignment& least : leasts) {
        CHECK(std::ranges::all_of(clauses, [&](const FoundClause& one) {
          return std::ranges::any_of(one.clause, [&](Lit lit) { return holds(lit, least); });
        }));
      }
    }
  }
}

TEST_CASE("random tables of each kind keep their answer, and their proof verifies") {
  Random random(2);
  std::uint64_t checked = 0;
  for (int round = 0; round < 3; ++round) {
    for (const Kind& kind : kKinds) {
      CAPTURE(kind.name);
      const Formula formula = generator::shuffled(
          table_formula(TableShape(kind.kind, kind.points, round == 1), random), random);
      const Solved solved(formula, "--symmetry=dynamic --counting=off");
      CHECK(solved.answer() == Solved(formula, "--symmetry=off").answer());
      CHECK(solved.fault() == "");
      checked += solved.statistics().breaking.table.is_checked ? 1 : 0;
    }
  }
  CHECK(checked >= 8);
}

TEST_SUITE_END();
