#include "symmetry/classes/stabiliser_chain.hpp"

namespace orbical {
namespace {

/// First `inner`, then `outer`.
std::vector<Lit> composed(const std::vector<Lit>& outer, std::vector<Lit> inner) {
  for (Lit& image : inner) image = outer[image.var()] ^ image.negated();
  return inner;
}

std::vector<Lit> inverted(const std::vector<Lit>& element) {
  std::vector<Lit> inverse(element.size());
  for (Var place = 0; place < element.size(); ++place)
    inverse[element[place].var()] = Lit(place, element[place].negated());
  return inverse;
}

}  // namespace

StabiliserChain::StabiliserChain(std::span<const Permutation> generators,
                                 std::span<const Var> shown, Budget& budget)
    : shown_(shown.size()) {
  const auto add_place = [&](Var var) {
    if (places_.try_emplace(var, variables_.size()).second) variables_.push_back(var);
  };
  for (const Var var : shown) add_place(var);
  for (const Permutation& generator : generators) {
    for (const auto& move : generator.moves()) add_place(move.var);
  }
  levels_.resize(variables_.size());
  for (const Permutation& generator : generators)
    add_generator(dense(generator).value(), 0, budget);
}

std::optional<StabiliserChain::Dense> StabiliserChain::dense(const Permutation& permutation) const {
  Dense element;
  element.reserve(variables_.size());
  for (Var place = 0; place < variables_.size(); ++place) element.emplace_back(place);
  for (const auto& [var, image] : permutation.moves()) {
    if (!places_.contains(var) || !places_.contains(image.var())) return std::nullopt;
    element[places_.at(var)] = Lit(places_.at(image.var()), image.negated());
  }
  return element;
}

bool StabiliserChain::sifts(Dense element, std::size_t place, std::uint64_t& work) const {
  for (; place < element.size(); ++place) {
    if (element[place] == Lit(static_cast<Var>(place))) continue;
    const auto coset = levels_[place].cosets.find(element[place]);
    if (coset == levels_[place].cosets.end()) return false;
    element = composed(coset->second.inverse, std::move(element));
    work += element.size() / 4;
  }
  return true;
}

/// Each product of a generator and a coset's element is a new coset, or else gives an element of
/// the next level. Levels that the element leaves as they are only pass it on.
void StabiliserChain::add_generator(const Dense& element, std::size_t place, Budget& budget) {
  std::uint64_t work = element.size();
  const bool is_known = sifts(element, place, work);
  budget.spend(work);
  if (is_known) return;
  const auto shared = std::make_shared<const Dense>(element);
  for (; levels_[place].cosets.empty() && element[place] == Lit(static_cast<Var>(place)); ++place)
    levels_[place].generators.push_back(shared);
  Level& level = levels_[place];
  const Lit base(static_cast<Var>(place));
  level.generators.push_back(shared);
  // A coset, by its image, and a generator that it has not met.
  std::vector<std::pair<Lit, std::size_t>> open{{base, level.generators.size() - 1}};
  for (const auto& [image, coset] : level.cosets) open.emplace_back(image, open.front().second);
  for (std::size_t next = 0; next < open.size(); ++next) {
    const auto [from, generator] = open[next];
    Dense product = from == base
                        ? *level.generators[generator]
                        : composed(*level.generators[generator], level.cosets[from].element);
    const Lit image = product[place];
    if (image == base) {
      add_generator(product, place + 1, budget);
    } else if (const auto known = level.cosets.find(image); known != level.cosets.end()) {
      add_generator(composed(known->second.inverse, std::move(product)), place + 1, budget);
    } else {
      budget.spend(16 * product.size());
      level.cosets[image] = {product, inverted(product)};
      for (std::size_t at = 0; at < level.generators.size(); ++at) open.emplace_back(image, at);
    }
  }
}

bool StabiliserChain::contains(const Permutation& permutation) const {
  std::uint64_t work = 0;
  std::optional<Dense> element = dense(permutation);
  return element && permutation.is_bijection() && sifts(std::move(*element), 0, work);
}

GroupOrder StabiliserChain::order() const {
  GroupOrder order;
  for (std::size_t place = 0; place < shown_; ++place)
    order.multiply(static_cast<std::uint32_t>(levels_[place].cosets.size() + 1));
  return order;
}

std::vector<Permutation> StabiliserChain::strong_generators() const {
  std::vector<Permutation> generators;
  for (Var place = 0; place < levels_.size(); ++place) {
    for (const auto& shared : levels_[place].generators) {
      const Dense& element = *shared;
      if (element[place] == Lit(place)) continue;
      std::vector<Permutation::Move> moves;
      for (Var at = 0; at < element.size(); ++at)
        moves.push_back(
            {variables_[at], Lit(variables_[element[at].var()], element[at].negated())});
      generators.emplace_back(std::move(moves));
    }
  }
  return generators;
}

StabiliserChain::Image StabiliserChain::least_image(const std::vector<bool>& shown_values,
                                                    Budget& budget) const {
  using Bits = std::vector<bool>;
  const auto value = [](const Bits& values, Lit lit) { return values[lit.var()] != lit.negated(); };
  std::map<Bits, Natural> candidates{{shown_values, Natural(1)}};
  for (std::size_t place = 0; place < shown_; ++place) {
    const std::map<Lit, Coset>& cosets = levels_[place].cosets;
    bool least = true;
    for (const auto& [values, ways] : candidates) {
      least = least && values[place];
      for (const auto& [source, coset] : cosets) least = least && value(values, source);
    }
    std::map<Bits, Natural> moved;
    for (const auto& [values, ways] : candidates) {
      for (const auto& [source, coset] : cosets) {
        if (value(values, source) != least) continue;
        Bits image(shown_);
        for (std::size_t at = 0; at < shown_; ++at) image[at] = value(values, coset.element[at]);
        moved[std::move(image)] += ways;
        budget.spend(16 + shown_);
      }
    }
    std::erase_if(candidates,
                  [&](const auto& candidate) { return candidate.first[place] != least; });
    for (const auto& [values, ways] : moved) candidates[values] += ways;
  }
  return {candidates.begin()->first, order().divisor(candidates.begin()->second)};
}

}  // namespace orbical
