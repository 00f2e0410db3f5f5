#include <doctest/doctest.h>

#include <thread>

#include "solver/command/checker.hpp"
#include "solver/parallel/folder/join.hpp"
#include "solver/parallel/opening.hpp"
#include "solver/parallel/survey.hpp"
#include "tests/support/parallel_oracle.hpp"

namespace orbical::test {
namespace {

std::vector<Cube> cubes_of(const std::vector<std::vector<int>>& lists) {
  std::vector<Cube> cubes;
  const Formula formula = formula_of(lists);
  for (ClauseIndex at = 0; at < formula.size(); ++at)
    cubes.emplace_back(formula[at].begin(), formula[at].end());
  return cubes;
}

Splitter splitter_for(const Formula& formula) {
  return {formula, survey(formula, {}, 100, [] { return false; }).weights};
}

/// Near the threshold, and with variables that CaDiCaL eliminates before a cube assumes them.
Formula formula_for_cubes(std::uint64_t seed) {
  Random random(seed);
  Formula formula = generator::random_formula(90, random);
  const Formula more = generator::random_formula(90, random);
  for (ClauseIndex index = 0; index < 20; ++index) formula.add(more[index]);
  for (Var var = 1; var <= 40; ++var) {
    const Lit gate(90 + var);
    formula.add({~gate, Lit(var), Lit(var + 40)});
    formula.add({gate, ~Lit(var)});
    formula.add({gate, ~Lit(var + 40)});
    formula.add({~gate, Lit(var + 7, true), Lit(var + 23), Lit(var + 45, true)});
  }
  return formula;
}

TEST_SUITE("parallel") {
  TEST_CASE("only the leaves of a whole tree cover everything") {
    CHECK(covers_everything(cubes_of({{}})));
    CHECK(covers_everything(cubes_of({{-1, 3}, {1}, {-1, -3, 2}, {-1, -3, -2}})));
    CHECK_FALSE(covers_everything({}));
    CHECK_FALSE(covers_everything(cubes_of({{1}, {-1, 3}})));
    CHECK_FALSE(covers_everything(cubes_of({{1}, {-2}})));
    CHECK_FALSE(covers_everything(cubes_of({{1, 2}, {-1, -2}})));
    CHECK_FALSE(covers_everything(cubes_of({{1}, {1}})));
  }

  TEST_CASE("cubes with a gap conclude nothing") {
    const TemporaryFolder folder;
    OutputFile out(folder.file("proof"));
    CubeProof proof(out, {3, 3}, ConstraintId{5});
    proof.add({cubes_of({{1}, {-1, 2}}), 2});
    CHECK_THROWS_AS(proof.conclude_unsatisfiable(), std::logic_error);
  }

  TEST_CASE("VeriPB accepts a cover only if it has no gap") {
    const auto is_accepted = [](const std::vector<std::vector<int>>& lists) {
      const TemporaryFolder folder;
      OutputFile formula(folder.file("cubes.opb"));
      OutputFile proof(folder.file("proof"));
      const Formula none;
      const std::vector<ProofPiece> pieces{{{}, cubes_of(lists)}};
      PieceProofs(none, {}, {3, 3}, false).write_cover(pieces, formula, proof);
      const ChildResult result = run_child({find_veripb(), formula.path(), proof.path()}, {});
      return result.succeeded && result.output.find("VERIFIED UNSAT") != std::string::npos;
    };
    CHECK(is_accepted({{}}));
    CHECK(is_accepted({{-1, 3}, {1}, {-1, -3, 2}, {-1, -3, -2}}));
    CHECK(is_accepted({{1, 2, 3}, {-1}, {1}, {-1}}));
    CHECK_FALSE(is_accepted({}));
    CHECK_FALSE(is_accepted({{-1, 3}, {1}, {-1, -3, 2}}));
    CHECK_FALSE(is_accepted({{1, 2}, {-1, -2}}));
  }

  TEST_CASE("a split covers everything, repeats, and is dealt evenly") {
    Random random(1);
    const Formula formula = generator::random_formula(200, random);
    const auto dealt = [&] {
      return deal(splitter_for(formula).split({Cube()}, 70, [] { return false; }), 7);
    };
    const std::vector<std::vector<Cube>> hands = dealt();
    CHECK(hands == dealt());
    std::vector<Cube> all;
    for (const std::vector<Cube>& hand : hands) {
      CHECK(hand.size() >= 10);
      CHECK(hand.size() <= hands[0].size() + 1);
      all.insert(all.end(), hand.begin(), hand.end());
    }
    CHECK(covers_everything(all));
  }

  TEST_CASE("lookahead refutes by failed literals") {
    const Formula formula =
        formula_of({{1, 2}, {1, -2}, {-1, 3, 4}, {-1, 3, -4}, {-3, 5}, {-3, -5}});
    const std::vector<Leaf> leaves = splitter_for(formula).split({Cube()}, 8, [] { return false; });
    REQUIRE(leaves.size() == 1);
    CHECK(leaves[0].share == 0);
  }

  TEST_CASE("an idle worker has a cube in progress split") {
    const std::vector<Cube> halves = cubes_of({{4}, {-4}});
    CubeQueue queue({Cube()}, 2, [&](const Cube&) -> const std::vector<Cube>& { return halves; });
    REQUIRE(queue.take(0) == Cube());
    CHECK(queue.take(1) == halves[1]);
    CHECK(queue.is_withdrawn(0));
    CHECK(queue.take(0) == halves[0]);
    queue.refute(0, halves[0]);
    CHECK_FALSE(queue.all_refuted());
    CHECK_FALSE(queue.is_withdrawn(1));
    queue.refute(1, halves[1]);
    CHECK(queue.all_refuted());
    CHECK_FALSE(queue.take(0));
  }

  TEST_CASE("a refuted beginning withdraws the cubes that share it") {
    const std::vector<Cube> cubes = cubes_of({{1, 2, 3}, {1, 2, -3}, {1, -2}, {-1}});
    CubeQueue queue(cubes, 2, {});
    REQUIRE(queue.take(0) == cubes[0]);
    REQUIRE(queue.take(1) == cubes[2]);
    queue.refute(0, {Lit(1)});
    CHECK(queue.is_withdrawn(1));
    CHECK(queue.take(0) == cubes[3]);
  }

  TEST_CASE("threads that start from one cube split it, and write one proof") {
    const Formula formula = generator::pigeonhole(9, 8);
    const TemporaryFolder folder;
    write_file(folder.file("input.cnf"), dimacs_of(formula));
    OutputFile out(folder.file("proof.pbp"));
    const Options options;
    Statistics statistics;
    Attempt attempt({formula, formula.max_var(), &out}, options, Attempt::Writes::kDirectly,
                    statistics);
    const StagedFormula staged = attempt.hand_over();
    Splitter splitter = splitter_for(formula);
    Conquest conquest(staged, {Cube()}, options.cadical, {4, -1, &splitter, &out});
    REQUIRE(conquest.run([] { return false; }) == Answer::kUnsatisfiable);
    CHECK(conquest.splits() > 0);
    conquest.gather().conclude_unsatisfiable();
    CHECK(proof_fault(folder.file("input.cnf"), out.path(), Answer::kUnsatisfiable) == "");
  }

  TEST_CASE("a stop and a conflict limit end all threads, and the stop is asked on the caller's") {
    const Formula formula = generator::pigeonhole(16, 15);
    for (const bool by_limit : {false, true}) {
      Options options;
      apply_engine_options(by_limit ? "--symmetry=off -c 5000" : "--symmetry=off", options);
      Statistics statistics;
      std::optional<Opening> opening;
      ScheduleHooks hooks;
      hooks.stop_requested = [&, caller = std::this_thread::get_id()] {
        if (std::this_thread::get_id() != caller) throw std::logic_error("on another thread");
        return !by_limit && opening->conflicts() > 5000;
      };
      opening.emplace(Problem{formula, formula.max_var()}, options, hooks, statistics);
      CHECK(opening->solve(3) == Answer::kUnknown);
      CHECK(opening->threads() == 3);
      CHECK(opening->conflicts() >= 4500);
      if (by_limit) CHECK(opening->conflicts() < 12'000);
    }
  }

  TEST_CASE("every way agrees with one thread, also where cubes restore eliminated clauses") {
    const std::vector<Way> ways{{2}, {1, 1}, {5}, {1, 4}, {2, 2, 3}};
    std::array<int, 2> answers{};
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
      CAPTURE(seed);
      const Formula formula = formula_for_cubes(seed);
      const SolvedInPieces solved = solve_in_pieces(
          formula, "--symmetry=off " + inprocessing_every(1), ways[seed % ways.size()]);
      CHECK(solved.fault == "");
      CHECK(solved.cubes > 1);
      CHECK(solved.answer == survey(formula, {}, INT32_MAX, [] { return false; }).answer);
      ++answers.at(solved.answer == Answer::kSatisfiable ? 1 : 0);
    }
    CHECK(answers[0] > 0);
    CHECK(answers[1] > 0);
  }

  TEST_CASE("cubes go on from the stage's lex-leader clauses") {
    for (const Way& way : {Way{2}, Way{1, 3}}) {
      const SolvedInPieces solved =
          solve_in_pieces(generator::pigeonhole(9, 8), "--symmetry=lex --symmetry-length=2", way);
      CHECK(solved.answer == Answer::kUnsatisfiable);
      CHECK(solved.cubes > 1);
      CHECK(solved.fault == "");
    }
  }

  TEST_CASE("missing parts are listed as ranges") {
    CHECK(as_ranges({0, 1, 2, 3, 7, 9, 10}) == "0-3,7,9-10");
    CHECK(as_ranges({5}) == "5");
  }
}

}  // namespace
}  // namespace orbical::test
