#include "symmetry/rewrite/sums/circuit.hpp"

namespace orbical::sums {

/// One pass up says what each wire is made of, and one down what it is used for.
std::vector<Hash> colour_inputs(const Circuit& circuit, Budget& budget) {
  const std::vector<Stage>& stages = circuit.stages;
  std::vector<std::vector<Hash>> made(stages.size());
  std::vector<std::vector<Hash>> used(stages.size());
  const auto body = [&](JointId stage, Wire wire) {
    return wire == kNoWire ? 0 : made[stage][wire];
  };
  for (JointId id = 0; id < stages.size(); ++id) {
    const Stage& stage = stages[id];
    budget.spend(20 + 4 * (stage.rules.size() + stage.orders.size()));
    made[id].assign(stage.wires.size(), 1);
    used[id].assign(stage.wires.size(), 1);
    for (const Rule& rule : stage.rules)
      made[id][rule.head] +=
          mix(mix(body(stage.left, rule.left)) + mix(body(stage.right, rule.right)));
    for (const Order& order : stage.orders) made[id][order.to] += mix(made[id][order.from], 0);
  }
  std::vector<Hash> colours(circuit.inputs.size());
  for (auto id = static_cast<JointId>(stages.size()); id-- > 0;) {
    const Stage& stage = stages[id];
    if (stage.is_input())
      colours[stage.first] = mix(used[id][kPositive]) + mix(used[id][kNegative]);
    for (const Rule& rule : stage.rules) {
      const Hash head = mix(used[id][rule.head], made[id][rule.head]);
      if (rule.left != kNoWire)
        used[stage.left][rule.left] += mix(head, body(stage.right, rule.right));
      if (rule.right != kNoWire)
        used[stage.right][rule.right] += mix(head, body(stage.left, rule.left));
    }
  }
  return colours;
}

}  // namespace orbical::sums
