#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "symmetry/rewrite/sums/live_clauses.hpp"

namespace orbical::sums {

using JointId = std::uint32_t;
inline constexpr JointId kNoJoint = std::numeric_limits<JointId>::max();

/// A place where an encoding seems to add two partial sums, such as a level of a BDD or a node of
/// a generalised totalizer. It is only a guess at the shape: nothing is sound because of it.
struct Joint {
  /// An input has neither, and a joint that only copies an input has no right one.
  JointId left = kNoJoint;
  JointId right = kNoJoint;
  std::vector<ClauseIndex> clauses;
  /// The literals that these clauses define.
  std::vector<Lit> born;

  /// The rest is of everything below as well.
  std::vector<Var> inputs;
  /// The variables that were born, and have clauses left.
  std::vector<Var> wires;
  std::vector<ClauseIndex> pending;
  /// The most wires that any joint had.
  std::size_t width = 0;
  /// The chain was wide, and has come down to one wire.
  bool has_narrowed = false;
  /// Some wires imply others of their joint.
  bool is_ordered = false;
  /// Some joint has two parts that are no inputs.
  bool is_branched = false;
  /// The wires are defined in both signs.
  bool is_two_way = false;
  /// There is a wire for each number, also for one that no inputs add up to.
  bool is_dense = false;

  bool is_input() const { return left == kNoJoint; }
};

/// A literal that one or two variables define. They may be the first inputs of a sum.
struct Seed {
  Lit head;
  Var first = 0;
  /// Or 0.
  Var second = 0;
  bool is_two_way = false;
  bool is_dense = false;
  /// Its input is only a copy, as in the middle of a row of ordered wires.
  bool follows_copy = false;
};

/// A BDD's node that skips a level is ordered among the nodes of that level too. So a later wire
/// that is defined from it also implies it.
bool is_echo(const LiveClauses& clauses, Lit old_wire, Lit later_wire);

/// Finds the clauses and the new wires that join two parts. It leaves `left` and `right` to the
/// caller.
class Joiner {
 public:
  explicit Joiner(const LiveClauses& clauses);

  std::optional<Joint> start(const Seed& seed);
  std::optional<Joint> add_input(const Joint& part, Var input);
  std::optional<Joint> add_part(const Joint& part, const Joint& other);

 private:
  using Stamp = std::uint32_t;
  struct Strangers {
    std::size_t count = 0;
    Lit last;
    bool has_born = false;
  };

  void begin();
  bool take(const Joint& part);
  bool take_input(Var input);
  bool is_known(Var var) const { return known_[var] == stamp_; }
  bool is_born(Var var) const {
    return born_[Lit(var).code()] == stamp_ || born_[(~Lit(var)).code()] == stamp_;
  }
  /// The literals of a clause that are neither below the joint nor born in it.
  Strangers strangers_in(ClauseIndex at, Lit except = {}) const;

  bool absorb(ClauseIndex at);
  bool define(Lit head);
  bool follow_definitions(Lit head);

  void bear(Lit head);
  void unbear_from(std::size_t first);
  bool has_rule(Lit head) const;
  void add_lower_wires();
  void add_wires_of(Var input);
  void add_exclusions(Joint& pair, std::span<const ClauseIndex> copies) const;
  bool has_order() const;
  Joint finish(std::span<const ClauseIndex> earlier);

  const LiveClauses& clauses_;
  Joint joint_;
  Stamp stamp_ = 0;
  std::vector<Stamp> known_;  // by variable
  /// By literal code.
  std::vector<Stamp> born_;
  std::vector<Stamp> refused_;
  std::vector<Stamp> read_;
  std::vector<Stamp> sorted_;  // by clause
};

}  // namespace orbical::sums
