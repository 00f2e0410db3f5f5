// The table of shares: every number that decides whose turn it is. Work is in the units of Budget.

#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

namespace orbical {

/// More work than any run does, and safe to add to.
inline constexpr std::uint64_t kEndlessWork = std::numeric_limits<std::uint64_t>::max() / 4;

inline std::uint64_t scaled_work(double factor, std::uint64_t work) {
  return static_cast<std::uint64_t>(factor * static_cast<double>(work));
}

/// What the contenders have done so far.
struct Work {
  /// That of the lead after its first try, or of the cubes. Where neither is at work, the schedule
  /// moves it on.
  std::uint64_t pace = 0;
  /// Of the searches beside the lead.
  std::uint64_t searches = 0;
  std::uint64_t stages = 0;
  std::uint64_t counting = 0;

  std::uint64_t of_all_searches() const { return pace + searches; }
};

struct Share {
  enum class Role : std::uint8_t {
    /// No run goes on for its sake: it can give only one of the two answers, or has no formula yet.
    kAside,
    kMain,
    /// A main contender that is still needed after the run, and so cannot drop out.
    kIndispensable
  };
  enum class Of : std::uint8_t { kPace, kSearches, kSearchesAndStages };

  Role role = Role::kMain;
  Of of = Of::kPace;
  std::uint64_t head_start = 0;
  /// Its work for each unit of the others', up to `early_work` of theirs and after it.
  double rate = 0;
  std::uint64_t early_work = kEndlessWork;
  double late_rate = 0;
  std::uint64_t shortest_turn = 1;
  /// What it still gets before one search goes on alone.
  std::uint64_t last_turn = 0;
  /// It gets only what counting leaves of the share.
  bool after_counting = false;
  /// The row that holds instead while a formula is searched that has lost most of its models.
  const Share* beside_broken = nullptr;

  std::uint64_t earned_by(const Work& work) const {
    const std::uint64_t others = work.pace + (of == Of::kPace ? 0 : work.searches) +
                                 (of == Of::kSearchesAndStages ? work.stages : 0);
    const std::uint64_t early = std::min(others, early_work);
    const std::uint64_t earned =
        head_start + scaled_work(rate, early) + scaled_work(late_rate, others - early);
    return after_counting ? earned - std::min(earned, work.counting) : earned;
  }
};

namespace shares {

/// One turn, for as long as it likes.
inline constexpr Share kUnlimited{.head_start = kEndlessWork};
inline constexpr Share kLasting{.role = Share::Role::kIndispensable, .head_start = kEndlessWork};
/// Most symmetric formulas end within the head start. A turn is worth the caches that it refills.
inline constexpr Share kBroken{.head_start = 50'000'000, .rate = 2.4, .shortest_turn = 20'000'000};
/// The two searches with a table, one for each choice of its signs, take most of that share over.
inline constexpr Share kLikelierTable{
    .role = Share::Role::kAside, .rate = 1.8, .shortest_turn = kBroken.shortest_turn};
inline constexpr Share kOtherTable{
    .role = Share::Role::kAside, .rate = 0.55, .shortest_turn = kBroken.shortest_turn};
inline constexpr Share kTableBesideCubes{
    .role = Share::Role::kAside, .rate = 1.0 / 8, .shortest_turn = kBroken.shortest_turn};
/// The look for clauses to set aside mostly finds none.
inline constexpr Share kScout{
    .role = Share::Role::kAside, .of = Share::Of::kSearchesAndStages, .rate = 1.0 / 13};
inline constexpr double kPriceBesideLargeGroup = 4;
/// Once it has a lead: for the group of the rest, and for a short search on that.
inline constexpr double kPriceWithLead = 1.0 / 8;
inline constexpr Share kRelaxed{.role = Share::Role::kAside,
                                .head_start = kBroken.head_start,
                                .rate = kBroken.rate,
                                .shortest_turn = kBroken.shortest_turn};
/// Of the search for an image of the relaxed formula's model.
inline constexpr double kPriceOfImage = 8;
/// An argument is found early or hardly ever. Small ones end within the head start.
inline constexpr Share kCounting{.role = Share::Role::kAside,
                                 .of = Share::Of::kSearchesAndStages,
                                 .head_start = 600'000,
                                 .rate = 1.0 / 20,
                                 .early_work = 160'000'000,
                                 .late_rate = 1.0 / 32,
                                 .last_turn = 12'000'000};
/// Local search makes up for the models that breaking removes.
inline constexpr Share kWalkBesideBroken{.role = Share::Role::kAside,
                                         .of = Share::Of::kSearches,
                                         .rate = 1.0 / 16,
                                         .early_work = 1'000'000'000,
                                         .late_rate = 1.0 / 64};
/// Otherwise it and counting together cost no more than counting can.
inline constexpr Share kWalk{.role = Share::Role::kAside,
                             .of = Share::Of::kSearches,
                             .rate = 1.0 / 32,
                             .early_work = 1'000'000'000,
                             .late_rate = 1.0 / 64,
                             .after_counting = true,
                             .beside_broken = &kWalkBesideBroken};
/// Flips get nowhere in an encoding, so the walk on its counts takes most of that share over. Loose
/// problems end within its head start.
inline constexpr Share kLiftedWalk{.role = Share::Role::kAside,
                                   .of = Share::Of::kSearchesAndStages,
                                   .head_start = 2'000'000,
                                   .rate = 1.0 / 24,
                                   .early_work = 1'000'000'000,
                                   .late_rate = 1.0 / 96};
inline constexpr std::uint64_t kPriceOfWalkOnEncodings = 3;

/// What a unit of a search's work costs its share, once it has done `free_work`.
struct Surcharge {
  std::uint64_t free_work;
  double price;
};
/// Where symmetry moves few variables, the two searches are mostly the same one. The broken search
/// then gets a tenth of the other's work, which still finds an exponential gain.
inline constexpr Surcharge kMarginalSymmetry{5'000'000, 10 * kBroken.rate};
/// A group of order under 10 saves a small factor at best, so the two searches share evenly.
inline constexpr Surcharge kSmallGroup{kBroken.head_start, kBroken.rate};
/// How the broken search and those with a table share. The latter begin once the former has had
/// its free work.
struct TableShares {
  Surcharge of_broken;
  double price_of_table;
};
/// A search with a table has the broken search's lex-leader clauses, and more.
inline constexpr TableShares kBesideLexLeaders{{20'000'000, 7}, 1};
/// Fixing may do better than a check, but leaves most of a graph's or an operation's group.
inline constexpr TableShares kBesideFixing{{kBroken.head_start, 2.2}, 1.5};
/// On a matrix it mostly does. Then the broken search has a second or two alone.
inline constexpr TableShares kBesideFixedMatrix{{250'000'000, 1.05}, 4};

/// What the minimality check gets of its search's work.
struct CheckShare {
  double rate;
  /// For each clause that it finds.
  std::int64_t reward;
  /// For one check, and as savings.
  std::int64_t most_work;
};
inline constexpr CheckShare kCheck{0.15, 5000, 50'000};

/// The lead's conflicts before any other contender has a turn.
inline constexpr std::int64_t kFirstTryConflicts = 1000;
/// Where conflicts are dear, the first try ends once it has cost about as much as the stage can.
inline constexpr std::uint64_t kFirstTryWork = 100'000'000;
inline constexpr std::uint64_t kFirstTryWorkPerLiteral = 150;
/// The searches' work for each unit of the stage's, before the stage runs again. A search that lost
/// patience had found nothing for long, so it is the worse bet.
inline constexpr std::uint64_t kWaitOutOfBudget = 6;
inline constexpr std::uint64_t kWaitOutOfPatience = 40;
/// Before the cubes, the others get the turns that a short search would earn them.
inline constexpr std::uint64_t kPaceBeforeCubes = 300'000'000;
inline constexpr std::uint64_t kPaceBeforeCubesPerLiteral = 5000;
/// Of each round of turns without a lead.
inline constexpr std::uint64_t kPaceWithoutLead = 10'000'000;

}  // namespace shares
}  // namespace orbical
