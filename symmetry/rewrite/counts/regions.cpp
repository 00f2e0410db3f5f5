// An at-most-one encoding passes "this input is true" on to "that one is false" along binary
// clauses, so its own variables occur in binary clauses with both signs, and its inputs seldom do.
// Where they do, narrower guesses follow, by the numbering or by the clauses' sizes. Under each
// guess, the connected pieces of those variables are the regions.

#include "symmetry/rewrite/counts/regions.hpp"

#include <algorithm>
#include <array>

#include "symmetry/core/patience.hpp"

namespace orbical {
namespace {

/// What is seen of a variable.
enum Trait : std::uint8_t {
  kPositiveInBinary = 1,
  kNegativeInBinary = 2,
  kHighestPositive = 4,
  kHighestNegative = 8,
  kInTernary = 16,
  kInLonger = 32,
  /// In a count, the objective or a chosen region, and there as its own.
  kTaken = 64,
  kOwned = 128,
};
constexpr unsigned kPassesOn = kPositiveInBinary | kNegativeInBinary;

unsigned traits_in(Clause clause, Lit lit) {
  if (clause.size() > 2) return clause.size() == 3 ? kInTernary : kInLonger;
  const unsigned highest = lit.negated() ? kHighestNegative : kHighestPositive;
  return (lit.negated() ? kNegativeInBinary : kPositiveInBinary) |
         (lit == std::ranges::max(clause) ? highest : 0);
}

struct Guess {
  unsigned with;
  unsigned without;
};
constexpr std::array kGuesses{
    Guess{kPassesOn, 0},
    Guess{kHighestPositive | kHighestNegative, 0},
    Guess{kHighestPositive | kNegativeInBinary, 0},
    Guess{kPassesOn, kInLonger},
    Guess{kPassesOn, kInLonger | kInTernary},
};

class RegionSearch {
 public:
  RegionSearch(FormulaIndex& index, const std::function<bool(const Region&)>& accept)
      : index_(index),
        formula_(index.formula()),
        budget_(index.budget()),
        accept_(accept),
        traits_(formula_.max_var() + std::size_t{1}, 0),
        stamps_(traits_.size(), 0) {
    for (ClauseIndex at = 0; at < formula_.size(); ++at) {
      const Clause clause = index.clause(at);
      for (const Lit lit : clause)
        traits_[lit.var()] |= formula_.is_count(at) ? unsigned{kTaken} : traits_in(clause, lit);
    }
    for (Var var = 1; var < traits_.size(); ++var) {
      if (formula_.is_priced(var)) traits_[var] |= kTaken;
    }
  }

  void search() {
    deadline_ = budget_.spent() + kPatienceForRegions.for_literals(formula_.literals().size());
    std::vector<std::vector<bool>> tried;
    for (const Guess& guess : kGuesses) {
      if (gives_up()) return;
      guessed_.assign(traits_.size(), false);
      for (Var var = 1; var < traits_.size(); ++var)
        guessed_[var] = (traits_[var] & (guess.with | guess.without | kTaken)) == guess.with;
      budget_.spend(traits_.size() / 4);
      if (std::ranges::find(guessed_, true) == guessed_.end() ||
          std::ranges::count(tried, guessed_) > 0)
        continue;
      tried.push_back(guessed_);
      propose(pieces());
      // The first guess leaves no room for a larger region. A narrower one can cut an encoding up.
      if (tried.size() == 1) take_largest();
    }
  }

  const std::vector<std::size_t>& take_largest() {
    std::ranges::stable_sort(accepted_, std::greater{},
                             [](const auto& entry) { return entry.second.boundary.size(); });
    for (const auto& [turn, region] : accepted_) {
      if (std::ranges::any_of(region.own, [&](Var var) { return (traits_[var] & kTaken) != 0; }) ||
          std::ranges::any_of(region.boundary,
                              [&](Var var) { return (traits_[var] & kOwned) != 0; }))
        continue;
      for (const Var var : region.own) traits_[var] |= kTaken | kOwned;
      for (const Var var : region.boundary) traits_[var] |= kTaken;
      chosen_.push_back(turn);
    }
    accepted_.clear();
    return chosen_;
  }

 private:
  bool gives_up() const { return budget_.spent() > deadline_ || budget_.exhausted(); }

  std::vector<Region> pieces() {
    std::vector<Region> found;
    std::vector<bool> seen_clause(formula_.size(), false);
    std::vector<bool> seen(traits_.size(), false);
    for (Var start = 1; start < traits_.size() && !gives_up(); ++start) {
      if (!guessed_[start] || seen[start]) continue;
      seen[start] = true;
      Region piece{{start}, {}, {}};
      ++stamp_;
      for (std::size_t done = 0; done < piece.own.size(); ++done) {
        for (const bool sign : {false, true}) {
          for (const ClauseIndex at : index_.clauses_with(Lit(piece.own[done], sign))) {
            if (!seen_clause[at]) take_in(at, piece, seen);
            seen_clause[at] = true;
          }
        }
      }
      budget_.spend(20);
      const auto in_binary = [&](Var var) { return (traits_[var] & (kPassesOn | kTaken)) != 0; };
      if (piece.boundary.size() > 1 && std::ranges::any_of(piece.boundary, in_binary))
        found.push_back(std::move(piece));
    }
    std::ranges::stable_sort(found, std::greater{},
                             [](const Region& piece) { return piece.boundary.size(); });
    return found;
  }

  void take_in(ClauseIndex at, Region& piece, std::vector<bool>& seen) {
    piece.clauses.push_back(at);
    for (const Lit lit : index_.clause(at)) {
      if (!guessed_[lit.var()]) {
        if (std::exchange(stamps_[lit.var()], stamp_) != stamp_)
          piece.boundary.push_back(lit.var());
      } else if (!seen[lit.var()]) {
        seen[lit.var()] = true;
        piece.own.push_back(lit.var());
      }
    }
  }

  /// The bits of a binary encoding, or the rows and columns of a product, touch only through the
  /// inputs. So a piece goes with all those whose boundary lies within its own.
  void propose(const std::vector<Region>& pieces) {
    const Lists by_first_variable(traits_.size(), [&](auto add) {
      for (std::uint32_t at = 0; at < pieces.size(); ++at) add(pieces[at].boundary.front(), at);
    });
    std::vector<bool> proposed(pieces.size(), false);
    for (std::uint32_t at = 0; at < pieces.size() && !gives_up(); ++at) {
      if (proposed[at] || pieces[at].boundary.size() < 3) continue;
      const std::uint64_t spent_before = budget_.spent();
      Region region{{}, {}, pieces[at].boundary};
      ++stamp_;
      for (const Var var : region.boundary) stamps_[var] = stamp_;
      for (const Var var : region.boundary) {
        for (const std::uint32_t other : by_first_variable[var]) {
          const Region& piece = pieces[other];
          budget_.spend(2 + piece.boundary.size() / 4);
          if (!std::ranges::all_of(piece.boundary, [&](Var v) { return stamps_[v] == stamp_; }))
            continue;
          proposed[other] = proposed[other] || piece.boundary.size() == region.boundary.size();
          region.own.insert(region.own.end(), piece.own.begin(), piece.own.end());
          region.clauses.insert(region.clauses.end(), piece.clauses.begin(), piece.clauses.end());
        }
      }
      if (!accept_(region)) continue;
      accepted_.emplace_back(turns_++, std::move(region));
      deadline_ += 4 * (budget_.spent() - spent_before);
    }
  }

  FormulaIndex& index_;
  const Formula& formula_;
  Budget& budget_;
  const std::function<bool(const Region&)>& accept_;
  std::vector<std::uint8_t> traits_;
  std::vector<bool> guessed_;
  std::vector<std::uint32_t> stamps_;
  std::uint32_t stamp_ = 0;
  std::size_t turns_ = 0;
  std::vector<std::pair<std::size_t, Region>> accepted_;
  std::vector<std::size_t> chosen_;
  /// Only work that yields no encoding brings it closer.
  std::uint64_t deadline_ = 0;
};

}  // namespace

std::vector<std::size_t> choose_regions(FormulaIndex& index,
                                        const std::function<bool(const Region&)>& accept) {
  RegionSearch regions(index, accept);
  index.budget().attempt([&] { regions.search(); });
  return regions.take_largest();
}

}  // namespace orbical
