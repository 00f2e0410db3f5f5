#include "solver/engine/incremental/lasting_solver.hpp"

#include "symmetry/linear/sum_encoding.hpp"

namespace orbical {

Var LastingSolver::append(Var of_caller) {
  if (last_shared_ + outside_.size() >= kMaxVariables)
    throw std::length_error("more than 250000000 variables, with those of the encodings");
  outside_.push_back(of_caller);
  return last_shared_ + static_cast<Var>(outside_.size());
}

Lit LastingSolver::known(Lit lit) const {
  if (lit.var() <= last_shared_) return lit;
  const auto entry = renumbered_.find(lit.var());
  return entry == renumbered_.end() ? Lit() : Lit(entry->second, lit.negated());
}

Lit LastingSolver::inside(Lit lit) {
  if (outside_.empty()) last_shared_ = std::max(last_shared_, lit.var());
  if (const Lit found = known(lit)) return found;
  const Var var = append(lit.var());
  renumbered_.emplace(lit.var(), var);
  return Lit(var, lit.negated());
}

Clause LastingSolver::inside(Clause literals) {
  translated_.clear();
  for (const Lit lit : literals) translated_.push_back(inside(lit));
  return translated_;
}

void LastingSolver::add(WideInequality inequality, std::uint64_t allowance_per_term,
                        Budget& budget) {
  for (WideTerm& term : inequality.terms) term.literal = inside(term.literal);
  encode_inequality(inequality, Line::kNone, allowance_per_term, *this, budget);
}

/// An eliminated variable is never decided.
void LastingSolver::set_phase(Lit lit) {
  const Lit inner = inside(lit);
  solver_.freeze(inner.var());
  solver_.set_phase(inner);
}

void LastingSolver::on_learn(int longest, Cadical::LearnCallback callback) {
  if (!callback) return solver_.on_learn(longest, {});
  solver_.on_learn(longest, [this, tell = std::move(callback)](std::vector<int>& clause) {
    for (int& literal : clause) {
      const Lit lit = Lit::from_dimacs(literal);
      if (lit.var() <= last_shared_) continue;
      literal = Lit(outside_[lit.var() - last_shared_ - 1], lit.negated()).dimacs();
      if (literal == 0) return;
    }
    tell(clause);
  });
}

bool LastingSolver::value(Var var) {
  const Lit lit = known(Lit(var));
  return lit && solver_.value(lit.var());
}

bool LastingSolver::failed(Lit assumption) {
  const Lit lit = known(assumption);
  return lit && lit.var() <= solver_.variables() && solver_.failed(lit);
}

}  // namespace orbical
