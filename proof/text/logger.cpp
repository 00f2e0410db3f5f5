#include "proof/text/logger.hpp"

namespace orbical {

GivenNames::GivenNames(std::span<const std::string> of_variables) : names(of_variables) {
  // A longer prefix starts no name that a shorter one did not.
  for (const std::string& name : names) {
    if (name.starts_with(own_prefix))
      own_prefix += name.size() > own_prefix.size() && name[own_prefix.size()] == 'o' ? 'p' : 'o';
  }
}

bool Logger::write_given_name(Atom atom) {
  const std::string_view stem = atom.stem;
  if (stem == "x" && atom.index < given_->names.size()) {
    *out_ << given_->names[atom.index];
    return true;
  }
  if (stem[0] != '$' && stem[0] != '@') *out_ << given_->own_prefix;
  return false;
}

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
