// Row by row, each cell gets a lemma: if the sum reaches j and not j + 1, cell j holds. That of a
// forbidden cell moves the row's bounds inwards.

#include "symmetry/rewrite/counts/one_hot_derivation.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

class OneHotDerivation {
 public:
  OneHotDerivation(const OneHotCounter& one_hot, Clause guards, const WorkingFormula& formula)
      : one_hot_(one_hot),
        guards_(guards),
        formula_(formula),
        counter_(formula.constraints().max_var()) {}

  CounterDerivation run() && {
    node_ = counter_.add_leaf(one_hot_.inputs.front());
    for (const bool value : {false, true})
      known_.lemmas.push_back(name_of(one_hot_.rows.front().cells.at(value).reasons.at(value)));
    for (size_ = 2; size_ <= one_hot_.rows.size(); ++size_) add_row();
    assert_invariant(known_.at_most.has_value(), "a counter's last row bounds its sum");
    add({~reaches(one_hot_.rows.back().most + 1)}, {known_.at_most});
    return {std::move(counter_), std::move(steps_)};
  }

 private:
  /// None stands for a step that is not needed, as a threshold in it is constant.
  using Hint = std::optional<std::uint32_t>;
  /// Of a row.
  struct Known {
    /// By cell.
    std::vector<Hint> lemmas;
    Hint at_least;
    Hint at_most;
  };

  Lit reaches(std::uint32_t sum) { return counter_.threshold(node_, sum); }
  Hint name_of(std::optional<ClauseIndex> clause) const {
    return clause ? Hint(formula_.name_of(*clause)) : std::nullopt;
  }
  Hint add(CounterStep step) {
    steps_.push_back(std::move(step));
    return static_cast<std::uint32_t>(steps_.size() - 1) | CounterStep::kEarlierStep;
  }
  Hint add(std::initializer_list<Lit> clause, const std::vector<Hint>& hints) {
    CounterStep step;
    for (const Lit lit : clause) {
      if (lit) step.clause.push_back(lit);
    }
    step.clause.insert(step.clause.end(), guards_.begin(), guards_.end());
    for (const Hint& hint : hints) {
      if (hint) step.hints.push_back(*hint);
    }
    return add(std::move(step));
  }
  /// From the sum before this row's input, with that input true if `by` is 1, to the sum after.
  Hint forwards(std::uint32_t before, std::uint32_t by) {
    if (before + by == 0 || before >= size_) return std::nullopt;
    return add(join_step(counter_, node_, before, by));
  }
  /// And back, with that input false if `by` is 0.
  Hint backwards(std::uint32_t after, std::uint32_t by) {
    if (after <= by) return std::nullopt;
    return add(split_step(counter_, node_, after - by, by + 1, after));
  }

  /// The hints that move a bound past a forbidden sum.
  std::vector<Hint> past(Hint bound, const OneHotCounter::Row& row, std::uint32_t sum) const {
    std::vector<Hint> hints{bound, known_.lemmas[sum - row.first]};
    for (const ClauseIndex at : row.at(sum).excluded_by) hints.push_back(name_of(at));
    return hints;
  }

  void add_row() {
    const OneHotCounter::Row& above = one_hot_.rows[size_ - 2];
    const OneHotCounter::Row& row = one_hot_.rows[size_ - 1];
    const Lit input = one_hot_.inputs[size_ - 1];
    node_ = counter_.add_parent(node_, counter_.add_leaf(input));
    const Known before = std::exchange(known_, {});
    for (std::uint32_t sum = above.least; sum <= above.most + 1; ++sum) {
      const OneHotCounter::Cell& cell = row.at(sum);
      Hint& lemma = known_.lemmas.emplace_back();
      if (!cell.literal && !cell.is_forbidden) continue;
      const Hint if_true =
          add({~reaches(sum), reaches(sum + 1), cell.literal, ~input},
              {backwards(sum, 1), forwards(sum, 1),
               sum > above.least ? before.lemmas[sum - 1 - above.first] : before.at_least,
               name_of(cell.reasons[1])});
      lemma = add({~reaches(sum), reaches(sum + 1), cell.literal},
                  {if_true, backwards(sum, 0), forwards(sum + 1, 0),
                   sum <= above.most ? before.lemmas[sum - above.first] : before.at_most,
                   name_of(cell.reasons[0])});
    }
    if (before.at_least)
      known_.at_least = add({reaches(above.least)}, {before.at_least, forwards(above.least, 0)});
    for (std::uint32_t sum = above.least; sum < row.least; ++sum)
      known_.at_least = add({reaches(sum + 1)}, past(known_.at_least, row, sum));
    if (before.at_most)
      known_.at_most =
          add({~reaches(above.most + 2)}, {before.at_most, backwards(above.most + 2, 1)});
    for (std::uint32_t sum = above.most + 1; sum > row.most; --sum)
      known_.at_most = add({~reaches(sum)}, past(known_.at_most, row, sum));
  }

  const OneHotCounter& one_hot_;
  Clause guards_;
  const WorkingFormula& formula_;
  Counter counter_;
  std::vector<CounterStep> steps_;
  /// Of the row at work.
  Counter::NodeId node_ = 0;
  std::uint32_t size_ = 1;
  Known known_;
};

}  // namespace

CounterDerivation derive_most(const OneHotCounter& one_hot, Clause guards,
                              const WorkingFormula& formula) {
  return OneHotDerivation(one_hot, guards, formula).run();
}

}  // namespace orbical
