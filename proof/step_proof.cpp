#include "proof/step_proof.hpp"

#include <array>

#include "proof/counter_proof.hpp"
#include "proof/counting_proof.hpp"
#include "proof/pure_proof.hpp"
#include "proof/table/shadow_proof.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {

StepProof::StepProof(Logger& log, IdRange input, ClauseIndex input_size,
                     const OrderOptions& options)
    : log_(log), input_(input), input_size_(input_size), order_(make_order_proof(options, log)) {}

ConstraintId StepProof::id_of(ClauseName name) const {
  assert_invariant(name < input_size_ + added_.size(), "a name is used once it is derived");
  if (name >= input_size_) return added_[name - input_size_];
  const auto found = tidied_.empty() ? tidied_.end() : tidied_.find(name);
  return found == tidied_.end() ? input_[name] : found->second;
}

bool StepProof::has_named(ClauseName next) const {
  return next == input_size_ + added_.size() + pure_.size() &&
         (pure_.empty() || place_of_pure_ == added_.size());
}

/// CakePB reads a repeated literal as a coefficient, where VeriPB reads a clause. The two agree on
/// the rederived copy.
void StepProof::tidy(ClauseName name, Clause without_repeats) {
  std::vector<ConstraintId> original{input_[name]};
  std::vector<ConstraintId> copy{tidied_[name] = log_.rup(without_repeats, original)};
  log_.move_to_core(copy);
  log_.delete_core(original);
}

void StepProof::drop_tautology(ClauseName name) {
  std::vector<ConstraintId> tautology{input_[name]};
  log_.delete_core(tautology);
}

void StepProof::drop(ClauseName name) {
  write_pure();
  dropped_.push_back(id_of(name));
}

void StepProof::add_shortened(ClauseName name, std::span<const ClauseName> units,
                              std::span<const Coefficient> weights, Clause satisfied) {
  write_pure();
  Pol pol(log_, id_of(name));
  for (std::size_t at = 0; at < units.size(); ++at) {
    if (weights.empty() || weights[at] == 1) {
      pol.add(id_of(units[at]));
    } else {
      pol.add(id_of(units[at]), std::to_string(weights[at]));
    }
  }
  for (const Lit lit : satisfied) pol.weaken(log_.atom(lit));
  // Less is needed now, and no weight may be above that.
  if (!satisfied.empty()) pol.saturate();
  added_.push_back(pol.derive());
}

void StepProof::add_implied(Clause clause, std::span<const ClauseName> hints) {
  std::vector<ConstraintId> ids;
  ids.reserve(hints.size());
  for (const ClauseName hint : hints) ids.push_back(id_of(hint));
  added_.push_back(log_.rup(clause, ids));
}

void StepProof::add_refutation(const Certificate& certificate, std::span<const ClauseName> names,
                               std::span<const ClauseIndex> /*used*/) {
  added_.push_back(
      write_certificate(log_, certificate, [&](ClauseIndex index) { return id_of(names[index]); }));
}

void StepProof::add_pure(Lit unit) {
  if (pure_.empty()) place_of_pure_ = added_.size();
  pure_.push_back(unit);
}

/// A pure literal stands in some constraint, which the sweep drops or shortens.
void StepProof::write_pure() {
  derive_pure_units(log_, pure_, added_);
  pure_.clear();
}

void StepProof::add_joined(ClauseName first, ClauseName second, Lit link) {
  delete_dropped();
  added_.push_back(Pol(log_, id_of(first)).add(id_of(second)).saturate().derive());
  promote_added();
  log_.delete_core(id_of(first), log_.atom(link));
  log_.delete_core(id_of(second), log_.atom(~link));
}

void StepProof::add_redundant(Clause clause, Lit witness) {
  delete_dropped();
  added_.push_back(log_.red(clause, log_.atom(witness)));
}

void StepProof::drop_redundant(ClauseName name, Lit witness) {
  delete_dropped();
  promote_added();
  log_.delete_core(id_of(name), log_.atom(witness));
}

void StepProof::add_at_most(const CounterDerivation& derivation, std::uint32_t most) {
  CounterProof counter(log_, derivation, CounterProof::Thresholds::kOnlyInProof,
                       [this](ClauseName name) { return id_of(name); });
  added_.push_back(counter.derive_at_most(most));
  log_.delete_derived(counter.steps());
  counter.delete_definitions();
}

void StepProof::add_at_most_one(Clause inputs, Clause guards) {
  added_.push_back(derive_at_most_one(log_, inputs, guards));
}

/// The checker cannot justify this, and checks no deletion from here on. A justification would be
/// an error under its flag -u.
void StepProof::forget(std::span<const ClauseName> names) {
  for (const ClauseName name : names) dropped_.push_back(id_of(name));
  delete_dropped();
}

void StepProof::add_encoding(const CounterDerivation& encoding) {
  CounterProof counter(log_, encoding, CounterProof::Thresholds::kJoinFormula,
                       [this](ClauseName name) { return id_of(name); });
  added_.insert(added_.end(), counter.steps().begin(), counter.steps().end());
  counter.delete_definitions();
}

void StepProof::promote_added() {
  assert_invariant(shadow_covers_table_ == ConstraintId::kNone,
                   "nothing joins the core under a table's order");
  std::vector<ConstraintId> derived(added_.begin() + static_cast<std::ptrdiff_t>(promoted_),
                                    added_.end());
  log_.move_to_core(derived);
  promoted_ = added_.size();
}

/// A witness is a symmetry of the simplified formula, so what was dropped must go before it. Until
/// then the checker is spared the deletions.
void StepProof::delete_dropped() {
  if (dropped_.empty()) return;
  promote_added();
  log_.delete_core(dropped_);
}

void StepProof::take_as_exactly_one(ClauseName name, Clause clause) {
  delete_dropped();
  std::vector<ConstraintId> partial;
  at_most_one(clause, id_of(name), partial);
  partial.pop_back();
  log_.delete_derived(partial);
}

/// By halves, for n log n text. If each half has a true literal, the second can be made false: the
/// only clause of these literals stays satisfied by the first.
// NOLINTNEXTLINE(misc-no-recursion): the depth is logarithmic
ConstraintId StepProof::at_most_one(Clause literals, ConstraintId clause,
                                    std::vector<ConstraintId>& derived) {
  const Clause first = literals.first((literals.size() + 1) / 2);
  const Clause second = literals.subspan(first.size());
  if (first.size() > 1) at_most_one(first, clause, derived);
  const ConstraintId second_holds =
      second.size() > 1 ? at_most_one(second, clause, derived) : ConstraintId::kNone;
  log_ << "red";
  for (const Lit lit : literals) log_ << " 1 " << ~lit;
  log_ << " >= " << literals.size() - 1 << " :";
  for (const Lit lit : second) log_ << ' ' << Lit(lit.var()) << (lit.negated() ? " -> 1" : " -> 0");
  if (second.size() > 1) {
    log_.open_block();
    // The goal is spelled out, as VeriPB's translation for CakePB would drop it.
    log_ << " : subproof\nproofgoal " << clause << '\n';
    const IdRange negations = log_.implicit(2);
    Pol(log_, negations[0]).add(second_holds).add(negations[1]).derive();
    log_ << "qed : -1;\nqed red";
    log_.close_block();
  }
  return derived.emplace_back(log_.derive());
}

void StepProof::add_negated(Lit unit, const Permutation& symmetry) {
  delete_dropped();
  log_ << "red 1 " << unit << " >= 1 :" << symmetry;
  added_.push_back(log_.derive());
}

/// Loading an order costs the checker a pass over all constraints, and each symmetry a pass over
/// the order. Small orders are joined until the two costs balance.
std::vector<std::size_t> StepProof::batch_ends(std::span<const OrderedSymmetries> orders) const {
  constexpr std::uint64_t kConstraintsPerOrderVariable = 16;
  std::vector<std::size_t> ends;
  // Each comparison leaves about a constraint for each position.
  std::uint64_t constraints = input_size_ + added_.size();
  std::uint64_t symmetries = 0;
  std::uint64_t variables = 0;
  for (std::size_t at = 0; at < orders.size(); ++at) {
    symmetries += orders[at].comparisons.size();
    variables += orders[at].order.size();
    if (at > 0 && symmetries * variables > constraints / kConstraintsPerOrderVariable) {
      ends.push_back(at);
      symmetries = orders[at].comparisons.size();
      variables = orders[at].order.size();
    }
    for (const Comparison& comparison : orders[at].comparisons)
      constraints += comparison.compared.size();
  }
  if (!orders.empty()) ends.push_back(orders.size());
  return ends;
}

void StepProof::dominate(std::span<const OrderedSymmetries> batch) {
  std::vector<Lit> joined;
  for (const OrderedSymmetries& one : batch)
    joined.insert(joined.end(), one.order.begin(), one.order.end());
  order_->load(std::move(joined));
  promoted_ = added_.size();
  for (const OrderedSymmetries& one : batch) {
    for (const Comparison& comparison : one.comparisons) order_->dominate(comparison);
  }
  order_->unload();
}

/// Once a batch's comparisons are deleted, the checker propagates all units again. So among many
/// batches, a clause waits for the last in a form that propagates nothing: as two, with either sign
/// of a new variable.
void StepProof::add_consequences(std::span<const OrderedSymmetries> sorted,
                                 std::span<const Formula> clauses) {
  constexpr std::size_t kManyBatches = 8;
  delete_dropped();
  const std::vector<std::size_t> ends = batch_ends(sorted);
  std::vector<std::pair<Clause, std::array<ConstraintId, 2>>> waiting;
  const auto set_aside = [&](Clause clause, ConstraintId id) {
    const Atom either{"h", log_.fresh_indices(1) + 1};
    const auto with = [&](Atom atom) {
      return ((log_ << "rup 1 " << atom).clause(clause) << " : ~ " << id).derive();
    };
    waiting.push_back({clause, {with(either), with(~either)}});
  };
  for (std::size_t begin = 0; const std::size_t end : ends) {
    dominate(sorted.subspan(begin, end - begin));
    const bool waits = ends.size() >= kManyBatches && end < sorted.size();
    for (std::size_t at = 0; !waits && at < waiting.size(); ++at) {
      const auto& [clause, halves] = waiting[at];
      added_.push_back(log_.rup(clause, halves));
      dropped_.insert(dropped_.end(), halves.begin(), halves.end());
    }
    std::vector<ConstraintId> derived;
    for (; begin < end; ++begin) {
      for (ClauseIndex at = 0; at < clauses[begin].size(); ++at) {
        const ConstraintId id = log_.rup(clauses[begin][at]);
        (waits ? derived : added_).push_back(id);
        if (waits) set_aside(clauses[begin][at], id);
      }
    }
    log_.delete_derived(derived);
    order_->clean_up();
  }
}

void StepProof::add_lex_leaders(std::span<const OrderedSymmetries> broken, Var last_variable) {
  delete_dropped();
  for (std::size_t begin = 0; const std::size_t end : batch_ends(broken)) {
    dominate(broken.subspan(begin, end - begin));
    for (std::size_t index = 0; begin < end; ++begin) {
      for (const Comparison& comparison : broken[begin].comparisons)
        order_->derive_clauses(index++, lex_links(comparison, last_variable), added_);
    }
    order_->clean_up();
  }
}

void StepProof::order_table(const FoundTable& found, std::span<const Comparison> swaps,
                            Var last_variable) {
  delete_dropped();
  ShadowProof shadow(log_, found);
  shadow_covers_table_ = shadow.begin();
  for (std::size_t set = 0, at = 0; set < found.swaps.size(); ++set) {
    for (Point point = 0; point + 1 < found.table.set_sizes[set]; ++point, ++at) {
      if (swaps[at].compared.empty()) continue;
      shadow.compare_with_swap(set, point, lex_links(swaps[at], last_variable), added_);
    }
  }
}

}  // namespace orbical
