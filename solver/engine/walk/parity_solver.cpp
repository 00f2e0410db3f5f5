// Structured Gaussian elimination (LaMacchia and Odlyzko, CRYPTO 1990). A constraint with one open
// variable defines it, and where there is none, a variable becomes a parameter. The constraints
// left over make a dense system on the parameters, which is a small part of a sparse whole.

#include "solver/engine/walk/parity_solver.hpp"

#include <bit>
#include <functional>
#include <utility>

#include "symmetry/core/lists.hpp"

namespace orbical {
namespace {

constexpr std::size_t kWordBits = 64;

std::uint64_t bit_in_word(std::size_t position) { return std::uint64_t{1} << position % kWordBits; }

/// Vectors in echelon form. Each is followed by as many words that tell whose sum it is.
class Basis {
 public:
  using Bits = std::vector<std::uint64_t>;

  explicit Basis(std::size_t words) : words_(words), by_pivot_(words * kWordBits) {}

  void add(Bits vector, Var name) {
    const std::optional<std::size_t> pivot = reduce(vector);
    if (!pivot) return;
    vector[words_ + names_.size() / kWordBits] |= bit_in_word(names_.size());
    names_.push_back(name);
    by_pivot_[*pivot] = std::move(vector);
  }

  /// The names of added vectors that sum to this one.
  std::optional<std::vector<Var>> express(Bits vector) const {
    if (reduce(vector)) return std::nullopt;
    std::vector<Var> names;
    for (std::size_t at = 0; at < names_.size(); ++at) {
      if ((vector[words_ + at / kWordBits] & bit_in_word(at)) != 0) names.push_back(names_[at]);
    }
    return names;
  }

 private:
  /// Returns the first bit that no pivot clears.
  std::optional<std::size_t> reduce(Bits& vector) const {
    vector.resize(2 * words_);
    for (std::size_t word = 0; word < words_; ++word) {
      while (vector[word] != 0) {
        const std::size_t bit = word * kWordBits + std::countr_zero(vector[word]);
        if (by_pivot_[bit].empty()) return bit;
        std::ranges::transform(vector, by_pivot_[bit], vector.begin(), std::bit_xor{});
      }
    }
    return std::nullopt;
  }

  std::size_t words_;
  std::vector<Bits> by_pivot_;
  std::vector<Var> names_;
};

}  // namespace

ParitySolver::ParitySolver(Formula constraints) : constraints_(std::move(constraints)) {
  const Lists occurrences(constraints_.max_var() + std::size_t{1}, [&](auto add) {
    for (ClauseIndex index = 0; index < constraints_.size(); ++index) {
      for (const Lit lit : constraints_[index]) add(lit.var(), index);
    }
  });
  std::vector<bool> is_open(occurrences.keys(), true);
  std::vector<std::size_t> open_variables(constraints_.size());
  // By that number. An entry whose number has fallen since is skipped.
  std::vector<std::vector<ClauseIndex>> waiting(1);
  for (ClauseIndex index = 0; index < constraints_.size(); ++index) {
    open_variables[index] = constraints_[index].size();
    waiting.resize(std::max(waiting.size(), open_variables[index] + 1));
    waiting[open_variables[index]].push_back(index);
  }
  const auto busiest_open_variable = [&](Clause constraint) {
    const auto rank = [&](Lit lit) {
      return is_open[lit.var()] ? occurrences[lit.var()].size() : 0;
    };
    return std::ranges::max(constraint, {}, rank).var();
  };
  for (std::size_t fewest = 1; fewest < waiting.size();) {
    if (waiting[fewest].empty()) {
      ++fewest;
      continue;
    }
    const ClauseIndex index = waiting[fewest].back();
    waiting[fewest].pop_back();
    if (open_variables[index] != fewest) continue;
    const Var variable = busiest_open_variable(constraints_[index]);
    is_open[variable] = false;
    if (fewest == 1) {
      definitions_.push_back({index, variable});
    } else {
      parameters_.push_back(variable);
    }
    for (const ClauseIndex other : occurrences[variable]) {
      if (--open_variables[other] > 0) {
        waiting[open_variables[other]].push_back(other);
      } else if (other != index) {
        checks_.push_back(other);
      }
    }
    fewest = 1;
  }
}

std::size_t ParitySolver::words() const { return (checks_.size() + kWordBits - 1) / kWordBits; }

std::uint64_t ParitySolver::work() const {
  constexpr double kWordsPerUnit = 16;
  constexpr double kBeyondAnyRun = 1e18;
  const auto rank = static_cast<double>(std::min(parameters_.size(), checks_.size()));
  const double elimination =
      static_cast<double>(parameters_.size()) * rank * static_cast<double>(words()) / kWordsPerUnit;
  return (words() + 1) * (constraints_.literals().size() + constraints_.max_var()) +
         static_cast<std::uint64_t>(std::min(elimination, kBeyondAnyRun));
}

bool ParitySolver::is_violated(ClauseIndex constraint, const Model& values) const {
  const auto holds = [&](Lit lit) { return is_true(lit, values); };
  return std::ranges::count_if(constraints_[constraint], holds) % 2 == 0;
}

void ParitySolver::follow_definitions(Model& values) const {
  for (const auto& [constraint, variable] : definitions_) {
    if (is_violated(constraint, values)) values[variable].flip();
  }
}

/// A word of checks at a time goes backwards through the definitions.
std::vector<ParitySolver::Bits> ParitySolver::effects() const {
  std::vector<Bits> by_parameter(parameters_.size());
  Bits by_variable;
  const auto spread = [&](ClauseIndex constraint, std::uint64_t checks) {
    for (const Lit lit : constraints_[constraint]) by_variable[lit.var()] ^= checks;
  };
  for (std::size_t first = 0; first < checks_.size(); first += kWordBits) {
    by_variable.assign(constraints_.max_var() + std::size_t{1}, 0);
    for (std::size_t at = first; at < std::min(first + kWordBits, checks_.size()); ++at)
      spread(checks_[at], bit_in_word(at));
    for (std::size_t at = definitions_.size(); at-- > 0;)
      spread(definitions_[at].constraint, by_variable[definitions_[at].variable]);
    for (std::size_t at = 0; at < parameters_.size(); ++at)
      by_parameter[at].push_back(by_variable[parameters_[at]]);
  }
  return by_parameter;
}

std::optional<Model> ParitySolver::solution_from(Model values) const {
  follow_definitions(values);
  Bits violated(words(), 0);
  for (std::size_t at = 0; at < checks_.size(); ++at) {
    if (is_violated(checks_[at], values)) violated[at / kWordBits] |= bit_in_word(at);
  }
  Basis basis(words());
  std::vector<Bits> by_parameter = effects();
  for (std::size_t at = 0; at < parameters_.size(); ++at)
    basis.add(std::move(by_parameter[at]), parameters_[at]);
  const std::optional<std::vector<Var>> flips = basis.express(std::move(violated));
  if (!flips) return std::nullopt;
  for (const Var parameter : *flips) values[parameter].flip();
  follow_definitions(values);
  return values;
}

}  // namespace orbical
