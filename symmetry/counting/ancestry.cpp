#include "symmetry/counting/ancestry.hpp"

namespace orbical {

void Ancestry::add_shortened(ClauseName name, std::span<const ClauseName> units,
                             std::span<const Coefficient> /*weights*/, Clause /*satisfied*/) {
  parents_.push(name);
  parents_.push(units);
  parents_.end_list();
}

bool Ancestry::trace(Clause assumed, Clause forced, std::vector<ClauseName>& names) {
  if (!snapshot_) snapshot_ = std::make_unique<Snapshot>(*formula_);
  const auto reasons = snapshot_->prober.reasons(assumed, forced);
  if (!reasons) return false;
  for (const ClauseIndex reason : *reasons) names.push_back(snapshot_->copy.name_of(reason));
  return true;
}

void Ancestry::add_implied(Clause clause, std::span<const ClauseName> hints) {
  std::vector<ClauseName> names(hints.begin(), hints.end());
  if (hints.empty()) {
    std::vector<Lit> negations;
    for (const Lit lit : clause) negations.push_back(~lit);
    trace(negations, {}, names);
  }
  parents_.push(names);
  parents_.end_list();
}

void Ancestry::add_at_most(const CounterDerivation& derivation, std::uint32_t /*most*/) {
  const auto lacks_hints = [](const CounterStep& step) {
    return step.kind == CounterStep::Kind::kPropagation && step.hints.empty();
  };
  if (std::ranges::none_of(derivation.steps, lacks_hints)) {
    for (const CounterStep& step : derivation.steps) {
      for (const std::uint32_t hint : step.hints) {
        if ((hint & CounterStep::kEarlierStep) == 0) parents_.push(hint);
      }
    }
  }
  parents_.end_list();
}

void Ancestry::add_at_most_one(Clause inputs, Clause guards) {
  std::vector<ClauseName> names;
  std::vector<Lit> earlier{~inputs[0]};
  bool is_traced = true;
  std::vector<Lit> assumed{inputs[0]};
  for (const Lit guard : guards) assumed.push_back(~guard);
  for (const Lit input : inputs.subspan(1)) {
    assumed.front() = input;
    is_traced = is_traced && trace(assumed, earlier, names);
    earlier.push_back(~input);
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
  }
  if (is_traced) parents_.push(names);
  parents_.end_list();
}

void Ancestry::add_refutation(const Certificate& /*certificate*/, std::span<const ClauseName> names,
                              std::span<const ClauseIndex> used) {
  for (const ClauseIndex index : used) parents_.push(names[index]);
  parents_.end_list();
}

std::vector<ClauseIndex> Ancestry::inputs_of(ClauseName latest) const {
  std::vector<bool> needed(std::size_t{latest} + 1, false);
  needed[latest] = true;
  bool is_known = latest + 1 == input_size_ + parents_.keys();
  for (ClauseName name = latest + 1; is_known && name-- > input_size_;) {
    if (!needed[name]) continue;
    is_known = !parents_[name - input_size_].empty();
    for (const ClauseName parent : parents_[name - input_size_]) needed[parent] = true;
  }
  std::vector<ClauseIndex> inputs;
  for (ClauseIndex index = 0; index < input_size_; ++index) {
    if (!is_known || needed[index]) inputs.push_back(index);
  }
  return inputs;
}

}  // namespace orbical
