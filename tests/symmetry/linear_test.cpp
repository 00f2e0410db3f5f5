#include <doctest/doctest.h>

#include <cmath>

#include "proof/bounds_proof.hpp"
#include "symmetry/detect/detect.hpp"
#include "symmetry/linear/sum_encoding.hpp"
#include "tests/support/linear_cases.hpp"
#include "tests/support/linear_oracle.hpp"
#include "tests/support/oracle.hpp"

namespace orbical::test {
namespace {

/// Keeps the clauses, and has the checker confirm each from its line alone.
class CheckedSink final : public ClauseSink {
 public:
  CheckedSink(Var inputs, Deriver& deriver) : deriver_(deriver) { clauses.raise_max_var(inputs); }

  Deriver& deriver() override { return deriver_; }
  Lit new_variable() override {
    clauses.raise_max_var(clauses.max_var() + 1);
    return Lit(clauses.max_var());
  }
  void add(Clause clause, Line line) override {
    clauses.add(clause);
    deriver_.propagate_clause(clause, std::array{line});
  }
  void add_part_of(Clause clause, Line line) override { add(clause, line); }

  Formula clauses;

 private:
  Deriver& deriver_;
};

bool has_extension(const Formula& clauses, Var inputs, std::uint32_t bits) {
  Model model(clauses.max_var() + std::size_t{1}, false);
  for (Var var = 1; var <= inputs; ++var) model[var] = (bits >> (var - 1) & 1U) != 0;
  Cadical solver({});
  for (ClauseIndex index = 0; index < clauses.size(); ++index) solver.add(clauses[index]);
  for (Var var = 1; var <= inputs; ++var) solver.assume(Lit(var, !model[var]));
  return solver.solve(-1) == Answer::kSatisfiable;
}

double log10_order_of(const LinearProblem& problem) {
  const NormalForm normal(problem);
  Budget budget = Budget::unlimited();
  FormulaIndex index(normal.counts, budget);
  return detect_symmetries(index).log10_order();
}

}  // namespace

TEST_SUITE("symmetry") {
  TEST_CASE("each encoding of a sum allows just the assignments within its limits") {
    for (std::uint32_t seed = 0; seed < 48; ++seed) {
      CAPTURE(seed);
      Random random(seed);
      const Var inputs = random.between(1, 6);
      const std::int64_t scale = seed % 3 == 0 ? std::int64_t{1} << 59U : 1;
      std::vector<WideTerm> terms;
      std::vector<Term> negations;
      for (Var var = 1; var <= inputs; ++var) {
        const std::int64_t weight = random.between(1, 13) * scale + random.below(2);
        terms.push_back({Lit(var, random.one_in(2)), weight});
        negations.push_back({~terms.back().literal, weight});
      }
      const Wide total = total_of(terms);
      const Wide most = total * random.below(16) / 16;
      LinearProblem problem;
      problem.add(negations, total - most);

      const TemporaryFolder folder;
      OutputFile out(folder.file("proof.pbp"));
      BoundsProof proof(out, problem);
      ProofBranch branch(proof.start());
      CheckedSink sink(inputs, branch.deriver());
      Budget budget = Budget::unlimited();
      const auto line = static_cast<Line>(1);
      const std::array limits{(most + total - 1) / 2, most};
      if (seed % 4 == 3) {
        SumEncoding adders(terms, 0);
        for (const Wide limit : limits) adders.limit(limit, line, {}, sink, budget);
      } else {
        SumTree tree(terms, static_cast<SumTree::Shape>(seed % 4), limits[0] + 1, random.below(60),
                     budget);
        for (const Wide limit : limits) {
          const Threshold above = tree.threshold(limit + 1, sink, budget);
          sink.add(std::array{~above.literal}, sink.deriver().sum({{line}, {above.if_true}}));
        }
      }
      proof.conclude({nullptr, 0, 0, &branch, Line::kNone, {}});
      CHECK(linear_proof_fault(problem, out.path(), "NO CONCLUSION") == "");
      for (std::uint32_t bits = 0; bits < 1U << inputs; ++bits) {
        Wide sum = 0;
        for (const auto& [lit, weight] : terms)
          sum += ((bits >> (lit.var() - 1) & 1U) != 0) != lit.negated() ? weight : 0;
        REQUIRE(has_extension(sink.clauses, inputs, bits) == (sum <= most));
      }
    }
  }

  TEST_CASE("the normal form merges, divides and saturates") {
    LinearProblem problem;
    problem.add(
        std::vector<Term>{{Lit(1), 9}, {Lit(2), -4}, {Lit(3), 0}, {~Lit(1), 1}, {Lit(4), 2}}, 2);
    problem.add(std::vector<Term>{{Lit(1), -1}}, -1);
    problem.minimise({{{Lit(1), -3}, {~Lit(1), 2}, {Lit(2), 0}}, 7});
    const NormalForm normal(problem);
    REQUIRE(normal.counts.size() == 1);
    const Constraint count = normal.counts.constraint(0);
    CHECK(std::ranges::equal(count.literals, std::array{Lit(1), ~Lit(2), Lit(4)}));
    CHECK(std::ranges::equal(count.weights, std::array{3U, 2U, 1U}));
    CHECK(count.needed == 3);
    CHECK(to_decimal(normal.least_cost) == "4");
    REQUIRE(normal.costs.size() == 1);
    CHECK(normal.costs[0].literal == ~Lit(1));
    CHECK(to_decimal(normal.costs[0].coefficient) == "5");
  }

  TEST_CASE("the group keeps weights and costs") {
    LinearProblem problem = bin_packing({3, 3, 3, 4, 5, 5}, 10, 4);
    CHECK(log10_order_of(problem) == doctest::Approx(std::log10(24 * 6 * 2)));
    problem.minimise({{{Lit(1), 2}, {Lit(2)}, {Lit(3)}, {Lit(4)}}});
    CHECK(log10_order_of(problem) == doctest::Approx(std::log10(6 * 6 * 2)));
  }

  TEST_CASE("a constraint with huge weights keeps the symmetry of its equal terms") {
    constexpr std::int64_t kHuge = (std::int64_t{1} << 62U) + 1;
    LinearProblem problem;
    problem.add_clause(std::array{Lit(1), Lit(2), Lit(3), Lit(4)});
    problem.add(std::vector<Term>{{Lit(1), kHuge}, {Lit(2), kHuge}, {Lit(3), kHuge}, {Lit(4), 2}},
                Wide{kHuge} + 1);
    CHECK(NormalForm(problem).oversized.size() == 1);
    CHECK_FALSE(as_counts(problem, std::nullopt));
    CHECK(log10_order_of(problem) == doctest::Approx(std::log10(6)));
  }
}

}  // namespace orbical::test
