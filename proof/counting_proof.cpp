#include "proof/counting_proof.hpp"

#include "proof/text/balanced_sum.hpp"

namespace orbical {
namespace {

ConstraintId write_probe(Logger& log, const Certificate::Probe& probe) {
  const auto degree = static_cast<std::uint64_t>(probe.degree());
  log << "rup " << degree << ' ' << ~probe.trigger;
  for (const Lit lit : probe.forced) log << " 1 " << lit;
  log << " >= " << degree;
  return log.derive();
}

ConstraintId write_sum(Logger& log, const Sum& sum, std::span<const ConstraintId> ids) {
  const auto write = [&](auto operand, std::int64_t factor) {
    log << ' ' << operand;
    if (factor > 1) log << ' ' << static_cast<std::uint64_t>(factor) << " *";
  };
  log << "pol";
  write_balanced_sum(log, 0, sum.multiples.size() + sum.axioms.size(), [&](std::size_t at) {
    if (at < sum.multiples.size()) {
      const auto& [line, factor] = sum.multiples[at];
      write(ids[line], factor);
    } else {
      const auto& [literal, coefficient] = sum.axioms[at - sum.multiples.size()];
      write(literal, coefficient);
    }
  });
  if (sum.divisor > 1) log << ' ' << static_cast<std::uint64_t>(sum.divisor) << " d";
  return log.derive();
}

}  // namespace

ConstraintId write_certificate(Logger& log, const Certificate& certificate,
                               const std::function<ConstraintId(ClauseIndex)>& id_of_premise) {
  std::vector<ConstraintId> ids;
  ids.reserve(certificate.lines.size());
  for (const Certificate::Line& line : certificate.lines) {
    if (const auto* premise = std::get_if<Certificate::Premise>(&line)) {
      ids.push_back(id_of_premise(premise->index));
    } else if (const auto* probe = std::get_if<Certificate::Probe>(&line)) {
      ids.push_back(write_probe(log, *probe));
    } else {
      ids.push_back(write_sum(log, std::get<Sum>(line), ids));
    }
  }
  return ids.back();
}

}  // namespace orbical
