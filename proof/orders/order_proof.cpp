#include "proof/orders/order_proof.hpp"

#include <limits>

#include "proof/orders/block_order.hpp"
#include "proof/orders/chain_order.hpp"

namespace orbical {

void OrderProof::write_names(const char* stem, std::size_t count) {
  for (std::size_t index = 1; index <= count; ++index) log_ << ' ' << Atom{stem, index};
}

std::size_t OrderProof::define(std::size_t length) {
  log_.open_block();
  const std::uint64_t resume = log_.restart_numbering();
  log_ << "def_order lex" << length << "\nvars\nleft";
  write_names("u", length);
  log_ << ";\nright";
  write_names("v", length);
  log_ << ";\naux";
  write_auxiliaries(length, Copy::kOwn);
  log_ << ";\nend vars;\nspec\n";
  const auto [size, holds] = write_specification(length);
  log_ << "end spec;\ndef\n1 " << holds << " >= 1;\nend def;\ntransitivity\nvars\nfresh_right";
  write_names("w", length);
  log_ << ";\nfresh_aux_1";
  write_auxiliaries(length, Copy::kSecond);
  log_ << ";\nfresh_aux_2";
  write_auxiliaries(length, Copy::kThird);
  log_ << ";\nend vars;\nproof\nproofgoal #1\n";
  log_.restart_numbering();
  prove_transitivity(length, {log_.implicit(size), log_.implicit(size), log_.implicit(size),
                              log_.implicit(2), log_.implicit(1)[0]});
  log_ << "qed #1 : -1;\nqed proof;\nend transitivity;\nreflexivity\nproof\nproofgoal #1\n";
  prove_reflexivity();
  log_ << "qed #1 : -1;\nqed proof;\nend reflexivity;\nend def_order";
  log_.restart_numbering(resume);
  log_.close_block();
  log_.end_rule();
  return size;
}

void OrderProof::load(std::vector<Lit> order) {
  order_ = std::move(order);
  if (!defined_.contains(length())) defined_[length()] = define(length());
  log_ << "load_order lex" << length();
  for (std::uint32_t position = 0; position < length(); ++position) {
    const Var var = order_[position].var();
    if (var >= position_of_variable_.size()) position_of_variable_.resize(var + std::size_t{1});
    position_of_variable_[var] = position;
    log_ << ' ' << order_[position];
  }
  log_.end_rule();
}

void OrderProof::unload() {
  log_ << "load_order";
  log_.end_rule();
}

void OrderProof::clean_up() { log_.delete_derived(scaffolding_); }

std::vector<OrderProof::Moved> OrderProof::moved_positions(const Permutation& symmetry) const {
  std::vector<Moved> moved;
  for (const auto& [var, image] : symmetry.moves()) {
    // Entries of earlier orders are never cleared, so each is checked against this one.
    const std::size_t position = var < position_of_variable_.size() ? position_of(Lit(var)) : 0;
    if (position >= length() || order_[position].var() != var) continue;
    moved.push_back({position, order_[position], image ^ order_[position].negated()});
  }
  std::ranges::sort(moved, {}, &Moved::position);
  return moved;
}

ConstraintId OrderProof::begin_dominance(Atom claim, const Permutation& symmetry) {
  log_.open_block();
  log_ << "dom 1 " << claim << " >= 1 :" << symmetry << " : subproof\n";
  return log_.implicit(1)[0];
}

OrderProof::Goal OrderProof::begin_goal(bool first) {
  log_ << (first ? "scope leq\nproofgoal #1\n" : "scope geq\nproofgoal #2\n");
  return {log_.implicit(defined_.at(length())), log_.implicit(1)[0]};
}

void OrderProof::end_goal(bool first) {
  log_ << (first ? "qed #1 : -1;\nend scope;\n" : "qed #2 : -1;\nend scope;\n");
}

ConstraintId OrderProof::end_dominance() {
  log_ << "qed dom";
  log_.close_block();
  return scaffold(log_.derive());
}

std::unique_ptr<OrderProof> make_order_proof(const OrderOptions& options, Logger& log) {
  if (options.order == ProofOrder::kChain) return std::make_unique<ChainOrder>(log);
  const bool one_block = options.order == ProofOrder::kBigint;
  return std::make_unique<BlockOrder>(
      log, one_block ? std::numeric_limits<std::size_t>::max() : options.block_width);
}

}  // namespace orbical
