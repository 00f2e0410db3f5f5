#pragma once

#include <array>
#include <optional>

#include "solver/classes/listing.hpp"
#include "solver/engine/incremental.hpp"
#include "solver/library/orbical.h"

namespace orbical {

/// The state behind an IPASIR handle. Its functions may throw; guarded() turns that into an error.
class Instance {
 public:
  Instance() : warnings_(apply_cadical_variables(options_)) {}

  template <class Call>
  orbical_status guarded(Call call) noexcept {
    try {
      call();
      return ORBICAL_OK;
    } catch (const UsageError& error) {
      return report(ORBICAL_INVALID, error.what());
    } catch (const BadRequest& error) {
      return report(ORBICAL_INVALID, error.what());
    } catch (const TooLate& error) {
      return report(ORBICAL_TOO_LATE, error.what());
    } catch (const std::bad_alloc&) {
      broken_ = true;
      return report(ORBICAL_FAILED, "out of memory");
    } catch (const std::exception& error) {
      return report(ORBICAL_FAILED, error.what());
    } catch (...) {
      broken_ = true;
      return report(ORBICAL_FAILED, "a callback threw an exception");
    }
  }

  void set_options(const char* text);
  void trace_proof(const char* proof_path, const char* cnf_path);
  void set_terminate(std::function<bool()> callback);
  void set_learn(int longest, Cadical::LearnCallback callback);
  /// For each call from now on. A negative number brings back the options' limit.
  void limit_search(std::int64_t conflicts, std::int64_t decisions);

  void add(std::int32_t literal);
  void assume(std::int32_t literal);
  Answer solve();
  std::int32_t value(std::int32_t literal);
  bool failed(std::int32_t literal);
  void set_phase(std::int32_t literal);
  const GivenProblem& given() { return solver().given(); }

  struct Sum {
    std::span<const std::int32_t> literals;
    /// One for each literal, or none if all are 1.
    std::span<const std::int64_t> coefficients;
  };
  /// These four change nothing if they refuse their arguments. The relation is an orbical_relation.
  void add_weighted(Sum sum, int relation, Wide bound);
  void set_objective(Sum sum, Wide constant);
  void add_soft(std::span<const std::int32_t> literals, std::int64_t weight);
  void clear_costs();
  Answer optimise();
  /// During the callback, which returns true for a stop, bounds() has the solution.
  void set_on_solution(std::function<bool()> callback) { on_solution_ = std::move(callback); }
  /// Of optimise(), until the next change.
  const std::optional<Bounds>& bounds() const { return bounds_; }
  Wide cost() const;
  Wide lower_bound() const;

  using Shown = std::optional<std::vector<std::int32_t>>;
  /// For the clauses and the assumptions so far, which it uses up. The instance may change or end
  /// while the result lives. None after a stop.
  std::unique_ptr<Listing> begin_listing(const Shown& shown, const std::string& group);
  /// Hears of a solution and the number of its automorphisms. Returns true for a stop.
  using OnClass = std::function<bool(std::vector<std::int32_t>, const std::string&)>;
  Answer list_classes(const Shown& shown, const std::string& group, const OnClass& on_class);
  const std::string& models() const { return models_; }

  bool is_broken() const { return broken_; }
  const char* last_error() const { return error_.data(); }
  /// About the CADICAL_* variables that were ignored.
  const std::vector<std::string>& warnings() const { return warnings_; }
  const Options& options() const { return options_; }

 private:
  struct TooLate : std::runtime_error {
    using std::runtime_error::runtime_error;
  };
  struct ProofFiles {
    ProofFiles(const char* proof_path, const char* cnf_path) : proof(proof_path), cnf(cnf_path) {}
    OutputFile proof;
    OutputFile cnf;
  };

  orbical_status report(orbical_status status, const char* message) noexcept;
  /// Made on first use, as CaDiCaL takes options only before its first clause.
  IncrementalSolver& solver();
  Lit checked(std::int32_t literal);
  void require_idle() const;
  /// For any change and any call.
  void forget_answer();
  /// If it throws, a part of the change may have been made.
  template <class Change>
  void change_solver(Change change);
  /// One call that takes the assumptions and the files for a proof.
  Answer search(const std::function<Answer(OutputFile* proof, OutputFile* formula)>& call);
  Formula formula_to_list(Clause assumptions);

  std::optional<Bounds> bounds_;
  Options options_;
  std::vector<std::string> warnings_;
  std::optional<IncrementalSolver> solver_;
  std::function<bool()> terminate_;
  std::function<bool()> on_solution_;
  Cadical::LearnCallback learn_;
  std::unique_ptr<ProofFiles> next_proof_;
  std::vector<Lit> clause_;
  std::vector<Lit> assumptions_;
  std::string models_ = "0";
  int longest_learned_ = 0;
  Answer answer_ = Answer::kUnknown;
  bool solving_ = false;
  /// Part of the formula was lost, so no answer can be trusted.
  bool broken_ = false;
  std::array<char, 512> error_{};
};

}  // namespace orbical
