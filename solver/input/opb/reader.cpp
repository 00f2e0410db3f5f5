// The competition's OPB is "+2 x1 -1 ~x2 >= 1 ;". People also write "2*a - b > 0", run a statement
// over several lines, and leave out semicolons. VeriPB reads a statement a line, and ignores what
// follows its semicolon, so each liberty is noted as an obstacle.

#include "solver/input/diagnosis.hpp"
#include "solver/input/opb/tokens.hpp"
#include "solver/input/opb/variables.hpp"
#include "solver/input/parsers.hpp"

namespace orbical {
namespace {

constexpr const char* kOfProducts = "products of variables are not supported";

class OpbParser {
 public:
  OpbParser(Scanner& in, Complaints& complaints)
      : complaints_(complaints), token_(in, complaints) {}

  LinearInput run() && {
    while (!at(Kind::kEnd)) read_statement();
    check_header();
    const std::vector<Var> settled =
        std::move(variables_).settle(token_.header().variables, result_);
    // One may have been only in an objective that a later one replaced.
    result_.problem.raise_max_var(result_.last_of_user);
    const auto settle = [&](std::vector<Term>& terms) {
      for (Term& term : terms)
        term.literal = Lit(settled[term.literal.var()], term.literal.negated());
    };
    for (std::size_t index = 0; index < constraints_.size(); ++index) {
      terms_.assign(constraints_.terms(index).begin(), constraints_.terms(index).end());
      settle(terms_);
      result_.problem.add(terms_, constraints_.degree(index));
    }
    if (objective_) {
      settle(objective_->terms);
      result_.problem.minimise(std::move(*objective_));
    }
    return std::move(result_);
  }

 private:
  using Kind = OpbToken::Kind;

  bool at(Kind kind) const { return token_->kind == kind; }
  bool on_same_line() const { return token_->line == token_.previous_line() && !at(Kind::kEnd); }
  bool accept(Kind kind) {
    if (!at(kind)) return false;
    token_.advance();
    return true;
  }
  bool at_literal() const { return at(Kind::kName) || at(Kind::kNegation); }
  bool at_term() const { return at(Kind::kNumber) || at(Kind::kSign) || at_literal(); }
  [[noreturn]] void expected(const std::string& what) const {
    complaints_.fail(at(Kind::kEnd) ? token_.previous_line() : token_->line,
                     "expected " + what + ", found " + token_.describe());
  }
  [[noreturn]] void refuse(std::uint64_t line, const std::string& cause) const {
    complaints_.refuse(line, cause, InputFormat::kOpb);
  }
  void need_copy(const char* cause) { complaints_.need_copy(token_.previous_line(), cause); }

  void read_statement() {
    if (on_same_line()) need_copy("text after a semicolon");
    if (accept(Kind::kSemicolon)) return need_copy("a semicolon that ends nothing");
    first_line_ = token_->line;
    const std::string heading = at(Kind::kHeading) ? lower_case(token_->text) : "";
    if (heading == "soft") refuse(first_line_, "soft constraints (WBO) are not supported");
    for (const char* ending : {"", "imize", "imise"}) {
      if (heading == std::string("min") + ending) return read_objective(false);
      if (heading == std::string("max") + ending) return read_objective(true);
    }
    const bool is_labelled = at(Kind::kLabel) || at(Kind::kHeading);
    const bool is_plain_label = at(Kind::kLabel) && token_->text.size() > 1 &&
                                token_->text.find_first_of("-$().#'@,", 1) == std::string::npos;
    if (is_labelled) token_.advance();
    begin_sum();
    while (at_term()) read_term();
    if (is_labelled && (!is_plain_label || terms_.empty() || token_->text == "="))
      need_copy("a label");
    finish_constraint();
  }

  void begin_sum() {
    terms_.clear();
    constant_ = 0;
    has_constant_ = false;
  }

  /// Of signs and a number, if any are here. "- 2" and "+ -2" are both -2.
  std::optional<Wide> read_factor(bool& has_digits) {
    std::optional<Wide> factor;
    if (at(Kind::kSign)) {
      factor = token_->value;
      token_.advance();
      need_copy("a sign without its digits");
    }
    has_digits = at(Kind::kNumber);
    if (!has_digits) return factor;
    factor = factor.value_or(1) * token_->value;
    token_.advance();
    return factor;
  }

  void read_term() {
    if (has_constant_) need_copy("a constant among the terms");
    if (at_literal() && !terms_.empty()) refuse(token_->line, kOfProducts);
    bool has_digits = false;
    const std::optional<Wide> factor = read_factor(has_digits);
    const std::uint64_t line = token_.previous_line();
    const bool has_star = has_digits && accept(Kind::kTimes);
    if (has_star) need_copy("a star in a term");
    if (has_digits && !has_star && !at_literal()) {
      if (at(Kind::kNumber) && !token_->is_signed && on_same_line()) expected("a variable");
      return add_constant(factor.value_or(0), line);
    }
    if (factor > Wide{INT64_MAX} || factor.value_or(0) < -Wide{INT64_MAX})
      refuse(line, "a coefficient of 2^63 or more is not supported");
    read_literals(static_cast<std::int64_t>(factor.value_or(1)));
    if (!factor) need_copy("a term without a coefficient");
  }

  void add_constant(Wide value, std::uint64_t line) {
    has_constant_ = true;
    constant_ += value;
    require_fit(constant_, line);
  }
  void require_fit(Wide value, std::uint64_t line) const {
    if (value >= Scanner::kWideLimit || -value >= Scanner::kWideLimit)
      refuse(line, "a number of 2^120 or more is not supported");
  }

  void read_literals(std::int64_t first_coefficient) {
    for (std::optional coefficient = first_coefficient; coefficient;) {
      const bool negated = accept(Kind::kNegation);
      if (!at(Kind::kName)) expected("a variable");
      name_ = token_->text;
      token_.advance();
      const bool goes_on = (at_literal() || at(Kind::kTimes)) && on_same_line();
      const std::int64_t own =
          *std::exchange(coefficient, goes_on ? std::optional(split_name()) : std::nullopt);
      const std::size_t known = variables_.size();
      terms_.push_back({Lit(variables_.find_or_add(name_), negated), own});
      if (variables_.size() > known) inspect_name();
    }
  }

  /// A name can hold a minus, but "3 x1-2 x2" has two terms. Returns the second's coefficient.
  std::int64_t split_name() {
    constexpr std::size_t kMostDigits = 18;
    const std::size_t minus = name_.find_last_not_of("0123456789");
    const std::string digits = name_.substr(minus + 1);
    if (name_[minus] != '-' || digits.size() > kMostDigits) {
      refuse(token_.previous_line(), std::string(kOfProducts) + ": " + token_.describe() +
                                         " follows " + quoted_token(name_.substr(0, kMostDigits)));
    }
    need_copy("a minus that touches a name");
    name_.resize(minus);
    if (digits.empty()) return -1;
    accept(Kind::kTimes);
    return -std::stoll(digits);
  }

  void inspect_name() {
    if (!checkers_read(name_)) need_copy("a name of one letter, or with other signs than _-^[]{}");
    const std::size_t minus = name_.find('-');
    const std::size_t after = name_.find_first_not_of("0123456789", minus + 1);
    const bool may_be_two =
        minus != std::string::npos && after != std::string::npos && name_[after] == name_[0];
    if (may_be_two && !std::exchange(has_warned_of_minus_, true)) {
      complaints_.warn(token_.previous_line(), quoted_token(name_) +
                                                   " is read as one name; for a difference, put a "
                                                   "space before the minus");
    }
  }

  void finish_constraint() {
    if (!at(Kind::kRelation)) expected("a term, '>=', '<=' or '='");
    if (has_constant_) need_copy("a constant among the terms");
    const std::string relation = token_->text;
    const bool is_equality = relation == "=" || relation == "==";
    const bool is_strict = relation == "<" || relation == ">";
    if (!is_equality && !is_strict && relation != ">=" && relation != "<=")
      refuse(token_->line, "the relation '" + relation + "' is not supported");
    token_.advance();
    if (is_strict || relation == "==") need_copy("a relation other than >=, <= and =");
    bool has_digits = false;
    const Wide bound = read_factor(has_digits).value_or(0) - constant_;
    if (!has_digits) expected("a number after the relation");
    require_fit(bound, token_.previous_line());
    end_constraint();
    ++result_.constraints;
    if (relation[0] != '<') constraints_.add(terms_, bound + (is_strict ? 1 : 0));
    if (relation[0] == '>') return;
    negate(terms_);
    constraints_.add(terms_, -bound + (is_strict ? 1 : 0));
  }

  void end_constraint() {
    const std::uint64_t line = token_.previous_line();
    if (accept(Kind::kSemicolon)) {
      has_semicolons_ = true;
    } else if (on_same_line()) {
      expected("';' after the bound");
    } else {
      need_copy("no semicolon");
      if (has_semicolons_ && at(Kind::kEnd) && token_->line == line)
        complaints_.suspect(line, "the last constraint lacks its ';', and may be cut", "adds it");
    }
    note_lines();
  }
  void note_lines() {
    if (token_.previous_line() != first_line_)
      complaints_.need_copy(first_line_, "a statement that goes on in the next line");
  }

  static void negate(std::vector<Term>& terms) {
    for (Term& term : terms) term.coefficient = -term.coefficient;
  }

  /// Without a semicolon it ends with its line, if a constraint fills the next.
  void read_objective(bool maximises) {
    if (objective_) {
      const char* const cause = "a second objective is not supported";
      if (!complaints_.is_relaxed())
        refuse(first_line_, std::string(cause) + " (--relaxed takes the last, as VeriPB does)");
      complaints_.warn(first_line_, std::string(cause) + "; the last one counts");
    }
    const bool is_plain = token_->text == "min" || token_->text == "max";
    token_.advance();
    if (!is_plain) need_copy("another word for min or max");
    begin_sum();
    while (at_term() && token_->line == first_line_) read_term();
    Objective objective{terms_, constant_};
    const std::uint64_t second_line = token_->line;
    const bool may_be_product = at_literal() && !terms_.empty();
    begin_sum();
    while (at_term()) read_term();
    if (at(Kind::kRelation) && token_->line == second_line && second_line > first_line_) {
      set_objective(std::move(objective), maximises);
      first_line_ = second_line;
      return finish_constraint();
    }
    if (may_be_product) refuse(second_line, kOfProducts);
    if (!accept(Kind::kSemicolon) && (on_same_line() || at(Kind::kRelation)))
      expected("a term, or the ';' that ends the objective");
    note_lines();
    objective.terms.insert(objective.terms.end(), terms_.begin(), terms_.end());
    objective.constant += constant_;
    require_fit(objective.constant, first_line_);
    set_objective(std::move(objective), maximises);
  }

  void set_objective(Objective objective, bool maximises) {
    result_.maximises = maximises;
    if (maximises) {
      negate(objective.terms);
      objective.constant = -objective.constant;
      result_.obstacle_to_cakepb = "line " + std::to_string(first_line_) + " has max:";
    }
    objective_ = std::move(objective);
  }

  /// Wrong headers are common, so none is taken for a sign of damage.
  void check_header() {
    const auto& [variables, constraints, line] = token_.header();
    const auto differs = [&, at = line](const char* what, std::uint64_t declared,
                                        std::uint64_t found) {
      complaints_.warn(at, "the header declares " + std::to_string(declared) + what +
                               ", and the file has " + std::to_string(found));
    };
    if (variables && *variables < variables_.size())
      differs(" variables", *variables, variables_.size());
    if (constraints && *constraints != result_.constraints && *constraints != constraints_.size())
      differs(" constraints", *constraints, result_.constraints);
  }

  std::optional<Objective> objective_;
  Complaints& complaints_;
  OpbTokens token_;
  OpbVariables variables_;
  LinearInput result_;
  /// Over the variables as they came.
  LinearProblem constraints_;
  bool has_semicolons_ = false;
  bool has_warned_of_minus_ = false;

  // Of the current statement.
  bool has_constant_ = false;
  Wide constant_ = 0;
  std::uint64_t first_line_ = 0;
  std::vector<Term> terms_;
  std::string name_;
};

}  // namespace

LinearInput parse_opb(Scanner& in, Complaints& complaints) {
  return OpbParser(in, complaints).run();
}

}  // namespace orbical
