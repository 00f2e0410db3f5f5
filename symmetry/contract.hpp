#pragma once

#include <cstdint>

namespace orbical {

/// What the symmetry stage must preserve. Each contract includes those before it.
enum class Contract : std::uint8_t {
  /// If the result has no model, the input has none. A model of the result probably, but not
  /// certainly, extends to one of the input.
  kRefutations,
  /// Every model of the result becomes one of the input, once its released variables get values.
  kSatisfiability,
  /// Every model of the result is one of the input as it stands.
  kModels
};

/// Whether a rewriting may lose some of the input's meaning.
constexpr bool allows_relaxing(Contract contract) { return contract == Contract::kRefutations; }
/// Whether a model may need repair.
constexpr bool allows_releasing(Contract contract) { return contract != Contract::kModels; }

}  // namespace orbical
