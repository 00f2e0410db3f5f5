// The OLL algorithm (Morgado, Dodaro and Marques-Silva, CP 2014), certified as by Berg, Bogaerts,
// Nordstrom, Oertel and Vandesande (CADE 2023). The invariant: the cores' lines, each times its
// weight, add up to  objective >= bound + open costs.

#include "symmetry/linear/reformulation.hpp"

#include <limits>

#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

constexpr std::size_t kOfNoCore = std::numeric_limits<std::size_t>::max();

}  // namespace

Reformulation::Reformulation(std::span<const WideTerm> costs) {
  for (const WideTerm& term : costs) add_open(term, kOfNoCore);
}

void Reformulation::add_open(WideTerm term, std::size_t core) {
  const bool is_new = place_of_code_.emplace(term.literal.code(), open_.size()).second;
  assert_invariant(is_new, "a literal has one cost");
  open_.push_back(term);
  owners_.push_back(core);
}

Wide Reformulation::cost_of(Lit lit) const {
  const auto found = place_of_code_.find(lit.code());
  return found == place_of_code_.end() ? 0 : open_[found->second].coefficient;
}

void Reformulation::add_core(Clause literals, std::uint32_t least, Line line) {
  assert_invariant(0 < least && least <= literals.size(), "a core can be met");
  Core core{{}, cost_of(literals.front()), least, line};
  for (const Lit lit : literals) core.weight = std::min(core.weight, cost_of(lit));
  for (const Lit lit : literals) {
    const std::size_t place = place_of_code_.at(lit.code());
    open_[place].coefficient -= core.weight;
    assert_invariant(core.weight > 0 && open_[place].coefficient >= 0,
                     "a core takes only open costs");
    core.terms.push_back({lit});
    if (owners_[place] == kOfNoCore || cores_[owners_[place]].last_threshold != lit) continue;
    cores_[owners_[place]].last_threshold = {};
    to_extend_.push_back(owners_[place]);
  }
  bound_ += core.weight * least;
  to_extend_.push_back(cores_.size());
  cores_.push_back(std::move(core));
}

bool Reformulation::extend(ClauseSink& sink, Budget& budget) {
  const std::size_t before = open_.size();
  for (const std::size_t index : std::exchange(to_extend_, {})) {
    Core& core = cores_[index];
    if (core.reached == core.terms.size()) continue;
    if (!core.tree)
      core.tree.emplace(core.terms, SumTree::Shape::kBalanced, std::ssize(core.terms), 0, budget);
    const Threshold next = core.tree->threshold(core.reached + 1, sink, budget);
    core.line =
        sink.deriver().sum({{core.line, core.reached}, {next.if_true}}, {core.reached + 1, false});
    ++core.reached;
    core.last_threshold = next.literal;
    add_open({next.literal, core.weight}, index);
  }
  return open_.size() > before;
}

std::vector<Deriver::Multiple> Reformulation::lines_of_cores() const {
  std::vector<Deriver::Multiple> lines;
  lines.reserve(cores_.size() + 1);
  for (const Core& core : cores_) lines.push_back({core.line, core.weight});
  return lines;
}

Line Reformulation::derive_bound(Deriver& deriver) const {
  return deriver.add_up(lines_of_cores(), open_, Deriver::kExact);
}

Line Reformulation::derive_cutoff(Line cutoff, Deriver& deriver) const {
  std::vector<Deriver::Multiple> lines = lines_of_cores();
  lines.push_back({cutoff});
  return deriver.add_up(lines, {}, Deriver::kExact);
}

}  // namespace orbical
