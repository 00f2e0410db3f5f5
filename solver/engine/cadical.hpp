#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "proof/search_proof.hpp"
#include "solver/engine/answer.hpp"
#include "solver/engine/watcher.hpp"

namespace orbical {

struct CadicalOptions {
  /// From the environment. The configuration and the settings overrule them.
  std::vector<std::string> defaults;
  std::string configuration = "default";
  /// From cadical_settings_for.
  std::vector<std::string> settings;
  /// For all calls of one solver together. Negative for no limit.
  int decisions = -1;
  /// CaDiCaL's -O, -P and -L.
  int optimisation_level = 0;
  int preprocessing_rounds = 0;
  int local_search_rounds = 0;
};

/// A negative limit is none, and stays so.
inline std::int64_t left_of_limit(std::int64_t limit, std::uint64_t used) {
  return limit < 0 ? -1 : std::max<std::int64_t>(0, limit - static_cast<std::int64_t>(used));
}

enum class ProofFormat : std::uint8_t { kVeriPb, kDrat, kLrat };

/// The embedded solver. Only the files cadical*.cpp include CaDiCaL's headers. A caller may use a
/// new variable at any time, and never sees those that CaDiCaL adds for itself.
class Cadical {
 public:
  using LearnCallback = std::function<void(std::vector<int>& zero_terminated)>;

  explicit Cadical(const CadicalOptions& options);
  Cadical(const Cadical&) = delete;
  Cadical& operator=(const Cadical&) = delete;
  ~Cadical();

  static std::string version();
  /// Whether bounded variable addition can be used, which takes CaDiCaL 3.
  static bool can_add_variables();
  static bool has_option(const std::string& name);
  /// Whether it can read this --name=value.
  static bool takes(const std::string& setting);
  int option(const char* name) const;

  enum class Assumes : bool { kNever, kLater };

  /// At most one of the two, before the first clause. The second is CaDiCaL's own DRAT or LRAT.
  /// With assumptions, the first call of failed() after an answer derives their negation.
  void trace(SearchProof& proof, Assumes assumes = Assumes::kNever);
  void trace(OutputFile& out, ProofFormat format, ClauseIndex input_clauses);
  void finish_own_proof();

  /// An empty function removes the callback.
  void on_terminate(std::function<bool()> stop_requested);
  void on_learn(int longest, LearnCallback callback);
  /// At most once, after the clauses, and with options from for_watching. The watcher must outlive
  /// the solver. A proof hears of each of its clauses through expect_found.
  void watch(Watcher& watcher);
  static CadicalOptions for_watching(CadicalOptions options);

  void add(Clause clause);
  void assume(Lit lit);
  /// Every decision on its variable makes this literal true, until clear_phase.
  void set_phase(Lit lit);
  void clear_phase(Var var);
  /// Keeps the variable from being eliminated. None of these three may come between an answer and
  /// the reading of it.
  void freeze(Var var);
  /// In place of solve: the assumptions and what they imply by propagation, or nothing on a
  /// conflict. Left out are fixed variables, and eliminated ones. Throws before CaDiCaL 2.1.3.
  std::optional<std::vector<Lit>> propagate();
  /// In place of the options' limit.
  void limit_decisions(int decisions);
  /// A negative limit is none. Assumptions last for one call.
  Answer solve(std::int64_t conflicts);
  /// The calls so far have used up the limit on decisions.
  bool is_out_of_decisions() const;
  /// Lets the calls from now on have the whole limit.
  void renew_decisions();
  /// Only straight after the matching answer.
  bool value(Var var);
  bool failed(Lit assumption);
  Model model(Var variables);
  Var variables() const;
  /// Whether a unit clause has given it a value. Not inside a callback.
  bool is_fixed(Var var) const;

  /// About the number of conflicts so far. It may be read inside the terminate callback.
  std::uint64_t learned_clauses() const;
  /// An estimate of the search's and the watcher's work since the last call, in the units of
  /// Budget. It may be read inside the terminate callback.
  std::uint64_t take_work();

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace orbical
