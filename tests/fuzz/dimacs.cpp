// A libFuzzer target. Any bytes must give a formula or a ParseError, and the same one however they
// are cut into pieces.

#include <cstdlib>

#include "solver/input/dimacs_reader.hpp"

namespace {

using namespace orbical;

std::string outcome(std::string_view bytes, std::size_t piece_size, Strictness strictness) try {
  const Dimacs input = read_dimacs(open_memory(bytes, piece_size), "f", strictness);
  if (input.formula.has_open_clause() || input.formula.max_var() > input.variables) std::abort();
  std::string text = std::to_string(input.formula.size());
  for (const Lit lit : input.formula.literals()) text += ' ' + std::to_string(lit.dimacs());
  return text;
} catch (const ParseError& error) {
  if (!std::string_view(error.what()).starts_with("f:")) std::abort();
  return "error";
} catch (const std::bad_alloc&) {
  // An archive's header can ask for gigabytes, which the test's environment refuses.
  return "error";
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const std::string normal = outcome(bytes, 4096, Strictness::kNormal);
  const std::string relaxed = outcome(bytes, 1, Strictness::kRelaxed);
  if (normal != "error" && normal != relaxed) std::abort();
  return 0;
}
