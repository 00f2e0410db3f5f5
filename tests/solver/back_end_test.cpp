#include <doctest/doctest.h>

#include <algorithm>

#include "competition/generator/families.hpp"
#include "proof/proof.hpp"
#include "solver/engine/lidrup_reader.hpp"
#include "tests/support/oracle.hpp"

using namespace orbical;
using namespace orbical::test;

namespace {

/// Adds pigeons and holes on new variables, and returns the last, which switches them on.
Lit add_guarded_pigeons(Formula& formula, int pigeons, int holes) {
  const Formula part = generator::pigeonhole(pigeons, holes);
  const Var offset = formula.max_var();
  const Lit guard(offset + part.max_var() + 1);
  for (ClauseIndex index = 0; index < part.size(); ++index) {
    std::vector<Lit> clause;
    for (const Lit lit : part[index]) clause.emplace_back(lit.var() + offset, lit.negated());
    if (clause.size() > 2) clause.push_back(~guard);
    formula.add(clause);
  }
  return guard;
}

std::vector<Lit> sorted(std::vector<Lit> literals) {
  std::ranges::sort(literals);
  return literals;
}

}  // namespace

TEST_SUITE_BEGIN("solver");

TEST_CASE("a caller's later variables are numbered around the solver's own") {
  CadicalVariables variables;
  CHECK(variables.grow(5, 0) == 5);
  CHECK(variables.grow(7, 7) == 9);
  CHECK(variables.grow(8, 9) == 10);
  CHECK(variables.grow(9, 11) == 12);
  CHECK(variables.count() == 9);
  const std::vector<int> in_solver{1, 2, 3, 4, 5, 8, 9, 10, 12};
  for (Var var = 1; var <= 9; ++var) {
    CHECK(variables.to_solver(~Lit(var)) == -in_solver[var - 1]);
    CHECK(variables.from_solver(-in_solver[var - 1]) == ~Lit(var));
  }
  std::vector<Lit> own;
  for (const int literal : {6, 7, 11, 13}) own.push_back(variables.from_solver(literal));
  CHECK(std::ranges::all_of(own, CadicalVariables::is_extension));
  CHECK(std::ranges::adjacent_find(own, std::greater_equal()) == own.end());
}

TEST_CASE("new variables between calls meet none of the solver's, in models or in the proof") {
  Formula formula;
  std::vector<std::pair<Lit, ClauseIndex>> parts;
  for (const int holes : {7, 6, 7, 6}) {
    const Lit guard = add_guarded_pigeons(formula, 7, holes);
    parts.emplace_back(guard, formula.size());
  }
  formula.add({parts.back().first});
  const TemporaryFolder folder;
  write_file(folder.file("cnf"), dimacs_of(formula));
  Options options;
  apply_engine_options("--lucky=0 " + inprocessing_every(10), options);
  OutputFile out(folder.file("proof"));
  Proof proof(out, formula, formula.max_var(), {});
  Cadical solver(options.cadical);
  solver.trace(proof.search(), Cadical::Assumes::kLater);
  int highest_learned = 0;
  solver.on_learn(100, [&](const std::vector<int>& clause) {
    for (const int literal : clause) highest_learned = std::max(highest_learned, std::abs(literal));
  });
  Formula given;
  const auto load_up_to = [&](ClauseIndex end) {
    for (ClauseIndex index = given.size(); index < end; ++index) {
      proof.search().expect_original(proof.steps().id_of(index));
      solver.add(formula[index]);
      given.add(formula[index]);
    }
  };
  bool has_room = true;
  for (const auto& [guard, end] : parts) {
    load_up_to(end);
    CHECK(solver.variables() == guard.var());
    solver.assume(guard);
    REQUIRE(solver.solve(-1) == (has_room ? Answer::kSatisfiable : Answer::kUnsatisfiable));
    CHECK((has_room ? solver.value(guard.var()) : solver.failed(guard)));
    if (has_room) CHECK(!first_falsified(given, solver.model(guard.var())));
    CHECK(highest_learned <= guard.dimacs());
    has_room = !has_room;
  }
  load_up_to(formula.size());
  REQUIRE(solver.solve(-1) == Answer::kUnsatisfiable);
  proof.conclude_unsatisfiable();
  CHECK(proof_fault(folder.file("cnf"), folder.file("proof"), Answer::kUnsatisfiable) == "");
  const bool defines = read_file(folder.file("proof")).find(" : ext1 -> ") != std::string::npos;
  CHECK(defines == Cadical::can_add_variables());
}

TEST_CASE("LIDRUP's steps become a proof, under names that the input does not use") {
  using namespace std::string_view_literals;
  const TemporaryFolder folder;
  OutputFile out(folder.file("proof"));
  Logger log(out, {2, 2});
  const std::vector<std::string> names{"", "ext1", "b"};
  const GivenNames given(names);
  log.use(given);
  const IdRange input = log.implicit(1);
  SearchProof proof(log);
  CadicalVariables variables;
  variables.grow(2, 0);
  LidrupReader reader(proof, Cadical::Assumes::kNever, variables);
  proof.expect_original(input[0]);
  reader.read("i\2\2\4\0q\3\5\0"sv);
  reader.read("l\4\6\2\0\0l\6\7\3\0\5\0l\10\7\4\0\6\2\0sUNSATISFIABLEu\3\5\0\2\0"sv);
  out.close();
  CHECK(read_file(folder.file("proof")) ==
        "red 1 _oext1 1 ext1 >= 1 : _oext1 -> 1;\n"
        "red 1 ~_oext1 1 ~ext1 >= 1 : _oext1 -> 0;\n"
        "rup 1 ~_oext1 1 b >= 1 : ~ 3 1;\n"
        "rup 1 ext1 1 b >= 1 : ~ 1;\n");
  CHECK_THROWS_WITH(reader.read("l\12\2\0\5\0"sv), doctest::Contains("variables of its own"));
  CHECK_THROWS_WITH(reader.read("l\12\2"sv), doctest::Contains("whole steps"));
  CHECK_THROWS_WITH(reader.read("x\0"sv), doctest::Contains("known kinds"));
}

TEST_CASE("phases choose the model, and assumptions propagate through frozen variables") {
  const Formula chain = formula_of({{-1, 2}, {-2, 3}, {4}, {5, 6}});
  Options options;
  apply_engine_options("--lucky=0", options);
  Cadical solver(options.cadical);
  for (ClauseIndex index = 0; index < chain.size(); ++index) solver.add(chain[index]);
  for (Var var = 1; var <= 6; ++var) solver.freeze(var);
  for (const Var chosen : {5U, 6U}) {
    solver.set_phase(Lit(chosen));
    solver.set_phase(~Lit(11 - chosen));
    REQUIRE(solver.solve(-1) == Answer::kSatisfiable);
    CHECK(solver.value(chosen));
    CHECK(!solver.value(11 - chosen));
    solver.clear_phase(chosen);
  }
  if (Cadical::version() < "2.1.3") return;
  const auto implied_by = [&](const std::vector<int>& assumptions) {
    for (const int literal : assumptions) solver.assume(Lit::from_dimacs(literal));
    return solver.propagate();
  };
  const std::vector<Lit> none;
  CHECK(sorted(implied_by({1}).value_or(none)) == std::vector{Lit(1), Lit(2), Lit(3)});
  CHECK(!implied_by({1, -3}));
  CHECK(sorted(implied_by({-3, -5}).value_or(none)) ==
        std::vector{~Lit(1), ~Lit(2), ~Lit(3), ~Lit(5), Lit(6)});
  CHECK(implied_by({}) == none);
}

TEST_SUITE_END();
