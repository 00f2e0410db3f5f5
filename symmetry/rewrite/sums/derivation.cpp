// The *lemma* of a wire says that it is true, or the sum below it keeps its bound. A helper stands
// for a sum above the bound. Added to a lemma of either child, it makes one of their two wires
// true. These sums and the rules then propagate in a zigzag, from the right child's last case to
// its first.

#include "symmetry/rewrite/sums/derivation.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical::sums {
namespace {

class SumDeriver {
 public:
  SumDeriver(const Circuit& circuit, const Terms& terms, const UpperBounds& bounds, Clause guards,
             WorkingFormula& formula)
      : circuit_(circuit),
        terms_(terms),
        bounds_(bounds),
        guards_(guards),
        formula_(formula),
        deriver_(formula.deriver()) {
    for (const Stage& stage : circuit.stages) {
      lemmas_.emplace_back(stage.wires.size(), Line::kNone);
      entering_.emplace_back(stage.wires.size(), [&](auto add) {
        for (std::uint32_t at = 0; at < stage.orders.size(); ++at) add(stage.orders[at].to, at);
      });
    }
  }

  Line run() && {
    const Line whole = lemma(static_cast<JointId>(lemmas_.size() - 1), kNoWire);
    const Line sum = deriver_.sum({{whole}}, Deriver::kSaturated);
    deriver_.discard(kept_);
    return sum;
  }

 private:
  /// A sum of lines and axioms.
  struct Addends {
    std::vector<Deriver::Multiple> lines;
    std::vector<WideTerm> axioms;
  };

  std::vector<WideTerm> terms_of(const Stage& stage, bool negated) const {
    std::vector<WideTerm> terms;
    for (std::uint32_t at = stage.first; at < stage.end; ++at) {
      if (terms_[at].coefficient > 0)
        terms.push_back({terms_[at].literal ^ negated, terms_[at].coefficient});
    }
    return terms;
  }

  std::int64_t total_of(const Stage& stage) const {
    std::int64_t total = 0;
    for (std::uint32_t at = stage.first; at < stage.end; ++at) total += terms_[at].coefficient;
    return total;
  }

  /// An input needs no lemma, as its wire is its term.
  void add_bound(JointId id, Wire wire, Addends& addends) {
    if (id == kNoJoint) return;
    const Stage& stage = circuit_.stages[id];
    if (bounds_.most(id, wire) == total_of(stage)) {
      const std::vector<WideTerm> axioms = terms_of(stage, true);
      addends.axioms.insert(addends.axioms.end(), axioms.begin(), axioms.end());
    } else if (!stage.is_input()) {
      addends.lines.push_back({lemma(id, wire)});
    }
  }

  /// The orders that make the rule's head false with the wire, and then its own clause.
  void add_reasons(JointId id, Wire wire, std::size_t index, std::vector<Line>& hints) const {
    const Rule* const rule = bounds_.case_of(id, wire, index).rule;
    if (rule == nullptr) return;
    const std::vector<Order>& orders = circuit_.stages[id].orders;
    while (rule->head != kNoWire && rule->head != wire) {
      const std::span<const std::uint32_t> entering = entering_[id][wire];
      const auto step = std::ranges::find_if(entering, [&](std::uint32_t at) {
        return bounds_.case_of(id, orders[at].from, index).rule == rule;
      });
      assert_invariant(step != entering.end(), "a rule reaches a wire through orders");
      hints.push_back(formula_.line_of(orders[*step].clause));
      wire = orders[*step].from;
    }
    if (rule->clause != kNoClause) hints.push_back(formula_.line_of(rule->clause));
  }

  /// Appends a line that makes the case's left wire true, if the helper is and its limit is not.
  void split(JointId id, UpperBounds::Case part, Line reaches, std::vector<Line>& hints,
             std::vector<Line>& scratch) {
    const Stage& stage = circuit_.stages[id];
    const Wire left = part.rule == nullptr ? kNoWire : part.rule->left;
    if (stage.right != kNoJoint && bounds_.most(stage.right, part.limit) == UpperBounds::kNever) {
      hints.push_back(lemma(stage.right, part.limit));
    } else if (bounds_.left_bound(id, part.rule) != UpperBounds::kNever) {
      Addends addends{{{reaches}}, {}};
      add_bound(stage.left, left, addends);
      add_bound(stage.right, part.limit, addends);
      scratch.push_back(deriver_.add_up(addends.lines, addends.axioms, Deriver::kExact));
      hints.push_back(scratch.back());
    } else if (left != kNoWire) {
      hints.push_back(lemma(stage.left, left));
    }
  }

  Line lemma(JointId id, Wire wire) {
    if (lemmas_[id][wire] != Line::kNone) return lemmas_[id][wire];
    const Stage& stage = circuit_.stages[id];
    const std::int64_t most = bounds_.most(id, wire);
    const std::int64_t excess = total_of(stage) - most;
    const Lit above = deriver_.helper();
    std::vector<WideTerm> terms = terms_of(stage, false);
    terms.push_back({~above, most + 1});
    const Line reaches = deriver_.define(terms, most + 1, ~above);
    terms = terms_of(stage, true);
    terms.push_back({above, excess});
    const Line stays = deriver_.define(terms, excess, above);

    std::vector<Line> scratch{reaches, stays};
    std::vector<Line> hints;
    const std::size_t cases = bounds_.case_count(id);
    for (std::size_t index = cases; index-- > 0;) {
      const UpperBounds::Case part = bounds_.case_of(id, wire, index);
      if (index + 1 < cases && part.rule == bounds_.case_of(id, wire, index + 1).rule) continue;
      split(id, part, reaches, hints, scratch);
      add_reasons(id, wire, index, hints);
    }
    std::vector<Lit> clause(guards_.begin(), guards_.end());
    clause.push_back(~above);
    if (wire != kNoWire) clause.push_back(stage.wires[wire]);
    scratch.push_back(deriver_.propagate_clause(clause, hints));
    kept_.push_back(deriver_.sum({{stays}, {scratch.back(), excess}}));
    deriver_.discard(scratch);
    return lemmas_[id][wire] = kept_.back();
  }

  const Circuit& circuit_;
  const Terms& terms_;
  const UpperBounds& bounds_;
  Clause guards_;
  WorkingFormula& formula_;
  Deriver& deriver_;
  /// By stage and wire.
  std::vector<std::vector<Line>> lemmas_;
  std::vector<Lists> entering_;
  std::vector<Line> kept_;
};

}  // namespace

Line derive_sum(const Circuit& circuit, const Terms& terms, const UpperBounds& bounds,
                Clause guards, WorkingFormula& formula) {
  if (!formula.deriver().is_heard()) return Line::kNone;
  return SumDeriver(circuit, terms, bounds, guards, formula).run();
}

}  // namespace orbical::sums
