#pragma once

#include <memory>
#include <vector>

#include "symmetry/core/lists.hpp"
#include "symmetry/counting/prober.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// Records what each derived constraint follows from.
class Ancestry final : public StepListener {
 public:
  explicit Ancestry(ClauseIndex input_size) : input_size_(input_size) {}
  /// The formula that it listens to. It is read for the steps that come without hints.
  void watch(const WorkingFormula& formula) { formula_ = &formula; }

  /// The input clauses, in order, that imply the latest constraint, which has this name. After a
  /// step that this class does not know, that is all of them.
  std::vector<ClauseIndex> inputs_of(ClauseName latest) const;

  void add_shortened(ClauseName name, std::span<const ClauseName> units,
                     std::span<const Coefficient> weights, Clause satisfied) override;
  void add_implied(Clause clause, std::span<const ClauseName> hints) override;
  /// It falsifies no literal that is still in use, so nothing descends from it.
  void add_pure(Lit /*unit*/) override { parents_.end_list(); }
  void add_at_most(const CounterDerivation& derivation, std::uint32_t most) override;
  void add_at_most_one(Clause inputs, Clause guards) override;
  void forget(std::span<const ClauseName> /*names*/) override { snapshot_.reset(); }
  void add_refutation(const Certificate& certificate, std::span<const ClauseName> names,
                      std::span<const ClauseIndex> used) override;

 private:
  /// The formula before a series of such steps.
  struct Snapshot {
    explicit Snapshot(const WorkingFormula& formula) : copy(formula.silent_copy()) {}

    WorkingFormula copy;
    Budget budget{0, std::numeric_limits<double>::infinity()};
    FormulaIndex index{copy.constraints(), budget};
    Prober prober{index};
  };

  /// Returns false if propagation does not show it.
  bool trace(Clause assumed, Clause forced, std::vector<ClauseName>& names);

  ClauseIndex input_size_;
  const WorkingFormula* formula_ = nullptr;
  std::unique_ptr<Snapshot> snapshot_;
  /// By derived constraint. One with no parents may rest on anything.
  Lists parents_;
};

}  // namespace orbical
