#include "symmetry/detect/surviving_group.hpp"

#include "symmetry/detect/chain_orbits.hpp"

namespace orbical {
namespace {

std::optional<Permutation> surviving(const Permutation& generator, FormulaIndex& index) {
  std::vector<Permutation::Move> moves = generator.moves();
  index.budget().spend(2 * moves.size());
  std::erase_if(moves, [&](const Permutation::Move& move) {
    return index.occurrences(Lit(move.var)) + index.occurrences(~Lit(move.var)) == 0;
  });
  Permutation rest(std::move(moves));
  if (rest.is_identity() || !index.is_symmetry(rest)) return std::nullopt;
  return rest;
}

/// Each run of surviving swaps is a chain of its own.
void add_runs(const SwapChain& chain, FormulaIndex& index, Component& component) {
  std::vector<Permutation> run;
  const auto end_run = [&] {
    if (run.size() == 1 || (run.size() > 1 && run[0] == run[1])) {
      component.others.push_back(std::move(run.front()));
    } else if (!run.empty()) {
      const Budget::Whole whole(index.budget());
      std::vector<ChainOrbit> orbits = chain_orbits(run, index.budget());
      component.chains.push_back({std::move(run), std::move(orbits), chain.level});
    }
    run.clear();
  };
  index.budget().attempt([&] {
    for (const Permutation& swap : chain.swaps) {
      std::optional<Permutation> rest = surviving(swap, index);
      if (rest) {
        run.push_back(std::move(*rest));
      } else {
        end_run();
      }
    }
  });
  end_run();
}

}  // namespace

Group surviving_group(const Group& earlier, FormulaIndex& index) {
  Group group;
  group.complete = false;
  index.budget().attempt_with_reserve([&] {
    for (const Component& before : earlier.components) {
      Component& component = group.components.emplace_back(Component{{}, {}, before.log10_order});
      for (const SwapChain& chain : before.chains) add_runs(chain, index, component);
      for (const Permutation& other : before.others) {
        if (auto rest = surviving(other, index)) component.others.push_back(std::move(*rest));
      }
    }
  });
  std::erase_if(group.components, std::mem_fn(&Component::is_trivial));
  return group;
}

}  // namespace orbical
