#include "solver/engine/model_completion.hpp"

#include "solver/engine/cadical.hpp"
#include "symmetry/linear/sum_encoding.hpp"

namespace orbical {
namespace {

class CompletingSolver final : public ClauseSink {
 public:
  explicit CompletingSolver(std::size_t variables) : last_variable_(static_cast<Var>(variables)) {}

  Deriver& deriver() override { return deaf_; }
  Lit new_variable() override { return Lit(++last_variable_); }
  void add(Clause clause, Line /*line*/) override { solver.add(clause); }
  void add_part_of(Clause clause, Line /*line*/) override { solver.add(clause); }

  Cadical solver{CadicalOptions()};

 private:
  Deriver deaf_;
  Var last_variable_;
};

}  // namespace

Answer complete_model(const Formula& input, std::span<const Var> released, Model& model,
                      const std::function<bool(std::uint64_t work)>& poll) {
  if (released.empty()) return Answer::kSatisfiable;
  std::vector<Var> renamed(input.max_var() + std::size_t{1}, 0);
  for (std::size_t at = 0; at < released.size(); ++at) renamed[released[at]] = at + 1;
  CompletingSolver completing(released.size());
  Cadical& solver = completing.solver;
  solver.on_terminate([&] { return poll(solver.take_work()); });
  Budget unlimited = Budget::unlimited();
  WideInequality rest;
  for (ClauseIndex index = 0; index < input.size(); ++index) {
    const Constraint constraint = input.constraint(index);
    rest.terms.clear();
    rest.degree = constraint.needed;
    for (std::size_t at = 0; at < constraint.literals.size(); ++at) {
      const Lit lit = constraint.literals[at];
      if (renamed[lit.var()] != 0) {
        rest.terms.push_back({Lit(renamed[lit.var()], lit.negated()), constraint.weight(at)});
      } else if (is_true(lit, model)) {
        rest.degree -= constraint.weight(at);
      }
    }
    if (rest.degree <= 0) continue;
    for (WideTerm& term : rest.terms) term.coefficient = std::min(term.coefficient, rest.degree);
    encode_inequality(rest, Line::kNone, 0, completing, unlimited);
  }
  const Answer answer = solver.solve(-1);
  if (answer != Answer::kSatisfiable) return answer;
  for (const Var var : released) model[var] = solver.value(renamed[var]);
  return answer;
}

}  // namespace orbical
