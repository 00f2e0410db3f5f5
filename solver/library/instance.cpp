#include "solver/library/instance.hpp"

#include <cstdio>
#include <filesystem>
#include <set>

#include "solver/classes/generator_text.hpp"
#include "solver/engine/presence.hpp"

namespace orbical {
namespace {

bool is_in_range(std::int32_t literal) {
  constexpr auto kMost = static_cast<std::int32_t>(kMaxVariables);
  return literal != 0 && literal >= -kMost && literal <= kMost;
}

Lit literal_of(std::int32_t literal) {
  if (is_in_range(literal)) return Lit::from_dimacs(literal);
  throw UsageError("the literal " + std::to_string(literal) + " is out of range");
}

/// The least int64_t has no negation, so it becomes two halves.
std::vector<Term> terms_of(Instance::Sum sum) {
  std::vector<Term> terms;
  for (std::size_t at = 0; at < sum.literals.size(); ++at) {
    Term term{literal_of(sum.literals[at]), sum.coefficients.empty() ? 1 : sum.coefficients[at]};
    if (term.coefficient == INT64_MIN) {
      term.coefficient /= 2;
      terms.push_back(term);
    }
    terms.push_back(term);
  }
  return terms;
}

ClassRequest request_for(const Instance::Shown& shown, const std::string& group) {
  ClassRequest request;
  if (group == "points") {
    request.group = ClassRequest::Group::kPoints;
  } else if (group != "all") {
    request.group = ClassRequest::Group::kGiven;
    request.generators = read_generators(group, "group", kMaxVariables);
  }
  for (const ClassRequest::Generator& generator : request.generators) {
    for (const auto& move : generator.permutation.moves())
      request.variables = std::max(request.variables, move.var);
  }
  if (!shown) return request;
  std::set<Var> variables;
  for (const std::int32_t var : *shown) {
    if (var < 0 || !is_in_range(var))
      throw UsageError("the shown variable " + std::to_string(var) + " is out of range");
    variables.insert(static_cast<Var>(var));
    request.variables = std::max(request.variables, static_cast<Var>(var));
  }
  request.shown.emplace(variables.begin(), variables.end());
  return request;
}

}  // namespace

orbical_status Instance::report(orbical_status status, const char* message) noexcept {
  std::snprintf(error_.data(), error_.size(), "%s", message);
  return status;
}

IncrementalSolver& Instance::solver() {
  if (!solver_) {
    solver_.emplace(options_);
    solver_->on_terminate(terminate_);
    solver_->on_learn(longest_learned_, learn_);
  }
  return *solver_;
}

void Instance::set_options(const char* text) {
  if (text == nullptr) throw UsageError("the options are NULL");
  if (solver_) throw TooLate("options must be set before the first literal and the first call");
  apply_engine_options(text, options_);
}

void Instance::trace_proof(const char* proof_path, const char* cnf_path) {
  if (proof_path == nullptr || cnf_path == nullptr) throw UsageError("a path is NULL");
  require_idle();
  next_proof_.reset();
  auto files = std::make_unique<ProofFiles>(proof_path, cnf_path);
  std::error_code unknown;
  if (std::filesystem::equivalent(proof_path, cnf_path, unknown)) {
    throw UsageError("the proof and the formula need a file each");
  }
  next_proof_ = std::move(files);
}

void Instance::set_terminate(std::function<bool()> callback) {
  terminate_ = std::move(callback);
  if (solver_) solver_->on_terminate(terminate_);
}

void Instance::set_learn(int longest, Cadical::LearnCallback callback) {
  longest_learned_ = longest;
  learn_ = std::move(callback);
  if (solver_) solver_->on_learn(longest_learned_, learn_);
}

void Instance::limit_search(std::int64_t conflicts, std::int64_t decisions) {
  solver().limit_conflicts(conflicts < 0 ? options_.conflicts : conflicts);
  solver().limit_decisions(decisions < 0
                               ? options_.cadical.decisions
                               : static_cast<int>(std::min<std::int64_t>(decisions, INT32_MAX)));
}

Lit Instance::checked(std::int32_t literal) {
  broken_ = broken_ || !is_in_range(literal);
  return literal_of(literal);
}

void Instance::require_idle() const {
  if (solving_) throw TooLate("not possible inside a callback");
}

void Instance::forget_answer() {
  require_idle();
  answer_ = Answer::kUnknown;
  bounds_.reset();
}

template <class Change>
void Instance::change_solver(Change change) {
  forget_answer();
  if (broken_) return;
  IncrementalSolver& target = solver();
  broken_ = true;
  change(target);
  broken_ = false;
}

void Instance::add(std::int32_t literal) {
  forget_answer();
  if (broken_) return;
  solver();
  if (literal != 0) return clause_.push_back(checked(literal));
  change_solver([this](IncrementalSolver& target) { target.add(clause_); });
  clause_.clear();
}

void Instance::add_weighted(Sum sum, int relation, Wide bound) {
  if (relation < ORBICAL_AT_LEAST || relation > ORBICAL_EXACTLY)
    throw UsageError("the relation " + std::to_string(relation) + " is no orbical_relation");
  std::vector<Term> terms = terms_of(sum);
  change_solver([&](IncrementalSolver& target) {
    if (relation != ORBICAL_AT_MOST) target.add(terms, bound);
    for (Term& term : terms) term.coefficient = -term.coefficient;
    if (relation != ORBICAL_AT_LEAST) target.add(terms, -bound);
  });
}

void Instance::set_objective(Sum sum, Wide constant) {
  Objective objective{terms_of(sum), constant};
  change_solver([&](IncrementalSolver& target) { target.set_objective(std::move(objective)); });
}

void Instance::add_soft(std::span<const std::int32_t> literals, std::int64_t weight) {
  if (weight < 0)
    throw UsageError("the soft clause's weight " + std::to_string(weight) + " is negative");
  std::vector<Lit> clause;
  for (const std::int32_t literal : literals) clause.push_back(literal_of(literal));
  change_solver([&](IncrementalSolver& target) { target.add_soft(clause, weight); });
}

void Instance::clear_costs() {
  change_solver([](IncrementalSolver& target) { target.clear_costs(); });
}

void Instance::set_phase(std::int32_t literal) {
  const Lit lit = literal_of(literal);
  change_solver([&](IncrementalSolver& target) { target.set_phase(lit); });
}

void Instance::assume(std::int32_t literal) {
  forget_answer();
  if (broken_) return;
  solver();
  assumptions_.push_back(checked(literal));
}

Answer Instance::solve() {
  return search([this](OutputFile* proof, OutputFile* formula) {
    return solver().solve(assumptions_, proof, formula);
  });
}

Answer Instance::optimise() {
  IncrementalSolver::OnSolution tell;
  if (on_solution_) {
    tell = [this](const Bounds& bounds) {
      // A copy, as the callback may remove itself.
      const std::function<bool()> callback = on_solution_;
      bounds_ = bounds;
      return callback && callback();
    };
  }
  return search([&](OutputFile* proof, OutputFile* formula) {
    return bounds_.emplace(solver().optimise(assumptions_, tell, proof, formula)).answer;
  });
}

Wide Instance::cost() const {
  if (!bounds_ || bounds_->answer == Answer::kUnknown || bounds_->answer == Answer::kUnsatisfiable)
    throw TooLate("there is a cost only after an optimisation has found a solution");
  return bounds_->cost;
}

Wide Instance::lower_bound() const {
  if (!bounds_ || bounds_->answer == Answer::kUnsatisfiable)
    throw TooLate("there is a lower bound only after an optimisation that was no refutation");
  return bounds_->lower;
}

Answer Instance::search(const std::function<Answer(OutputFile*, OutputFile*)>& call) {
  forget_answer();
  const std::unique_ptr<ProofFiles> files = std::move(next_proof_);
  if (files && !options_.compress) {
    files->proof.keep_plain();
    files->cnf.keep_plain();
  }
  const auto finish = [&] {
    solving_ = false;
    assumptions_.clear();
  };
  try {
    if (!clause_.empty() && !broken_) throw UsageError("the last clause has not been ended with 0");
    solving_ = true;
    if (!broken_) answer_ = files ? call(&files->proof, &files->cnf) : call(nullptr, nullptr);
  } catch (...) {
    // Without a proof, the exception may have passed through the lasting CaDiCaL.
    broken_ = broken_ || (solving_ && !files);
    bounds_.reset();
    finish();
    throw;
  }
  finish();
  return answer_;
}

Formula Instance::formula_to_list(Clause assumptions) {
  if (!given().has_weights()) {
    Formula input = given().clauses;
    for (const Lit lit : assumptions) input.add({lit});
    return input;
  }
  std::optional<Formula> counts =
      as_counts(given().whole(assumptions, GivenProblem::Goal::kSolve), std::nullopt);
  if (!counts) {
    throw UsageError(
        "a list needs sums below 2^31, once common factors are divided out, and a weighted "
        "constraint has a larger one");
  }
  return std::move(*counts);
}

std::unique_ptr<Listing> Instance::begin_listing(const Shown& shown, const std::string& group) {
  forget_answer();
  const std::vector<Lit> assumptions = std::exchange(assumptions_, {});
  if (broken_) return nullptr;
  if (!clause_.empty()) throw UsageError("the last clause has not been ended with 0");
  ClassRequest request = request_for(shown, group);
  Formula input = formula_to_list(assumptions);
  input.raise_max_var(request.variables);
  request.variables = input.max_var();
  const Presence solving(solving_);
  try {
    StepListener no_proof;
    ClassPlan plan = plan_classes(input, request, options_.breaking, terminate_, no_proof);
    return std::make_unique<Listing>(std::move(input), std::move(plan), options_,
                                     Listing::Settings{});
  } catch (const Interrupted&) {
    return nullptr;
  }
}

Answer Instance::list_classes(const Shown& shown, const std::string& group,
                              const OnClass& on_class) {
  require_idle();
  models_ = "0";
  const std::unique_ptr<Listing> listing = begin_listing(shown, group);
  if (!listing) return Answer::kUnknown;
  const Presence solving(solving_);
  bool is_stopped = false;
  while (!is_stopped) {
    const std::optional<ListedClass> found =
        listing->next([&] { return terminate_ && terminate_(); });
    if (!found) break;
    is_stopped = on_class(found->dimacs(), listing->automorphisms_of(*found).text());
  }
  models_ = listing->models().text();
  if (is_stopped || !listing->is_complete()) return Answer::kUnknown;
  return listing->classes() > 0 ? Answer::kSatisfiable : Answer::kUnsatisfiable;
}

std::int32_t Instance::value(std::int32_t literal) {
  const Answer answer = bounds_ ? bounds_->answer : answer_;
  if ((answer != Answer::kSatisfiable && answer != Answer::kOptimal) || !is_in_range(literal))
    return 0;
  const Var var = Lit::from_dimacs(literal).var();
  return Lit(var, !(bounds_ ? is_true(Lit(var), bounds_->model) : solver().value(var))).dimacs();
}

bool Instance::failed(std::int32_t literal) {
  return answer_ == Answer::kUnsatisfiable && is_in_range(literal) &&
         solver().failed(Lit::from_dimacs(literal));
}

}  // namespace orbical
