// Unfolds a comparison's flags into lex-leader clauses, block by block. Let g be the current guard,
// which says that all positions so far equal their images; let w_p be the weight of position p, a
// power of two; and let t be the next block's flag, or 1 if there is none. Then `rest_` is
//
//     guard_weight_ * ~g  +  sum over p in open_ of w_p * (right_p - left_p)  +  t  >=  1.
//
// So under g, what is left of the block is at most its image. It starts as the definition of the
// block's flag, which g implies; there is no g at the first position. The first open weight exceeds
// the others together by at least 1, and so (~g or ~left or right) follows by propagation.
//
// The next guard g' implies g and left >= right. Adding w_p times the second cancels the position,
// and adding guard_weight_ times the first puts g' in the place of g. Each such step adds its
// factor to guard_weight_. Once open_ is empty, saturation leaves (~g or t), which starts the next
// block.

#include <array>

#include "proof/orders/block_order.hpp"

namespace orbical {

using namespace std::string_view_literals;

class BlockOrder::Unfolding {
 public:
  Unfolding(BlockOrder& order, std::span<const LexLink> links, std::vector<ConstraintId>& ids)
      : order_(order), log_(order.log()), links_(links), ids_(ids) {}

  void run(const Dominated& dominated) {
    ConstraintId flag_holds = dominated.first_flag_holds;
    for (const TouchedBlock& block : dominated.blocks) {
      rest_ = order_.scaffold(
          Pol(log_, block.flag.forward).add(flag_holds, order_.big().text).derive());
      guard_weight_ = done_.empty() ? Natural() : order_.big().value;
      open_.assign(block.moved.rbegin(), block.moved.rend());
      while (!open_.empty()) {
        const Moved moved = open_.back();
        open_.pop_back();
        const LexLink& link = links_[done_.size()];
        if (moved.left != link.left) {
          skip(moved, link.guard);
          continue;
        }
        ids_.push_back(log_.rup(link.ordering(), std::array{rest_}));
        if (!link.equal) return;
        done_.push_back({ids_.back(), define_guard(link)});
        cancel(moved, link);
      }
      flag_holds = order_.scaffold(Pol(log_, rest_).saturate().derive());
    }
  }

 private:
  struct Done {
    ConstraintId ordering;
    /// The new guard implies the old one, and left >= right.
    ConstraintId guard_implies;
  };

  /// The converse half propagates whatever the link's two other clauses do, so it stands for both.
  ConstraintId define_guard(const LexLink& link) {
    const Atom equal = log_.atom(link.equal);
    log_ << (link.guard ? "red 3 "sv : "red 1 "sv) << ~equal << " 1 "sv << link.left << " 1 "sv
         << ~link.right;
    if (link.guard) log_ << " 2 "sv << link.guard;
    log_ << (link.guard ? " >= 3"sv : " >= 1"sv);
    const ConstraintId forward = order_.scaffold(log_.by_setting(~equal));
    log_ << "red 2 "sv << equal << " 1 "sv << ~link.left << " 1 "sv << link.right;
    if (link.guard) log_ << " 2 "sv << ~link.guard;
    log_ << " >= 2"sv;
    ids_.insert(ids_.end(), 2, log_.by_setting(equal));
    return forward;
  }

  /// Takes the position out of `rest`, and with it the other half of a swap in the same block.
  void cancel(const Moved& moved, const LexLink& link) {
    const Done& done = done_.back();
    Natural own = order_.weight(moved.position).value;
    Pol pol(log_, rest_);
    const auto twin = std::ranges::find_if(open_, [&](const Moved& other) {
      return other.left.var() == moved.right.var() &&
             other.right == (moved.left ^ (other.left != moved.right));
    });
    if (twin != open_.end()) {
      const Power& weight = order_.weight(twin->position);
      if (twin->left != moved.right) {
        own += weight.value;
      } else {
        pol.add(done.ordering, weight.text);
        if (link.guard) guard_weight_ += weight.value;
      }
      open_.erase(twin);
    }
    pol.push(done.guard_implies);
    if (link.guard) {
      pol.weaken(log_.atom(link.guard)).saturate().add_times(own.text());
      pol.push(done.guard_implies)
          .weaken(log_.atom(link.left))
          .weaken(log_.atom(link.right))
          .saturate();
    }
    pol.add_times((link.guard ? guard_weight_ : own).text());
    guard_weight_ += own;
    rest_ = order_.scaffold(pol.derive());
  }

  /// The position closes a cycle, so the guard implies that it equals its image.
  void skip(const Moved& moved, Lit guard) {
    constexpr std::size_t kLongestHintedDistance = 32;
    std::vector<ConstraintId> hints;
    bool found = false;
    for (std::size_t back = 1; !found && back <= std::min(done_.size(), kLongestHintedDistance);
         ++back) {
      const Done& done = done_[done_.size() - back];
      const LexLink& link = links_[done_.size() - back];
      found = link.left.var() == moved.right.var() && link.right.var() == moved.left.var();
      hints.push_back(done.guard_implies);
      if (found) hints.push_back(done.ordering);
    }
    if (!found) hints.clear();
    const ConstraintId not_less =
        order_.scaffold(log_.rup(std::array{~guard, moved.left, ~moved.right}, hints));
    const Power& weight = order_.weight(moved.position);
    rest_ = order_.scaffold(Pol(log_, rest_).add(not_less, weight.text).derive());
    guard_weight_ += weight.value;
  }

  BlockOrder& order_;
  Logger& log_;
  std::span<const LexLink> links_;
  std::vector<ConstraintId>& ids_;
  std::vector<Done> done_;
  /// The block's positions that are still in rest_, last first.
  std::vector<Moved> open_;
  ConstraintId rest_ = ConstraintId::kNone;
  /// The coefficient of the negated guard in rest_.
  Natural guard_weight_;
};

void BlockOrder::derive_clauses(std::size_t index, std::span<const LexLink> links,
                                std::vector<ConstraintId>& ids) {
  Unfolding(*this, links, ids).run(dominated_[index]);
}

}  // namespace orbical
