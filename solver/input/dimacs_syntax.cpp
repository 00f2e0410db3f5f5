#include "solver/input/dimacs_syntax.hpp"

#include <algorithm>
#include <charconv>

#include "solver/input/diagnosis.hpp"

namespace orbical {

using std::to_string;

DimacsSyntax::DimacsSyntax(Scanner& in, Complaints& complaints, ShowLines show_lines)
    : in_(in), complaints_(complaints) {
  in_.on_comment([this, show_lines] {
    if (in_.peek() == 'C') complaints_.need_copy(in_.line(), "a comment with a capital C");
    if (show_lines == ShowLines::kRead) read_show_line();
  });
}

void DimacsSyntax::fail_at_word() {
  const std::string word = in_.word();
  if (word == "p" || word == "P") fail(has_header_ ? "a second header" : "a header after clauses");
  fail(explain_word(word, has_header_));
}

/// Joined files can have a mark at the start of any line.
int DimacsSyntax::token_after_marks() {
  int c = kStartOfMark;
  for (; c == kStartOfMark; c = in_.next_token()) {
    for (std::size_t at = 0; at < Scanner::kUtf8Mark.size(); ++at) {
      if (in_.peek() != static_cast<unsigned char>(Scanner::kUtf8Mark[at]))
        fail(explain_word(std::string(Scanner::kUtf8Mark.substr(0, at)) + in_.word(), has_header_));
      in_.advance();
    }
    complaints_.need_copy(in_.line(), "a byte-order mark");
  }
  return c;
}

/// A comment such as "c ind set of size 5" is no such line.
void DimacsSyntax::read_show_line() {
  if (lower_case(in_.word()) != "c") return;
  const std::string kind = lower_case(in_.word());
  if (kind != "ind" && (kind != "p" || lower_case(in_.word()) != "show")) return;
  std::string word = in_.word();
  if (kind == "ind" && (word.empty() || !(Scanner::is_digit(word[0]) || word[0] == '-'))) return;
  std::vector<Var>& shown = shown_ ? *shown_ : shown_.emplace();
  for (; word != "0"; word = in_.word()) {
    if (word.empty())
      return complaints_.suspect(in_.line(), "the shown variables lack their 0", "adds it");
    Var var = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), var);
    if (error != std::errc() || end != word.data() + word.size() || var == 0 || var > kMaxVariables)
      fail("expected a shown variable, found " + quoted_token(word));
    shown.push_back(var);
    if (var > highest_shown_.first) highest_shown_ = {var, in_.line()};
  }
}

std::optional<std::vector<Var>> DimacsSyntax::take_shown(Var variables) {
  if (!shown_) return std::nullopt;
  std::ranges::sort(*shown_);
  shown_->erase(std::unique(shown_->begin(), shown_->end()), shown_->end());
  if (const auto [highest, line] = highest_shown_; highest > variables) {
    complaints_.fail(line, "the shown variable " + to_string(highest) + " is above the formula's " +
                               to_string(variables));
  }
  return std::move(shown_);
}

std::optional<std::string> DimacsSyntax::begin_header() {
  const int c = next_token();
  header_line_ = last_line_ = in_.line();
  if (c != 'p' && c != 'P') return std::nullopt;
  const std::string p = in_.word();
  if (p.size() > 1) fail(explain_word(p, false));
  return lower_case(in_.word());
}

void DimacsSyntax::read_header_counts() {
  declared_variables_ = static_cast<Var>(header_count("variables", kMaxVariables));
  declared_clauses_ = header_count("clauses", kMaxClauses);
}

std::uint64_t DimacsSyntax::header_count(const std::string& what, std::uint64_t limit) {
  const std::string word = in_.word();
  if (word.empty() || !std::ranges::all_of(word, Scanner::is_digit)) {
    fail("expected the number of " + what + " in the header, found " +
         (word.empty() ? "nothing" : quoted_token(word)));
  }
  std::uint64_t count = 0;
  for (const char digit : word) count = std::min(limit + 1, 10 * count + (digit - '0'));
  if (count > limit) fail(word + " " + what + " are more than the limit of " + to_string(limit));
  return count;
}

bool DimacsSyntax::at_line_end() {
  while (Scanner::is_blank(in_.peek())) in_.advance();
  return ends_number(in_.peek());
}

void DimacsSyntax::end_header() {
  if (!at_line_end()) fail("unexpected " + quoted_token(in_.word()) + " after the header");
  has_header_ = true;
}

void DimacsSyntax::fail_at_literal(int first, const std::string& digits) {
  const std::string sign = Scanner::is_digit(first) ? "" : std::string(1, static_cast<char>(first));
  const bool is_whole = digits.empty() ? Scanner::is_blank(in_.peek()) : ends_number(in_.peek());
  fail(explain_word(sign + digits + (is_whole ? "" : in_.word()), true));
}

void DimacsSyntax::note_high_variable(std::uint64_t value) {
  if (value > kMaxVariables) fail("a variable above the limit of " + to_string(kMaxVariables));
  if (declared_variables_ && value > *declared_variables_) {
    complaints_.warn(in_.line(), "variable " + to_string(value) + " is above the " +
                                     to_string(*declared_variables_) + " that the header declares");
    quiet_up_to_ = kMaxVariables;
  } else {
    quiet_up_to_ = declared_variables_.value_or(kMaxVariables);
  }
}

bool DimacsSyntax::admits_surplus(std::uint64_t found, bool is_empty) {
  if (!is_empty) {
    if (found == declared_clauses_) first_surplus_line_ = in_.line();
  } else if (!std::exchange(has_stray_zero_, true)) {
    complaints_.suspect(
        in_.line(),
        "stray 0 after the " + to_string(declared_clauses_.value_or(0)) + " declared clauses",
        "ignores it");
  }
  return !is_empty;
}

/// SATLIB's files end in "%" and "0", and those from DOS in Ctrl-Z.
void DimacsSyntax::read_trailer() {
  complaints_.need_copy(in_.line(), "an end mark");
  for (int c = in_.peek(); c != Scanner::kEnd; c = next_token()) {
    if (!starts_trailer(c) && c != '0')
      fail("unexpected " + quoted_token(in_.word()) + " after the end mark ('%' or Ctrl-Z)");
    in_.advance();
  }
}

void DimacsSyntax::check_clause_count(std::uint64_t found) {
  if (!declared_clauses_ || found == *declared_clauses_) return;
  const std::string counts = " clauses than declared: " + to_string(found) +
                             " where the header on line " + to_string(header_line_) + " says " +
                             to_string(*declared_clauses_);
  if (found < *declared_clauses_)
    return complaints_.suspect(last_line_, "fewer" + counts, "solves those that are there");
  complaints_.warn(first_surplus_line_.value_or(last_line_), "more" + counts);
}

}  // namespace orbical
