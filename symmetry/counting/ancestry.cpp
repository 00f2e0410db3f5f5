#include "symmetry/counting/ancestry.hpp"

namespace orbical {

void Ancestry::add_shortened(ClauseName name, std::span<const ClauseName> units,
                             Clause /*satisfied*/) {
  parents_.push(name);
  parents_.push(units);
  parents_.end_list();
}

void Ancestry::add_implied(Clause /*clause*/, std::span<const ClauseName> hints) {
  parents_.push(hints);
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
