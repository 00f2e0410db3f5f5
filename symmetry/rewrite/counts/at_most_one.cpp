#include "symmetry/rewrite/counts/at_most_one.hpp"

#include <optional>

#include "symmetry/rewrite/counts/regions.hpp"
#include "symmetry/rewrite/propagator.hpp"

namespace orbical {
namespace {

/// The derivation's text is quadratic in the inputs.
constexpr std::size_t kMostExclusiveInputs = 2000;

/// Decides what a region says by propagation on a copy of its clauses, whose first variables are
/// the inputs.
class RegionTest {
 public:
  /// `numbers` is by variable, and all zero between tests.
  RegionTest(const Region& region, FormulaIndex& index, std::vector<Var>& numbers)
      : index_(index), numbers_(numbers), found_{{}, region.own, region.clauses} {
    choose_inputs(region);
    Var count = 0;
    for (const Lit input : found_.inputs) numbers_[input.var()] = ++count;
    for (const Var var : found_.variables) numbers_[var] = ++count;
    copy_.raise_max_var(count);
  }
  RegionTest(const RegionTest&) = delete;
  RegionTest& operator=(const RegionTest&) = delete;
  ~RegionTest() {
    for (const Lit input : found_.inputs) numbers_[input.var()] = 0;
    for (const Var var : found_.variables) numbers_[var] = 0;
  }

  std::optional<AtMostOne> run() {
    if (found_.inputs.size() < 3 || found_.inputs.size() > kMostExclusiveInputs)
      return std::nullopt;
    for (const ClauseIndex at : found_.clauses) copy_clause(at);
    if (!choose_signs()) return std::nullopt;
    add_pairs();
    FormulaIndex local(copy_, index_.budget());
    Propagator propagator(local);
    std::vector<Lit> all_false;
    for (const Lit input : found_.inputs) all_false.push_back(~renamed(input));
    for (const Lit not_input : all_false) {
      const auto is_settled = [&](Lit other) {
        return other == not_input || propagator.is_true(other);
      };
      if (!decide({~not_input}, propagator) || !std::ranges::all_of(all_false, is_settled) ||
          !can_complete({~not_input}, propagator))
        return std::nullopt;
    }
    found_.needs_one = !decide(all_false, propagator);
    if (!found_.needs_one && !can_complete(all_false, propagator)) return std::nullopt;
    return found_;
  }

 private:
  Lit renamed(Lit lit) const { return Lit(numbers_[lit.var()], lit.negated()); }
  bool is_input(Lit lit) const { return numbers_[lit.var()] - 1 < found_.inputs.size(); }

  void copy_clause(ClauseIndex at) {
    for (const Lit lit : index_.clause(at)) copy_.add_literal(renamed(lit));
    copy_.end_clause();
  }

  /// A variable that occurs nowhere else is an output that nobody reads, unless all are like that.
  void choose_inputs(const Region& region) {
    for (const ClauseIndex at : region.clauses) {
      for (const Lit lit : index_.formula()[at]) ++numbers_[lit.var()];
    }
    std::vector<Var> unread;
    for (const Var var : region.boundary) {
      const bool is_read =
          index_.formula().is_priced(var) ||
          index_.occurrences(Lit(var)) + index_.occurrences(~Lit(var)) > numbers_[var];
      if (is_read) found_.inputs.emplace_back(var);
      if (!is_read) unread.push_back(var);
    }
    if (found_.inputs.size() >= unread.size()) {
      found_.variables.insert(found_.variables.end(), unread.begin(), unread.end());
    } else {
      for (const Var var : unread) found_.inputs.emplace_back(var);
    }
  }

  /// An input is the literal that propagates further. False if neither does anything.
  bool choose_signs() {
    FormulaIndex local(copy_, index_.budget());
    index_.budget().spend(200 + 4 * copy_.literals().size());
    const auto starts_something = [&](Lit lit) {
      return std::ranges::any_of(local.clauses_with(~renamed(lit)),
                                 [&](ClauseIndex at) { return copy_[at].size() == 2; });
    };
    Propagator propagator(local);
    const auto reach = [&](Lit lit) {
      decide({renamed(lit)}, propagator);
      return std::ranges::count_if(propagator.trail(), [&](const auto& assignment) {
        return assignment.literal.var() <= found_.inputs.size();
      });
    };
    for (Lit& input : found_.inputs) {
      const bool as_is = starts_something(input);
      const bool negated = starts_something(~input);
      if (!as_is && !negated) return false;
      input = input ^ (as_is && negated ? reach(~input) > reach(input) : negated);
    }
    return true;
  }

  void add_pairs() {
    for (const Lit input : found_.inputs) {
      for (const ClauseIndex at : index_.clauses_with(~input)) {
        const Clause clause = index_.formula()[at];
        if (clause.size() != 2 || clause[0] != ~input || !is_input(clause[1]) ||
            found_.inputs[numbers_[clause[1].var()] - 1] != ~clause[1])
          continue;
        found_.clauses.push_back(at);
        copy_clause(at);
      }
    }
  }

  /// Starts afresh. False on a conflict.
  static bool decide(const std::vector<Lit>& literals, Propagator& propagator) {
    propagator.reset();
    for (const Lit lit : literals) propagator.assign(lit);
    return !propagator.propagate();
  }

  /// Goes on from the decisions, which have been propagated, to a model. It undoes only the latest
  /// choice, so it may miss one.
  bool can_complete(std::vector<Lit> decisions, Propagator& propagator) {
    index_.budget().spend(copy_.size() + found_.inputs.size());
    for (ClauseIndex at = 0; at < copy_.size(); ++at) {
      const Clause clause = copy_[at];
      while (std::ranges::none_of(clause, [&](Lit lit) { return propagator.is_true(lit); })) {
        decisions.push_back(
            *std::ranges::find_if(clause, [&](Lit lit) { return !propagator.is_false(lit); }));
        propagator.assign(decisions.back());
        if (!propagator.propagate()) continue;
        decisions.back() = ~decisions.back();
        if (!decide(decisions, propagator)) return false;
      }
    }
    return true;
  }

  FormulaIndex& index_;
  std::vector<Var>& numbers_;
  AtMostOne found_;
  Formula copy_;
};

}  // namespace

std::vector<AtMostOne> find_at_most_ones(FormulaIndex& index) {
  std::vector<AtMostOne> all;
  std::vector<Var> numbers(index.formula().max_var() + std::size_t{1}, 0);
  const auto accept = [&](const Region& region) {
    std::optional<AtMostOne> found = RegionTest(region, index, numbers).run();
    if (found) all.push_back(std::move(*found));
    return found.has_value();
  };
  std::vector<AtMostOne> chosen;
  for (const std::size_t turn : choose_regions(index, accept))
    chosen.push_back(std::move(all[turn]));
  return chosen;
}

}  // namespace orbical
