#pragma once

#include <vector>

#include "symmetry/core/lists.hpp"
#include "symmetry/rewrite/steps.hpp"

namespace orbical {

/// Records what each derived constraint follows from.
class Ancestry final : public StepListener {
 public:
  explicit Ancestry(ClauseIndex input_size) : input_size_(input_size) {}

  /// The input clauses, in order, that imply the latest constraint, which has this name. After a
  /// step that this class does not know, that is all of them.
  std::vector<ClauseIndex> inputs_of(ClauseName latest) const;

  void add_shortened(ClauseName name, std::span<const ClauseName> units, Clause satisfied) override;
  void add_implied(Clause clause, std::span<const ClauseName> hints) override;
  void add_refutation(const Certificate& certificate, std::span<const ClauseName> names,
                      std::span<const ClauseIndex> used) override;

 private:
  ClauseIndex input_size_;
  /// By derived constraint. One with no parents may rest on anything.
  Lists parents_;
};

}  // namespace orbical
