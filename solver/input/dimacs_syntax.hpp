#pragma once

#include "solver/input/complaints.hpp"
#include "solver/input/scanner.hpp"

namespace orbical {

/// What DIMACS CNF shares with WCNF and KNF: comments, the header, literals and the trailer.
class DimacsSyntax {
 public:
  DimacsSyntax(const DimacsSyntax&) = delete;
  DimacsSyntax& operator=(const DimacsSyntax&) = delete;

 protected:
  DimacsSyntax(Scanner& in, Complaints& complaints, ShowLines show_lines);
  ~DimacsSyntax() { in_.on_comment({}); }

  static bool starts_number(int c) { return Scanner::is_digit(c) || c == '-' || c == '+'; }
  static bool starts_trailer(int c) { return c == '%' || c == Scanner::kControlZ; }
  static bool ends_number(int c) {
    return Scanner::is_blank(c) || Scanner::is_line_end(c) || Scanner::starts_comment(c) ||
           c == Scanner::kControlZ;
  }

  [[noreturn]] void fail(const std::string& cause) const { complaints_.fail(in_.line(), cause); }
  /// Says why the next word cannot stand here.
  [[noreturn]] void fail_at_word();

  int next_token() {
    const int c = in_.next_token();
    return c == kStartOfMark ? token_after_marks() : c;
  }

  /// The format that a header here names, in lower case, or none if no header is here.
  std::optional<std::string> begin_header();
  void read_header_counts();
  /// Whether only a comment, if anything, is left of this line.
  bool at_line_end();
  void end_header();

  /// The one that starts with this character. For 0, it is no literal.
  Lit literal(int first) {
    if (!Scanner::is_digit(first)) in_.advance();
    const int digit = in_.peek();
    if (!Scanner::is_digit(digit)) fail_at_literal(first, "");
    const std::uint64_t value = in_.digits();
    if (!ends_number(in_.peek())) fail_at_literal(first, std::to_string(value));
    if (value == 0) {
      if (!Scanner::is_digit(first)) fail_at_literal(first, "0");
      return {};
    }
    if (value > quiet_up_to_) note_high_variable(value);
    if (first == '+' || digit == '0')
      complaints_.need_copy(in_.line(), "a literal that starts with + or 0");
    return Lit(static_cast<Var>(value), first == '-');
  }

  /// Before a clause is added to `found` others. False for a stray 0, which is to be left out.
  bool admits(std::uint64_t found, bool is_empty) {
    return !declared_clauses_ || found < *declared_clauses_ || admits_surplus(found, is_empty);
  }
  void read_trailer();
  void check_clause_count(std::uint64_t found);
  /// Sorted.
  std::optional<std::vector<Var>> take_shown(Var variables);

  Scanner& in_;
  Complaints& complaints_;
  bool has_header_ = false;
  std::optional<Var> declared_variables_;
  std::uint64_t header_line_ = 1;
  /// Of the latest part of a clause.
  std::uint64_t last_line_ = 1;

 private:
  static constexpr int kStartOfMark = 0xef;

  int token_after_marks();
  void read_show_line();
  std::uint64_t header_count(const std::string& what, std::uint64_t limit);
  [[noreturn]] void fail_at_literal(int first, const std::string& digits);
  void note_high_variable(std::uint64_t value);
  bool admits_surplus(std::uint64_t found, bool is_empty);

  std::optional<std::uint64_t> declared_clauses_;
  bool has_stray_zero_ = false;
  /// Variables up to here need no further look.
  std::uint64_t quiet_up_to_ = 0;
  std::optional<std::uint64_t> first_surplus_line_;
  std::optional<std::vector<Var>> shown_;
  /// With its line.
  std::pair<Var, std::uint64_t> highest_shown_{0, 0};
};

}  // namespace orbical
