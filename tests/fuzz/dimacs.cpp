// A libFuzzer target for all readers. Any bytes must give an input or a ParseError, and the same
// one however they are cut into pieces.

#include <cstdlib>

#include "solver/input/input_reader.hpp"

namespace {

using namespace orbical;

std::string text_of(const Dimacs& input) {
  if (input.formula.has_open_clause() || input.formula.max_var() > input.variables) std::abort();
  std::string text = std::to_string(input.formula.size());
  for (const Lit lit : input.formula.literals()) text += ' ' + std::to_string(lit.dimacs());
  return text;
}

std::string text_of(const LinearInput& input) {
  const LinearProblem& problem = input.problem;
  if (input.last_of_user > std::min(input.variables, problem.max_var()) ||
      (!problem.names.empty() && problem.names.size() != problem.max_var() + std::size_t{1}))
    std::abort();
  std::string text = input.obstacle;
  const auto add = [&](std::span<const Term> terms, Wide number) {
    for (const auto& [lit, coefficient] : terms) {
      if (!lit || coefficient == INT64_MIN) std::abort();
      text +=
          std::to_string(coefficient) + (lit.negated() ? '~' : ' ') + input.users_name(lit.var());
    }
    text += to_decimal(number) + ';';
  };
  if (const std::optional<Objective>& objective = problem.objective())
    add(objective->terms, objective->constant);
  for (std::size_t index = 0; index < problem.size(); ++index)
    add(problem.terms(index), problem.degree(index));
  return text;
}

std::string outcome(std::string_view bytes, std::size_t piece_size,
                    const ReadingOptions& options) try {
  return std::visit([](const auto& input) { return text_of(input); },
                    read_input(open_memory(bytes, piece_size), "f", options));
} catch (const ParseError& error) {
  if (!std::string_view(error.what()).starts_with("f:")) std::abort();
  return "error";
} catch (const std::bad_alloc&) {
  // An archive's header can ask for gigabytes, which the test's environment refuses.
  return "error";
}

/// The names of so many variables of WCNF would not fit, and a sanitizer ends the run at that.
bool has_high_variable(std::string_view bytes) {
  constexpr std::uint64_t kHigh = 10'000;
  std::uint64_t number = 0;
  for (const char byte : std::string(bytes) + ' ') {
    if (byte >= '0' && byte <= '9') {
      number = std::min<std::uint64_t>(10 * number + (byte - '0'), kMaxVariables + 1);
    } else if (byte != '\0') {
      if (number >= kHigh && number <= kMaxVariables) return true;
      number = 0;
    }
  }
  return false;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  // The length chooses the reader, or leaves that to the content.
  constexpr std::size_t kFormats = 4;
  std::optional<InputFormat> format;
  if (size % (2 * kFormats) < kFormats) format = static_cast<InputFormat>(size % kFormats);
  if (has_high_variable(bytes) && format != InputFormat::kOpb && format != InputFormat::kKnf)
    format = InputFormat::kDimacs;
  const std::string normal = outcome(bytes, 4096, {Strictness::kNormal, format});
  const std::string relaxed = outcome(bytes, 1, {Strictness::kRelaxed, format});
  if (normal != "error" && normal != relaxed) std::abort();
  return 0;
}
