#include "solver/input/dimacs_reader.hpp"

#include <algorithm>
#include <utility>

#include "solver/input/diagnosis.hpp"
#include "solver/input/dimacs_syntax.hpp"
#include "solver/input/input_reader.hpp"
#include "solver/input/parsers.hpp"

namespace orbical {
namespace {

class DimacsParser : DimacsSyntax {
 public:
  DimacsParser(Scanner& in, Complaints& complaints, ShowLines show_lines)
      : DimacsSyntax(in, complaints, show_lines) {}

  Dimacs run() && {
    read_header();
    read_clauses();
    if (target_->has_open_clause() || target_ == &result_.cubes) {
      complaints_.suspect(last_line_, "the last clause lacks its 0", "adds it");
      target_->end_clause();
    }
    check_clause_count(result_.formula.size());
    result_.variables = std::max(
        {declared_variables_.value_or(0), result_.formula.max_var(), result_.cubes.max_var()});
    result_.shown = take_shown(result_.variables);
    return std::move(result_);
  }

 private:
  void read_header() {
    const std::optional<std::string> format = begin_header();
    if (!format) return read_without_header(in_.peek());
    result_.incremental = format == "inccnf";
    if (format == "cnf") {
      read_header_counts();
    } else if (!result_.incremental) {
      fail(explain_format(*format));
    }
    end_header();
  }

  void read_without_header(int first) {
    if (!starts_number(first) && first != Scanner::kEnd) fail(explain_word(in_.word(), false));
    if (starts_number(first) && !complaints_.is_relaxed()) {
      in_.word();
      const std::string second = in_.word();
      if (second.starts_with('x') || second.starts_with("~x")) fail(explain_word(second, false));
    }
    // A MaxSAT problem without hard clauses looks just the same.
    complaints_.suspect(
        header_line_, "no header 'p cnf VARIABLES CLAUSES'",
        "reads the file as CNF without one, and --input-format=wcnf as soft clauses");
  }

  void read_clauses() {
    for (int c = next_token(); c != Scanner::kEnd; c = next_token()) {
      if (starts_number(c)) {
        last_line_ = in_.line();
        if (result_.incremental && target_ != &result_.cubes && result_.cubes.size() > 0)
          fail("a clause after the first cube");
        const Lit lit = literal(c);
        lit ? target_->add_literal(lit) : end_clause();
      } else if (starts_trailer(c)) {
        return read_trailer();
      } else if (c == 'a' && result_.incremental && !target_->has_open_clause() &&
                 target_ != &result_.cubes) {
        in_.advance();
        target_ = &result_.cubes;
      } else {
        fail_at_word();
      }
    }
  }

  void end_clause() {
    if (!admits(result_.formula.size(), !target_->has_open_clause())) return;
    if (target_ == &result_.formula &&
        in_.line() != std::exchange(next_clause_line_, in_.line() + 1))
      result_.line_jumps.emplace_back(result_.formula.size(), in_.line());
    std::exchange(target_, &result_.formula)->end_clause();
  }

  Dimacs result_;
  Formula* target_ = &result_.formula;
  std::uint64_t next_clause_line_ = 0;
};

}  // namespace

std::uint64_t Dimacs::line_of(ClauseIndex clause) const {
  const auto after = std::ranges::upper_bound(line_jumps, std::pair(clause, UINT64_MAX));
  return after == line_jumps.begin() ? 1 : (after - 1)->second + (clause - (after - 1)->first);
}

Dimacs parse_dimacs(Scanner& in, Complaints& complaints, ShowLines show_lines) {
  return DimacsParser(in, complaints, show_lines).run();
}

Dimacs read_dimacs(std::unique_ptr<ByteSource> source, const std::string& name,
                   Strictness strictness, const std::function<bool()>& stop_requested,
                   ShowLines show_lines) {
  return std::get<Dimacs>(read_input(
      std::move(source), name, {strictness, InputFormat::kDimacs, show_lines}, stop_requested));
}

}  // namespace orbical
