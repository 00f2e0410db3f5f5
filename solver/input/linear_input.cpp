#include "solver/input/linear_input.hpp"

#include <algorithm>

namespace orbical {

Wide WeightedClauses::falsified_weight(const std::vector<bool>& model) const {
  const auto holds = [&](Lit lit) {
    return (lit.var() < model.size() && model[lit.var()]) != lit.negated();
  };
  Wide sum = 0;
  for (ClauseIndex index = 0; index < clauses.size(); ++index) {
    if (weights[index] != kHard && std::ranges::none_of(clauses[index], holds))
      sum += weights[index];
  }
  return sum;
}

std::string LinearInput::checkers_name(Var var) const {
  return var < problem.names.size() ? problem.names[var] : 'x' + std::to_string(var);
}

std::string_view LinearInput::given_name(Var var) const {
  if (var > last_of_user || var >= problem.names.size()) return {};
  const auto found = renamed.find(var);
  return found != renamed.end() ? found->second : problem.names[var];
}

std::string LinearInput::users_name(Var var) const {
  const std::string_view given = given_name(var);
  return given.empty() ? 'x' + std::to_string(var) : std::string(given);
}

}  // namespace orbical
