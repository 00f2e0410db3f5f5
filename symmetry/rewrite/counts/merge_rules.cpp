#include "symmetry/rewrite/counts/merge_rules.hpp"

#include <algorithm>

#include "symmetry/core/invariant.hpp"

namespace orbical {

void MergeRules::add_atom(Lit lit) {
  assert_invariant(atom_of_[lit.var()] == kNone, "a merge has each variable once");
  atom_of_[lit.var()] = static_cast<Atom>(literals_.size());
  literals_.push_back(lit);
}

void MergeRules::end_rule(Source source) {
  bodies_.end_list();
  heads_.end_list();
  sources_.push_back(source);
}

/// An if-then-else passes a wire on only if the input is false. That is the rule "the wire makes
/// the input true, or is passed on", and where the input is true another rule passes it on.
bool MergeRules::asks_for_false_input(Clause clause, Lit input, Atom own_atoms) const {
  // A child's wire in the body, or else a head of the merge's own.
  return is_input_[atom_of(input)] && std::ranges::any_of(clause, [&](Lit lit) {
           return (atom_of(lit) < own_atoms) == (literals_[atom_of(lit)] == lit);
         });
}

bool MergeRules::add_clause(ClauseIndex index, Atom own_atoms) {
  const Clause clause = formula_[index];
  assert_invariant(!formula_.is_count(index) &&
                       std::ranges::all_of(clause, [&](Lit lit) { return atom_of(lit) != kNone; }),
                   "a merge's clauses lie within its variables");
  const auto is_head = [&](Lit lit) { return literals_[atom_of(lit)] == lit; };
  bool is_plain = true;
  for (const Lit lit : clause) {
    if (!is_head(lit) || atom_of(lit) < own_atoms) continue;
    if (!asks_for_false_input(clause, lit, own_atoms)) return false;
    is_plain = false;
  }
  for (const Lit lit : clause) {
    (is_head(lit) ? heads_ : bodies_).push(atom_of(lit));
    if (is_head(lit)) is_head_[atom_of(lit)] = true;
  }
  end_rule({index, {}});
  return is_plain;
}

void MergeRules::add_lemmas(bool child, const Reading& reading) {
  for (std::size_t level = 0; level < reading.levels.size(); ++level) {
    for (ClauseIndex at = reading.lemmas_begin(level); at < reading.levels[level].lemmas_end;
         ++at) {
      bodies_.push(level_atom(child, level));
      for (const Lit lit : reading.lemmas[at]) {
        assert_invariant(literals_.at(atom_of(lit)) == lit, "a lemma is over its node's wires");
        heads_.push(atom_of(lit));
      }
      end_rule({at, child});
    }
  }
}

bool MergeRules::load(const Merge& merge, bool side) {
  for (const Lit lit : literals_) atom_of_[lit.var()] = kNone;
  literals_.clear();
  for (const Lit lit : merge.literals) add_atom(lit ^ side);
  is_input_.assign(literals_.size(), false);
  std::array<const Reading*, 2> readings{};
  for (const bool child : {false, true}) {
    const Merge::Child& link = merge.children.at(child);
    for (const Lit wire : merges_[link.id].wires()) add_atom(wire ^ side_of(link, side));
    is_input_.resize(literals_.size(), merges_[link.id].is_leaf());
    readings.at(child) = &merges_[link.id].readings.at(side_of(link, side));
  }
  first_level_[0] = static_cast<Atom>(literals_.size());
  first_level_[1] = first_level_[0] + static_cast<Atom>(readings[0]->levels.size());
  const std::size_t atoms = first_level_[1] + readings[1]->levels.size();

  bodies_ = heads_ = {};
  sources_.clear();
  is_head_.assign(atoms, false);
  bool takes_all = true;
  for (const ClauseIndex index : merge.clauses)
    takes_all = add_clause(index, static_cast<Atom>(merge.literals.size())) && takes_all;
  for (const bool child : {false, true}) add_lemmas(child, *readings.at(child));
  rules_of_atom_ = Lists(atoms, [&](auto add) {
    for (RuleId rule = 0; rule < sources_.size(); ++rule) {
      for (const Atom atom : body(rule)) add(atom, rule);
    }
  });
  budget_.spend(100 + 8 * merge.clauses.size() + 2 * atoms);

  values_.assign(atoms / 64 + 1, 0);
  forbidden_.assign(atoms, false);
  reasons_.resize(atoms);
  times_.resize(atoms);
  votes_.assign(atoms, 0);
  trail_.clear();
  pending_.clear();
  conflict_ = kNone;
  missing_.resize(sources_.size());
  for (RuleId rule = 0; rule < sources_.size(); ++rule) {
    missing_[rule] = static_cast<std::uint32_t>(body(rule).size());
    if (missing_[rule] == 0) fire(rule);
  }
  propagate(0);
  return takes_all;
}

void MergeRules::set(Atom atom, RuleId reason) {
  if (is_true(atom)) return;
  values_[atom / 64] |= std::uint64_t{1} << (atom % 64);
  reasons_[atom] = reason;
  times_[atom] = static_cast<std::uint32_t>(trail_.size());
  trail_.push_back(atom);
}

void MergeRules::fire(RuleId rule) {
  const auto options = heads(rule);
  if (options.size() > 1) {
    pending_.push_back(rule);
  } else if (options.size() == 1 && !forbidden_[options[0]]) {
    set(options[0], rule);
  } else if (conflict_ == kNone) {
    conflict_ = rule;
  }
}

/// It goes on past a conflict, so that undo() finds every atom of the trail counted.
void MergeRules::propagate(std::size_t from) {
  std::uint64_t work = 0;
  for (; from < trail_.size(); ++from) {
    const auto rules = rules_of_atom_[trail_[from]];
    for (const RuleId rule : rules) {
      if (--missing_[rule] == 0) fire(rule);
    }
    work += 1 + rules.size() / 3;
  }
  budget_.spend(work);
}

void MergeRules::assume(Atom atom, RuleId reason) {
  const std::size_t from = trail_.size();
  set(atom, reason);
  propagate(from);
}

MergeRules::Atom MergeRules::settle() {
  std::vector<RuleId> open;
  for (std::size_t trail = kNone; trail != trail_.size();) {
    trail = trail_.size();
    open.clear();
    // NOLINTNEXTLINE(modernize-loop-convert): assume() appends to pending_
    for (std::size_t at = 0; at < pending_.size() && conflict_ == kNone; ++at) {
      const RuleId rule = pending_[at];
      if (std::ranges::any_of(heads(rule), [&](Atom head) { return is_true(head); })) continue;
      const auto is_free = [&](Atom head) { return !forbidden_[head]; };
      const auto choices = std::ranges::count_if(heads(rule), is_free);
      if (choices == 0) conflict_ = rule;
      if (choices == 1) assume(*std::ranges::find_if(heads(rule), is_free), rule);
      if (choices > 1) open.push_back(rule);
    }
    budget_.spend(1 + pending_.size() / 2);
  }
  if (conflict_ != kNone) return kNone;
  // A carry is a head of many rules. Deciding it settles them all.
  Atom best = kNone;
  for (const RuleId rule : open) {
    for (const Atom head : heads(rule)) {
      if (forbidden_[head]) continue;
      ++votes_[head];
      if (best == kNone || votes_[head] > votes_[best]) best = head;
    }
  }
  for (const RuleId rule : open) {
    for (const Atom head : heads(rule)) votes_[head] = 0;
  }
  return best;
}

void MergeRules::drop_satisfied(const Mark& since) {
  const auto is_satisfied = [&](RuleId rule) {
    return std::ranges::any_of(heads(rule), [&](Atom head) { return is_true(head); });
  };
  const auto first = pending_.begin() + static_cast<std::ptrdiff_t>(since.pending);
  pending_.erase(std::remove_if(first, pending_.end(), is_satisfied), pending_.end());
}

void MergeRules::undo(const Mark& mark) {
  for (; trail_.size() > mark.trail; trail_.pop_back()) {
    const Atom atom = trail_.back();
    values_[atom / 64] &= ~(std::uint64_t{1} << (atom % 64));
    for (const RuleId rule : rules_of_atom_[atom]) ++missing_[rule];
  }
  pending_.resize(mark.pending);
  conflict_ = mark.conflict;
}

}  // namespace orbical
