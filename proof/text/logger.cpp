#include "proof/text/logger.hpp"

namespace orbical {

Logger& Logger::operator<<(const Permutation& permutation) {
  for (const auto& [var, image] : permutation.moves()) *this << ' ' << Lit(var) << ' ' << image;
  return *this;
}

ConstraintId Logger::by_setting(Atom witness, ConstraintId stronger) {
  write_setting(witness);
  open_block();
  *this << " : subproof" << separator() << "proofgoal #1" << separator();
  const ConstraintId negated_goal = implicit(2)[1];
  Pol(*this, negated_goal).add(stronger).derive();
  *this << "qed : -1;" << separator() << "qed red";
  close_block();
  return derive();
}

void Logger::list_rule(std::string_view rule, std::vector<ConstraintId>& ids) {
  constexpr std::size_t kIdsPerLine = 1000;
  for (std::size_t begin = 0; begin < ids.size(); begin += kIdsPerLine) {
    *this << rule;
    for (std::size_t at = begin; at < std::min(ids.size(), begin + kIdsPerLine); ++at) {
      *this << ' ' << ids[at];
    }
    end_rule();
  }
  ids.clear();
}

}  // namespace orbical
