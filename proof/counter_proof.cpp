// A threshold t for "sum >= c" is defined by two inequalities, and a join, a split or an order is
// the sum of its thresholds' definitions, in which the sums cancel. A sum with many terms is
// replaced by its binary digits, so that no line grows with the number of inputs.

#include "proof/counter_proof.hpp"

#include <bit>
#include <string>

#include "proof/text/balanced_sum.hpp"

namespace orbical {

using namespace std::string_view_literals;

CounterProof::CounterProof(Logger& log, const CounterDerivation& derivation, Thresholds thresholds,
                           std::function<ConstraintId(std::uint32_t)> id_of)
    : log_(log), counter_(derivation.counter), id_of_(std::move(id_of)) {
  if (thresholds == Thresholds::kOnlyInProof)
    index_before_thresholds_ =
        log_.fresh_indices(counter_.last_variable() - counter_.before_thresholds());
  for (Counter::NodeId id = 0; id <= counter_.root(); ++id) define_sum(id);
  for (const CounterStep& step : derivation.steps) steps_.push_back(derive(step));
}

Atom CounterProof::atom_of(Lit lit) const {
  if (!index_before_thresholds_ || lit.var() <= counter_.before_thresholds()) return log_.atom(lit);
  return {"n", *index_before_thresholds_ + lit.var() - counter_.before_thresholds(), lit.negated()};
}

void CounterProof::define_sum(Counter::NodeId id) {
  constexpr std::size_t kMostTermsBesidesDigits = 8;
  const Counter::Node& node = counter_.nodes()[id];
  Sum sum;
  if (node.input) sum = {{{1, log_.atom(node.input)}}, 1};
  for (const Counter::NodeId child : {node.left, node.right}) {
    if (node.input) break;
    sum.terms.insert(sum.terms.end(), sums_[child].terms.begin(), sums_[child].terms.end());
    sum.total_weight += sums_[child].total_weight;
  }
  if (sum.terms.size() > kMostTermsBesidesDigits + std::bit_width(node.size))
    replace_by_digits(sum, node.size, add_up({ceiling(node.left), ceiling(node.right)}));
  sums_.push_back(std::move(sum));
}

void CounterProof::write_terms(const std::vector<Term>& terms, bool negated) {
  for (const auto& [weight, atom] : terms) log_ << ' ' << weight << ' ' << (negated ? ~atom : atom);
}

/// From the highest digit down, the sum less the digits so far is kept at least 0, and below the
/// latest digit's weight.
void CounterProof::replace_by_digits(Sum& sum, std::uint32_t size, ConstraintId ceiling) {
  keep(ceiling);
  std::vector<Term> digits;
  std::uint64_t digits_weight = 0;
  for (std::uint64_t weight = std::bit_floor(size); weight > 0; weight /= 2) {
    const Atom digit{"n", log_.fresh_indices(1) + 1};
    digits.push_back({weight, digit});
    digits_weight += weight;
    log_ << "red"sv;
    write_terms(sum.terms, false);
    write_terms(digits, true);
    log_ << " >= "sv << digits_weight;
    sum.within_children = keep(log_.by_setting(~digit));
    log_ << "red"sv;
    write_terms(sum.terms, true);
    write_terms(digits, false);
    log_ << " >= "sv << sum.total_weight + 1 - weight;
    // The first digit's goal follows from the ceiling, and a later one's is the line before.
    const bool needs_ceiling = digits.size() == 1 && sum.total_weight >= 2 * weight;
    sum.covers_children =
        keep(needs_ceiling ? log_.by_setting(digit, ceiling) : log_.by_setting(digit));
  }
  sum.ceiling = keep(add_up({ceiling, sum.within_children}));
  sum.terms = std::move(digits);
  sum.total_weight = digits_weight;
}

ConstraintId CounterProof::add_up(std::vector<ConstraintId> ids, std::uint64_t divisor) {
  std::erase(ids, ConstraintId::kNone);
  write_balanced_sum(log_ << "pol"sv, ids);
  if (divisor > 1) log_ << ' ' << divisor << " d"sv;
  return log_.derive();
}

ConstraintId CounterProof::ceiling(Counter::NodeId id) {
  if (sums_[id].ceiling != ConstraintId::kNone) return sums_[id].ceiling;
  const Counter::Node& node = counter_.nodes()[id];
  if (sums_[id].total_weight > node.size)
    return sums_[id].ceiling = keep(add_up({ceiling(node.left), ceiling(node.right)}));
  log_ << "rup"sv;
  write_terms(sums_[id].terms, true);
  log_ << " >= 0 : ~"sv;
  return sums_[id].ceiling = keep(log_.derive());
}

const CounterProof::Definition& CounterProof::definition(Counter::NodeId id, std::uint32_t number) {
  const Lit threshold = counter_.made_threshold(id, number);
  const auto [entry, is_new] = thresholds_.try_emplace(threshold.var());
  if (!is_new) return entry->second;
  const auto half = [&](bool if_false, std::uint64_t degree) {
    const Atom escape = atom_of(threshold ^ !if_false);
    log_ << "red "sv << degree << ' ' << escape;
    write_terms(sums_[id].terms, if_false);
    log_ << " >= "sv << degree;
    return keep(log_.by_setting(escape));
  };
  entry->second.if_true = half(false, number);
  entry->second.if_false = half(true, sums_[id].total_weight + 1 - number);
  return entry->second;
}

ConstraintId CounterProof::reaches(Counter::NodeId id, std::uint32_t number) {
  if (number > 0)
    return counter_.nodes()[id].input ? ConstraintId::kNone : definition(id, number).if_true;
  if (sums_[id].floor != ConstraintId::kNone) return sums_[id].floor;
  log_ << "rup"sv;
  write_terms(sums_[id].terms, false);
  log_ << " >= 0 : ~"sv;
  return sums_[id].floor = keep(log_.derive());
}

ConstraintId CounterProof::below(Counter::NodeId id, std::uint32_t number) {
  if (number > counter_.nodes()[id].size) return ceiling(id);
  return counter_.nodes()[id].input ? ConstraintId::kNone : definition(id, number).if_false;
}

/// They turn the root's sum into that of the inputs.
std::vector<ConstraintId> CounterProof::with_all_links(std::vector<ConstraintId> ids,
                                                       ConstraintId Sum::*link) {
  for (auto sum = sums_.rbegin(); sum != sums_.rend(); ++sum) ids.push_back((*sum).*link);
  return ids;
}

ConstraintId CounterProof::derive(const CounterStep& step) {
  const Counter::Node& node = counter_.nodes()[step.node];
  const Sum& sum = sums_[step.node];
  // Past every coefficient, so that a clause remains.
  const std::uint64_t divisor = 8 * std::uint64_t{node.size};
  std::vector<ConstraintId> hints;
  for (const std::uint32_t hint : step.hints) {
    hints.push_back(hint < CounterStep::kEarlierStep ? id_of_(hint)
                                                     : steps_[hint - CounterStep::kEarlierStep]);
  }
  switch (step.kind) {
    case CounterStep::Kind::kJoin:
      return add_up({below(step.node, step.own), sum.covers_children, reaches(node.left, step.left),
                     reaches(node.right, step.right)},
                    divisor);
    case CounterStep::Kind::kSplit:
      return add_up({reaches(step.node, step.own), sum.within_children, below(node.left, step.left),
                     below(node.right, step.right)},
                    divisor);
    case CounterStep::Kind::kOrder:
      return add_up({reaches(step.node, step.left), below(step.node, step.own)}, divisor);
    case CounterStep::Kind::kBelow:
      return add_up(with_all_links({reaches(step.node, step.own), hints[0]}, &Sum::within_children),
                    divisor);
    case CounterStep::Kind::kReaches:
      return add_up(with_all_links({below(step.node, step.own), hints[0]}, &Sum::covers_children),
                    divisor);
    case CounterStep::Kind::kPropagation:
      break;
  }
  std::vector<Atom> clause;
  clause.reserve(step.clause.size());
  for (const Lit lit : step.clause) clause.push_back(atom_of(lit));
  return log_.rup(clause, hints);
}

ConstraintId CounterProof::derive_at_most(std::uint32_t most) {
  const Counter::NodeId root = counter_.root();
  const ConstraintId sum_is_low =
      keep(Pol(log_, below(root, most + 1))
               .add(steps_.back(), std::to_string(sums_[root].total_weight - most))
               .derive());
  // Digits can hold more than the inputs, which leaves a guard heavier than it has to be.
  const ConstraintId count = keep(add_up(with_all_links({sum_is_low}, &Sum::covers_children)));
  return Pol(log_, count).saturate().derive();
}

/// Input k + 1 excludes the k before it. Adding that to k - 1 times "at most one of k", and
/// dividing by k, gives "at most one of k + 1". A guard's weight goes from k - 1 to
/// ((k - 1)^2 + k) / k, which is rounded up to k.
ConstraintId derive_at_most_one(Logger& log, Clause inputs, Clause guards) {
  std::vector<ConstraintId> exclusions;
  for (std::size_t k = 1; k < inputs.size(); ++k) {
    log << "rup "sv << k << ' ' << ~inputs[k];
    for (const Lit lit : inputs.first(k)) log << " 1 "sv << ~lit;
    for (const Lit guard : guards) log << ' ' << k << ' ' << guard;
    log << " >= "sv << k;
    exclusions.push_back(log.derive());
  }
  Pol pol(log, exclusions[0]);
  for (std::size_t k = 2; k < inputs.size(); ++k)
    pol.multiply(std::to_string(k - 1)).add(exclusions[k - 1]).divide(std::to_string(k));
  const ConstraintId count = pol.derive();
  log.delete_derived(exclusions);
  return count;
}

}  // namespace orbical
