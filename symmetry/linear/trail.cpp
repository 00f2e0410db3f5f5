#include "symmetry/linear/trail.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical {

Trail::Trail(Var max_var, Deriver& deriver, Budget& budget)
    : deriver_(deriver),
      budget_(budget),
      uses_(Lit(max_var + 1).code()),
      values_(uses_.size(), 0),
      places_(max_var + std::size_t{1}, 0) {}

Wide Trail::slack_of(const WideInequality& inequality) const {
  Wide slack = -inequality.degree;
  for (const auto& [lit, coefficient] : inequality.terms)
    slack += values_[lit.code()] < 0 ? 0 : coefficient;
  return slack;
}

Trail::FactId Trail::add(Fact fact) {
  assert_invariant(depth() == 0, "a lasting fact comes before the decisions");
  const auto id = static_cast<FactId>(lasting_.size());
  std::ranges::stable_sort(fact.inequality.terms, std::greater{}, &WideTerm::coefficient);
  Wide slack = -fact.inequality.degree;
  for (const auto& [lit, coefficient] : fact.inequality.terms) {
    uses_[lit.code()].emplace_back(id, coefficient);
    slack += values_[lit.code()] < 0 && places_[lit.var()] < counted_ ? 0 : coefficient;
  }
  budget_.spend(20 + 8 * fact.inequality.terms.size());
  lasting_.push_back({std::move(fact), slack});
  to_read_.push_back(id);
  return id;
}

void Trail::raise_degree(FactId id, Wide degree) {
  Lasting& raised = lasting_[id];
  assert_invariant(degree >= raised.fact.inequality.degree, "a fact only gets stronger");
  raised.slack -= degree - std::exchange(raised.fact.inequality.degree, degree);
  to_read_.push_back(id);
}

void Trail::assign(Lit lit, Fact* reason) {
  values_[lit.code()] = 1;
  values_[(~lit).code()] = -1;
  places_[lit.var()] = static_cast<std::uint32_t>(steps_.size());
  steps_.push_back({lit, reason});
}

void Trail::decide(Lit lit) {
  assert_invariant(value(lit.var()) == 0 && conflict_ == nullptr, "a decision is open");
  level_starts_.push_back(steps_.size());
  assign(lit, nullptr);
}

/// The terms are sorted, and the slack may be too high.
bool Trail::force(Fact& fact, Wide slack) {
  if (slack < 0) conflict_ = &fact;
  std::uint64_t read = 1;
  for (const auto& [lit, coefficient] : fact.inequality.terms) {
    if (slack < 0 || coefficient <= slack) break;
    if (values_[lit.code()] == 0) assign(lit, &fact);
    ++read;
  }
  budget_.spend(read / 2);
  return slack >= 0;
}

bool Trail::apply(Fact fact) {
  const Wide slack = slack_of(fact.inequality);
  std::vector<WideTerm>& terms = fact.inequality.terms;
  const auto is_forced = [&](const WideTerm& term) {
    return term.coefficient > slack && values_[term.literal.code()] == 0;
  };
  if (slack >= 0 && std::ranges::none_of(terms, is_forced)) return false;
  std::partition(terms.begin(), terms.end(), is_forced);
  force(passing_.emplace_back(Passing{std::move(fact), depth()}).fact, slack);
  return true;
}

bool Trail::propagate() {
  while (conflict_ == nullptr && (counted_ < steps_.size() || !to_read_.empty())) {
    if (counted_ < steps_.size()) {
      const auto& uses = uses_[(~steps_[counted_++].literal).code()];
      for (const auto& [id, coefficient] : uses) {
        Lasting& used = lasting_[id];
        used.slack -= coefficient;
        if (used.slack < used.fact.inequality.terms.front().coefficient) to_read_.push_back(id);
      }
      budget_.spend(2 + 2 * uses.size());
    } else {
      Lasting& read = lasting_[to_read_.back()];
      // A violated one stays, as it may still be after the conflict is resolved.
      if (force(read.fact, read.slack)) to_read_.pop_back();
    }
  }
  return conflict_ == nullptr;
}

Line Trail::line_of(Fact& fact) {
  if (!fact.sum.empty())
    fact.line = deriver_.add_up(std::exchange(fact.sum, {}), {}, Deriver::kExact);
  return fact.line;
}

void Trail::take_back_to(std::size_t depth) {
  for (const std::size_t kept = level_starts_[depth]; steps_.size() > kept; steps_.pop_back()) {
    const Lit lit = steps_.back().literal;
    values_[lit.code()] = values_[(~lit).code()] = 0;
    if (steps_.size() > counted_) continue;
    for (const auto& [id, coefficient] : uses_[(~lit).code()]) lasting_[id].slack += coefficient;
  }
  counted_ = std::min(counted_, steps_.size());
  level_starts_.resize(depth);
  for (; !passing_.empty() && passing_.back().depth > depth; passing_.pop_back())
    outdated_.push_back(passing_.back().fact.line);
  constexpr std::size_t kBatch = 200;
  if (outdated_.size() >= kBatch) deriver_.discard(outdated_);
}

void Trail::start_over() {
  if (depth() == 0) return;
  conflict_ = nullptr;
  take_back_to(0);
}

bool Trail::resolve_conflict() {
  std::vector<bool> is_needed(steps_.size(), false);
  std::vector<Line> hints;
  std::uint64_t work = steps_.size() / 4;
  const auto use = [&](Fact& fact, std::size_t before) {
    hints.push_back(line_of(fact));
    work += 2 + fact.inequality.terms.size() / 2;
    for (const auto& [lit, coefficient] : fact.inequality.terms) {
      if (values_[lit.code()] < 0 && places_[lit.var()] < before)
        is_needed[places_[lit.var()]] = true;
    }
  };
  assert_invariant(slack_of(conflict_->inequality) < 0, "a conflict violates its fact");
  use(*std::exchange(conflict_, nullptr), steps_.size());
  std::vector<Lit> clause;
  const Fact* last_used = nullptr;
  for (std::size_t place = steps_.size(); place-- > 0;) {
    const auto [lit, reason] = steps_[place];
    if (!is_needed[place] || (reason != nullptr && reason == last_used)) continue;
    reason == nullptr ? clause.push_back(~lit) : use(*reason, place);
    last_used = reason;
  }
  std::ranges::reverse(hints);
  Fact learned{{{}, 1}, deriver_.propagate_clause(clause, hints)};
  if (clause.empty()) {
    contradiction_ = learned.line;
    return false;
  }
  const auto level = std::ranges::lower_bound(level_starts_, places_[clause.front().var()]);
  take_back_to(static_cast<std::size_t>(level - level_starts_.begin()));
  for (const Lit lit : clause) learned.inequality.terms.push_back({lit});
  apply(std::move(learned));
  budget_.spend(work);
  return true;
}

}  // namespace orbical
