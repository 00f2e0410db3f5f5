#include "proof/cube_proof.hpp"

#include <algorithm>
#include <array>

#include "symmetry/core/invariant.hpp"

namespace orbical {

CubeProof::CubeProof(OutputFile& out, VariableNames names, ConstraintId last_of_stage)
    : log_(Logger::after(last_of_stage, out, names)), last_of_stage_(last_of_stage) {}

void CubeProof::add(const Fragment& fragment) {
  const IdRange ids = log_.implicit(fragment.constraints);
  std::uint64_t offset = fragment.constraints - fragment.cubes.size();
  for (const Cube& cube : fragment.cubes) add(cube, ids[offset++]);
}

ConstraintId CubeProof::negation(const Cube& cube, Logger::Hints hints) {
  std::vector<Lit> clause;
  clause.reserve(cube.size());
  for (const Lit lit : cube) clause.push_back(~lit);
  return log_.rup(clause, hints);
}

ConstraintId CubeProof::refute(Cube cube) {
  for (Cube prefix; prefix.size() < cube.size(); prefix.push_back(cube[prefix.size()])) {
    if (const auto found = refuted_.find(prefix); found != refuted_.end()) return found->second;
  }
  return merge(cube);
}

/// A cube sorts just before its extensions, so the next one names the variable that splits it.
ConstraintId CubeProof::merge(Cube& cube) {
  const auto next = refuted_.lower_bound(cube);
  assert_invariant(next != refuted_.end() && starts_with(next->first, cube),
                   "the refuted cubes cover the cube that they are merged into");
  if (next->first.size() == cube.size()) return next->second;
  std::array<ConstraintId, 2> halves{};
  cube.push_back(next->first[cube.size()]);
  halves[0] = merge(cube);
  cube.back() = ~cube.back();
  halves[1] = merge(cube);
  cube.pop_back();
  return negation(cube, halves);
}

Fragment CubeProof::finish(std::vector<Cube> targets) {
  std::vector<ConstraintId> reasons;
  reasons.reserve(targets.size());
  for (const Cube& target : targets) reasons.push_back(refute(target));
  const std::uint64_t lemmas = constraints_in_front_ + log_.constraints_after(last_of_stage_);
  for (std::size_t at = 0; at < targets.size(); ++at) negation(targets[at], {&reasons[at], 1});
  // The range leaves out its end, so some constraint must follow the lemmas.
  if (targets.empty()) {
    log_ << "rup >= 0 : ~";
    log_.derive();
  }
  const std::uint64_t kept = std::max<std::uint64_t>(targets.size(), 1);
  if (lemmas > 0) {
    log_ << "del range -" << lemmas + kept << " -" << kept;
    log_.end_rule();
  }
  return {std::move(targets), lemmas + kept};
}

Fragment CubeProof::finish() {
  std::vector<Cube> cubes;
  for (const auto& [cube, id] : refuted_) cubes.push_back(cube);
  return finish(std::move(cubes));
}

void CubeProof::conclude_unsatisfiable() {
  const auto contradiction = static_cast<std::uint64_t>(refute({}));
  log_ << "output NONE;\nconclusion UNSAT : " << contradiction << ";\nend pseudo-Boolean proof;\n";
  log_.out().close();
}

bool covers_everything(std::vector<Cube> cubes) {
  std::ranges::sort(cubes);
  std::vector<Cube> open;
  const auto are_siblings = [](const Cube& left, const Cube& right) {
    return !left.empty() && left.size() == right.size() && left.back() == ~right.back() &&
           std::equal(left.begin(), left.end() - 1, right.begin());
  };
  for (Cube& cube : cubes) {
    for (; !open.empty() && are_siblings(open.back(), cube); open.pop_back()) cube.pop_back();
    open.push_back(std::move(cube));
  }
  return open.size() == 1 && open.front().empty();
}

}  // namespace orbical
