// Each cell has a clause for each value of the next input: (~cell x same) and (~cell ~x more), less
// the last literal where that sum is forbidden. The search follows these from the first row, and
// each row must agree with the sums of the one before. Any further clauses only go along.

#include "symmetry/rewrite/counts/one_hot.hpp"

#include <map>
#include <set>

namespace orbical {
namespace {

/// Of a ternary clause, or none.
Lit third_of(Clause clause, Lit first, Lit second) {
  for (const Lit lit : clause) {
    if (lit != first && lit != second) return lit;
  }
  return {};
}

bool has_literal_in(Clause clause, Lit lit) { return std::ranges::count(clause, lit) > 0; }

/// Moves its bounds past the forbidden sums. Returns whether those between are all allowed. Only
/// neighbours may share a cell, as in "k or more".
bool trim_row(OneHotCounter::Row& row) {
  while (row.least < row.most && row.at(row.least).is_forbidden) ++row.least;
  while (row.least < row.most && row.at(row.most).is_forbidden) --row.most;
  std::set<Var> seen;
  Lit before;
  for (std::uint32_t sum = row.least; sum <= row.most; ++sum) {
    const OneHotCounter::Cell& cell = row.at(sum);
    const bool is_new = std::exchange(before, cell.literal) != cell.literal && cell.literal;
    if (cell.is_forbidden || (is_new && !seen.insert(cell.literal.var()).second)) return false;
  }
  return true;
}

class OneHotSearch {
 public:
  OneHotSearch(FormulaIndex& index, std::vector<OneHotCounter>& found)
      : index_(index),
        formula_(index.formula()),
        found_(found),
        parts_(formula_.max_var() + std::size_t{1}, Part::kOutside),
        taken_as_(parts_) {}

  void run() {
    Budget& budget = index_.budget();
    std::uint64_t deadline =
        budget.spent() + kPatienceForRegions.for_literals(formula_.literals().size()) / 2;
    for (std::uint32_t code = 2; code < formula_.code_count() && budget.spent() < deadline;
         ++code) {
      const std::uint64_t before = budget.spent();
      if (begin_at(Lit::from_code(code))) deadline += 2 * (budget.spent() - before);
    }
  }

 private:
  using Row = OneHotCounter::Row;
  using Cell = OneHotCounter::Cell;
  enum class Part : std::uint8_t { kOutside, kInput, kCell };
  static constexpr std::size_t kFewestInputs = 4;

  /// `none` may say "0 of the first 1", by (x none). Then (~x one) is among the clauses of ~x.
  bool begin_at(Lit none) {
    constexpr std::size_t kMostDefinitions = 6;
    if (index_.occurrences(none) > kMostDefinitions || index_.occurrences(~none) < 2) return false;
    for (const ClauseIndex first : index_.clauses_with(none)) {
      if (!is_clause(first, 2)) continue;
      const Lit input = third_of(formula_[first], none, none);
      for (const Lit one : siblings_of(none)) {
        if (index_.occurrences(one) > kMostDefinitions || one.var() == input.var()) continue;
        for (const ClauseIndex second : index_.clauses_with(one)) {
          if (is_clause(second, 2) && has_literal_in(formula_[second], ~input) &&
              read(input, {0, {{none, false, {first, {}}}, {one, false, {{{}, second}}}}, 0, 1}))
            return true;
        }
      }
    }
    return false;
  }

  /// The cells that lead to the same one under the other value of an input.
  std::set<Lit> siblings_of(Lit cell) {
    constexpr std::size_t kMostClausesOfCell = 64;
    std::set<Lit> siblings;
    if (index_.occurrences(~cell) > kMostClausesOfCell) return siblings;
    for (const ClauseIndex out : index_.clauses_with(~cell)) {
      if (!is_clause(out, 3)) continue;
      for (const Lit next : formula_[out]) {
        if (next == ~cell || index_.occurrences(next) > kMostClausesOfCell / 8) continue;
        const Lit input = third_of(formula_[out], ~cell, next);
        for (const ClauseIndex in : index_.clauses_with(next)) {
          if (is_clause(in, 3) && has_literal_in(formula_[in], ~input))
            siblings.insert(~third_of(formula_[in], next, ~input));
        }
      }
    }
    return siblings;
  }

  bool is_clause(ClauseIndex at, std::size_t size) const {
    return formula_[at].size() == size && !formula_.is_count(at);
  }

  bool read(Lit first_input, Row first_row) {
    for (const Lit input : counter_.inputs) parts_[input.var()] = Part::kOutside;
    for (const Var var : counter_.variables) parts_[var] = Part::kOutside;
    counter_ = {};
    if (!add_row(first_input, std::move(first_row))) return false;
    for (Var var = 0; !is_last(counter_.rows.back()) && (var = next_input()) != 0;) {
      std::optional<Row> as_is = row_after(Lit(var));
      std::optional<Row> negated = row_after(~Lit(var));
      const auto width = [](const Row& row) { return row.most - row.least; };
      const bool negates = negated && (!as_is || width(*negated) < width(*as_is));
      std::optional<Row>& row = negates ? negated : as_is;
      if (!row || !add_row(Lit(var, negates), std::move(*row))) return false;
    }
    Row& last = counter_.rows.back();
    exclude_by_choice(last);
    const std::size_t size = counter_.inputs.size();
    if (size < kFewestInputs || !trim_row(last) || last.most - last.least == size ||
        !gather_clauses())
      return false;
    for (const Lit input : counter_.inputs) taken_as_[input.var()] = Part::kInput;
    for (const Var var : counter_.variables) taken_as_[var] = Part::kCell;
    found_.push_back(counter_);
    return true;
  }

  static bool is_last(const Row& row) {
    return std::ranges::any_of(
        row.cells, [](const Cell& cell) { return !cell.is_forbidden && !cell.literal; });
  }

  bool add_cell(Var var) {
    if (parts_[var] != Part::kOutside || taken_as_[var] != Part::kOutside ||
        formula_.is_priced(var))
      return false;
    parts_[var] = Part::kCell;
    counter_.variables.push_back(var);
    return true;
  }

  bool add_row(Lit input, Row row) {
    if (taken_as_[input.var()] == Part::kCell) return false;
    parts_[input.var()] = Part::kInput;
    counter_.inputs.push_back(input);
    Lit before;
    for (const Cell& cell : row.cells) {
      if (std::exchange(before, cell.literal) != cell.literal && cell.literal &&
          !add_cell(cell.literal.var()))
        return false;
    }
    counter_.rows.push_back(std::move(row));
    return true;
  }

  /// Its short clauses that hold nothing else of the counter so far.
  std::vector<ClauseIndex> steps_from(Lit cell) {
    std::vector<ClauseIndex> steps;
    const auto is_ahead = [&](Lit lit) {
      return lit == ~cell || parts_[lit.var()] == Part::kOutside;
    };
    for (const ClauseIndex at : index_.clauses_with(~cell)) {
      if ((is_clause(at, 2) || is_clause(at, 3)) && std::ranges::all_of(formula_[at], is_ahead))
        steps.push_back(at);
    }
    return steps;
  }

  /// It is in the most steps, and a cell of the next row in two at most. 0 if there is none.
  Var next_input() {
    std::map<Var, std::size_t> votes;
    const Row& row = counter_.rows.back();
    for (std::uint32_t sum = row.least; sum <= row.most; ++sum) {
      for (const ClauseIndex at : steps_from(row.at(sum).literal)) {
        index_.budget().spend(16);
        for (const Lit lit : formula_[at]) {
          if (parts_[lit.var()] == Part::kOutside) ++votes[lit.var()];
        }
      }
    }
    const auto best =
        std::ranges::max_element(votes, {}, [](const auto& one) { return one.second; });
    return best == votes.end() ? 0 : best->first;
  }

  std::optional<Row> row_after(Lit input) {
    const Row& before = counter_.rows.back();
    Row row{before.least, std::vector<Cell>(before.most - before.least + 2), before.least,
            before.most + 1};
    for (std::uint32_t sum = before.least; sum <= before.most; ++sum) {
      const Lit from = before.at(sum).literal;
      const std::vector<ClauseIndex> steps = steps_from(from);
      for (const bool value : {false, true}) {
        Cell& cell = row.cells[sum - row.first + (value ? 1 : 0)];
        std::optional<ClauseIndex>& reason = cell.reasons.at(value);
        for (const ClauseIndex at : steps) {
          if (has_literal_in(formula_[at], input ^ value) && (!reason || is_clause(at, 2)))
            reason = at;
        }
        const Lit target = reason ? third_of(formula_[*reason], ~from, input ^ value) : Lit();
        if (reason && !target) continue;
        if (!cell.is_forbidden && cell.literal != target) return std::nullopt;
        cell.is_forbidden = false;
        cell.literal = target;
      }
    }
    if (!trim_row(row)) return std::nullopt;
    return row;
  }

  /// "At least k" may be the clause over the last cells from k on, which each other one excludes.
  void exclude_by_choice(Row& row) {
    const auto is_in_row = [&](Lit lit) {
      return std::ranges::count(row.cells, lit, &Cell::literal) > 0;
    };
    std::set<ClauseIndex> choices;
    for (const Cell& cell : row.cells) {
      if (!cell.literal) continue;
      for (const ClauseIndex at : index_.clauses_with(cell.literal)) choices.insert(at);
    }
    for (const ClauseIndex choice : choices) {
      index_.budget().spend(row.cells.size());
      if (!std::ranges::all_of(index_.clause(choice), is_in_row)) continue;
      for (Cell& cell : row.cells) {
        if (cell.is_forbidden || !cell.literal) continue;
        std::vector<ClauseIndex> reasons;
        for (const ClauseIndex at : index_.clauses_with(~cell.literal)) {
          const Lit other = third_of(formula_[at], ~cell.literal, ~cell.literal);
          if (is_clause(at, 2) && has_literal_in(index_.clause(choice), ~other))
            reasons.push_back(at);
        }
        if (reasons.size() < formula_[choice].size()) continue;
        reasons.push_back(choice);
        cell.excluded_by = std::move(reasons);
        cell.is_forbidden = true;
      }
    }
  }

  /// A square table also has cells for more than the inputs so far. Each is in a clause with an
  /// input. Any other variable shows that the counter has a use beyond its bounds.
  bool gather_clauses() {
    const std::size_t reached = counter_.variables.size();
    for (std::size_t done = 0; done < counter_.variables.size(); ++done) {
      bool meets_input = done < reached;
      for (const bool sign : {false, true}) {
        for (const ClauseIndex at : index_.clauses_with(Lit(counter_.variables[done], sign))) {
          std::size_t inputs = 0;
          for (const Lit lit : index_.clause(at)) {
            inputs += parts_[lit.var()] == Part::kInput ? 1 : 0;
            if (parts_[lit.var()] == Part::kOutside && !add_cell(lit.var())) return false;
          }
          if (inputs > 1 || formula_.is_count(at)) return false;
          meets_input = meets_input || inputs == 1;
          counter_.clauses.push_back(at);
        }
      }
      if (!meets_input) return false;
    }
    std::ranges::sort(counter_.clauses);
    counter_.clauses.erase(std::unique(counter_.clauses.begin(), counter_.clauses.end()),
                           counter_.clauses.end());
    return true;
  }

  FormulaIndex& index_;
  const Formula& formula_;
  std::vector<OneHotCounter>& found_;
  OneHotCounter counter_;
  /// By variable: in the counter at hand, and in those that were found.
  std::vector<Part> parts_;
  std::vector<Part> taken_as_;
};

}  // namespace

OneHotCounter OneHotCounter::mirrored() const {
  OneHotCounter mirror{inputs, rows, {}, {}};
  for (Lit& input : mirror.inputs) input = ~input;
  std::uint32_t size = 0;
  for (Row& row : mirror.rows) {
    ++size;
    row.first = size + 1 - row.first - static_cast<std::uint32_t>(row.cells.size());
    row.least = size - std::exchange(row.most, size - row.least);
    std::ranges::reverse(row.cells);
    for (Cell& cell : row.cells) std::ranges::reverse(cell.reasons);
  }
  return mirror;
}

std::vector<OneHotCounter> find_one_hot_counters(FormulaIndex& index) {
  std::vector<OneHotCounter> found;
  index.budget().attempt([&] { OneHotSearch(index, found).run(); });
  return found;
}

}  // namespace orbical
