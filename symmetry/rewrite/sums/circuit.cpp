#include "symmetry/rewrite/sums/circuit.hpp"

#include <unordered_set>

#include "symmetry/core/union_find.hpp"

namespace orbical::sums {
namespace {

/// Returns false if they have a cycle.
bool sort_orders(Stage& stage) {
  const Lists leaving(stage.wires.size(), [&](auto add) {
    for (std::uint32_t at = 0; at < stage.orders.size(); ++at) add(stage.orders[at].from, at);
  });
  std::vector<std::uint32_t> entering(stage.wires.size(), 0);
  for (const Order& order : stage.orders) ++entering[order.to];
  std::vector<Wire> ready;
  for (Wire wire = 0; wire < entering.size(); ++wire) {
    if (entering[wire] == 0) ready.push_back(wire);
  }
  std::vector<Order> sorted;
  for (std::size_t done = 0; done < ready.size(); ++done) {
    for (const std::uint32_t at : leaving[ready[done]]) {
      sorted.push_back(stage.orders[at]);
      if (--entering[sorted.back().to] == 0) ready.push_back(sorted.back().to);
    }
  }
  return std::exchange(stage.orders, sorted).size() == sorted.size();
}

class CircuitReader {
 public:
  CircuitReader(const Growth& growth, Grafts grafts, const LiveClauses& clauses)
      : growth_(growth), grafts_(grafts), clauses_(clauses) {}

  std::optional<Circuit> run(JointId root) && {
    const Joint& top = growth_.joints[root];
    is_two_way_ = top.is_two_way;
    collect(root);
    const JointId last = read(root);
    if (!top.wires.empty()) add_output(last, top.wires[0]);
    if (!fits_ || circuit_.inputs.size() > kMostInputs || !is_closed()) return std::nullopt;
    orient_inputs();
    return std::move(circuit_);
  }

 private:
  /// Where a literal was last a wire.
  struct Place {
    JointId stage;
    Wire wire;
  };

  void collect(JointId id) {
    if (id == kNoJoint) return;
    const Joint& joint = growth_.joints[id];
    clauses_.budget().spend(50 + 40 * joint.clauses.size());
    for (const ClauseIndex at : joint.clauses) {
      fits_ = taken_.insert(at).second && fits_;
      circuit_.clauses.push_back(at);
    }
    if (!fits_) return;
    collect(joint.left);
    collect(joint.right);
  }

  bool is_closed() const {
    const auto is_taken = [&](ClauseIndex at) { return taken_.contains(at); };
    return std::ranges::all_of(circuit_.variables, [&](Var var) {
      return clauses_.all_with(Lit(var), is_taken) && clauses_.all_with(~Lit(var), is_taken);
    });
  }

  std::optional<JointId> graft_at(Var input) const {
    const auto found = growth_.narrow.find(input);
    if (grafts_ == Grafts::kNo || found == growth_.narrow.end()) return std::nullopt;
    const auto is_taken = [&](ClauseIndex at) { return taken_.contains(at); };
    std::optional<JointId> largest;
    for (const JointId id : found->second) {
      const Joint& graft = growth_.joints[id];
      // Following the copies of all inputs would lead into the next sum, as with two bins.
      if (graft.inputs.size() > (largest ? growth_.joints[*largest].inputs.size() : 1) &&
          graft.is_two_way == is_two_way_ && std::ranges::all_of(graft.pending, is_taken) &&
          std::ranges::none_of(graft.clauses, is_taken))
        largest = id;
    }
    return largest;
  }

  JointId add_stage(JointId left, JointId right) {
    std::vector<Stage>& stages = circuit_.stages;
    const auto id = static_cast<JointId>(stages.size());
    Stage stage;
    stage.end = static_cast<std::uint32_t>(circuit_.inputs.size());
    stage.first = left == kNoJoint ? stage.end - 1 : stages[left].first;
    // Cases are split on the right one.
    if (right != kNoJoint && !stages[right].is_input() &&
        (stages[left].is_input() || stages[left].wires.size() < stages[right].wires.size()))
      std::swap(left, right);
    stage.left = left;
    stage.right = right;
    stages.push_back(std::move(stage));
    parents_.push_back(kNoJoint);
    for (const JointId child : {left, right}) {
      if (child != kNoJoint) parents_[child] = id;
    }
    return id;
  }

  Place add_wire(JointId stage, Lit lit) {
    std::vector<Lit>& wires = circuit_.stages[stage].wires;
    wires.push_back(lit);
    return places_[lit.code()] = {stage, static_cast<Wire>(wires.size() - 1)};
  }

  JointId add_input(Var var) {
    circuit_.inputs.emplace_back(var);
    const JointId id = add_stage(kNoJoint, kNoJoint);
    add_wire(id, Lit(var));
    add_wire(id, ~Lit(var));
    return id;
  }

  JointId read(JointId id) {
    if (id == kNoJoint || !fits_) return kNoJoint;
    const Joint& joint = growth_.joints[id];
    if (joint.is_input()) {
      const Var var = joint.inputs[0];
      if (const std::optional<JointId> graft = graft_at(var)) {
        collect(*graft);
        return read(*graft);
      }
      fits_ = homes_.emplace(var, circuit_.stages.size()).second;
      return add_input(var);
    }
    const JointId left = read(joint.left);
    const JointId right = read(joint.right);
    if (!fits_) return kNoJoint;
    const JointId stage = add_stage(left, right);
    for (const Lit wire : joint.born) {
      fits_ = homes_.emplace(wire.var(), stage).second && fits_;
      circuit_.variables.push_back(wire.var());
      add_wire(stage, wire);
      if (is_two_way_) add_wire(stage, ~wire);
    }
    return fits_ ? read_clauses(stage, joint.clauses) : kNoJoint;
  }

  /// Hands the literal on until it is a wire of the stage, or of a child of that.
  std::optional<Place> lead_to(JointId stage, Lit lit, bool enters) {
    const auto found = places_.find(lit.code());
    if (found == places_.end()) return std::nullopt;
    Place place = found->second;
    while ((enters ? place.stage : parents_[place.stage]) != stage) {
      const JointId parent = parents_[place.stage];
      if (parent == kNoJoint || parent > stage) return std::nullopt;
      const Place next = add_wire(parent, lit);
      Rule rule{kNoWire, kNoWire, next.wire};
      (circuit_.stages[parent].left == place.stage ? rule.left : rule.right) = place.wire;
      circuit_.stages[parent].rules.push_back(rule);
      place = next;
    }
    return place;
  }

  bool is_born_in(JointId stage, Lit lit) const {
    const auto home = homes_.find(lit.var());
    return home != homes_.end() && home->second == stage;
  }

  bool add_rule(JointId stage, ClauseIndex at) {
    Rule rule;
    rule.clause = at;
    for (const Lit lit : clauses_.formula()[at]) {
      const bool is_head = is_born_in(stage, lit);
      const std::optional<Place> place = lead_to(stage, lit ^ !is_head, is_head);
      if (!place) return false;
      const bool is_left = place->stage == circuit_.stages[stage].left;
      Wire& body = is_left ? rule.left : rule.right;
      if (std::exchange(is_head ? rule.head : body, place->wire) != kNoWire) return false;
    }
    circuit_.stages[stage].rules.push_back(rule);
    return true;
  }

  bool add_order(JointId stage, ClauseIndex at) {
    const Clause clause = clauses_.formula()[at];
    bool is_read = false;
    for (std::size_t body = 0; clause.size() == 2 && body < 2; ++body) {
      const Lit head = clause[1 - body];
      if (!is_born_in(stage, clause[body]) || (is_two_way_ && !is_born_in(stage, head))) continue;
      const std::optional<Place> from = lead_to(stage, ~clause[body], true);
      const std::optional<Place> to = from ? lead_to(stage, head, true) : std::nullopt;
      if (!to) continue;
      Stage& target = circuit_.stages[stage];
      (is_born_in(stage, head) ? target.orders : target.echoes)
          .push_back({from->wire, to->wire, at});
      is_read = true;
    }
    return is_read;
  }

  /// Units on the new wires get a stage of their own, which is then returned.
  JointId read_clauses(JointId stage, std::span<const ClauseIndex> clauses) {
    std::vector<ClauseIndex> units;
    std::vector<ClauseIndex> others;
    for (const ClauseIndex at : clauses) {
      const Clause clause = clauses_.formula()[at];
      if (clause.size() == 1 && is_born_in(stage, clause[0])) {
        units.push_back(at);
      } else if (!add_rule(stage, at)) {
        others.push_back(at);
      }
    }
    for (const ClauseIndex at : others) is_loose_ = !add_order(stage, at) || is_loose_;
    is_loose_ = !sort_orders(circuit_.stages[stage]) || is_loose_;
    return units.empty() ? stage : read_clauses(add_stage(stage, kNoJoint), units);
  }

  /// That the output is false adds to the sum, and conflicts with its wire.
  void add_output(JointId last, Var var) {
    if (!fits_) return;
    const Lit output = Lit(var) ^ !places_.contains(Lit(var).code());
    const std::optional<Place> place = lead_to(last, output, true);
    clauses_.for_each_with(~output, [&](ClauseIndex at) { fits_ = fits_ && !taken_.contains(at); });
    fits_ = fits_ && place;
    if (!fits_) return;
    std::erase(circuit_.variables, var);
    const JointId stage = add_stage(last, add_input(var));
    circuit_.stages[stage].rules.push_back({place->wire, output.negated() ? kPositive : kNegative});
  }

  /// The wires of a rule all grow with the sum, or all with its complement.
  void orient_inputs() {
    const std::vector<Stage>& stages = circuit_.stages;
    std::vector<std::uint32_t> starts{0};
    for (const Stage& stage : stages)
      starts.push_back(starts.back() + static_cast<Wire>(stage.wires.size()));
    UnionFind alike(starts.back());
    std::vector<bool> is_read(starts.back(), false);
    for (JointId id = 0; id < stages.size(); ++id) {
      for (const Order& order : stages[id].orders)
        alike.unite(starts[id] + order.from, starts[id] + order.to);
      for (const Rule& rule : stages[id].rules) {
        std::vector<std::uint32_t> wires;
        if (rule.left != kNoWire) wires.push_back(starts[stages[id].left] + rule.left);
        if (rule.right != kNoWire) wires.push_back(starts[stages[id].right] + rule.right);
        if (rule.head != kNoWire) wires.push_back(starts[id] + rule.head);
        for (const std::uint32_t wire : wires) {
          alike.unite(wire, wires[0]);
          is_read[wire] = true;
        }
      }
    }
    bool is_selecting = false;
    for (JointId id = 0; id < stages.size(); ++id) {
      if (!stages[id].is_input()) continue;
      const std::uint32_t negative = starts[id] + kNegative;
      is_selecting = is_selecting || (is_read[negative] && is_read[starts[id] + kPositive]);
      Lit& input = circuit_.inputs[stages[id].first];
      input = input ^ (is_two_way_ ? alike.same(negative, kPositive) : is_read[negative]);
    }
    using enum Circuit::Kind;
    circuit_.kind = is_loose_ ? kLoose : kMonotone;
    if (is_selecting) circuit_.kind = kSelecting;
    if (is_two_way_) circuit_.kind = kTwoWay;
  }

  const Growth& growth_;
  Grafts grafts_;
  const LiveClauses& clauses_;
  Circuit circuit_;
  std::vector<JointId> parents_;
  std::unordered_set<ClauseIndex> taken_;
  std::unordered_map<Var, JointId> homes_;
  std::unordered_map<std::uint32_t, Place> places_;  // by literal code
  bool is_two_way_ = false;
  bool is_loose_ = false;
  bool fits_ = true;
};

}  // namespace

std::optional<Circuit> read_circuit(const Growth& growth, JointId root, Grafts grafts,
                                    const LiveClauses& clauses) {
  return CircuitReader(growth, grafts, clauses).run(root);
}

}  // namespace orbical::sums
