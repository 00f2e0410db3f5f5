#pragma once

#include <memory>

#include "symmetry/classes/labelling.hpp"
#include "symmetry/classes/stabiliser_chain.hpp"
#include "symmetry/core/formula_index.hpp"
#include "symmetry/core/hash.hpp"
#include "symmetry/table/explanation.hpp"

namespace orbical {

/// A hash of 128 bits, of a form that all members of one class have in common.
struct ClassKey {
  Hash low = 0;
  Hash high = 0;

  bool operator==(const ClassKey&) const = default;
  struct Hasher {
    std::size_t operator()(const ClassKey& key) const { return key.low; }
  };
};

/// The group under which solutions are one class. It acts on the open shown variables of a formula,
/// and consists of symmetries of that formula that keep them.
class ClassGroup {
 public:
  /// All such symmetries. Throws OutOfBudget.
  static std::unique_ptr<ClassGroup> of_all(const Formula& formula, std::vector<Var> shown,
                                            Budget& budget);
  /// Those that these generate, which must be such symmetries. Throws OutOfBudget.
  static std::unique_ptr<ClassGroup> generated_by(std::vector<Permutation> generators,
                                                  const Formula& formula, std::vector<Var> shown,
                                                  Budget& budget);

  const std::vector<Var>& shown() const { return shown_; }
  const std::vector<Permutation>& generators() const { return generators_; }
  const GroupOrder& order() const { return order_; }
  /// None for the group of all symmetries.
  const StabiliserChain* chain() const { return chain_ ? &*chain_ : nullptr; }
  /// It must be the identity on variables that the formula has fixed or released.
  bool contains(const Permutation& permutation);

  /// Offers a graph whose automorphisms are a subgroup, or a supergroup. If they are the group,
  /// and no graph was taken before, it serves to tell classes apart.
  void offer(MarkedGraph graph, Budget& budget);
  /// Of the formula, which is the last resort for the group of all symmetries.
  void offer_own_graph(Budget& budget);
  bool has_graph() const { return graph_.has_value(); }

  struct Class {
    ClassKey key;
    /// The elements that keep the solution.
    GroupOrder automorphisms;
  };
  /// The values must be whole on shown(). Several threads may call it at once.
  Class classify(Values values, Budget& budget) const;

 private:
  struct Graph {
    MarkedGraph marked;
    /// The automorphisms that move no shown variable.
    GroupOrder kernel;
  };

  ClassGroup(const Formula& formula, std::vector<Var> shown);
  static Graph with_kernel(MarkedGraph graph, Budget& budget);
  Class classify_by_graph(Values values, Budget& budget) const;

  Formula formula_;
  std::vector<Var> shown_;
  Budget unlimited_;
  FormulaIndex index_{formula_, unlimited_};
  std::vector<Permutation> generators_;
  GroupOrder order_;
  std::optional<StabiliserChain> chain_;
  std::optional<Graph> graph_;
  std::optional<Graph> own_graph_;
};

/// Whether it maps the sorted variables to themselves.
bool keeps(const Permutation& permutation, std::span<const Var> variables);

}  // namespace orbical
