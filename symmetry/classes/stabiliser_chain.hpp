#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "symmetry/classes/group_order.hpp"
#include "symmetry/core/budget.hpp"
#include "symmetry/core/permutation.hpp"

namespace orbical {

/// A group that is given by generators, after Sims's method in the form of Knuth, "Efficient
/// representation of perm groups" (1991). The generators must keep the shown variables.
class StabiliserChain {
 public:
  StabiliserChain(std::span<const Permutation> generators, std::span<const Var> shown,
                  Budget& budget);

  bool contains(const Permutation& permutation) const;
  /// Of the group that it is on the shown variables.
  GroupOrder order() const;
  /// They generate the group, and the stabiliser of each beginning of variables().
  std::vector<Permutation> strong_generators() const;

  struct Image {
    /// Of the shown variables, in their order. The same for all members of a class.
    std::vector<bool> values;
    /// How many elements give it.
    GroupOrder elements;
  };
  /// The least image, by Linton's method: level by level, all distinct images that are least so
  /// far. Their number, and so the cost, can approach the order of the group.
  Image least_image(const std::vector<bool>& shown_values, Budget& budget) const;

 private:
  /// By place in variables_. A literal's variable is such a place too.
  using Dense = std::vector<Lit>;
  struct Coset {
    Dense element;
    Dense inverse;
  };
  /// Level p is of the elements that fix the places before p.
  struct Level {
    std::vector<std::shared_ptr<const Dense>> generators;
    /// By the image of p. The identity is left out.
    std::map<Lit, Coset> cosets;
  };

  std::optional<Dense> dense(const Permutation& permutation) const;
  /// Strips the element as far as the cosets go. Returns whether the identity is left.
  bool sifts(Dense element, std::size_t place, std::uint64_t& work) const;
  void add_generator(const Dense& element, std::size_t place, Budget& budget);

  /// The shown ones, and then the others that are moved.
  std::vector<Var> variables_;
  std::size_t shown_;
  std::map<Var, Var> places_;
  std::vector<Level> levels_;
};

}  // namespace orbical
