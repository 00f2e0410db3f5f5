// The table of shares of an optimisation, in the terms of engine/shares.hpp. There is no lead, so
// the schedule sets the pace.

#pragma once

#include "solver/engine/shares.hpp"

namespace orbical::optimising_shares {

/// It goes first, so that the searches begin with a good bound and encode less.
inline constexpr Share kWalk{.role = Share::Role::kAside,
                             .head_start = 1'000'000,
                             .rate = 0.8,
                             .early_work = 50'000'000,
                             .late_rate = 0.3};
inline constexpr Share kPlainTrack{.head_start = 1'000'000, .rate = 4};
inline constexpr Share kStage{.head_start = 20'000'000, .rate = 3};
inline constexpr Share kPlainDescent{.head_start = 500'000, .rate = 1};
inline constexpr Share kBrokenDescent{.head_start = 2'000'000, .rate = 2};
inline constexpr Share kCores{.role = Share::Role::kAside, .head_start = 2'000'000, .rate = 1.5};
inline constexpr Share kBranching{
    .role = Share::Role::kAside, .head_start = 5'000'000, .rate = 1.5};
inline constexpr Share kLikelierTable{.role = Share::Role::kAside, .rate = 2};
inline constexpr Share kOtherTable{.role = Share::Role::kAside, .rate = 0.7};
inline constexpr std::uint64_t kDeferral = 40'000'000;
inline constexpr std::uint64_t kPaceBeforeTables = 20'000'000;

/// What a unit of work costs a search that is less likely to win than its row assumes.
inline constexpr double kPriceBesideSymmetry = 5;
inline constexpr double kPriceBesideTable = 2;
inline constexpr double kPriceOfSymmetricCores = 2;
inline constexpr double kPriceOfEndlessTree = 6;
inline constexpr double kPriceBesideFixing = 3;
inline constexpr double kPriceOfDeferredWalk = 20;

}  // namespace orbical::optimising_shares
