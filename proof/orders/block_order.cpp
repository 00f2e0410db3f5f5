#include "proof/orders/block_order.hpp"

#include <array>

namespace orbical {
namespace {

using namespace std::string_view_literals;

/// A longer run of untouched blocks is crossed by propagation, which keeps the text O(support).
constexpr std::size_t kLongestSpelledGap = 8;
/// Without hints, the checker first indexes the whole specification.
constexpr std::size_t kLongestHintedGap = 256;

}  // namespace

const BlockOrder::Power& BlockOrder::power(std::size_t exponent) {
  while (powers_.size() <= exponent) {
    Natural value = powers_.empty() ? Natural(1) : powers_.back().value;
    if (!powers_.empty()) value += powers_.back().value;
    powers_.push_back({value, value.text()});
  }
  return powers_[exponent];
}

BlockOrder::Definition BlockOrder::define_flag(Atom flag, std::span<const Term> terms, Atom carry) {
  const auto half = [&](bool forward) {
    log() << "red "sv << big().text << ' ' << (forward ? ~flag : flag);
    for (const Term& term : terms) {
      const std::string& coefficient = weight(term.position).text;
      log() << ' ' << coefficient << ' ' << (forward ? term.right : term.left) << " -"sv
            << coefficient << ' ' << (forward ? term.left : term.right);
    }
    if (carry) log() << (forward ? " 1 "sv : " -1 "sv) << carry;
    log() << (forward == static_cast<bool>(carry) ? " >= 1"sv : " >= 0"sv);
    return log().by_setting(forward ? ~flag : flag);
  };
  return {half(true), half(false)};
}

void BlockOrder::write_auxiliaries(std::size_t /*length*/, Copy copy) {
  write_names(std::array{"$d", "$e", "$f"}.at(static_cast<std::size_t>(copy)), block_count());
}

/// The last block comes first, as each flag is the carry of the one before it.
std::pair<std::size_t, Atom> BlockOrder::write_specification(std::size_t length) {
  for (std::size_t block = block_count(); block > 0; --block) {
    std::vector<Term> terms;
    for (std::size_t at = (block - 1) * width(); at < std::min(length, block * width()); ++at) {
      terms.push_back({at, {"u", at + 1}, {"v", at + 1}});
    }
    define_flag({"$d", block}, terms, block < block_count() ? Atom{"$d", block + 1} : Atom{});
  }
  return {2 * block_count(), {"$d", 1}};
}

/// With hints, as the checker would otherwise set up propagation for every variable that it knows.
/// They count back from the negated goal: VeriPB does not restart its numbering here.
void BlockOrder::prove_reflexivity() {
  log() << "rup >= 1 : ~";
  for (std::size_t block = block_count(); block > 0; --block) log() << " -" << 2 * block;
  log() << " -1";
  log().derive();
}

/// Block by block, the three sums cancel and leave (~d or ~e or f).
void BlockOrder::prove_transitivity(std::size_t /*length*/, const TransitivityPremises& premises) {
  Pol pol(log(), premises.left_middle[0]);
  for (std::size_t forward = 0; forward < 2 * block_count(); forward += 2) {
    if (forward > 0) pol.add(premises.left_middle[forward]);
    pol.add(premises.middle_right[forward])
        .add(premises.left_right[forward + 1])
        .divide(big().text);
  }
  pol.add(premises.holds[0]).add(premises.holds[1]).add(premises.negated_goal).derive();
}

void BlockOrder::dominate(const Comparison& comparison) {
  const std::size_t last_block = position_of(comparison.compared.back()) / width() + 1;
  std::vector<TouchedBlock> blocks;
  for (const Moved& moved : moved_positions(comparison.symmetry)) {
    const std::size_t number = moved.position / width() + 1;
    if (number > last_block) break;
    if (blocks.empty() || blocks.back().number != number) blocks.push_back({number, {}, {}});
    blocks.back().moved.push_back(moved);
  }

  Atom carry;
  std::vector<Term> terms;
  std::vector<ConstraintId> backward_halves;
  for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
    terms.clear();
    for (const Moved& moved : block->moved) {
      terms.push_back({moved.position, log().atom(moved.left), log().atom(moved.right)});
    }
    const Atom flag{"t", log().fresh_indices(1) + 1};
    block->flag = define_flag(flag, terms, std::exchange(carry, flag));
    scaffold(block->flag.forward);
    backward_halves.push_back(block->flag.backward);
  }

  const ConstraintId negation = begin_dominance(carry, comparison.symmetry);
  prove_goal(true, blocks, negation);
  prove_goal(false, blocks, negation);
  dominated_.push_back({std::move(blocks), end_dominance()});
  log().delete_derived(backward_halves);
}

/// From the last touched block up, derives (d or t) for the first goal, and (~d or t) for the
/// second. The symmetry's terms cancel against those of the specification.
void BlockOrder::prove_goal(bool first, const std::vector<TouchedBlock>& blocks,
                            ConstraintId negation) {
  const Goal goal = begin_goal(first);
  const auto specification = [&](std::size_t block) {
    return goal.specification[2 * (block_count() - block) + (first ? 1 : 0)];
  };
  const auto wanted = [&](std::size_t block) { return Atom{"$d", block, !first}; };
  const auto block_above = [&](std::size_t at) { return at > 0 ? blocks[at - 1].number : 0; };

  std::vector<ConstraintId> bridges(blocks.size(), ConstraintId::kNone);
  for (std::size_t at = 0; at < blocks.size(); ++at) {
    const std::size_t gap = blocks[at].number - block_above(at) - 1;
    if (gap <= kLongestSpelledGap) continue;
    std::vector<ConstraintId> hints;
    for (std::size_t up = 1; up <= gap && gap <= kLongestHintedGap; ++up)
      hints.push_back(specification(blocks[at].number - up));
    bridges[at] = log().rup({wanted(block_above(at) + 1), ~wanted(blocks[at].number)}, hints);
  }

  Pol pol(log(), specification(blocks.back().number));
  if (blocks.back().number < block_count()) pol.add(wanted(blocks.back().number + 1));
  for (std::size_t at = blocks.size(); at-- > 0;) {
    if (at + 1 < blocks.size()) pol.add(specification(blocks[at].number));
    pol.add(blocks[at].flag.backward).divide(big().text);
    if (bridges[at] != ConstraintId::kNone) {
      pol.add(bridges[at]);
      continue;
    }
    for (std::size_t block = blocks[at].number - 1; block > block_above(at); --block) {
      pol.add(specification(block)).divide(big().text);
    }
  }
  pol.add(goal.assumption).add(negation).derive();
  end_goal(first);
}

void BlockOrder::clean_up() {
  OrderProof::clean_up();
  dominated_.clear();
}

}  // namespace orbical
