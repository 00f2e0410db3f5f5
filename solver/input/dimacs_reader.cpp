// The rule: what has one sensible reading is read, and what may be a cut or damaged file is
// refused.

#include "solver/input/dimacs_reader.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <utility>

#include "solver/input/decompress.hpp"
#include "solver/input/diagnosis.hpp"
#include "solver/input/encoding.hpp"
#include "solver/input/scanner.hpp"

namespace orbical {
namespace {

using std::to_string;

constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";

std::string lower_case(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

class Parser {
 public:
  Parser(Scanner& in, const std::string& name, Strictness strictness)
      : in_(in), name_(name), strictness_(strictness) {}

  Dimacs run(ShowLines show_lines) && {
    if (show_lines == ShowLines::kRead) in_.on_comment([this] { read_show_line(); });
    read_header();
    read_clauses();
    check_counts();
    result_.variables = std::max(
        {declared_variables_.value_or(0), result_.formula.max_var(), result_.cubes.max_var()});
    if (result_.shown) check_shown(*result_.shown);
    return std::move(result_);
  }

 private:
  std::string located(std::uint64_t line, const std::string& cause) const {
    return name_ + ':' + to_string(line) + ": " + cause;
  }
  [[noreturn]] void fail(const std::string& cause) const {
    throw ParseError(located(in_.line(), cause));
  }

  /// The file may be damaged.
  void suspect(std::uint64_t line, const std::string& cause, const char* remedy) {
    if (strictness_ != Strictness::kRelaxed) {
      throw ParseError(located(line, cause + " (--relaxed " + remedy + ")"));
    }
    result_.warnings.push_back(located(line, cause));
  }
  /// Only the header is off.
  void warn(std::uint64_t line, const std::string& cause) {
    if (strictness_ == Strictness::kStrict) throw ParseError(located(line, cause));
    result_.warnings.push_back(located(line, cause));
  }

  int next_token() {
    int c = in_.next_token();
    // Joined files can have a mark at the start of any line.
    for (; c == static_cast<unsigned char>(kUtf8Mark[0]); c = in_.next_token()) {
      for (std::size_t at = 0; at < kUtf8Mark.size(); ++at) {
        if (in_.peek() != static_cast<unsigned char>(kUtf8Mark[at])) {
          fail(explain_word(std::string(kUtf8Mark.substr(0, at)) + in_.word(), has_header_));
        }
        in_.advance();
      }
    }
    return c;
  }

  /// A comment such as "c ind set of size 5" is no such line.
  void read_show_line() {
    if (lower_case(in_.word()) != "c") return;
    const std::string kind = lower_case(in_.word());
    if (kind != "ind" && (kind != "p" || lower_case(in_.word()) != "show")) return;
    std::string word = in_.word();
    if (kind == "ind" && (word.empty() || !(Scanner::is_digit(word[0]) || word[0] == '-'))) return;
    std::vector<Var>& shown = result_.shown ? *result_.shown : result_.shown.emplace();
    for (; word != "0"; word = in_.word()) {
      if (word.empty()) return suspect(in_.line(), "the shown variables lack their 0", "adds it");
      Var var = 0;
      const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), var);
      if (error != std::errc() || end != word.data() + word.size() || var == 0 ||
          var > kMaxVariables)
        fail("expected a shown variable, found " + quoted_token(word));
      shown.push_back(var);
      if (var > highest_shown_.first) highest_shown_ = {var, in_.line()};
    }
  }

  void check_shown(std::vector<Var>& shown) {
    std::ranges::sort(shown);
    shown.erase(std::unique(shown.begin(), shown.end()), shown.end());
    const auto [highest, line] = highest_shown_;
    if (highest <= result_.variables) return;
    throw ParseError(located(line, "the shown variable " + to_string(highest) +
                                       " is above the formula's " + to_string(result_.variables)));
  }

  void read_header() {
    const int c = next_token();
    header_line_ = last_line_ = in_.line();
    if (c != 'p' && c != 'P') return read_without_header(c);
    const std::string p = in_.word();
    if (p.size() > 1) fail(explain_word(p, false));
    const std::string format = lower_case(in_.word());
    result_.incremental = format == "inccnf";
    if (format == "cnf") {
      declared_variables_ = static_cast<Var>(header_count("variables", kMaxVariables));
      declared_clauses_ = header_count("clauses", kMaxClauses);
    } else if (!result_.incremental) {
      fail(explain_format(format));
    }
    while (Scanner::is_blank(in_.peek())) in_.advance();
    if (!Scanner::starts_comment(in_.peek())) {
      const std::string extra = in_.word();
      if (!extra.empty()) fail("unexpected " + quoted_token(extra) + " after the header");
    }
    has_header_ = true;
  }

  std::uint64_t header_count(const std::string& what, std::uint64_t limit) {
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

  void read_without_header(int first) {
    const bool number = Scanner::is_digit(first) || first == '-' || first == '+';
    if (!number && first != Scanner::kEnd) fail(explain_word(in_.word(), false));
    if (number && strictness_ != Strictness::kRelaxed) {
      in_.word();
      const std::string second = in_.word();
      if (second.starts_with('x') || second.starts_with("~x")) fail(explain_word(second, false));
    }
    suspect(header_line_, "no header 'p cnf VARIABLES CLAUSES'", "reads the file without one");
  }

  void read_clauses() {
    for (int c = next_token(); c != Scanner::kEnd; c = next_token()) {
      if (Scanner::is_digit(c) || c == '-' || c == '+') {
        last_line_ = in_.line();
        if (result_.incremental && target_ != &result_.cubes && result_.cubes.size() > 0)
          fail("a clause after the first cube");
        read_literal(c);
      } else if (c == '%' || c == Scanner::kControlZ) {
        return read_trailer();
      } else if (c == 'a' && result_.incremental && !target_->has_open_clause() &&
                 target_ != &result_.cubes) {
        in_.advance();
        target_ = &result_.cubes;
      } else {
        const std::string word = in_.word();
        if (word == "p" || word == "P")
          fail(has_header_ ? "a second header" : "a header after clauses");
        fail(explain_word(word, has_header_));
      }
    }
  }

  void read_literal(int first) {
    if (!Scanner::is_digit(first)) in_.advance();
    const auto sign = [&] {
      return Scanner::is_digit(first) ? "" : std::string(1, static_cast<char>(first));
    };
    if (!Scanner::is_digit(in_.peek())) {
      fail(explain_word(sign() + (Scanner::is_blank(in_.peek()) ? "" : in_.word()), true));
    }
    const std::uint64_t value = in_.digits();
    const int next = in_.peek();
    if (!Scanner::is_blank(next) && !Scanner::is_line_end(next) && !Scanner::starts_comment(next) &&
        next != Scanner::kControlZ) {
      fail(explain_word(sign() + to_string(value) + in_.word(), true));
    }
    if (value == 0) {
      if (!Scanner::is_digit(first)) fail(explain_word(sign() + "0", true));
      return end_clause();
    }
    if (value > quiet_up_to_) note_high_variable(value);
    target_->add_literal(Lit(static_cast<Var>(value), first == '-'));
  }

  void note_high_variable(std::uint64_t value) {
    if (value > kMaxVariables) fail("a variable above the limit of " + to_string(kMaxVariables));
    if (declared_variables_ && value > *declared_variables_) {
      warn(in_.line(), "variable " + to_string(value) + " is above the " +
                           to_string(*declared_variables_) + " that the header declares");
      quiet_up_to_ = kMaxVariables;
    } else {
      quiet_up_to_ = declared_variables_.value_or(kMaxVariables);
    }
  }

  void end_clause() {
    if (declared_clauses_ && result_.formula.size() >= *declared_clauses_) {
      if (!target_->has_open_clause()) {
        if (std::exchange(has_stray_zero_, true)) return;
        return suspect(in_.line(),
                       "stray 0 after the " + to_string(*declared_clauses_) + " declared clauses",
                       "ignores it");
      }
      if (result_.formula.size() == *declared_clauses_) first_surplus_line_ = in_.line();
    }
    if (target_ == &result_.formula &&
        in_.line() != std::exchange(next_clause_line_, in_.line() + 1))
      result_.line_jumps.emplace_back(result_.formula.size(), in_.line());
    std::exchange(target_, &result_.formula)->end_clause();
  }

  /// SATLIB's files end in "%" and "0", and those from DOS in Ctrl-Z.
  void read_trailer() {
    for (int c = in_.peek(); c != Scanner::kEnd; c = next_token()) {
      if (c != '%' && c != '0' && c != Scanner::kControlZ) {
        fail("unexpected " + quoted_token(in_.word()) + " after the end mark ('%' or Ctrl-Z)");
      }
      in_.advance();
    }
  }

  void check_counts() {
    if (target_->has_open_clause() || target_ == &result_.cubes) {
      suspect(last_line_, "the last clause lacks its 0", "adds it");
      target_->end_clause();
    }
    const std::uint64_t found = result_.formula.size();
    if (!declared_clauses_ || found == *declared_clauses_) return;
    const std::string counts = " clauses than declared: " + to_string(found) +
                               " where the header on line " + to_string(header_line_) + " says " +
                               to_string(*declared_clauses_);
    if (found < *declared_clauses_)
      return suspect(last_line_, "fewer" + counts, "solves those that are there");
    warn(first_surplus_line_.value_or(last_line_), "more" + counts);
  }

  Scanner& in_;
  const std::string& name_;
  Strictness strictness_;
  Dimacs result_;
  Formula* target_ = &result_.formula;
  bool has_header_ = false;
  bool has_stray_zero_ = false;
  std::optional<Var> declared_variables_;
  std::optional<std::uint64_t> declared_clauses_;
  /// Variables up to here need no further look.
  std::uint64_t quiet_up_to_ = 0;
  std::uint64_t header_line_ = 1;
  std::uint64_t last_line_ = 1;
  std::uint64_t next_clause_line_ = 0;
  std::optional<std::uint64_t> first_surplus_line_;
  /// With its line.
  std::pair<Var, std::uint64_t> highest_shown_{0, 0};
};

}  // namespace

std::uint64_t Dimacs::line_of(ClauseIndex clause) const {
  const auto after = std::ranges::upper_bound(line_jumps, std::pair(clause, UINT64_MAX));
  return after == line_jumps.begin() ? 1 : (after - 1)->second + (clause - (after - 1)->first);
}

Dimacs read_dimacs(std::unique_ptr<ByteSource> source, const std::string& name,
                   Strictness strictness, const std::function<bool()>& stop_requested,
                   ShowLines show_lines) {
  std::optional<Scanner> scanner;
  const auto located = [&](const std::exception& error) {
    return ParseError(name + ':' + to_string(scanner ? scanner->line() : 1) + ": " + error.what());
  };
  try {
    source = narrowed(decompressed(std::move(source)));
    return Parser(scanner.emplace(*source, stop_requested), name, strictness).run(show_lines);
  } catch (const SourceError& error) {
    throw located(error);
  } catch (const std::length_error& error) {
    throw located(error);
  }
}

}  // namespace orbical
