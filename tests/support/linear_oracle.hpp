#pragma once

#include "solver/optimise/optimiser.hpp"
#include "tests/support/random_cases.hpp"

namespace orbical::test {

struct LinearCase {
  LinearProblem problem;
  std::string options = {};
  /// A small problem would be settled before the later contenders had a turn.
  std::optional<Optimiser::Method> first = std::nullopt;
  /// The run is stopped once it has asked so often.
  std::optional<std::uint32_t> polls = std::nullopt;
};

struct Optimised {
  Bounds bounds;
  Statistics statistics;
  /// What is wrong with the answer or the proof, or "".
  std::string fault;
};

/// As both checkers read it.
std::string opb_of(const LinearProblem& problem);
/// What is wrong with a proof of the problem, or "". CakePB checks it too if cake_pb is on the
/// PATH.
std::string linear_proof_fault(const LinearProblem& problem, const std::string& proof,
                               const std::string& verdict);

/// With a proof, and against brute force where there are few variables.
Optimised optimise(const LinearCase& run);

LinearCase random_linear_case(Random& random);
/// With as few constraints as still show a fault, as an OPB file with its options in a comment.
std::string describe_failure(LinearCase run);

}  // namespace orbical::test
