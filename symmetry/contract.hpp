#pragma once

#include <cstdint>

namespace orbical {

/// What the symmetry stage must preserve. Each contract includes the first two.
enum class Contract : std::uint8_t {
  /// If the result has no model, the input has none. A model of the result probably, but not
  /// certainly, extends to one of the input.
  kRefutations,
  /// Every model of the result becomes one of the input, once its released variables get values.
  kSatisfiability,
  /// Every model of the result is one of the input as it stands.
  kModels,
  /// As kSatisfiability, and each class of the input's solutions keeps a member. Pure literals,
  /// fixing and the removal of redundant clauses would break it, so plan_classes has its own
  /// passes.
  kClasses
};

/// Whether a rewriting may lose some of the input's meaning.
constexpr bool allows_relaxing(Contract contract) { return contract == Contract::kRefutations; }
/// Whether a model may need repair.
constexpr bool allows_releasing(Contract contract) { return contract != Contract::kModels; }

}  // namespace orbical
