#pragma once

#include "solver/engine/options.hpp"
#include "solver/parallel/conquest.hpp"
#include "solver/parallel/folder/split_folder.hpp"

namespace orbical {

enum class PartState : std::uint8_t {
  kRefuted,
  /// By an earlier run, or by another worker during this one.
  kRefutedBefore,
  /// A stop or a limit came first.
  kUnfinished,
  /// Its heirs have taken its place.
  kRetired,
  /// The folder holds the formula's answer, from this part or from elsewhere.
  kDecided,
};

struct PartHooks {
  /// It is called very often.
  std::function<void(const Conquest&)> on_progress;
  /// A damaged result is about to be replaced.
  std::function<void(const DamagedFile&)> on_damage;
  /// Gets a result before it is published, or one that was there. Throws to reject it, and returns
  /// false after a stop.
  std::function<bool(const std::filesystem::path&, const Seal&)> check;
};

/// Solves one part, unless there is no need, and publishes its refutation or a model.
PartState conquer_part(const SplitFolder& folder, std::size_t part, std::size_t threads,
                       const Options& options, const PartHooks& hooks);

}  // namespace orbical
