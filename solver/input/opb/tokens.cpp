#include "solver/input/opb/tokens.hpp"

#include <array>
#include <utility>

#include "solver/input/diagnosis.hpp"

namespace orbical {
namespace {

bool starts_name(int c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}

bool continues_name(int c) {
  constexpr std::string_view kOthers = "-^[]{}().#'@";
  return starts_name(c) || Scanner::is_digit(c) ||
         (c > 0 && kOthers.find(static_cast<char>(c)) != std::string_view::npos);
}

}  // namespace

OpbTokens::OpbTokens(Scanner& in, Complaints& complaints) : in_(in), complaints_(complaints) {
  token_.line = 0;
  advance();
}

void OpbTokens::advance() {
  previous_line_ = token_.line;
  const bool is_glued = token_.kind == Kind::kNumber && starts_name(in_.peek());
  while (true) {
    const int c = in_.skip_space();
    if (starts_comment(c)) {
      read_comment();
    } else if (read_token(c, is_glued)) {
      break;
    }
  }
  token_.line = in_.line();
}

/// Within a statement's line, a star multiplies.
bool OpbTokens::starts_comment(int c) const {
  return c == '*' && (in_.line() != previous_line_ || token_.kind == Kind::kSemicolon);
}

void OpbTokens::read_comment() {
  constexpr std::size_t kLongestHeader = 200;
  std::string text;
  for (; previous_line_ == 0 && header_.line == 0 && text.size() < kLongestHeader &&
         !Scanner::is_line_end(in_.peek());
       in_.advance())
    text += static_cast<char>(in_.peek());
  in_.skip_line();
  const auto count = [&](std::string_view key) -> std::optional<std::uint64_t> {
    constexpr std::size_t kMostDigits = 18;
    std::size_t at = text.find(key);
    if (at != std::string::npos) at = text.find_first_not_of(" \t=", at + key.size());
    if (at == std::string::npos || !Scanner::is_digit(text[at])) return std::nullopt;
    return std::stoull(text.substr(at, kMostDigits));
  };
  if (const std::optional<std::uint64_t> variables = count("#variable"))
    header_ = {variables, count("#constraint"), in_.line()};
}

bool OpbTokens::read_token(int first, bool is_glued) {
  const auto single = [&](Kind kind) {
    in_.advance();
    token_.kind = kind;
    token_.text = static_cast<char>(first);
  };
  if (Scanner::is_digit(first) || first == '+' || first == '-') {
    read_number(first);
  } else if (starts_name(first) || first == '@') {
    return read_word(is_glued);
  } else if (first == ';' || first == '~' || first == '*') {
    single(first == ';' ? Kind::kSemicolon : first == '~' ? Kind::kNegation : Kind::kTimes);
  } else if (first == '<' || first == '>' || first == '=' || first == '!') {
    read_relation();
  } else if (first == Scanner::kEnd) {
    token_.kind = Kind::kEnd;
  } else if (first == Scanner::kControlZ) {
    in_.advance();
    if (in_.skip_space() != Scanner::kEnd) fail_at("\x1a");
    complaints_.need_copy(in_.line(), "an end mark");
    return false;
  } else if (first == static_cast<unsigned char>(Scanner::kUtf8Mark[0])) {
    if (!in_.skip(Scanner::kUtf8Mark)) fail_at("\xef");
    complaints_.need_copy(in_.line(), "a byte-order mark");
    return false;
  } else {
    read_other_character();
  }
  return true;
}

void OpbTokens::read_number(int first) {
  token_.is_signed = !Scanner::is_digit(first);
  if (token_.is_signed) in_.advance();
  token_.kind = Scanner::is_digit(in_.peek()) ? Kind::kNumber : Kind::kSign;
  token_.value = token_.kind == Kind::kNumber ? in_.wide_digits() : 1;
  const auto refuse = [&](const char* cause) {
    complaints_.refuse(in_.line(), cause, InputFormat::kOpb);
  };
  if (token_.value >= Scanner::kWideLimit) refuse("a number of 2^120 or more is not supported");
  if (first == '-') token_.value = -token_.value;
  if (!in_.skip(".")) return;
  complaints_.need_copy(in_.line(), "a decimal point");
  if (in_.digits() > 0 || token_.kind == Kind::kSign)
    refuse("fractions are not supported: multiply them out");
}

bool OpbTokens::read_word(bool is_glued) {
  std::string& word = token_.text;
  word.clear();
  // A comma belongs to a name only as in x(1,2).
  int depth = 0;
  for (int c = in_.peek(); continues_name(c) || (c == ',' && depth > 0); c = in_.peek()) {
    depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
    word += static_cast<char>(c);
    in_.advance();
  }
  // Read on, 1e+3 would be the variable e, and then a 3.
  if (is_glued && (word == "e" || word == "E") && in_.peek() == '+')
    complaints_.refuse(in_.line(), "numbers with an exponent are not supported", InputFormat::kOpb);
  const bool is_spaced = Scanner::is_blank(in_.peek());
  while (Scanner::is_blank(in_.peek())) in_.advance();
  const int next = in_.peek();
  if (word == "c" && (previous_line_ == 0 || token_.kind == Kind::kSemicolon) &&
      std::string_view("+-<>=!;").find(static_cast<char>(next)) == std::string_view::npos) {
    complaints_.need_copy(in_.line(), "a comment that starts with c");
    in_.skip_line();
    return false;
  }
  token_.kind = in_.skip(":") ? Kind::kHeading : word[0] == '@' ? Kind::kLabel : Kind::kName;
  if (token_.kind == Kind::kHeading && is_spaced)
    complaints_.need_copy(in_.line(), "a space before its colon");
  return true;
}

void OpbTokens::read_relation() {
  constexpr std::size_t kLongestRelation = 4;
  token_.kind = Kind::kRelation;
  token_.text.clear();
  for (int c = in_.peek();
       (c == '<' || c == '>' || c == '=' || c == '!') && token_.text.size() < kLongestRelation;
       c = in_.peek()) {
    token_.text += static_cast<char>(c);
    in_.advance();
  }
}

void OpbTokens::read_other_character() {
  if (in_.peek() == '[')
    complaints_.refuse(in_.line(), "soft constraints (WBO) are not supported", InputFormat::kOpb);
  // The signs of Unicode, in UTF-8.
  constexpr std::array<std::pair<const char*, const char*>, 3> kRelations{
      {{"\xa5", ">="}, {"\xa4", "<="}, {"\xa0", "!="}}};
  if (!in_.skip("\xe2")) fail_at("");
  if (!in_.skip("\x89")) fail_at("\xe2");
  for (const auto& [last_byte, relation] : kRelations) {
    if (!in_.skip(last_byte)) continue;
    complaints_.need_copy(in_.line(), "a relation in Unicode");
    token_.kind = Kind::kRelation;
    token_.text = relation;
    return;
  }
  fail_at("\xe2\x89");
}

void OpbTokens::fail_at(const std::string& start) {
  complaints_.fail(in_.line(), "unexpected " + quoted_token(start + in_.word()) + " in OPB");
}

std::string OpbTokens::describe() const {
  constexpr std::size_t kLongestQuote = 40;
  if (token_.kind == Kind::kEnd) return "the end of the file";
  if (token_.kind == Kind::kNumber) return quoted_token(to_decimal(token_.value));
  if (token_.kind == Kind::kSign) return token_.value < 0 ? "'-'" : "'+'";
  return quoted_token(token_.text.substr(0, kLongestQuote) +
                      (token_.kind == Kind::kHeading ? ":" : ""));
}

}  // namespace orbical
