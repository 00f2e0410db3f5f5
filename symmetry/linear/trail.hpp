#pragma once

#include <deque>
#include <optional>

#include "symmetry/core/budget.hpp"
#include "symmetry/linear/normal_form.hpp"
#include "symmetry/rewrite/deriver.hpp"

namespace orbical {

/// An inequality with its line. A sum of others is written down only when a conflict needs it.
struct Fact {
  WideInequality inequality;
  Line line = Line::kNone;
  std::vector<Deriver::Multiple> sum = {};
};

/// The decisions of a depth-first search, and what facts propagate from them. Each conflict becomes
/// a clause over the decisions, so the proof of a tree is a line for each of its nodes.
class Trail {
 public:
  using FactId = std::uint32_t;

  Trail(Var max_var, Deriver& deriver, Budget& budget);

  /// Before the first decision. It holds for good, and propagates from now on.
  FactId add(Fact fact);
  const Fact& fact(FactId id) const { return lasting_[id].fact; }
  std::size_t facts() const { return lasting_.size(); }
  /// Its line must say as much.
  void raise_degree(FactId id, Wide degree);
  /// A fact that propagates just once, here. Returns whether it did, or is violated.
  bool apply(Fact fact);

  /// 1, -1, or 0 for a variable without a value.
  int value(Var var) const { return values_[Lit(var).code()]; }
  std::size_t depth() const { return level_starts_.size(); }
  Wide slack_of(const WideInequality& inequality) const;
  void decide(Lit lit);
  /// Returns false at a conflict.
  bool propagate();
  /// Takes back all decisions, and learns nothing.
  void start_over();
  /// Takes back the last decision that the conflict rests on, and assigns its negation. Returns
  /// false if it rests on none: then contradiction() is its line.
  bool resolve_conflict();
  Line contradiction() const { return contradiction_; }

 private:
  struct Lasting {
    Fact fact;
    Wide slack = 0;
  };
  struct Passing {
    Fact fact;
    std::size_t depth;
  };
  struct Step {
    Lit literal;
    /// None for a decision.
    Fact* reason;
  };

  void assign(Lit lit, Fact* reason);
  bool force(Fact& fact, Wide slack);
  Line line_of(Fact& fact);
  void take_back_to(std::size_t depth);

  Deriver& deriver_;
  Budget& budget_;
  std::deque<Lasting> lasting_;
  std::deque<Passing> passing_;
  /// By code: the lasting facts with that literal.
  std::vector<std::vector<std::pair<FactId, Wide>>> uses_;
  std::vector<std::int8_t> values_;
  /// By variable: where it stands in steps_.
  std::vector<std::uint32_t> places_;
  std::vector<Step> steps_;
  std::vector<std::size_t> level_starts_;
  /// The steps before this one have been taken off the slacks.
  std::size_t counted_ = 0;
  std::vector<FactId> to_read_;
  Fact* conflict_ = nullptr;
  std::vector<Line> outdated_;
  Line contradiction_ = Line::kNone;
};

}  // namespace orbical
