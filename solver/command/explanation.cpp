#include "solver/command/explanation.hpp"

#include <cmath>
#include <map>
#include <set>

#include "solver/parallel/folder/join.hpp"

namespace orbical {
namespace {

std::string short_ranges(const std::set<std::size_t>& numbers) {
  constexpr std::size_t kLongestRanges = 100;
  std::string text = as_ranges({numbers.begin(), numbers.end()});
  if (text.size() > kLongestRanges)
    text.replace(text.rfind(',', kLongestRanges), text.size(), ",...");
  return text;
}

std::string variables_of(Clause literals) {
  std::set<std::size_t> variables;
  for (const Lit lit : literals) variables.insert(lit.var());
  return short_ranges(variables);
}

std::string as_factorial(double log10_order) {
  constexpr double kRoundingError = 1e-7;
  constexpr std::uint32_t kLeastWrittenSo = 6;
  double of_factorial = 0;
  for (std::uint32_t points = 2; of_factorial < log10_order; ++points) {
    of_factorial += std::log10(points);
    if (points >= kLeastWrittenSo && std::abs(of_factorial - log10_order) < kRoundingError)
      return std::to_string(points) + '!';
  }
  return format_group_order(log10_order);
}

/// In terms of the sign that most of its literals have.
std::string bound_of(const Constraint& count) {
  std::vector<Lit> inputs;
  for (std::size_t at = 0; at < count.literals.size(); ++at) {
    if (count.weight(at) == 1) inputs.push_back(count.literals[at]);
    if (count.weight(at) != 1 && count.weight(at) != count.needed)
      return "a weighted sum of " + std::to_string(count.literals.size()) + " terms";
  }
  const bool is_at_most = 2 * std::ranges::count_if(inputs, &Lit::negated) > std::ssize(inputs);
  const std::int64_t bound = is_at_most ? std::ssize(inputs) - count.needed : count.needed;
  return (is_at_most ? "at most " : "at least ") + std::to_string(bound) + " of " +
         std::to_string(inputs.size()) + (count.weights.empty() ? "" : ", under a condition");
}

/// The inputs and the helpers of each. By their first helper, the largest.
using Stumps = std::map<Var, std::pair<std::vector<Lit>, std::vector<Var>>>;

std::vector<std::string> lines_for_counts(const Formula& constraints, const LiftFigures& lifted,
                                          const Stumps& stumps) {
  constexpr std::size_t kMostOfEachKind = 20;
  std::map<std::string, std::pair<std::size_t, std::string>> kinds;
  for (ClauseIndex at = 0; at < constraints.size(); ++at) {
    if (!constraints.is_count(at)) continue;
    auto& [number, first] = kinds[bound_of(constraints.constraint(at))];
    if (number++ == 0) first = variables_of(constraints[at]);
  }
  std::vector<std::string> lines{lifted.encodings() == 0 ? "no encoded count was recognised"
                                                         : "encodings that can be lifted: " +
                                                               std::to_string(lifted.encodings())};
  for (const auto& [bound, kind] : kinds) {
    if (lines.size() > kMostOfEachKind) break;
    lines.push_back(
        "count: " + bound +
        (kind.first == 1 ? ", over" : ", " + std::to_string(kind.first) + " times, first over") +
        " variables " + kind.second);
  }
  std::vector<bool> is_left(constraints.max_var() + std::size_t{1}, false);
  for (const Lit lit : constraints.literals()) is_left[lit.var()] = true;
  const std::size_t first_stump = lines.size();
  for (const auto& [first, stump] : stumps) {
    if (!is_left[first] || lines.size() == first_stump + kMostOfEachKind) continue;
    for (const Var helper : stump.second) is_left[helper] = false;
    lines.push_back("not lifted: variables " +
                    short_ranges({stump.second.begin(), stump.second.end()}) +
                    " look like the start of a count over variables " + variables_of(stump.first));
  }
  return lines;
}

}  // namespace

std::string describe_set_aside(const SetAside& set_aside, const Dimacs& input) {
  std::set<std::size_t> lines;
  for (const ClauseIndex at : set_aside.in_the_way) lines.insert(input.line_of(at));
  const std::size_t clauses = set_aside.in_the_way.size();
  const std::string what = clauses == 0   ? "a lifted count hides"
                           : clauses == 1 ? "1 clause, line " + short_ranges(lines) + ", hides"
                                          : std::to_string(clauses) + " clauses, lines " +
                                                short_ranges(lines) + ", hide";
  return what + " a group of order " + as_factorial(set_aside.group.log10_order());
}

Explanation explain(const Dimacs& input, const BreakingOptions& options, double log10_known_order,
                    const std::function<bool()>& stop_requested) {
  Explanation result;
  Stumps stumps;
  SetAsideHooks hooks;
  hooks.on_stump = [&](Clause inputs, std::span<const Var> helpers) {
    if (helpers.empty()) return;
    auto& known = stumps[std::ranges::min(helpers)];
    if (inputs.size() > known.first.size())
      known = {{inputs.begin(), inputs.end()}, {helpers.begin(), helpers.end()}};
  };
  hooks.on_lifted = [&](const Formula& constraints, const LiftFigures& lifted) {
    if (options.lift) result.counts = lines_for_counts(constraints, lifted, stumps);
  };
  result.set_aside = find_set_aside(input.formula, options.lift, options.effort, log10_known_order,
                                    stop_requested, hooks);
  return result;
}

}  // namespace orbical
