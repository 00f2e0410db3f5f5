// The values pass through a network. Each of its stages has a switch, and applies one generator if
// that is on.

#include "symmetry/near/images.hpp"

#include <map>
#include <utility>

namespace orbical {
namespace {

class ImageNetwork {
 public:
  ImageNetwork(const std::vector<bool>& values, Formula& formula)
      : values_(values), formula_(formula), truth_(fresh()) {
    formula.add({truth_});
  }

  /// Returns its switch.
  Lit add_stage(const Permutation& generator) {
    const Lit is_on = fresh();
    std::vector<std::pair<Var, Lit>> outputs;
    for (const auto& [var, source] : generator.moves()) {
      const Lit kept = wire_of(Lit(var));
      const Lit moved = wire_of(source);
      const Lit out = outputs.emplace_back(var, kept == moved ? kept : fresh()).second;
      for (const bool negate : {false, true}) {
        if (kept == moved) break;
        formula_.add({is_on, ~kept ^ negate, out ^ negate});
        formula_.add({~is_on, ~moved ^ negate, out ^ negate});
        formula_.add({~kept ^ negate, ~moved ^ negate, out ^ negate});
      }
    }
    for (const auto& [var, out] : outputs) wires_[var] = out;
    return is_on;
  }

  /// As in an insertion sort, each point sinks for as long as its switches are on. So each order
  /// has one setting.
  void add_chain(const SwapChain& chain) {
    for (std::size_t point = 0; point < chain.swaps.size() && has_room(); ++point) {
      Lit sinks = truth_;
      for (std::size_t swap = point + 1; swap-- > 0;) {
        const Lit further = add_stage(chain.swaps[swap]);
        formula_.add({~further, std::exchange(sinks, further)});
      }
    }
  }

  bool has_room() const {
    constexpr ClauseIndex kMostClauses = 2'000'000;
    return formula_.size() < first_clause_ + kMostClauses;
  }

  void connect_outputs() {
    for (const auto& [var, out] : wires_) {
      formula_.add({Lit(var), ~out});
      formula_.add({~Lit(var), out});
    }
  }

 private:
  Lit fresh() {
    formula_.raise_max_var(formula_.max_var() + 1);
    return Lit(formula_.max_var());
  }
  Lit wire_of(Lit lit) const {
    const auto known = wires_.find(lit.var());
    const bool is_true = lit.var() < values_.size() && values_[lit.var()];
    return (known != wires_.end() ? known->second : truth_ ^ !is_true) ^ lit.negated();
  }

  const std::vector<bool>& values_;
  Formula& formula_;
  ClauseIndex first_clause_ = formula_.size();
  Lit truth_;
  std::map<Var, Lit> wires_;
};

}  // namespace

bool require_image(const Group& group, const std::vector<bool>& values, Formula& formula) {
  constexpr int kPassesOfOthers = 4;
  ImageNetwork network(values, formula);
  for (const Component& component : group.components) {
    for (const SwapChain& chain : component.chains) network.add_chain(chain);
    for (int pass = 0; pass < kPassesOfOthers; ++pass) {
      for (const Permutation& other : component.others) {
        if (network.has_room()) network.add_stage(other);
      }
    }
  }
  for (const Flip& flip : group.flips) {
    if (network.has_room()) network.add_stage(flip.symmetry);
  }
  network.connect_outputs();
  return network.has_room();
}

}  // namespace orbical
