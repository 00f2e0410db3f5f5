#pragma once

#include <string>

namespace orbical {

/// Of ASCII letters, whatever the locale.
std::string lower_case(std::string text);

/// The text in quotes, with every byte outside printable ASCII escaped.
std::string quoted_token(const std::string& token);

/// Why a word cannot stand in a DIMACS CNF file, naming the format that it suggests.
std::string explain_word(const std::string& word, bool after_header);

/// Why "p FORMAT" is not read.
std::string explain_format(const std::string& format);

}  // namespace orbical
