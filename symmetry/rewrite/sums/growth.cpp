#include "symmetry/rewrite/sums/growth.hpp"

#include "symmetry/core/hash.hpp"
#include "symmetry/rewrite/sums/seeds.hpp"

namespace orbical::sums {
namespace {

/// Since the last sign of a sum, since the last wide tree that came to an end, and in all. The
/// gates of a circuit keep giving signs.
constexpr Patience kPatienceForJoints{500'000, 4, 300};
constexpr Patience kPatienceForRoots{2'000'000, 6, std::nullopt};
constexpr Patience kWorkForJoints{3'000'000, 200, std::nullopt};
/// Gates have fewer wires side by side.
constexpr std::size_t kTellingWidth = 3;

/// Of joints with one wire each.
constexpr std::size_t kLongestRow = 6;

constexpr std::size_t kMostHistories = 4;

/// From these widths on, no other reading is sought of a tree that is closed, or has an output.
constexpr std::size_t kWidthOfClearSum = 12;
constexpr std::size_t kWidthOfLongSum = 64;

/// The last input of a chain can look like a wire. It then leads into the next sum.
bool is_at_end(const Joint& part) {
  return !part.is_branched &&
         (part.has_narrowed || (part.wires.size() == 1 && part.width >= kTellingWidth &&
                                part.inputs.size() >= kLongestRow));
}

bool leaves_sum(const Joint& part, const Joint& other) {
  return std::min(part.width, other.width) >= kTellingWidth &&
         (is_at_end(part) || is_at_end(other));
}

class Grower {
 public:
  explicit Grower(const LiveClauses& clauses)
      : clauses_(clauses), is_done_(clauses.formula().max_var() + std::size_t{1}, false) {}

  Growth run() && {
    Budget& budget = clauses_.budget();
    const std::size_t size = clauses_.formula().literals().size();
    budget.attempt_within(kWorkForJoints.for_literals(size), [&] {
      const std::vector<Seed> seeds = find_seeds(clauses_);
      std::uint64_t last_sign = budget.spent();
      std::uint64_t last_root = last_sign;
      const auto has_patience = [&] {
        if (std::exchange(is_fruitful_, false)) last_sign = budget.spent();
        if (std::exchange(has_wide_root_, false)) last_root = budget.spent();
        return budget.spent() - last_sign < kPatienceForJoints.for_literals(size) &&
               budget.spent() - last_root < kPatienceForRoots.for_literals(size);
      };
      for (const Seed& seed : seeds) {
        if (!has_patience()) break;
        if (is_done_[seed.head.var()] || is_done_[seed.first] || is_done_[seed.second]) continue;
        grow_from(seed);
      }
      // A gate is more likely to be an input of a sum than its start.
      last_sign = budget.spent();
      for (const JointId gate : gates_) {
        if (has_patience() && !is_done_[joint(gate).wires[0]]) grow(gate);
      }
    });
    std::ranges::stable_sort(found_.roots, std::greater(), [&](JointId root) {
      return std::pair(joint(root).inputs.size(), joint(root).wires.empty());
    });
    return std::move(found_);
  }

 private:
  const Joint& joint(JointId id) const { return found_.joints[id]; }

  JointId store(Joint made) {
    found_.joints.push_back(std::move(made));
    return static_cast<JointId>(found_.joints.size() - 1);
  }

  JointId store_input(Var var) {
    if (var == 0) return kNoJoint;
    Joint input;
    input.inputs = {var};
    return store(std::move(input));
  }

  /// Many seeds lead to the same joint. The first may have taken a wire for an input.
  bool is_new(const Joint& made) {
    Hash print = 0;
    for (const ClauseIndex at : made.clauses) print += mix(at);
    for (const Lit wire : made.born) print += mix(wire.var(), 0);
    Hash history = made.is_dense ? 1 : 0;
    for (const Var input : made.inputs) history += mix(input);
    std::vector<Hash>& histories = seen_[print];
    if (histories.size() == kMostHistories || std::ranges::count(histories, history) > 0)
      return false;
    histories.push_back(history);
    return true;
  }

  void grow_from(const Seed& seed) {
    if (!joiner_) joiner_.emplace(clauses_);
    std::optional<Joint> made = joiner_->start(seed);
    if (!made || made->wires.empty()) return;
    // Only a gap that is filled shows a dense encoding. A first input of weight 1 leaves none.
    if (seed.is_dense && !made->is_dense && (seed.second != 0 || made->born.size() > 1)) return;
    made->is_dense = seed.is_dense;
    if (!is_new(*made)) return;
    const bool is_gate = (seed.second != 0 || seed.is_dense) && made->wires.size() == 1;
    const JointId left = store_input(seed.first);
    const JointId id = adopt(std::move(*made), left, store_input(seed.second));
    if (is_gate) {
      gates_.push_back(id);
    } else {
      grow(id);
    }
  }

  JointId adopt(Joint made, JointId left, JointId right) {
    made.left = left;
    made.right = right;
    clauses_.budget().spend(40 + 10 * made.wires.size());
    const JointId id = store(std::move(made));
    const Joint& adopted = joint(id);
    if (adopted.wires.size() >= kTellingWidth &&
        adopted.wires.size() + adopted.inputs.size() > 2 * kTellingWidth)
      is_fruitful_ = true;
    for (const Var wire : adopted.wires) waiting_[wire].push_back(id);
    if (adopted.wires.size() == 1) found_.narrow[adopted.wires[0]].push_back(id);
    return id;
  }

  /// Returns whether it came to an end with no wire left.
  bool grow(JointId id) {
    const std::size_t size = joint(id).inputs.size();
    if (joint(id).wires.empty()) {
      if (size < kFewestInputs || joint(id).width < 2) return false;
      found_.roots.push_back(id);
      // A narrow one may have been misread, and other readings cost little.
      if (joint(id).width > kWidthOfClearSum) mark_done(id);
      return true;
    }
    if (size >= kMostInputs || (joint(id).width < 2 && size >= kLongestRow)) return false;
    if (joint(id).wires.size() == 1 && joint(id).width >= kTellingWidth && !joint(id).is_two_way) {
      found_.roots.push_back(id);
      if (!joint(id).is_branched && joint(id).width > kWidthOfLongSum) mark_done(id);
    }
    for (const JointId other : siblings_of(joint(id))) {
      std::optional<Joint> made = joiner_->add_part(joint(id), joint(other));
      if (made && !leaves_sum(joint(id), joint(other)) && is_new(*made) &&
          grow(adopt(std::move(*made), id, other)))
        return true;
    }
    for (const Var input : likely_inputs(clauses_, joint(id))) {
      std::optional<Joint> made = joiner_->add_input(joint(id), input);
      // An input that adds to no wire is the last.
      if (made && made->born.empty() && !made->wires.empty()) continue;
      if (made) made->has_narrowed = is_at_end(joint(id));
      if (made && made->has_narrowed && made->wires.size() >= kTellingWidth) continue;
      if (!made || runs_backwards(clauses_, joint(id), *made) || !is_new(*made)) continue;
      if (grow(adopt(std::move(*made), id, store_input(input)))) return true;
    }
    return false;
  }

  /// The joints whose wires stand in the clauses that are left, the largest first.
  std::vector<JointId> siblings_of(const Joint& part) const {
    constexpr std::size_t kClausesAsked = 24;
    constexpr std::size_t kMostTried = 6;
    std::vector<JointId> siblings;
    const std::size_t size = part.pending.size();
    for (std::size_t asked = 0; asked < std::min(size, kClausesAsked); ++asked) {
      const std::size_t at = size > kClausesAsked ? mix(asked) % size : asked;
      if (!clauses_.is_short(part.pending[at])) return {};
      for (const Lit lit : clauses_.formula()[part.pending[at]]) {
        clauses_.budget().spend(4 + part.wires.size() / 8);
        const auto found = waiting_.find(lit.var());
        if (found == waiting_.end() || std::ranges::count(part.wires, lit.var()) > 0) continue;
        const std::vector<JointId>& all = found->second;
        siblings.insert(siblings.end(), all.end() - std::min(all.size(), kMostTried), all.end());
      }
    }
    std::ranges::sort(siblings, std::greater(), [&](JointId id) {
      return std::tuple(joint(id).wires.size(), joint(id).inputs.size(), id);
    });
    siblings.erase(std::unique(siblings.begin(), siblings.end()), siblings.end());
    siblings.resize(std::min(siblings.size(), kMostTried));
    return siblings;
  }

  void mark_done(JointId id) {
    if (id == kNoJoint) return;
    has_wide_root_ = true;
    for (const Lit wire : joint(id).born) is_done_[wire.var()] = true;
    mark_done(joint(id).left);
    mark_done(joint(id).right);
  }

  const LiveClauses& clauses_;
  std::optional<Joiner> joiner_;
  Growth found_;
  std::unordered_map<Hash, std::vector<Hash>> seen_;
  /// By variable, the joints that have it as a wire.
  std::unordered_map<Var, std::vector<JointId>> waiting_;
  std::vector<JointId> gates_;
  std::vector<bool> is_done_;
  bool is_fruitful_ = false;
  bool has_wide_root_ = false;
};

}  // namespace

Growth grow_joints(const LiveClauses& clauses) { return Grower(clauses).run(); }

}  // namespace orbical::sums
