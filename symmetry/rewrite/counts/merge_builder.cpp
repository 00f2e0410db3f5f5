#include "symmetry/rewrite/counts/merge_builder.hpp"

#include "symmetry/rewrite/counts/merge_reading.hpp"

namespace orbical {

MergeBuilder::MergeBuilder(FormulaIndex& index, const Merges& merges)
    : index_(index),
      merges_(merges),
      rules_(index.formula(), merges, index.budget()),
      roles_(index.formula().max_var() + std::size_t{1}, Role::kOutside),
      rising_(roles_.size()),
      scores_(index.formula().code_count(), 0) {}

void MergeBuilder::enter(Lit lit, Role role) {
  if (roles_[lit.var()] != Role::kOutside) return;
  roles_[lit.var()] = role;
  rising_[lit.var()] = role == Role::kChildWire ? lit : Lit();
  entered_.push_back(lit);
}

bool MergeBuilder::is_inside(ClauseIndex index, Var besides) const {
  return !index_.formula().is_count(index) &&
         std::ranges::all_of(index_.clause(index), [&](Lit lit) {
           return roles_[lit.var()] != Role::kOutside || lit.var() == besides;
         });
}

bool MergeBuilder::gather_variables(Clause first_variables) {
  for (const Lit lit : entered_) roles_[lit.var()] = Role::kOutside;
  entered_.clear();
  std::size_t wires = 0;
  for (const Merge::Child& child : merge_.children) {
    for (const Lit wire : merges_[child.id].wires()) enter(wire ^ child.flipped, Role::kChildWire);
    wires += merges_[child.id].wire_count;
  }
  first_own_ = entered_.size();
  for (const Lit lit : first_variables) enter(lit, Role::kOwn);
  for (const Merge::Child& child : merge_.children) {
    for (const ClauseIndex index : merges_[child.id].open) {
      for (const Lit lit : index_.clause(index)) enter(lit, Role::kOwn);
      merge_.clauses.push_back(index);
    }
  }
  // An input that comes back shows that the walk runs along an encoding's edge, not through it.
  for (const Merge::Child& child : merge_.children) {
    if (merges_[child.id].is_leaf()) continue;
    for (const Merge::Child& grandchild : merges_[child.id].children) {
      const Merge& below = merges_[grandchild.id];
      if (below.is_leaf() && roles_[below.literals[0].var()] != Role::kOutside) return false;
    }
  }
  return first_own_ == wires && may_own_from(first_own_);
}

/// A wrong guess mostly takes one of the problem's variables for a wire. That shows at its first
/// long clause, before all its others are read.
bool MergeBuilder::may_own_from(std::size_t first) const {
  const auto fits = [&](ClauseIndex index) {
    return index_.formula()[index].size() <= kLongestClause && !index_.formula().is_count(index);
  };
  return std::ranges::all_of(Clause(entered_).subspan(first), [&](Lit lit) {
    return !index_.formula().is_priced(lit.var()) && index_.all_clauses_with(lit, fits) &&
           index_.all_clauses_with(~lit, fits);
  });
}

void MergeBuilder::add_layers() {
  const auto follows = [&](Lit lit) {
    const auto inside = [&](ClauseIndex index) { return is_inside(index, lit.var()); };
    return roles_[lit.var()] == Role::kOutside && index_.all_clauses_with(lit, inside);
  };
  // A comparator's wire has few clauses.
  constexpr std::size_t kMostClausesInLayers = 16;
  for (std::size_t done = first_own_; done < entered_.size(); ++done) {
    for (const Lit own : {entered_[done], ~entered_[done]}) {
      if (index_.occurrences(own) > kMostClausesInLayers) continue;
      for (const ClauseIndex index : index_.clauses_with(own)) {
        for (const Lit lit : index_.clause(index)) {
          if (follows(lit)) enter(lit, Role::kOwn);
        }
      }
    }
  }
}

/// Sorts the own variables' clauses into the merge's and the open ones.
void MergeBuilder::sort_clauses(std::vector<Lit>& wires, std::vector<Lit>& inner) {
  for (const Lit own : Clause(entered_).subspan(first_own_)) {
    const std::size_t open_before = merge_.open.size();
    for (const Lit lit : {own, ~own}) {
      for (const ClauseIndex index : index_.clauses_with(lit))
        (is_inside(index) ? merge_.clauses : merge_.open).push_back(index);
    }
    (merge_.open.size() > open_before ? wires : inner).push_back(own);
  }
  for (std::vector<ClauseIndex>* list : {&merge_.clauses, &merge_.open}) {
    index_.budget().spend(4 * list->size());
    std::ranges::sort(*list);
    list->erase(std::unique(list->begin(), list->end()), list->end());
  }
}

/// A literal rises if all its clauses derive it from literals that do.
void MergeBuilder::orient_by_definitions() {
  constexpr int kNotDerived = -1;
  for (bool progress = true; progress;) {
    for (const ClauseIndex index : merge_.clauses) {
      const Clause clause = index_.clause(index);
      const auto premises =
          std::ranges::count_if(clause, [&](Lit lit) { return rising_[lit.var()] == ~lit; });
      for (const Lit lit : clause) {
        int& score = scores_[lit.code()];
        if (rising_[lit.var()] || score == kNotDerived) continue;
        score = premises > 0 && premises + 1 == std::ssize(clause) ? score + 1 : kNotDerived;
      }
    }
    progress = false;
    for (const Lit own : Clause(entered_).subspan(first_own_)) {
      const int as_is = std::exchange(scores_[own.code()], 0);
      const int negated = std::exchange(scores_[(~own).code()], 0);
      if (std::max(as_is, negated) <= 0) continue;
      rising_[own.var()] = own ^ (negated > as_is);
      progress = true;
    }
  }
}

/// For the rest: beside a child's wire, a clause mostly holds an own literal of the other sign.
/// This must be right for a wire. For any other variable it only saves work.
void MergeBuilder::orient_by_votes() {
  for (const ClauseIndex index : merge_.clauses) {
    const Clause clause = index_.clause(index);
    for (const Lit wire : clause) {
      if (roles_[wire.var()] != Role::kChildWire) continue;
      for (const Lit lit : clause) {
        if (!rising_[lit.var()]) ++scores_[(lit ^ (rising_[wire.var()] == wire)).code()];
      }
    }
  }
  for (const Lit own : Clause(entered_).subspan(first_own_)) {
    const bool negate =
        std::exchange(scores_[(~own).code()], 0) > std::exchange(scores_[own.code()], 0);
    if (!rising_[own.var()]) rising_[own.var()] = own ^ negate;
  }
}

/// Without converse clauses, no clause elsewhere may derive a wire.
bool MergeBuilder::owns_its_wires() const {
  if (merge_.readings[0] && merge_.readings[1]) return true;
  const bool side = !merge_.readings[0];
  return std::ranges::none_of(merge_.open, [&](ClauseIndex index) {
    return std::ranges::any_of(index_.clause(index), [&](Lit lit) {
      return roles_[lit.var()] == Role::kOwn && lit == (rising_[lit.var()] ^ side);
    });
  });
}

std::optional<Merge> MergeBuilder::build(Merge::Child left, Merge::Child right,
                                         Clause first_variables, bool layers) {
  merge_ = {};
  merge_.children = {left, right};
  merge_.size = merges_[left.id].size + merges_[right.id].size;
  if (!gather_variables(first_variables)) return std::nullopt;
  if (layers) {
    const std::size_t before = entered_.size();
    add_layers();
    if (entered_.size() == before || !may_own_from(before)) return std::nullopt;
  }
  std::vector<Lit> inner;
  sort_clauses(merge_.literals, inner);
  merge_.wire_count = static_cast<std::uint32_t>(merge_.literals.size());
  merge_.literals.insert(merge_.literals.end(), inner.begin(), inner.end());
  orient_by_definitions();
  orient_by_votes();
  for (Lit& lit : merge_.literals) lit = rising_[lit.var()];
  if (!read_merge(merge_, merges_, rules_, index_.budget()) || !owns_its_wires())
    return std::nullopt;
  return std::move(merge_);
}

}  // namespace orbical
