// In the encodings that add two parts at a time, each clause has at most one literal of either
// part, and at most one of the result. A literal is *born* in a joint if all its clauses are like
// that, or order it among the others that are born there.

#include "symmetry/rewrite/sums/joint.hpp"

#include <functional>

namespace orbical::sums {
namespace {

bool has_variable(Clause clause, Var var) { return std::ranges::count(clause, var, &Lit::var) > 0; }

}  // namespace

bool is_echo(const LiveClauses& clauses, Lit old_wire, Lit later_wire) {
  constexpr std::size_t kMostOfNode = 6;
  return clauses.occurrences(later_wire) <= kMostOfNode &&
         !clauses.all_with(later_wire, [&](ClauseIndex at) {
           const Clause clause = clauses.formula()[at];
           return clause.size() != 3 || std::ranges::count(clause, ~old_wire) == 0;
         });
}

Joiner::Joiner(const LiveClauses& clauses)
    : clauses_(clauses),
      known_(clauses.formula().max_var() + std::size_t{1}, 0),
      born_(clauses.formula().code_count(), 0),
      refused_(born_),
      read_(born_),
      sorted_(clauses.formula().size(), 0) {}

void Joiner::begin() {
  ++stamp_;
  joint_ = {};
  clauses_.budget().spend(20);
}

bool Joiner::take_input(Var input) {
  joint_.inputs.push_back(input);
  return std::exchange(known_[input], stamp_) != stamp_;
}

bool Joiner::take(const Joint& part) {
  clauses_.budget().spend((part.inputs.size() + part.wires.size()) / 2);
  joint_.width = std::max(joint_.width, part.width);
  joint_.is_ordered = joint_.is_ordered || part.is_ordered;
  joint_.is_two_way = joint_.is_two_way || part.is_two_way;
  joint_.is_dense = joint_.is_dense || part.is_dense;
  joint_.is_branched = joint_.is_branched || part.is_branched;
  return std::ranges::all_of(part.inputs, [&](Var var) { return take_input(var); }) &&
         std::ranges::all_of(part.wires,
                             [&](Var var) { return std::exchange(known_[var], stamp_) != stamp_; });
}

Joiner::Strangers Joiner::strangers_in(ClauseIndex at, Lit except) const {
  // No joint takes a long clause.
  if (!clauses_.is_short(at)) return {2, {}, false};
  clauses_.budget().spend(2);
  Strangers strangers;
  for (const Lit lit : clauses_.formula()[at]) {
    if (lit == except || is_known(lit.var())) continue;
    if (is_born(lit.var())) {
      strangers.has_born = true;
    } else {
      ++strangers.count;
      strangers.last = lit;
    }
  }
  return strangers;
}

void Joiner::bear(Lit head) {
  born_[head.code()] = stamp_;
  joint_.born.push_back(head);
}

void Joiner::unbear_from(std::size_t first) {
  for (; joint_.born.size() > first; joint_.born.pop_back()) born_[joint_.born.back().code()] = 0;
}

/// Bears the wires that are ordered above the head. Returns whether all its clauses fit.
bool Joiner::follow_definitions(Lit head) {
  bool is_defined = false;
  const auto fits = [&](ClauseIndex at) {
    const Strangers strangers = strangers_in(at, head);
    const Clause clause = clauses_.formula()[at];
    if (strangers.count > 0 || strangers.has_born) {
      if (clause.size() != 2 || !clauses_.is_short(at)) return false;
      const Lit above = ~other_literal(clause, head);
      if (strangers.has_born) return is_defined = born_[above.code()] == stamp_;
      if (is_echo(clauses_, head, above)) return true;
      if (refused_[above.code()] == stamp_) return false;
      bear(above);
    }
    is_defined = is_defined || clause.size() > 1;
    return clause.size() > 1;
  };
  // One that nothing reads is an input, or it would not be live.
  return clauses_.occurrences(~head) > 0 && clauses_.all_with(head, fits) && is_defined;
}

bool Joiner::define(Lit head) {
  if (refused_[head.code()] == stamp_) return false;
  const std::size_t first = joint_.born.size();
  bear(head);
  // The converse clauses of the next joint hold the literal too, so there is nothing to check.
  if (joint_.is_two_way) return true;
  for (std::size_t at = first; at < joint_.born.size(); ++at) {
    if (follow_definitions(joint_.born[at])) continue;
    refused_[head.code()] = refused_[joint_.born[at].code()] = stamp_;
    unbear_from(first);
    return false;
  }
  return true;
}

bool Joiner::absorb(ClauseIndex at) {
  const Strangers strangers = strangers_in(at);
  if (strangers.count > 1) return false;
  if (strangers.count == 1 && (strangers.has_born || !define(strangers.last))) return false;
  for (const Lit lit : clauses_.formula()[at]) read_[lit.code()] = stamp_;
  return true;
}

bool Joiner::has_rule(Lit head) const {
  return !clauses_.all_with(head, [&](ClauseIndex at) {
    const Strangers strangers = strangers_in(at, head);
    return strangers.count > 0 || strangers.has_born || clauses_.formula()[at].size() == 1;
  });
}

/// Those that only the order, or an input alone, makes true.
void Joiner::add_lower_wires() {
  // What a last wire implies is the last input.
  std::size_t readers = 0;
  const bool is_last =
      joint_.born.size() == 1 &&
      clauses_.all_with(~joint_.born[0], [&](ClauseIndex) { return ++readers < 2; });
  const bool takes_copies = joint_.is_dense && !is_last;
  const auto add_below = [&](Lit wire) {
    clauses_.for_each_with(~wire, [&](ClauseIndex at) {
      if (clauses_.formula()[at].size() != 2) return;
      const Strangers strangers = strangers_in(at);
      if (strangers.count != 1) return;
      if (takes_copies || has_rule(strangers.last) ||
          (joint_.is_two_way && has_rule(~strangers.last)))
        define(strangers.last);
    });
  };
  for (std::size_t done = 0; done < joint_.born.size();) {
    const Lit wire = joint_.born[done++];
    add_below(wire);
    if (joint_.is_two_way) add_below(~wire);
  }
}

bool Joiner::has_order() const {
  return std::ranges::any_of(joint_.born, [&](Lit wire) {
    return !clauses_.all_with(wire, [&](ClauseIndex at) {
      const Clause clause = clauses_.formula()[at];
      return clause.size() != 2 || !is_born(other_literal(clause, wire).var());
    });
  });
}

/// Where no order links the wires, those that the inputs alone define must be sought from there.
/// In the other sign, an input would lead into another sum.
void Joiner::add_wires_of(Var input) {
  // What all inputs imply, such as that their bin is used, is no wire.
  constexpr std::size_t kMostOfWire = 3;
  if (joint_.is_ordered || joint_.is_two_way) return;
  for (const Lit wire : joint_.born) {
    clauses_.for_each_with(wire, [&](ClauseIndex at) {
      if (!clauses_.is_short(at)) return;
      for (const Lit lit : clauses_.formula()[at]) read_[lit.code()] = stamp_;
    });
  }
  for (const Lit lit : {Lit(input), ~Lit(input)}) {
    if (read_[lit.code()] != stamp_) continue;
    clauses_.for_each_with(lit, [&](ClauseIndex at) {
      const Strangers strangers = strangers_in(at);
      if (strangers.count == 1 && !strangers.has_born &&
          clauses_.occurrences(strangers.last) <= kMostOfWire)
        define(strangers.last);
    });
  }
}

/// Two inputs that are too heavy together have a clause to themselves. If the encoding adds them
/// up, such a clause is the problem's own.
void Joiner::add_exclusions(Joint& pair, std::span<const ClauseIndex> copies) const {
  const Formula& formula = clauses_.formula();
  const auto is_ternary = [&](ClauseIndex at) { return formula[at].size() == 3; };
  if (!pair.is_two_way && std::ranges::any_of(pair.clauses, is_ternary)) return;
  std::vector<Lit> read;
  for (const ClauseIndex at : copies)
    read.insert(read.end(), formula[at].begin(), formula[at].end());
  for (const ClauseIndex at : pair.clauses)
    read.insert(read.end(), formula[at].begin(), formula[at].end());
  for (const Lit lit : {Lit(pair.inputs[0]), ~Lit(pair.inputs[0])}) {
    if (std::ranges::count(read, lit) == 0) continue;
    clauses_.for_each_with(lit, [&](ClauseIndex at) {
      if (formula[at].size() != 2 || !clauses_.is_short(at)) return;
      const Lit other = other_literal(formula[at], lit);
      if (other.var() == pair.inputs[1] && std::ranges::count(read, other) > 0)
        pair.clauses.push_back(at);
    });
  }
}

/// Sorts the clauses of the wires into the joint's own, and those that are left.
Joint Joiner::finish(std::span<const ClauseIndex> earlier) {
  const auto sort = [&](ClauseIndex at) {
    if (std::exchange(sorted_[at], stamp_) == stamp_) return;
    (strangers_in(at).count == 0 ? joint_.clauses : joint_.pending).push_back(at);
  };
  for (const ClauseIndex at : earlier) sort(at);
  for (const Lit wire : joint_.born) {
    clauses_.for_each_with(wire, sort);
    clauses_.for_each_with(~wire, sort);
  }
  for (const Var input : joint_.inputs) known_[input] = 0;
  for (const ClauseIndex at : joint_.pending) {
    clauses_.budget().spend(clauses_.formula()[at].size());
    for (const Lit lit : clauses_.formula()[at]) {
      if (!is_known(lit.var()) && !is_born(lit.var())) continue;
      joint_.wires.push_back(lit.var());
      known_[lit.var()] = born_[lit.code()] = born_[(~lit).code()] = 0;
    }
  }
  joint_.width = std::max(joint_.width, joint_.wires.size());
  return std::move(joint_);
}

std::optional<Joint> Joiner::start(const Seed& seed) {
  const auto [head, first, second, is_two_way, is_dense, follows_copy] = seed;
  begin();
  joint_.is_two_way = is_two_way;
  joint_.is_dense = is_dense;
  take_input(first);
  if (second != 0) take_input(second);
  if (!define(head)) return std::nullopt;
  add_lower_wires();
  joint_.is_dense =
      is_dense && !std::ranges::all_of(joint_.born, [&](Lit wire) { return has_rule(wire); });
  joint_.is_ordered = has_order();
  add_wires_of(first);
  if (second != 0) add_wires_of(second);
  Joint made = finish({});
  if (second != 0) add_exclusions(made, {});
  return made;
}

std::optional<Joint> Joiner::add_input(const Joint& part, Var input) {
  begin();
  if (!take(part) || !take_input(input)) return std::nullopt;
  const auto has_input = [&](ClauseIndex at) {
    return has_variable(clauses_.formula()[at], input);
  };
  for (const ClauseIndex at : part.pending) {
    if (has_input(at) && !absorb(at)) return std::nullopt;
  }
  // What the copy of a first input implies by itself belongs to a later joint.
  for (const ClauseIndex at : part.pending) {
    const Strangers strangers = strangers_in(at);
    if (strangers.count == 1 && (part.is_two_way || part.inputs.size() > 1 ||
                                 !clauses_.all_with(strangers.last, std::not_fn(has_input))))
      absorb(at);
  }
  add_lower_wires();
  // A few edges of a BDD may skip the level.
  constexpr std::size_t kSkipsByChance = 4;
  const auto skips = static_cast<std::size_t>(std::ranges::count_if(
      part.pending, [&](ClauseIndex at) { return strangers_in(at).count > 0; }));
  if (part.is_two_way ? skips > 0
                      : part.inputs.size() > 1 && skips > kSkipsByChance + part.pending.size() / 2)
    return std::nullopt;
  joint_.is_ordered = joint_.is_ordered || has_order();
  add_wires_of(input);
  Joint made = finish(part.pending);
  if (made.inputs.size() == 2) add_exclusions(made, part.clauses);
  return made;
}

std::optional<Joint> Joiner::add_part(const Joint& part, const Joint& other) {
  begin();
  if (part.is_two_way != other.is_two_way || !take(part) || !take(other)) return std::nullopt;
  const auto absorbs = [&](ClauseIndex at) { return absorb(at); };
  if (!std::ranges::all_of(part.pending, absorbs) || !std::ranges::all_of(other.pending, absorbs))
    return std::nullopt;
  joint_.is_ordered = joint_.is_ordered || has_order();
  joint_.is_branched = joint_.is_branched || std::min(part.inputs.size(), other.inputs.size()) > 1;
  std::vector<ClauseIndex> earlier = part.pending;
  earlier.insert(earlier.end(), other.pending.begin(), other.pending.end());
  return finish(earlier);
}

}  // namespace orbical::sums
