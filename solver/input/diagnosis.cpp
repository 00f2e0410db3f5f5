#include "solver/input/diagnosis.hpp"

#include <cctype>
#include <string_view>

namespace orbical {

std::string lower_case(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

std::string quoted_token(const std::string& token) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string text = "'";
  for (const char character : token) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte >= ' ' && byte <= '~') {
      text += character;
    } else {
      text += {'\\', 'x', kHex[byte / 16], kHex[byte % 16]};
    }
  }
  return text + "'";
}

std::string explain_word(const std::string& word, bool after_header) {
  const bool variable_or_xor =
      word.starts_with('x') && (word.size() == 1 || word[1] == '-' ||
                                std::isdigit(static_cast<unsigned char>(word[1])) != 0);
  if (variable_or_xor && after_header) return "XOR lines are not DIMACS CNF";
  if (word == "a" || word == "e") return "quantifier lines are QDIMACS, not DIMACS CNF";
  if (after_header && (word == "k" || word == "<=" || word == ">="))
    return "counts need the header 'p knf' or 'p cnf+', or --input-format=knf";
  if (!after_header) {
    if (word == "h") return "'h' lines are WCNF (MaxSAT), not DIMACS CNF";
    if (variable_or_xor || word.starts_with('*') || word.starts_with("~x") ||
        word.starts_with("min:") || word.starts_with("max:")) {
      return "this is OPB (pseudo-Boolean), not DIMACS CNF";
    }
    return "no header: expected 'p cnf VARIABLES CLAUSES', found " + quoted_token(word);
  }
  return "expected a literal, found " + quoted_token(word);
}

std::string explain_format(const std::string& format) {
  if (format == "wcnf") return "this is WCNF (MaxSAT), not DIMACS CNF";
  if (format == "knf" || format == "cnf+") return "this file has counts, and is not DIMACS CNF";
  return "the header names the format " + quoted_token(format) +
         ", not 'cnf', 'inccnf', 'wcnf', 'knf' or 'cnf+'";
}

}  // namespace orbical
