#include "symmetry/counting/verify.hpp"

#include "symmetry/counting/prober.hpp"

namespace orbical {
namespace {

class Replay {
 public:
  explicit Replay(FormulaIndex& index)
      : formula_(index.formula()),
        budget_(index.budget()),
        prober_(index),
        adder_(formula_.max_var()),
        used_(formula_.size(), false) {}

  /// Returns whether every line follows.
  bool follow(const Certificate& certificate) {
    for (const Certificate::Line& line : certificate.lines) {
      std::optional<Inequality> result =
          std::visit([&](const auto& step) { return check(step); }, line);
      if (!result) return false;
      budget_.spend(1 + result->terms.size());
      lines_.push_back(std::move(*result));
    }
    return true;
  }
  std::vector<Inequality>& lines() { return lines_; }

  std::optional<std::vector<ClauseIndex>> run(const Certificate& certificate) {
    if (!follow(certificate) || lines_.empty() || !lines_.back().is_contradiction())
      return std::nullopt;
    std::vector<ClauseIndex> used;
    for (ClauseIndex index = 0; index < formula_.size(); ++index) {
      if (used_[index]) used.push_back(index);
    }
    return used;
  }

 private:
  std::optional<Inequality> check(const Certificate::Premise& premise) {
    used_.at(premise.index) = true;
    const Constraint constraint = formula_.constraint(premise.index);
    for (std::size_t at = 0; at < constraint.literals.size(); ++at)
      adder_.add_term({constraint.literals[at], constraint.weight(at)}, 1);
    adder_.add_degree(constraint.needed, 1);
    return adder_.take();
  }

  std::optional<Inequality> check(const Certificate::Probe& probe) {
    const auto reasons = prober_.reasons({&probe.trigger, 1}, probe.forced);
    if (!reasons) return std::nullopt;
    for (const ClauseIndex reason : *reasons) used_[reason] = true;
    for (const Lit lit : probe.forced) adder_.add_term({lit}, 1);
    adder_.add_term({~probe.trigger}, probe.degree());
    adder_.add_degree(probe.degree(), 1);
    return adder_.take();
  }

  std::optional<Inequality> check(const Sum& sum) {
    if (sum.multiples.empty() || sum.divisor < 1) return std::nullopt;
    for (const auto& [line, factor] : sum.multiples) {
      if (line >= lines_.size() || factor < 1) return std::nullopt;
      budget_.spend(lines_[line].terms.size());
      adder_.add(lines_[line], factor);
    }
    for (const Term& axiom : sum.axioms) {
      if (axiom.coefficient < 1) return std::nullopt;
      adder_.add_term(axiom, 1);
    }
    std::optional<Inequality> result = adder_.take();
    if (result) result->divide(sum.divisor);
    return result;
  }

  const Formula& formula_;
  Budget& budget_;
  Prober prober_;
  Adder adder_;
  std::vector<Inequality> lines_;
  std::vector<bool> used_;  // by constraint
};

}  // namespace

std::optional<std::vector<ClauseIndex>> verify(const Certificate& certificate,
                                               FormulaIndex& index) {
  return Replay(index).run(certificate);
}

std::optional<std::vector<Inequality>> replay(const Certificate& certificate, FormulaIndex& index) {
  Replay replay(index);
  return replay.follow(certificate) ? std::optional(std::move(replay.lines())) : std::nullopt;
}

}  // namespace orbical
