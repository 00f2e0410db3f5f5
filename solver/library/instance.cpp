#include "solver/library/instance.hpp"

#include <cstdio>
#include <filesystem>

namespace orbical {
namespace {

bool is_in_range(std::int32_t literal) {
  constexpr auto kMost = static_cast<std::int32_t>(kMaxVariables);
  return literal != 0 && literal >= -kMost && literal <= kMost;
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
