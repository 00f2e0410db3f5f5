// WCNF, KNF and PySAT's CNF+ and WCNF+ are DIMACS with more kinds of line:
//
//     h 1 -2 0        3 1 -2 0            a hard and a soft clause
//     k 2 1 -2 3 0    1 -2 3 <= 2         at least and at most two
//     w 2*1 3*-2 >= 4                     a weighted sum

#include <algorithm>

#include "solver/input/diagnosis.hpp"
#include "solver/input/dimacs_syntax.hpp"
#include "solver/input/parsers.hpp"

namespace orbical {
namespace {

class WeightedParser : DimacsSyntax {
 public:
  WeightedParser(InputFormat format, Scanner& in, Complaints& complaints, ShowLines show_lines)
      : DimacsSyntax(in, complaints, show_lines), lists_(show_lines == ShowLines::kRead) {
    result_.format = format;
  }

  LinearInput run() && {
    read_header();
    for (int c = next_token(); c != Scanner::kEnd; c = next_token()) {
      starts_trailer(c) ? read_trailer() : read_statement(c);
    }
    check_clause_count(result_.constraints);
    result_.variables = std::max(highest_, declared_variables_.value_or(0));
    result_.last_of_user = lists_ ? result_.variables : highest_;
    result_.shown = take_shown(result_.variables);
    result_.problem.raise_max_var(result_.last_of_user);
    if (is_wcnf()) relax_soft_clauses();
    return std::move(result_);
  }

 private:
  bool is_wcnf() const { return result_.format == InputFormat::kWcnf; }

  void read_header() {
    const std::optional<std::string> format = begin_header();
    if (!is_wcnf()) complaints_.obstacle = "the checkers read neither KNF nor CNF+";
    if (!format) return;
    const bool fits =
        is_wcnf() ? format == "wcnf" || format == "wcnf+" : format == "knf" || format == "cnf+";
    if (!fits && format != "cnf")
      fail("the header names the format " + quoted_token(*format) + ", against --input-format");
    has_weights_ = fits;
    read_header_counts();
    if (is_wcnf() && fits && !at_line_end()) top_ = whole_number("the weight of hard clauses");
    end_header();
    complaints_.need_copy(header_line_, "the header of the form before 2022");
  }

  Wide signed_digits(const char* what) {
    const bool is_negative = in_.peek() == '-';
    if (is_negative || in_.peek() == '+') in_.advance();
    if (!Scanner::is_digit(in_.peek())) fail_at_number(what, "");
    const Wide value = in_.wide_digits();
    if (value >= Scanner::kWideLimit) refuse("a number of 2^120 or more");
    return is_negative ? -value : value;
  }
  Wide whole_number(const char* what) {
    const Wide value = signed_digits(what);
    if (!ends_number(in_.peek())) fail_at_number(what, to_decimal(value));
    return value;
  }
  [[noreturn]] void fail_at_number(const std::string& what, const std::string& start) {
    const std::string word = start + in_.word();
    fail("expected " + what + " as a whole number, found " +
         (word.empty() ? "nothing" : quoted_token(word)));
  }
  std::int64_t narrow(Wide weight) {
    if (weight > INT64_MAX || weight < -INT64_MAX) refuse("a weight of 2^63 or more");
    return static_cast<std::int64_t>(weight);
  }
  [[noreturn]] void refuse(const std::string& what) {
    complaints_.refuse(in_.line(), what + " is not supported", result_.format);
  }

  std::int64_t read_weight(int first) {
    if (!is_wcnf()) return WeightedClauses::kHard;
    if (!has_weights_) return 1;
    if (first == 'h') {
      in_.advance();
      return WeightedClauses::kHard;
    }
    if (first == 'p') fail_at_word();
    const Wide weight = whole_number("'h' or a weight");
    if (weight < 0) refuse("a negative weight");
    return top_ && weight >= *top_ ? WeightedClauses::kHard : narrow(weight);
  }

  void read_statement(int first) {
    last_line_ = in_.line();
    const std::int64_t weight = read_weight(first);
    terms_.clear();
    std::optional<Wide> degree;
    const int kind = next_token();
    if (kind == 'k' || kind == 'w') in_.advance();
    if (kind == 'k') {
      next_token();
      degree = whole_number("the bound");
    }
    for (int c = next_token();; c = next_token()) {
      if (c == Scanner::kEnd && kind != 'w') {
        complaints_.suspect(last_line_, "the last clause lacks its 0", "adds it");
        complaints_.need_copy(last_line_, "a clause without its 0");
        break;
      }
      last_line_ = in_.line();
      if ((c == '<' || c == '>') && !degree) {
        degree = read_bound(c);
        break;
      }
      const Term term = kind == 'w' ? read_product() : Term{next_literal(c), 1};
      if (!term.literal) break;
      highest_ = std::max(highest_, term.literal.var());
      terms_.push_back(term);
    }
    if (!admits(result_.constraints, !is_wcnf() && !degree && terms_.empty())) return;
    ++result_.constraints;
    degree ? add_count(weight, *degree) : add_clause(weight);
  }

  Lit next_literal(int first) {
    if (starts_number(first)) return literal(first);
    if (first == 'h' || first == 'k') fail("the clause before this line lacks its 0");
    if (first == 'p') fail_at_word();
    fail("expected a literal, found " + quoted_token(in_.word()));
  }

  Term read_product() {
    const std::int64_t coefficient = narrow(signed_digits("a weight"));
    const Lit lit = in_.skip("*") ? next_literal(in_.peek()) : Lit();
    if (!lit) fail("expected WEIGHT*LITERAL, '<=' or '>='");
    return {lit, coefficient};
  }

  /// Turns the terms round for "<=".
  Wide read_bound(int relation) {
    in_.advance();
    if (!in_.skip("=")) fail("expected '<=' or '>='");
    at_line_end();
    const Wide bound = whole_number("the bound");
    // Taken for a clause of its own, this 0 would refute the formula.
    if (!at_line_end() && (!in_.skip("0") || !at_line_end()))
      fail("unexpected " + quoted_token(in_.word()) + " after the bound");
    if (relation == '>') return bound;
    for (Term& term : terms_) term.coefficient = -term.coefficient;
    return -bound;
  }

  void add_count(std::int64_t weight, Wide degree) {
    if (weight != WeightedClauses::kHard) refuse("a soft count");
    (is_wcnf() ? counts_ : result_.problem).add(terms_, degree);
    if (!is_wcnf()) return;
    complaints_.need_copy(last_line_, "a count");
    result_.weighted.has_counts = true;
    count_places_.push_back(result_.weighted.clauses.size());
    result_.weighted.clauses.end_clause();
    result_.weighted.weights.push_back(weight);
  }

  void add_clause(std::int64_t weight) {
    clause_.clear();
    for (const Term& term : terms_) clause_.push_back(term.literal);
    drop_repeats();
    if (!is_wcnf()) return result_.problem.add_clause(clause_);
    // VeriPB relaxes "1 1" like any longer clause, and CakePB takes it for a unit.
    if (weight != WeightedClauses::kHard && clause_.size() == 1 && terms_.size() > 1 &&
        !has_header_) {
      clause_.resize(clause_.size() + 1, clause_[0]);
      if (result_.obstacle_to_cakepb.empty()) {
        result_.obstacle_to_cakepb =
            "line " + std::to_string(last_line_) + " has a soft clause of one repeated literal";
      }
    }
    result_.weighted.clauses.add(clause_);
    result_.weighted.weights.push_back(weight);
  }

  /// Keeps the order.
  void drop_repeats() {
    sorted_ = clause_;
    std::ranges::sort(sorted_);
    if (std::ranges::adjacent_find(sorted_) == sorted_.end()) return;
    std::vector<bool> is_taken(sorted_.size(), false);
    std::size_t kept = 0;
    for (const Lit lit : clause_) {
      auto taken = is_taken[std::ranges::lower_bound(sorted_, lit) - sorted_.begin()];
      if (!taken) clause_[kept++] = lit;
      taken = true;
    }
    clause_.resize(kept);
  }

  /// A unit goes straight into the objective. Any longer clause gets ~_b<i>, where i counts all.
  void relax_soft_clauses() {
    const auto& [clauses, weights, has_counts] = result_.weighted;
    LinearProblem& problem = result_.problem;
    Objective objective;
    std::size_t count = 0;
    for (ClauseIndex index = 0; index < clauses.size(); ++index) {
      const Clause clause = clauses[index];
      if (count < count_places_.size() && count_places_[count] == index) {
        problem.add(counts_.terms(count), counts_.degree(count));
        ++count;
      } else if (weights[index] == WeightedClauses::kHard) {
        problem.add_clause(clause);
      } else if (clause.empty()) {
        objective.constant += weights[index];
      } else if (clause.size() == 1) {
        objective.terms.push_back({~clause[0], weights[index]});
      } else {
        clause_.assign(clause.begin(), clause[0] == clause[1] ? clause.begin() + 1 : clause.end());
        clause_.push_back(~new_variable("_b" + std::to_string(index + 1)));
        problem.add_clause(clause_);
        objective.terms.push_back({clause_.back(), weights[index]});
      }
    }
    problem.minimise(std::move(objective));
  }

  Lit new_variable(std::string name) {
    std::vector<std::string>& names = result_.problem.names;
    if (std::max<std::size_t>(names.size(), result_.last_of_user + 1) > kMaxVariables)
      fail("more variables and soft clauses than the limit of " + std::to_string(kMaxVariables));
    if (names.empty()) names.emplace_back();
    while (names.size() <= result_.last_of_user)
      names.push_back('x' + std::to_string(names.size()));
    names.push_back(std::move(name));
    return Lit(static_cast<Var>(names.size() - 1));
  }

  bool lists_;
  LinearInput result_;
  /// Under "p cnf", each clause is soft and weighs 1.
  bool has_weights_ = true;
  std::optional<Wide> top_;
  Var highest_ = 0;
  std::vector<Term> terms_;
  std::vector<Lit> clause_;
  std::vector<Lit> sorted_;
  /// Those of a WCNF+ file, and their places among its clauses.
  LinearProblem counts_;
  std::vector<ClauseIndex> count_places_;
};

}  // namespace

LinearInput parse_wcnf(Scanner& in, Complaints& complaints, ShowLines show_lines) {
  return WeightedParser(InputFormat::kWcnf, in, complaints, show_lines).run();
}

LinearInput parse_knf(Scanner& in, Complaints& complaints, ShowLines show_lines) {
  return WeightedParser(InputFormat::kKnf, in, complaints, show_lines).run();
}

}  // namespace orbical
