#include "symmetry/rewrite/sums/bounds.hpp"

namespace orbical::sums {

UpperBounds::UpperBounds(const Circuit& circuit, Budget& budget)
    : circuit_(circuit), budget_(budget), tables_(circuit.stages.size()) {}

std::int64_t UpperBounds::left_bound(JointId stage, const Rule* rule) const {
  if (rule != nullptr && rule->left == kNoWire) return kNever;
  return most(circuit_.stages[stage].left, rule == nullptr ? kNoWire : rule->left);
}

UpperBounds::Case UpperBounds::case_of(JointId stage, Wire wire, std::size_t index) const {
  const Table& table = tables_[stage];
  return {table.rules[wire * table.limits.size() + index], table.limits[index]};
}

void UpperBounds::list_cases(JointId id) {
  std::vector<Wire>& limits = tables_[id].limits;
  limits.clear();
  if (const JointId right = circuit_.stages[id].right; right != kNoJoint) {
    const Table& below = tables_[right];
    for (Wire wire = 1; wire < below.most.size(); ++wire) {
      if (below.most[wire] < below.most[kNoWire] || wire == below.weighed) limits.push_back(wire);
    }
    std::ranges::sort(limits, {}, [&](Wire wire) { return std::pair(below.most[wire], wire); });
  }
  limits.push_back(kNoWire);
}

/// For each wire and case, the rule that bounds the left stage best if the wire is false.
void UpperBounds::choose_rules(JointId id) {
  const Stage& stage = circuit_.stages[id];
  Table& table = tables_[id];
  const std::size_t cases = table.limits.size();
  budget_.spend(20 + 2 * stage.rules.size() +
                cases * (2 * stage.wires.size() + stage.orders.size()) / 3);
  table.rules.assign(stage.wires.size() * cases, nullptr);
  left_bounds_.assign(table.rules.size(), left_bound(id, nullptr));
  const auto offer = [&](std::size_t cell, std::int64_t bound, const Rule* rule) {
    if (bound >= left_bounds_[cell]) return;
    left_bounds_[cell] = bound;
    table.rules[cell] = rule;
  };
  const auto hand_on = [&](std::size_t from, std::size_t to) {
    offer(to, left_bounds_[from], table.rules[from]);
  };
  const bool has_right = stage.right != kNoJoint;
  std::vector<std::size_t> first_case(has_right ? tables_[stage.right].most.size() : 1, cases);
  for (std::size_t at = 0; at < cases; ++at) first_case[table.limits[at]] = (at + 1) % cases;
  for (const Rule& rule : stage.rules) {
    if (first_case[rule.right] < cases)
      offer(rule.head * cases + first_case[rule.right], left_bound(id, &rule), &rule);
  }
  for (std::size_t row = 0; row < table.rules.size(); row += cases) {
    for (std::size_t at = 1; at < cases; ++at) hand_on(row + at - 1, row + at);
  }
  // An input that has no weight is known to be false, which is more than a wire tells.
  if (has_right && circuit_.stages[stage.right].is_input()) {
    for (const Rule& rule : stage.rules) {
      if (first_case[rule.right] == cases) offer(rule.head * cases, left_bound(id, &rule), &rule);
    }
  }
  for (std::size_t row = cases; row < table.rules.size(); row += cases) {
    for (std::size_t at = 0; at < cases; ++at) hand_on(at, row + at);
  }
  for (const Order& order : stage.orders) {
    for (std::size_t at = 0; at < cases; ++at)
      hand_on(order.from * cases + at, order.to * cases + at);
  }
}

void UpperBounds::compute(const Terms& terms) {
  for (JointId id = 0; id < tables_.size(); ++id) {
    const Stage& stage = circuit_.stages[id];
    Table& table = tables_[id];
    if (stage.is_input()) {
      const Term& term = terms[stage.first];
      table.weighed = term.literal.negated() ? kNegative : kPositive;
      table.most.assign(stage.wires.size(), term.coefficient);
      table.most[table.weighed] = 0;
      continue;
    }
    list_cases(id);
    choose_rules(id);
    table.most.assign(stage.wires.size(), kNever);
    table.heaviest_case.assign(stage.wires.size(), 0);
    const std::size_t cases = table.limits.size();
    for (std::uint32_t at = 0; at < cases; ++at) {
      const std::int64_t right = stage.right == kNoJoint ? 0 : most(stage.right, table.limits[at]);
      for (Wire wire = 0; right != kNever && wire < stage.wires.size(); ++wire) {
        const std::int64_t left = left_bounds_[wire * cases + at];
        if (left == kNever || left + right <= table.most[wire]) continue;
        table.most[wire] = left + right;
        table.heaviest_case[wire] = at;
      }
    }
  }
}

void UpperBounds::add_heaviest(JointId id, Wire wire, InputSet& set) const {
  const Stage& stage = circuit_.stages[id];
  if (stage.is_input()) {
    if (wire != tables_[id].weighed) set.push_back(stage.first);
    return;
  }
  const auto [rule, limit] = case_of(id, wire, tables_[id].heaviest_case[wire]);
  add_heaviest(stage.left, rule == nullptr ? kNoWire : rule->left, set);
  if (stage.right != kNoJoint) add_heaviest(stage.right, limit, set);
}

InputSet UpperBounds::heaviest(JointId stage, Wire wire) const {
  budget_.spend(4 * circuit_.inputs.size());
  InputSet set;
  add_heaviest(stage, wire, set);
  return set;
}

/// The two children have no input in common, so their weights add up.
LeastWeights::LeastWeights(const Circuit& circuit, const Terms& terms, Budget& budget)
    : circuit_(circuit), ways_(circuit.stages.size()) {
  const auto body = [&](JointId stage, Wire wire) {
    return wire == kNoWire ? 0 : least(stage, wire);
  };
  for (JointId id = 0; id < ways_.size(); ++id) {
    const Stage& stage = circuit.stages[id];
    budget.spend(10 + stage.rules.size() + stage.orders.size());
    std::vector<Way>& ways = ways_[id];
    ways.resize(stage.wires.size());
    if (stage.is_input()) {
      const Term& term = terms[stage.first];
      ways[term.literal.negated() ? kNegative : kPositive].weight = term.coefficient;
    }
    for (const Rule& rule : stage.rules) {
      const std::int64_t weight = body(stage.left, rule.left) + body(stage.right, rule.right);
      if (weight < ways[rule.head].weight) ways[rule.head] = {weight, &rule};
    }
    for (const Order& order : stage.orders) {
      if (ways[order.from].weight < ways[order.to].weight) ways[order.to] = ways[order.from];
    }
    if (ways[kNoWire].weight < conflict()) conflict_stage_ = id;
  }
}

InputSet LeastWeights::lightest_conflict() const {
  InputSet set;
  std::vector<std::pair<JointId, Wire>> open{{conflict_stage_, kNoWire}};
  while (conflict() < kUnreached && !open.empty()) {
    const auto [id, wire] = open.back();
    open.pop_back();
    const Stage& stage = circuit_.stages[id];
    if (stage.is_input()) {
      set.push_back(stage.first);
      continue;
    }
    const Rule& rule = *ways_[id][wire].rule;
    if (rule.left != kNoWire) open.emplace_back(stage.left, rule.left);
    if (rule.right != kNoWire) open.emplace_back(stage.right, rule.right);
  }
  return set;
}

bool says_only_its_bound(const Circuit& circuit, const UpperBounds& upper,
                         const LeastWeights& least) {
  if (circuit.kind != Circuit::Kind::kMonotone || least.conflict() <= upper.most()) return false;
  for (JointId id = 0; id < circuit.stages.size(); ++id) {
    for (const Order& echo : circuit.stages[id].echoes) {
      if (least.least(id, echo.from) <= upper.most(id, echo.to)) return false;
    }
  }
  return true;
}

}  // namespace orbical::sums
