// Unfolds a comparison's flags into lex-leader clauses. The running constraint `rest` is the
// block's sum without the positions done so far, and holds if the current guard does. Its leading
// term then gives the next clause by propagation, and the next guard's definition cancels that
// term.

#include <array>

#include "proof/orders/block_order.hpp"

namespace orbical {

class BlockOrder::Unfolding {
 public:
  Unfolding(BlockOrder& order, std::span<const LexLink> links, std::vector<ConstraintId>& ids)
      : order_(order), log_(order.log()), links_(links), ids_(ids) {}

  void run(const Dominated& dominated) {
    ConstraintId flag_holds = dominated.first_flag_holds;
    for (const TouchedBlock& block : dominated.blocks) {
      rest_ = order_.scaffold(
          Pol(log_, block.flag.forward).add(flag_holds, order_.big().text).derive());
      guard_weight_ = done_.empty() ? Weight() : order_.big().value;
      for (const Moved& moved : block.moved) {
        const LexLink& link = links_[done_.size()];
        if (moved.left != link.left) {
          skip(moved, link.guard);
        } else {
          ids_.push_back(log_.rup(link.ordering(), std::array{rest_}));
          if (!link.equal) return;
          advance(moved, link);
        }
        guard_weight_ += order_.weight(moved.position).value;
      }
      flag_holds = order_.scaffold(Pol(log_, rest_).saturate().derive());
    }
  }

 private:
  struct Done {
    ConstraintId ordering;
    /// The new guard implies left >= right, and the guard before it.
    ConstraintId not_less;
    ConstraintId earlier_guard;
  };

  void advance(const Moved& moved, const LexLink& link) {
    const Atom equal = log_.atom(link.equal);
    Done done{ids_.back(), {}, {}};
    done.not_less =
        order_.scaffold(log_.red(std::array{~link.equal, link.left, ~link.right}, ~equal));
    if (link.guard) {
      done.earlier_guard = order_.scaffold(log_.red(std::array{~link.equal, link.guard}, ~equal));
    }
    ids_.push_back(log_.red(link.equal_if_left(), equal));
    ids_.push_back(log_.red(link.equal_unless_right(), equal));
    Pol pol(log_, rest_);
    pol.add(done.not_less, order_.weight(moved.position).text);
    if (link.guard) pol.add(done.earlier_guard, guard_weight_.text());
    rest_ = order_.scaffold(pol.derive());
    done_.push_back(done);
  }

  /// The position closes a cycle, so the guard implies that it equals its image.
  void skip(const Moved& moved, Lit guard) {
    constexpr std::size_t kLongestHintedDistance = 8;
    std::vector<ConstraintId> hints;
    bool found = false;
    for (std::size_t back = 1; !found && back <= std::min(done_.size(), kLongestHintedDistance);
         ++back) {
      const Done& done = done_[done_.size() - back];
      const LexLink& link = links_[done_.size() - back];
      found = link.left.var() == moved.right.var() && link.right.var() == moved.left.var();
      if (link.guard) hints.push_back(done.earlier_guard);
      if (found) hints.insert(hints.end(), {done.ordering, done.not_less});
    }
    if (!found) hints.clear();
    const ConstraintId not_less =
        order_.scaffold(log_.rup(std::array{~guard, moved.left, ~moved.right}, hints));
    rest_ = order_.scaffold(
        Pol(log_, rest_).add(not_less, order_.weight(moved.position).text).derive());
  }

  BlockOrder& order_;
  Logger& log_;
  std::span<const LexLink> links_;
  std::vector<ConstraintId>& ids_;
  std::vector<Done> done_;
  ConstraintId rest_ = ConstraintId::kNone;
  /// The coefficient of the negated guard in rest_.
  Weight guard_weight_;
};

void BlockOrder::derive_clauses(std::size_t index, std::span<const LexLink> links,
                                std::vector<ConstraintId>& ids) {
  Unfolding(*this, links, ids).run(dominated_[index]);
}

}  // namespace orbical
