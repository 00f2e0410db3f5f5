#pragma once

#include <memory>
#include <optional>

#include "solver/engine/attempt.hpp"

namespace orbical {

/// What a turn has come to.
struct Outcome {
  enum class State : std::uint8_t {
    kGoesOn,
    /// It has nothing to do until another contender has got further.
    kWaits,
    /// It wants no more turns, and offers the attempt's formula to a search elsewhere.
    kHandsOver,
    /// The others go on without it.
    kDropsOut,
    /// With an answer, or with none at a limit or a stop.
    kEndsRun
  };

  Outcome(State of_turn = State::kGoesOn) : state(of_turn) {}  // NOLINT(*-explicit-*)
  /// Takes the model from the attempt's search.
  static Outcome ending(Answer answer, Source source, std::unique_ptr<Attempt> attempt) {
    Outcome outcome(State::kEndsRun);
    outcome.answer = answer;
    outcome.source = source;
    if (attempt) outcome.model = attempt->model();
    outcome.attempt = std::move(attempt);
    return outcome;
  }
  /// Of the work that it was offered, it saves no more than `most_saved` for later.
  static Outcome waiting(std::uint64_t work, std::uint64_t most_saved) {
    Outcome outcome(State::kWaits);
    outcome.charge = work - std::min(work, most_saved);
    return outcome;
  }
  static Outcome handing_over(Source source, std::unique_ptr<Attempt> attempt) {
    Outcome outcome = ending(Answer::kUnknown, source, std::move(attempt));
    outcome.state = State::kHandsOver;
    return outcome;
  }

  State state;
  Answer answer = Answer::kUnknown;
  Source source = Source::kUnbroken;
  /// It has been checked against the input.
  Model model;
  /// Holds the proof. A model needs none.
  std::unique_ptr<Attempt> attempt;
  /// What the turn costs the contender's share.
  std::uint64_t charge = 0;
};

/// One way to an answer. To add one, derive a class, give it a row in shares.hpp, and enter it in
/// lineups.cpp. With Turns, it can be written as one function.
class Contender {
 public:
  Contender() = default;
  Contender(const Contender&) = delete;
  Contender& operator=(const Contender&) = delete;
  virtual ~Contender() = default;

  /// Goes on for about this much work. It is called on the caller's thread, and again only after
  /// kGoesOn and kWaits. To throw std::bad_alloc is to drop out.
  virtual Outcome advance(std::uint64_t work) = 0;
  /// After a refutation by anyone: clauses of the input, in order, that it knows to have no model.
  virtual std::optional<std::vector<ClauseIndex>> core() { return std::nullopt; }
};

}  // namespace orbical
