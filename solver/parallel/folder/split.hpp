#pragma once

#include "solver/parallel/folder/split_folder.hpp"
#include "solver/parallel/opening.hpp"

namespace orbical {

inline constexpr std::size_t kMostParts = 100'000;

/// Throws unless the folder is new, empty, or holds a split that did not finish.
void require_vacant(const FolderPaths& paths);

/// Runs the stage and writes the folder, with exactly that many parts. If the formula is decided on
/// the way, the folder holds the answer, and so does the result. Throws Interrupted on a stop.
Answer write_split(const FolderPaths& paths, const Dimacs& input, std::size_t parts,
                   const Options& options, const ScheduleHooks& hooks, Statistics& statistics);

/// Replaces an unfinished part by that many new ones, and returns the first one's number. Throws
/// Interrupted on a stop.
std::size_t split_further(const FolderPaths& paths, std::size_t part, std::size_t parts,
                          const Options& options, const std::function<bool()>& stop_requested);

}  // namespace orbical
