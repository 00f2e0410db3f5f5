#include <doctest/doctest.h>

#include "solver/engine/contenders/broken_search.hpp"
#include "solver/engine/contenders/lead.hpp"
#include "tests/support/counting_cases.hpp"
#include "tests/support/ipasir.hpp"
#include "tests/support/parallel_oracle.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

/// A contender whose body the test writes.
class Scripted final : public Contender {
 public:
  Scripted(Race& race, std::function<Outcome(Turns&)> body)
      : turns_(race, [this, body = std::move(body)] { return body(turns_); }) {}
  Outcome advance(std::uint64_t work) override { return turns_.advance(work); }

 private:
  Turns turns_;
};

/// A lead that runs out of memory.
class Starving final : public Contender {
 public:
  explicit Starving(Race& race) : race_(race) {}
  Outcome advance(std::uint64_t /*work*/) override {
    // It leaves half a rule in the proof's file.
    *race_.problem.proof << "rup 1 x1";
    throw std::bad_alloc();
  }

 private:
  Race& race_;
};

/// A run of a list of the test's own, with a proof.
struct Raced {
  Raced(Formula input, const MakeLineup& make_lineup, const std::string& settings = "")
      : formula(std::move(input)) {
    apply_engine_options("--symmetry-delay=0 " + settings, options);
    write_file(folder.file("f.cnf"), dimacs_of(formula));
    schedule.emplace(Problem{formula, formula.max_var(), &proof}, options, ScheduleHooks{},
                     statistics, make_lineup);
  }
  std::string fault() {
    schedule->conclude(schedule->answer());
    return proof_fault(folder.file("f.cnf"), proof.path(), schedule->answer());
  }

  Formula formula;
  Options options;
  Statistics statistics;
  TemporaryFolder folder;
  OutputFile proof{folder.file("f.pbp")};
  std::optional<Schedule> schedule;
};

MakeLineup with_one_more(const MakeLineup& make_lineup, const Share& share,
                         const std::function<Outcome(Race&, Turns&)>& body) {
  return [=, &share](Race& race) {
    Lineup lineup = make_lineup(race);
    lineup.add<Scripted>(share, race, [=, &race](Turns& turns) { return body(race, turns); });
    return lineup;
  };
}

Lineup starving_lead(Race& race) {
  Lineup lineup;
  lineup.add<Starving>(shares::kUnlimited, race);
  lineup.add<BrokenSearch>(shares::kBroken, race);
  return lineup;
}

const std::string kWeakBreaking = "--symmetry=lex --symmetry-length=1 ";

}  // namespace

TEST_SUITE_BEGIN("solver");

TEST_CASE("a contender gets the share of its row") {
  static constexpr Share kHalf{.head_start = 1000, .rate = 0.5};
  std::uint64_t done = 0;
  Raced raced(pigeonhole(14, 13),
              with_one_more(lineup_to_solve, kHalf,
                            [&](Race&, Turns& turns) {
                              while (!turns.spend(100'000)) done += 100'000;
                              return Outcome::State::kDropsOut;
                            }),
              kWeakBreaking + "-c 40000");
  CHECK(raced.schedule->run() == Answer::kUnknown);
  const std::uint64_t pace = raced.schedule->race().work.pace;
  CHECK(pace > 5'000'000);
  CHECK(static_cast<double>(done) ==
        doctest::Approx(0.5 * static_cast<double>(pace)).epsilon(0.05));
  CHECK(raced.fault() == "");
}

TEST_CASE("a contender can wait for the group, run a stage of its own, and answer") {
  const auto body = [](Race& race, Turns& turns) -> Outcome {
    if (!turns.wait_until([&] { return race.findings.stage_runs > 0; })) throw Interrupted();
    if (race.findings.group.log10_order() < 10) return Outcome::State::kDropsOut;
    std::unique_ptr<Attempt> attempt = race.new_attempt();
    const auto spend = [&](std::uint64_t work) { return turns.spend(work); };
    attempt->run_stage(
        [&](StepListener& listener, const std::function<bool()>& stop) {
          return break_symmetries(race.problem.formula, {}, {stop, {}}, listener);
        },
        spend);
    const Answer answer = race.search(*attempt, spend);
    return Outcome::ending(answer, Source::kBroken, std::move(attempt));
  };
  Raced raced(pigeonhole(16, 15), with_one_more(lineup_to_solve, shares::kBroken, body),
              kWeakBreaking + "-c 200000");
  CHECK(raced.schedule->run() == Answer::kUnsatisfiable);
  CHECK(raced.statistics.answered_by_stage());
  CHECK(raced.fault() == "");
}

TEST_CASE("a contender that drops out, or runs out of memory, leaves the others as they were") {
  Random random(2);
  const Formula formula = random_formula(150, random);
  const std::string expected = Solved(formula, "--walk=0").proof_text();
  for (const bool starves : {false, true}) {
    bool has_run = false;
    const auto body = [&](Race&, Turns&) -> Outcome {
      has_run = true;
      if (starves) throw std::bad_alloc();
      return Outcome::State::kDropsOut;
    };
    Raced raced(formula, with_one_more(lineup_to_solve, shares::kBroken, body), "--walk=0");
    CHECK(raced.schedule->run() != Answer::kUnknown);
    CHECK(has_run);
    CHECK(raced.fault() == "");
    CHECK(read_file(raced.proof.path()) == expected);
  }
}

TEST_CASE("the broken search goes on after the lead has run out of memory") {
  Raced raced(pigeonhole(12, 11), starving_lead, "--symmetry=lex");
  CHECK(raced.schedule->run() == Answer::kUnsatisfiable);
  CHECK(raced.fault() == "");

  Raced limited(pigeonhole(16, 15), starving_lead, kWeakBreaking + "-c 50000");
  CHECK(limited.schedule->run() == Answer::kUnknown);
  CHECK(limited.statistics.learned_clauses > 45'000);
  CHECK(limited.fault() == "");
}

TEST_CASE("lack of memory is an error once no search is left") {
  Random random(2);
  Raced raced(random_formula(150, random), starving_lead);
  CHECK_THROWS_AS(raced.schedule->run(), std::bad_alloc);
}

TEST_CASE("the last contender to offer a formula hands it over") {
  for (const bool offers : {false, true}) {
    const auto body = [&](Race& race, Turns& turns) -> Outcome {
      // More than its head start, so the schedule has to keep the pace.
      if (turns.spend(2 * shares::kBroken.head_start) || !offers) return Outcome::State::kDropsOut;
      return Outcome::handing_over(Source::kUnbroken, race.new_attempt());
    };
    Raced raced(pigeonhole(8, 7), with_one_more(lineup_for_cubes, shares::kBroken, body),
                "--symmetry=lex");
    CHECK(raced.schedule->run() == Answer::kUnknown);
    CHECK(raced.schedule->heir().is_rewritten() == !offers);
    CHECK(raced.schedule->source() == (offers ? Source::kUnbroken : Source::kBroken));
  }
}

TEST_CASE("threads and one thread agree that counting has answered") {
  Random random(1);
  const Formula formula = sparse_pigeons(61, 60, 6, random);
  CHECK(Solved(formula, "").statistics().source == Source::kCounting);
  const SolvedInPieces solved = solve_in_pieces(formula, "", {2});
  CHECK(solved.statistics.source == Source::kCounting);
  CHECK(solved.fault == "");
}

TEST_CASE("the stage returns the group that its lex-leader clauses break, and their order") {
  BreakingOptions options;
  options.mode = SymmetryMode::kLex;
  StepListener nobody;
  const StageResult result = break_symmetries(pigeonhole(5, 4), options, {}, nobody);
  CHECK(result.formula);
  CHECK(format_group_order(result.group.log10_order()) == "2880");
  // The order ends where the comparisons do.
  CHECK(result.order.size() > 15);
  CHECK(result.order.size() <= 20);
  CHECK(result.figures.lex_symmetries >= 7);
}

TEST_CASE("the limit on decisions covers all calls of a solver") {
  const Formula formula = pigeonhole(12, 11);
  CadicalOptions options;
  options.decisions = 3000;
  const auto learned_in_calls_of = [&](std::int64_t conflicts) {
    Cadical solver(options);
    Loading().load(formula, solver, [] { return false; });
    for (int call = 0; call < 100; ++call) CHECK(solver.solve(conflicts) == Answer::kUnknown);
    CHECK(solver.is_out_of_decisions());
    return static_cast<double>(solver.learned_clauses());
  };
  const double at_once = learned_in_calls_of(-1);
  CHECK(at_once > 1000);
  CHECK(at_once < 3000);
  CHECK(learned_in_calls_of(200) == doctest::Approx(at_once).epsilon(0.4));
}

TEST_CASE("the limit on decisions covers all cubes of a thread") {
  const Formula formula = pigeonhole(12, 11);
  const SolvedInPieces solved = solve_in_pieces(formula, "--symmetry=off -d 3000", {2});
  CHECK(solved.answer == Answer::kUnknown);
  CHECK(solved.statistics.learned_clauses < 2 * 3000);
  CHECK(solved.fault == "");
}

TEST_SUITE_END();
TEST_SUITE_BEGIN("library");

TEST_CASE("each call of the library has the limit on decisions once") {
  for (const std::string delay : {"2500", "25000"}) {
    const std::string options =
        "--no-factor --symmetry-effort=0 --counting=off -d 5000 --symmetry-delay=" + delay;
    const Ipasir solver(options.c_str());
    solver.add_all(pigeonhole(12, 11));
    int learned = 0;
    ipasir_set_learn(solver.handle(), &learned, 1000,
                     [](void* total, int*) { ++*static_cast<int*>(total); });
    for (int call = 0; call < 2; ++call) {
      learned = 0;
      CHECK(solver.solve() == 0);
      CHECK(learned > 2000);
      CHECK(learned < 5000);
    }
  }
}

TEST_SUITE_END();
