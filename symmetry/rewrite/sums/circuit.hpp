#pragma once

#include <optional>
#include <vector>

#include "symmetry/core/hash.hpp"
#include "symmetry/rewrite/sums/growth.hpp"

namespace orbical::sums {

/// The number of a wire within its stage.
using Wire = std::uint32_t;
/// Each stage has this wire, which is false. As a head it makes a rule a conflict, and as a body it
/// stands for none.
inline constexpr Wire kNoWire = 0;
/// Of an input's stage: its variable is true, or false.
inline constexpr Wire kPositive = 1;
inline constexpr Wire kNegative = 2;
inline constexpr ClauseIndex kNoClause = std::numeric_limits<ClauseIndex>::max();

/// A wire of either child makes the head true. One that only hands a literal on has no clause.
struct Rule {
  Wire left = kNoWire;
  Wire right = kNoWire;
  Wire head = kNoWire;
  ClauseIndex clause = kNoClause;
};

/// One wire implies another of its stage.
struct Order {
  Wire from;
  Wire to;
  ClauseIndex clause;
};

struct Stage {
  /// Earlier stages. An input has neither, and another stage may lack the right one.
  JointId left = kNoJoint;
  JointId right = kNoJoint;
  /// Its inputs are those from `first` up to `end`.
  std::uint32_t first = 0;
  std::uint32_t end = 0;
  std::vector<Lit> wires{Lit()};
  std::vector<Rule> rules;
  /// What leads to a wire stands before what it leads to.
  std::vector<Order> orders;
  /// Orders that lead to an earlier stage's wire. They must follow from the rules.
  std::vector<Order> echoes;

  bool is_input() const { return left == kNoJoint; }
};

/// A tree of joints, with each clause read as a rule. Whatever the tree, each rule is its clause.
struct Circuit {
  enum class Kind : std::uint8_t {
    /// All clauses are rules, orders and echoes, and no variable is read in both signs.
    kMonotone,
    /// The converse rules are there too, and bound the sum from below.
    kTwoWay,
    /// Inputs are read in both signs, as a BDD of an equation does.
    kSelecting,
    /// It may say more than its rules.
    kLoose
  };

  Kind kind = Kind::kMonotone;
  /// The root is the last.
  std::vector<Stage> stages;
  /// Of distinct variables. But for kSelecting, these are the signs that add to the sum.
  std::vector<Lit> inputs;
  std::vector<ClauseIndex> clauses;
  /// They have no other live clauses.
  std::vector<Var> variables;
};

/// Whether an input that is the only wire of other joints is replaced by them.
enum class Grafts : bool { kNo, kYes };

/// None if the joints do not fit together. An output becomes one more input.
std::optional<Circuit> read_circuit(const Growth& growth, JointId root, Grafts grafts,
                                    const LiveClauses& clauses);

/// Equal for inputs that have the same place in equal circuits.
std::vector<Hash> colour_inputs(const Circuit& circuit, Budget& budget);

}  // namespace orbical::sums
