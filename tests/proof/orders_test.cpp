#include <doctest/doctest.h>

#include "symmetry/core/natural.hpp"
#include "symmetry/plan/lex_leader.hpp"
#include "symmetry/rewrite/working_formula.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"

using namespace orbical;
using namespace orbical::test;

namespace {

/// Breaks the generators under the order, and has the checker confirm each clause that the solver
/// would get from the one constraint that stands for it.
std::string fault_of_breaking(const Formula& formula, const OrderedSymmetries& ordered,
                              const OrderOptions& options) {
  const TemporaryFolder folder;
  write_file(folder.file("f.cnf"), dimacs_of(formula));
  OutputFile out(folder.file("f.pbp"));
  Proof proof(out, formula, formula.max_var(), options);
  Budget budget(0, 1);
  WorkingFormula broken(formula, proof.steps(), budget);
  const ClauseIndex first_added = broken.constraints().size();
  broken.add_lex_leaders({&ordered, 1});
  Logger log(out, {formula.max_var(), formula.max_var()});
  for (ClauseIndex index = first_added; index < broken.constraints().size(); ++index) {
    log.rup(broken.constraints()[index], std::vector{proof.steps().id_of(broken.name_of(index))});
  }
  proof.conclude_nothing();
  if (brute_force(formula) != brute_force(broken.constraints()))
    return "the clauses change the answer";
  return proof_fault(folder.file("f.cnf"), folder.file("f.pbp"), Answer::kUnknown);
}

std::uint64_t bytes_of_one_swap(Var length, ProofOrder order) {
  OutputFile out("/dev/null");
  Logger log(out, {length, length});
  const auto proof = make_order_proof({order}, log);
  std::vector<Lit> literals;
  for (Var var = 1; var <= length; ++var) literals.emplace_back(var);
  proof->load(literals);
  const std::uint64_t before = out.size();
  const Var middle = length / 2;
  proof->dominate(
      {Permutation({{1, Lit(2)}, {2, Lit(1)}, {middle, Lit(length)}, {length, Lit(middle)}}),
       {Lit(1), Lit(middle)}});
  return out.size() - before;
}

}  // namespace

TEST_SUITE_BEGIN("proof");

TEST_CASE("all orders certify random signed permutations under random partial orders") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Var variables = random.between(4, 24);
    std::vector<Permutation> generators(random.between(1, 3));
    for (Permutation& generator : generators)
      generator = random_signed_permutation(variables, random);
    Formula formula = closure(formula_of({{1, -2}, {2, 3}}), generators);
    formula.raise_max_var(variables);
    std::vector<Lit> order;
    for (Var var = 1; var <= variables; ++var) order.emplace_back(var, random.one_in(2));
    random.shuffle(order);
    if (random.one_in(2)) order.resize(random.between(variables / 2, variables));
    Budget budget(0, 1);
    OrderedSymmetries ordered =
        compare_under(order, pointers_to(generators), random.between(1, 9), budget);
    // Unreached variables stay in, for runs of untouched blocks.
    ordered.order = order;
    const std::size_t width = random.pick(std::vector<std::size_t>{1, 1, 2, 3, 7});
    for (const ProofOrder kind : {ProofOrder::kBlock, ProofOrder::kChain, ProofOrder::kBigint}) {
      CAPTURE(kind);
      REQUIRE(fault_of_breaking(formula, ordered, {kind, width}) == "");
    }
  }
}

TEST_CASE("coefficients past a machine word are right") {
  Natural power(1);
  for (int exponent = 0; exponent < 130; ++exponent) power += Natural(power);
  CHECK(power.text() == "1361129467683753853853498429727072845824");
  for (const char* order : {"--proof-order=bigint", "--proof-order=block"}) {
    const Solved solved(generator::pigeonhole(13, 12), std::string(order) + " --symmetry=lex");
    CHECK(solved.answer() == Answer::kUnsatisfiable);
    CHECK(solved.fault() == "");
  }
}

TEST_CASE("a symmetry's proof text does not grow with the order") {
  for (const ProofOrder order : {ProofOrder::kBlock, ProofOrder::kChain}) {
    CHECK(bytes_of_one_swap(200'000, order) < 1.3 * bytes_of_one_swap(2000, order));
  }
}

TEST_SUITE_END();
