#include "tests/support/irregular_cases.hpp"

#include "solver/engine/contenders/broken_search.hpp"
#include "solver/engine/contenders/lead.hpp"
#include "solver/engine/contenders/scout.hpp"
#include "tests/support/table_cases.hpp"

namespace orbical::test {
namespace {

void add_lex_chain(Formula& formula, const Permutation& symmetry) {
  Comparison comparison{symmetry, {}};
  for (const auto& [var, image] : symmetry.moves()) {
    if (var < image.var()) comparison.compared.emplace_back(var);
  }
  Var last_variable = formula.max_var();
  for (const LexLink& link : lex_links(comparison, last_variable)) {
    formula.add(link.ordering());
    if (!link.equal) continue;
    formula.add(link.equal_if_left());
    formula.add(link.equal_unless_right());
  }
}

/// "Some variable differs from its image", for the pairs in one direction only.
void add_some_case(Formula& formula, Var variables, Random& random) {
  std::vector<Lit> cases;
  for (Var first = 1; first <= variables; ++first) {
    for (Var second = first + 1; second <= variables; ++second) {
      if (random.one_in(20)) continue;
      const Lit one = cases.emplace_back(formula.max_var() + 1);
      formula.add({~one, Lit(first)});
      formula.add({~one, ~Lit(second)});
    }
  }
  formula.add(cases);
}

/// Stands in for the stage's first run, which the scout waits for.
class NoStage final : public Contender {
 public:
  explicit NoStage(Race& race) : race_(race) {}
  Outcome advance(std::uint64_t /*work*/) override {
    race_.findings.stage_runs = 1;
    race_.findings.figures.has_encodings = true;
    return Outcome::State::kDropsOut;
  }

 private:
  Race& race_;
};

}  // namespace

void add_arbitrary_chain(Formula& formula, Var variables, Random& random) {
  std::vector<Lit> unless_equal;
  for (Var link = std::min(variables, Var{40}); link > 0; --link) {
    const Var first = random.between(1, variables - 1);
    const Lit left = ~Lit(first);
    const Lit right(random.between(first + 1, variables));
    const Lit equal(formula.max_var() + 1);
    for (std::vector<Lit> clause : {std::vector{left, right}, {left, equal}, {right, equal}}) {
      clause.insert(clause.end(), unless_equal.begin(), unless_equal.end());
      formula.add(clause);
    }
    unless_equal = {~equal};
  }
}

Formula irregular_formula(Random& random) {
  const TableShape shape(static_cast<TableKind>(random.below(3)), random.between(5, 6));
  const bool has_shape = !random.one_in(3);
  Formula formula = has_shape          ? table_formula(shape, random)
                    : random.one_in(2) ? hard_table_formula(random)
                                       : colouring_formula(random);
  const Var variables = std::min(formula.max_var(), has_shape ? shape.variables : 10);
  switch (random.below(6)) {
    case 0:
      for (Var var = 1; var < std::min(variables, Var{6}); ++var)
        formula.add({Lit(var), ~Lit(var + 1)});
      break;
    case 1:
      for (const Permutation& swap : shape.swaps) add_lex_chain(formula, swap);
      break;
    case 2:
      add_some_case(formula, variables, random);
      break;
    case 3:
      // Some are subsumed, so that their images follow.
      for (std::uint32_t left = 3; left > 0 && formula.size() > 0; --left) {
        const Clause some = formula[random.below(formula.size())];
        std::vector<Lit> longer(some.begin(), some.end());
        longer.push_back(Lit::from_code(random.between(2, 2 * variables + 1)));
        formula.add(longer);
      }
      break;
    case 4:
      if (formula.max_var() > 1) add_arbitrary_chain(formula, formula.max_var(), random);
      break;
    default:
      for (std::uint32_t left = random.between(2, 3 * variables); left > 0; --left) {
        const Lit first = Lit::from_code(random.between(2, 2 * variables + 1));
        formula.add({first, Lit::from_code(random.between(2, 2 * variables + 1))});
      }
  }
  return generator::shuffled(formula, random);
}

Lineup relaxed_track_first(Race& race) {
  Lineup lineup;
  lineup.add<NoStage>(shares::kUnlimited, race);
  lineup.add<Scout>(shares::kUnlimited, race);
  lineup.add<BrokenSearch>(shares::kUnlimited, race, race.relaxed);
  lineup.add<LeadSearch>(shares::kUnlimited, race, race.new_attempt(), Source::kUnbroken,
                         UINT64_MAX);
  return lineup;
}

}  // namespace orbical::test
