#pragma once

#include <vector>

#include "symmetry/core/term.hpp"
#include "symmetry/rewrite/sums/circuit.hpp"

namespace orbical::sums {

/// One for each input of a circuit, in either sign. No weight is negative, and all add up to less
/// than 2^61.
using Terms = std::vector<Term>;
/// Places among the inputs.
using InputSet = std::vector<std::uint32_t>;

/// For each wire: in every model of the rules and orders in which it is false, the true terms
/// below it weigh no more than this. That holds for any circuit and any terms. The bounds are
/// reached if the wires of each stage become true one after the other as the sum grows.
class UpperBounds {
 public:
  /// Of a wire that is true in every model.
  static constexpr std::int64_t kNever = -1;
  /// One way for a wire to be false: the rule, if any, keeps a wire of the left stage false, as the
  /// right one weighs too much for all its wires before `limit` to be false.
  struct Case {
    const Rule* rule;
    /// The wire of the right stage that is false too.
    Wire limit;
  };

  UpperBounds(const Circuit& circuit, Budget& budget);

  void compute(const Terms& terms);
  std::int64_t most(JointId stage, Wire wire) const { return tables_[stage].most[wire]; }
  /// Of the whole sum.
  std::int64_t most() const { return tables_.back().most[kNoWire]; }
  /// The true terms that give the wire its bound.
  InputSet heaviest(JointId stage, Wire wire) const;
  InputSet heaviest() const { return heaviest(static_cast<JointId>(tables_.size() - 1), kNoWire); }

  /// They cover all weights of the right stage, the least first.
  std::size_t case_count(JointId stage) const { return tables_[stage].limits.size(); }
  Case case_of(JointId stage, Wire wire, std::size_t index) const;
  /// The bound on the left stage under a rule of this one, or under none.
  std::int64_t left_bound(JointId stage, const Rule* rule) const;

 private:
  struct Table {
    std::vector<std::int64_t> most;
    std::vector<std::uint32_t> heaviest_case;
    std::vector<Wire> limits;
    /// By wire and case.
    std::vector<const Rule*> rules;
    /// Of an input: the wire that has weight.
    Wire weighed = kNoWire;
  };

  void list_cases(JointId id);
  void choose_rules(JointId id);
  void add_heaviest(JointId id, Wire wire, InputSet& set) const;

  const Circuit& circuit_;
  Budget& budget_;
  std::vector<Table> tables_;
  /// By wire and case, of the stage in hand.
  std::vector<std::int64_t> left_bounds_;
};

/// For each wire of a monotone circuit, the least weight of true terms that makes it true.
class LeastWeights {
 public:
  static constexpr std::int64_t kUnreached = std::int64_t{1} << 61U;

  /// The terms must have the circuit's signs.
  LeastWeights(const Circuit& circuit, const Terms& terms, Budget& budget);

  std::int64_t least(JointId stage, Wire wire) const { return ways_[stage][wire].weight; }
  /// Of true terms that end in a conflict.
  std::int64_t conflict() const { return least(conflict_stage_, kNoWire); }
  InputSet lightest_conflict() const;

 private:
  struct Way {
    std::int64_t weight = kUnreached;
    const Rule* rule = nullptr;
  };

  const Circuit& circuit_;
  std::vector<std::vector<Way>> ways_;
  JointId conflict_stage_ = 0;
};

/// Whether all terms that weigh no more than their upper bound have a model of the circuit's
/// clauses. Its least model is one then.
bool says_only_its_bound(const Circuit& circuit, const UpperBounds& upper,
                         const LeastWeights& least);

}  // namespace orbical::sums
