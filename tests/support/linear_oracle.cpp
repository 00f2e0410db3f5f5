#include "tests/support/linear_oracle.hpp"

#include "solver/command/checker.hpp"
#include "solver/command/child.hpp"
#include "tests/support/linear_cases.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/shrink.hpp"

namespace orbical::test {
namespace {

constexpr Var kMostForBruteForce = 12;

std::optional<Wide> least_cost_of(const LinearProblem& problem) {
  std::optional<Wide> least;
  Model model(problem.max_var() + std::size_t{1}, false);
  for (std::uint32_t bits = 0; bits < 1U << problem.max_var(); ++bits) {
    for (Var var = 1; var <= problem.max_var(); ++var) model[var] = (bits >> (var - 1) & 1U) != 0;
    if (!problem.first_violated(model) && (!least || problem.cost(model) < *least))
      least = problem.cost(model);
  }
  return least;
}

std::string answer_fault(const LinearCase& run, const Bounds& bounds) {
  const LinearProblem& problem = run.problem;
  const Answer best = problem.objective() ? Answer::kOptimal : Answer::kSatisfiable;
  const bool has_model = bounds.answer == best || bounds.answer == Answer::kSatisfiable;
  if (has_model &&
      (problem.first_violated(bounds.model) || problem.cost(bounds.model) != bounds.cost))
    return "the model is wrong";
  if (bounds.answer == best && bounds.lower != bounds.cost) return "the optimum has a gap";
  if (!run.polls && bounds.answer != best && bounds.answer != Answer::kUnsatisfiable)
    return "there is no answer";
  if (problem.max_var() > kMostForBruteForce) return "";
  const std::optional<Wide> least = least_cost_of(problem);
  return least && (bounds.answer == Answer::kUnsatisfiable || bounds.lower > *least)
             ? "brute force finds a better solution"
             : "";
}

std::string verdict_on(const LinearProblem& problem, const Bounds& bounds) {
  const bool has_model = bounds.answer == Answer::kOptimal || bounds.answer == Answer::kSatisfiable;
  const bool is_refuted = bounds.answer == Answer::kUnsatisfiable;
  if (!problem.objective())
    return is_refuted ? "UNSAT" : has_model && problem.max_var() > 0 ? "SAT" : "NO CONCLUSION";
  return "BOUNDS " + (is_refuted ? "INF" : to_decimal(bounds.lower)) +
         " <= obj <= " + (has_model ? to_decimal(bounds.cost) : "INF") + "\n";
}

}  // namespace

std::string opb_of(const LinearProblem& problem) {
  std::string text;
  const auto write = [&](std::span<const Term> terms) {
    for (const auto& [lit, coefficient] : terms) {
      text += std::to_string(coefficient) + (lit.negated() ? " ~" : " ") +
              (problem.names.empty() ? "x" + std::to_string(lit.var()) : problem.names[lit.var()]) +
              ' ';
    }
  };
  if (const std::optional<Objective>& objective = problem.objective()) {
    text += "min: ";
    write(objective->terms);
    text += (objective->constant != 0 ? to_decimal(objective->constant) + ' ' : "") + ";\n";
  }
  for (std::size_t index = 0; index < problem.size(); ++index) {
    write(problem.terms(index));
    text += ">= " + to_decimal(problem.degree(index)) + " ;\n";
  }
  return text;
}

std::string linear_proof_fault(const LinearProblem& problem, const std::string& proof,
                               const std::string& verdict) {
  static const std::string veripb = find_veripb();
  static const std::optional<std::string> cakepb = cakepb_or_notice("cake_pb");
  const std::string opb = proof + ".opb";
  const std::string kernel = proof + ".kernel";
  write_file(opb, opb_of(problem));
  std::vector<std::vector<std::string>> commands{{veripb, opb, proof}};
#ifndef ORBICAL_SANITIZED
  if (cakepb)
    commands.insert(commands.end(),
                    {{veripb, "-u", "--elaborate", kernel, opb, proof}, {*cakepb, opb, kernel}});
#endif
  for (const std::vector<std::string>& command : commands) {
    ChildResult result = run_child(command, {});
    // Older builds of cake_pb know no orders.
    if (result.output.find("order defs not yet supported") != std::string::npos) continue;
    // CakePB's minus sign.
    std::ranges::replace(result.output, '~', '-');
    if (!result.succeeded || result.output.find("s VERIFIED " + verdict) == std::string::npos ||
        result.output.find("assumption") != std::string::npos)
      return command.front() + " does not confirm " + verdict + ": " + result.output;
  }
  return "";
}

Optimised optimise(const LinearCase& run) {
  Optimised result;
  const TemporaryFolder folder;
  try {
    Options options;
    apply_engine_options(run.options, options);
    OutputFile proof(folder.file("proof.pbp"));
    OptimiserHooks hooks;
    hooks.schedule.stop_requested = [&, polls = 0U]() mutable {
      return run.polls && ++polls > *run.polls;
    };
    Optimiser optimiser(run.problem, options, &proof, hooks, result.statistics, run.first);
    result.bounds = optimiser.run();
    optimiser.conclude();
    result.fault = answer_fault(run, result.bounds);
  } catch (const std::exception& error) {
    result.fault = error.what();
  }
  if (result.fault.empty())
    result.fault = linear_proof_fault(run.problem, folder.file("proof.pbp"),
                                      verdict_on(run.problem, result.bounds));
  return result;
}

LinearCase random_linear_case(Random& random) {
  LinearCase run{any_linear_problem(random), random_options(random)};
  if (random.one_in(3)) run.options += " --symmetry=dynamic --symmetry-length=1";
  if (!random.one_in(3)) run.options += " --walk=0";
  if (!random.one_in(6)) run.first = static_cast<Optimiser::Method>(random.below(4));
  if (random.one_in(6)) {
    // Polls depend on the clock, so only the limit is sure to leave a gap.
    const bool has_limit = random.one_in(2);
    run.polls = has_limit ? UINT32_MAX : random.below(8);
    if (has_limit) run.options += " --walk=1 -c " + std::to_string(random.between(1, 4));
  }
  return run;
}

std::string describe_failure(LinearCase run) {
  const LinearProblem whole = run.problem;
  const auto keep = [&](const std::vector<std::size_t>& indices) {
    run.problem = {};
    run.problem.names = whole.names;
    if (whole.objective()) run.problem.minimise(*whole.objective());
    for (const std::size_t index : indices)
      run.problem.add(whole.terms(index), whole.degree(index));
  };
  std::vector<std::size_t> all(whole.size());
  std::iota(all.begin(), all.end(), 0);
  keep(shrunk(all, [&](const std::vector<std::size_t>& rest) {
    keep(rest);
    return !optimise(run).fault.empty();
  }));
  return "* options " + run.options + ", first " +
         (run.first ? std::to_string(static_cast<int>(*run.first)) : "none") + ", polls " +
         (run.polls ? std::to_string(*run.polls) : "any") + '\n' + opb_of(run.problem);
}

}  // namespace orbical::test
