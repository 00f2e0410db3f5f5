#include "symmetry/near/completion.hpp"

#include <map>
#include <set>

#include "symmetry/rewrite/propagator.hpp"

namespace orbical {
namespace {

using Literals = std::vector<Lit>;
/// The clauses that a helper's literal implies, sorted.
using Case = std::vector<Literals>;

constexpr std::size_t kMostImages = 200'000;

class Completer {
 public:
  Completer(std::span<const ClauseIndex> irregular, const Group& group, FormulaIndex& index)
      : irregular_(irregular),
        generators_(group.generators()),
        index_(index),
        formula_(index.formula()),
        propagator_(index),
        is_helper_(formula_.max_var() + std::size_t{1}, true),
        last_variable_(formula_.max_var()) {
    for (ClauseIndex at = 0; at < formula_.size(); ++at) {
      if (std::ranges::binary_search(irregular, at)) continue;
      for (const Lit lit : index.clause(at)) is_helper_[lit.var()] = false;
    }
  }

  Completion run() && {
    index_.budget().attempt([&] {
      for (const ClauseIndex at : irregular_) {
        if (formula_.is_count(at)) continue;
        const auto helpers = static_cast<std::size_t>(helpers_in(formula_[at]));
        if (helpers == 0) add_images(at);
        if (helpers == formula_[at].size()) add_cases(at);
      }
    });
    std::ranges::sort(result_.kept);
    return std::move(result_);
  }

 private:
  std::ptrdiff_t helpers_in(Clause clause) const {
    return std::ranges::count_if(clause, [&](Lit lit) { return is_helper_[lit.var()]; });
  }

  Literals image_of(Clause clause, const Permutation& symmetry) const {
    index_.budget().spend(16 + 4 * clause.size());
    Literals image;
    for (const Lit lit : clause) image.push_back(symmetry(lit));
    std::ranges::sort(image);
    return image;
  }

  bool follows(Clause clause) {
    propagator_.reset();
    for (const Lit lit : clause) propagator_.assign(~lit);
    return propagator_.propagate().has_value();
  }

  void add_images(ClauseIndex at) {
    const Literals start = image_of(formula_[at], {});
    if (completed_.contains(start)) return result_.kept.push_back(at);
    std::set<Literals> orbit{start};
    std::vector<Completion::Addition> missing;
    for (std::vector<const Literals*> open{&*orbit.begin()}; !open.empty();) {
      const Literals& clause = *open.back();
      open.pop_back();
      for (const Permutation* generator : generators_) {
        const auto [image, is_new] = orbit.insert(image_of(clause, *generator));
        if (!is_new) continue;
        open.push_back(&*image);
        if (index_.contains(*image)) continue;
        if (orbit.size() > kMostImages || !follows(*image)) return;
        missing.push_back({*image, {}});
      }
    }
    completed_.merge(orbit);
    result_.kept.push_back(at);
    result_.additions.insert(result_.additions.end(), missing.begin(), missing.end());
  }

  /// Resolves on each literal that only asks for one of several others. Returns the cases, with
  /// their literals, or none if a literal stands for anything else.
  std::map<Case, Lit> cases_of(ClauseIndex top, std::vector<ClauseIndex>& definitions) {
    std::map<Case, Lit> cases;
    std::set<Var> seen;
    for (Literals open(formula_[top].begin(), formula_[top].end()); !open.empty();) {
      const Lit lit = open.back();
      open.pop_back();
      const auto clauses = index_.clauses_with(~lit);
      if (!seen.insert(lit.var()).second || clauses.empty() ||
          completed_helpers_.contains(lit.var()))
        return {};
      Case meaning;
      for (const ClauseIndex at : clauses) {
        Literals rest = image_of(formula_[at], {});
        std::erase(rest, ~lit);
        const bool only_asks = clauses.size() == 1 && helpers_in(rest) == std::ssize(rest);
        if (formula_.is_count(at) || (!only_asks && helpers_in(rest) > 0)) return {};
        if (only_asks) {
          open.insert(open.end(), rest.begin(), rest.end());
        } else {
          meaning.push_back(std::move(rest));
          definitions.push_back(at);
        }
      }
      std::ranges::sort(meaning);
      if (!meaning.empty() && !cases.emplace(std::move(meaning), lit).second) return {};
    }
    return cases;
  }

  void add_cases(ClauseIndex at) {
    constexpr std::size_t kMostGrowth = 24;
    std::vector<ClauseIndex> definitions;
    std::map<Case, Lit> cases = cases_of(at, definitions);
    const std::size_t given = cases.size();
    if (given < 3) return;
    std::vector<Completion::Addition> additions;
    std::vector<const Case*> open;
    open.reserve(given);
    for (const auto& known : cases) open.push_back(&known.first);
    for (std::size_t next = 0; next < open.size(); ++next) {
      for (const Permutation* generator : generators_) {
        Case image;
        for (const Literals& clause : *open[next]) image.push_back(image_of(clause, *generator));
        std::ranges::sort(image);
        const Lit helper(static_cast<Var>(last_variable_ + 1 + cases.size() - given));
        const auto [added, is_new] = cases.try_emplace(std::move(image), helper);
        if (!is_new) continue;
        if (cases.size() > kMostGrowth * given) return;
        open.push_back(&added->first);
        for (Literals clause : added->first) {
          clause.push_back(~helper);
          additions.push_back({std::move(clause), ~helper});
        }
      }
    }
    Literals some_case;
    for (const auto& [meaning, helper] : cases) {
      some_case.push_back(helper);
      completed_helpers_.insert(helper.var());
    }
    additions.push_back({std::move(some_case), {}});
    last_variable_ += static_cast<Var>(cases.size() - given);
    result_.kept.insert(result_.kept.end(), definitions.begin(), definitions.end());
    result_.additions.insert(result_.additions.end(), additions.begin(), additions.end());
  }

  std::span<const ClauseIndex> irregular_;
  std::vector<const Permutation*> generators_;
  FormulaIndex& index_;
  const Formula& formula_;
  Propagator propagator_;
  std::vector<bool> is_helper_;
  Var last_variable_;
  std::set<Literals> completed_;
  std::set<Var> completed_helpers_;
  Completion result_;
};

}  // namespace

Completion complete(std::span<const ClauseIndex> irregular, const Group& group,
                    FormulaIndex& index) {
  return Completer(irregular, group, index).run();
}

}  // namespace orbical
