#include "solver/library/instance.hpp"

#include <cstdio>
#include <filesystem>
#include <set>

#include "solver/classes/generator_text.hpp"

namespace orbical {
namespace {

bool is_in_range(std::int32_t literal) {
  constexpr auto kMost = static_cast<std::int32_t>(kMaxVariables);
  return literal != 0 && literal >= -kMost && literal <= kMost;
}

/// Sets the flag for as long as it lives.
class Raised {
 public:
  explicit Raised(bool& flag) : flag_(flag) { flag_ = true; }
  Raised(const Raised&) = delete;
  Raised& operator=(const Raised&) = delete;
  ~Raised() { flag_ = false; }

 private:
  bool& flag_;
};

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
  if (is_in_range(literal)) return Lit::from_dimacs(literal);
  broken_ = true;
  throw UsageError("the literal " + std::to_string(literal) + " is out of range");
}

void Instance::require_idle() const {
  if (solving_) throw TooLate("not possible inside a callback");
}

void Instance::add(std::int32_t literal) {
  require_idle();
  answer_ = Answer::kUnknown;
  if (broken_) return;
  IncrementalSolver& target = solver();
  if (literal != 0) return clause_.push_back(checked(literal));
  broken_ = true;
  target.add(clause_);
  broken_ = false;
  clause_.clear();
}

void Instance::assume(std::int32_t literal) {
  require_idle();
  answer_ = Answer::kUnknown;
  if (broken_) return;
  solver();
  assumptions_.push_back(checked(literal));
}

Answer Instance::solve() {
  require_idle();
  answer_ = Answer::kUnknown;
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
    if (!broken_) {
      answer_ = files ? solver().solve(assumptions_, &files->proof, &files->cnf)
                      : solver().solve(assumptions_);
    }
  } catch (...) {
    // Without a proof, the exception may have passed through the lasting CaDiCaL.
    broken_ = broken_ || (solving_ && !files);
    finish();
    throw;
  }
  finish();
  return answer_;
}

std::unique_ptr<Listing> Instance::begin_listing(const Shown& shown, const std::string& group) {
  require_idle();
  answer_ = Answer::kUnknown;
  const std::vector<Lit> assumptions = std::exchange(assumptions_, {});
  if (broken_) return nullptr;
  if (!clause_.empty()) throw UsageError("the last clause has not been ended with 0");
  ClassRequest request = request_for(shown, group);
  Formula input = solver().clauses();
  for (const Lit lit : assumptions) input.add({lit});
  input.raise_max_var(request.variables);
  request.variables = input.max_var();
  const Raised solving(solving_);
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
  const Raised solving(solving_);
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
  if (answer_ != Answer::kSatisfiable || !is_in_range(literal)) return 0;
  const Var var = Lit::from_dimacs(literal).var();
  return Lit(var, !solver().value(var)).dimacs();
}

bool Instance::failed(std::int32_t literal) {
  return answer_ == Answer::kUnsatisfiable && is_in_range(literal) &&
         solver().failed(Lit::from_dimacs(literal));
}

}  // namespace orbical
