#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/core/hash.hpp"

namespace orbical {

/// Colours for some of a formula's literals, which can be refined under some of its constraints at
/// the cost of those alone. At first no literal has one.
class SubsetColours {
 public:
  /// New colours for both literals of each variable that the constraints hold.
  using Trial = std::vector<std::pair<Lit, Hash>>;

  /// Both must outlive it.
  SubsetColours(const Formula& formula, Budget& budget);

  bool has(Lit lit) const { return colours_[lit.code()] != kNone; }
  Hash of(Lit lit) const { return colours_[lit.code()]; }
  std::size_t cell_size(Lit lit) const { return cell_sizes_.at(of(lit)); }
  std::size_t cells() const { return cell_sizes_.size(); }
  std::size_t literals() const { return literals_; }

  /// It changes nothing.
  Trial refine_under(std::span<const ClauseIndex> constraints);
  /// How many more cells the literals that have a colour would fall into.
  std::size_t cells_made_by(const Trial& trial) const;
  /// The cells of the literals that have no colour yet, and the number of those.
  std::pair<std::size_t, std::size_t> new_cells(const Trial& trial) const;
  /// How many different colours the constraints, or the literals, would have.
  std::size_t cells_of(std::span<const ClauseIndex> constraints, const Trial& trial);
  std::size_t cells_among(Clause literals, const Trial& trial);
  /// Unless it `splits`, literals that have a colour keep it.
  void adopt(const Trial& trial, bool splits);

 private:
  static constexpr Hash kNone = 0;

  /// Exchanges the trial's colours with the present ones.
  void exchange(Trial& trial);
  Hash colour_of(ClauseIndex index) const;
  std::size_t distinct(const std::vector<Hash>& colours) const;

  const Formula& formula_;
  Budget& budget_;
  std::vector<Hash> colours_;
  std::unordered_map<Hash, std::size_t> cell_sizes_;
  std::size_t literals_ = 0;
  /// Zero between calls.
  std::vector<Hash> sums_;
};

}  // namespace orbical
