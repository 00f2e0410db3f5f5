#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "proof/linear_proof.hpp"
#include "proof/orders/order_proof.hpp"

namespace orbical {

/// Certifies the steps of the symmetry stage.
class StepProof final : public StepListener {
 public:
  StepProof(Logger& log, IdRange input, ClauseIndex input_size, const OrderOptions& options);

  ConstraintId id_of(ClauseName name) const;
  /// Before any step: an input constraint has this id, and not the one that its place would give.
  void stand_in(ClauseName name, ConstraintId id) { tidied_[name] = id; }

  bool has_named(ClauseName next) const override;
  Deriver& deriver() override { return linear_; }
  Line line_of(ClauseName name) const override { return as_line(id_of(name)); }
  void add_line(Line line) override { added_.push_back(as_id(line)); }
  void tidy(ClauseName name, Clause without_repeats) override;
  void drop_tautology(ClauseName name) override;
  void drop(ClauseName name) override;
  void add_shortened(ClauseName name, std::span<const ClauseName> units,
                     std::span<const Coefficient> weights, Clause satisfied) override;
  void add_implied(Clause clause, std::span<const ClauseName> hints) override;
  void add_refutation(const Certificate& certificate, std::span<const ClauseName> names,
                      std::span<const ClauseIndex> used) override;
  void add_pure(Lit unit) override;
  void add_joined(ClauseName first, ClauseName second, Lit link) override;
  void add_redundant(Clause clause, Lit witness) override;
  void drop_redundant(ClauseName name, Lit witness) override;
  void add_at_most(const CounterDerivation& derivation, std::uint32_t most) override;
  void add_at_most_one(Clause inputs, Clause guards) override;
  void forget(std::span<const ClauseName> names) override;
  void add_encoding(const CounterDerivation& encoding) override;
  void take_as_exactly_one(ClauseName name, Clause clause) override;
  void add_negated(Lit unit, const Permutation& symmetry) override;
  void add_consequences(std::span<const OrderedSymmetries> sorted,
                        std::span<const Formula> clauses) override;
  void add_lex_leaders(std::span<const OrderedSymmetries> broken, Var last_variable) override;
  void order_table(const FoundTable& found, std::span<const Comparison> swaps,
                   Var last_variable) override;
  /// After order_table: what derive_found_clauses needs.
  ConstraintId shadow_covers_table() const { return shadow_covers_table_; }

 private:
  ConstraintId at_most_one(Clause literals, ConstraintId clause,
                           std::vector<ConstraintId>& derived);
  void write_pure();
  void promote_added();
  void delete_dropped();
  /// Where each batch of the orders ends.
  std::vector<std::size_t> batch_ends(std::span<const OrderedSymmetries> orders) const;
  /// Derives their comparisons under one order, which it unloads again.
  void dominate(std::span<const OrderedSymmetries> batch);

  Logger& log_;
  LinearProof linear_{log_};
  IdRange input_;
  ClauseIndex input_size_;
  std::unique_ptr<OrderProof> order_;
  std::unordered_map<ClauseName, ConstraintId> tidied_;
  std::vector<ConstraintId> added_;
  /// Units that wait for the sweep that follows them, and their place in added_.
  std::vector<Lit> pure_;
  std::size_t place_of_pure_ = 0;
  /// How many of added_ are in the core.
  std::size_t promoted_ = 0;
  std::vector<ConstraintId> dropped_;
  ConstraintId shadow_covers_table_ = ConstraintId::kNone;
};

}  // namespace orbical
