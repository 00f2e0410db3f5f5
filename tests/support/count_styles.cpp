#include "tests/support/count_styles.hpp"

#include <utility>

#include "competition/generator/encodings.hpp"

namespace orbical::test {
namespace {

/// A constant that is left out of the clauses.
const Lit kTrue(kMaxVariables);

/// Entry j says that j inputs or more are true.
using Unary = std::vector<Lit>;

class Writer {
 public:
  Writer(Formula& formula, const CountTask& task) : formula_(formula), task_(task) {}

  Var last_variable() const { return formula_.max_var(); }
  Lit fresh() {
    formula_.raise_max_var(formula_.max_var() + 1);
    return Lit(formula_.max_var());
  }
  void add(std::vector<Lit> clause, bool states_bound = false) {
    if (std::ranges::count(clause, kTrue) > 0) return;
    std::erase(clause, ~kTrue);
    if (states_bound || task_.guards_counter)
      clause.insert(clause.end(), task_.guards.begin(), task_.guards.end());
    formula_.add(clause);
  }
  void state_bounds(const Unary& sum, Var least, Var most) {
    if (least > 0) add({sum.at(least)}, true);
    if (most + 1 < sum.size()) add({~sum[most + 1]}, true);
  }

 private:
  Formula& formula_;
  const CountTask& task_;
};

enum class Directions : std::uint8_t { kUp, kDown, kBoth };
using Counter = std::function<void(Writer&, Clause inputs, Var least, Var most)>;

/// A counter that goes one way states the other bound on the negated inputs.
CountStyle style_of(std::string name, Directions directions, const Counter& counter) {
  const auto add = [=](Formula& formula, const CountTask& task) {
    Writer writer(formula, task);
    const auto size = static_cast<Var>(task.inputs.size());
    const Var most = std::min(task.most, size);
    if (task.least > most) return writer.add({}, true);
    if (directions == Directions::kBoth) return counter(writer, task.inputs, task.least, most);
    const bool is_up = directions == Directions::kUp;
    const auto add_at_most = [&](Var bound, bool negate) {
      if (bound == size) return;
      std::vector<Lit> inputs = task.inputs;
      for (Lit& input : inputs) input = input ^ (negate == is_up);
      counter(writer, inputs, is_up ? 0 : size - bound, is_up ? bound : size);
    };
    add_at_most(most, false);
    add_at_most(size - task.least, true);
  };
  return {std::move(name), directions == Directions::kBoth, add};
}

/// Of a sequential counter: `own` holds if `same` does, or `fewer` and the input.
struct Cell {
  Lit own;
  Lit same;
  Lit fewer;
  Lit input;
};
using Rule = void (*)(Writer&, const Cell&);

void upwards(Writer& writer, const Cell& cell) {
  writer.add({~cell.same, cell.own});
  writer.add({~cell.fewer, ~cell.input, cell.own});
}

void downwards(Writer& writer, const Cell& cell) {
  writer.add({~cell.own, cell.same, cell.input});
  writer.add({~cell.own, cell.same, cell.fewer});
}

void downwards_in_short(Writer& writer, const Cell& cell) {
  writer.add({~cell.own, cell.same, cell.input});
  writer.add({~cell.own, cell.fewer});
}

void if_then_else(Writer& writer, const Cell& cell) {
  for (const bool is_else : {false, true}) {
    const Lit branch = is_else ? cell.same : cell.fewer;
    writer.add({~cell.input ^ is_else, ~branch, cell.own});
    writer.add({~cell.input ^ is_else, branch, ~cell.own});
  }
}

void define_and(Writer& writer, Lit output, Lit first, Lit second) {
  writer.add({~output, first});
  writer.add({~output, second});
  writer.add({output, ~first, ~second});
}

void by_gates(Writer& writer, const Cell& cell) {
  const Lit both = writer.fresh();
  define_and(writer, both, cell.input, cell.fewer);
  define_and(writer, ~cell.own, ~both, ~cell.same);
}

/// A sequential counter.
struct Grid {
  enum class Constants : std::uint8_t {
    /// Nor are there cells for more than the inputs so far.
    kLeftOut,
    kLeftOutOfSquare,
    kUnits,
    kOneUnit
  };

  std::vector<Rule> rules;
  Constants constants = Constants::kLeftOut;
  /// It counts on past the bounds, and says that each cell implies the one before.
  bool is_full = false;

  void operator()(Writer& writer, Clause inputs, Var least, Var most) const {
    const std::size_t width = is_full ? inputs.size() : most < inputs.size() ? most + 1 : least;
    const Lit truth = constants == Constants::kOneUnit ? writer.fresh() : kTrue;
    writer.add({truth});
    const auto constant = [&](bool value) {
      if (constants != Constants::kUnits) return truth ^ !value;
      const Lit cell = writer.fresh();
      writer.add({cell ^ !value});
      return cell;
    };
    Unary row;
    while (row.size() <= width) row.push_back(constant(row.empty()));
    for (std::size_t seen = 1; seen <= inputs.size(); ++seen) {
      const Unary above = std::exchange(row, Unary(width + 1, ~kTrue));
      row[0] = constant(true);
      for (std::size_t sum = 1; sum <= width; ++sum) {
        if (sum > seen && constants == Constants::kLeftOut) break;
        row[sum] = writer.fresh();
        for (const Rule rule : rules)
          rule(writer, {row[sum], above[sum], above[sum - 1], inputs[seen - 1]});
        if (is_full) writer.add({~row[sum], row[sum - 1]});
      }
    }
    writer.state_bounds(row, least, most);
  }
};

/// As in Sinz, CP 2005.
void sinz(Writer& writer, Clause inputs, Var /*least*/, Var most) {
  Unary row(most + 1, ~kTrue);
  row[0] = kTrue;
  for (std::size_t at = 0; at < inputs.size(); ++at) {
    writer.add({~inputs[at], ~row[most]}, true);
    const Unary above = row;
    for (Var sum = 1; sum <= most && at + 1 < inputs.size(); ++sum) {
      row[sum] = writer.fresh();
      upwards(writer, {row[sum], above[sum], above[sum - 1], inputs[at]});
      if (at == 0 && sum > 1) writer.add({~row[sum]});
    }
  }
}

/// A counter with a cell for "exactly j of the first i hold".
struct OneHot {
  enum class Bounds : std::uint8_t {
    /// The last row's other cells are false.
    kByUnits,
    /// Each row has one true cell, and the last one of those that are allowed.
    kByChoice,
    /// The same, and one cell stands for all sums from the highest that matters.
    kByChoiceWithTop
  };

  Bounds bounds;
  /// It has cells for more than the inputs so far, and a row for none.
  bool is_square = false;
  bool has_converse = false;

  void operator()(Writer& writer, Clause inputs, Var least, Var most) const {
    const bool has_top = bounds == Bounds::kByChoiceWithTop;
    const std::size_t highest = !has_top ? most : most < inputs.size() ? most + 1 : least;
    std::vector<Lit> row(highest + 2, ~kTrue);
    row[0] = kTrue;
    for (std::size_t sum = 0; is_square && sum <= highest; ++sum)
      writer.add({(row[sum] = writer.fresh()) ^ (sum > 0)});
    for (std::size_t seen = 1; seen <= inputs.size(); ++seen) {
      const std::vector<Lit> above = row;
      const std::size_t cells = 1 + (is_square ? highest : std::min(seen, highest));
      for (Lit& cell : std::span(row).first(cells)) cell = writer.fresh();
      if (has_top) row.back() = row[highest];
      for (std::size_t sum = 0; sum <= highest; ++sum) {
        for (const bool value : {false, true}) {
          const Lit next = row[value ? sum + 1 : sum];
          writer.add({~above[sum], inputs[seen - 1] ^ value, next});
          if (has_converse) writer.add({above[sum], inputs[seen - 1] ^ value, ~next});
        }
        for (std::size_t lower = 0; bounds != Bounds::kByUnits && lower < sum; ++lower)
          writer.add({~row[lower], ~row[sum]});
      }
      if (bounds != Bounds::kByUnits) writer.add({row.begin(), row.begin() + cells});
    }
    for (Var sum = 0; bounds == Bounds::kByUnits && sum < least; ++sum)
      writer.add({~row[sum]}, true);
    if (bounds != Bounds::kByUnits)
      writer.add({row.begin() + least, row.begin() + 1 + std::min<std::size_t>(most, highest)},
                 true);
  }
};

/// As in Bailleux and Boufkhad, CP 2003, with all outputs.
struct Totalizer {
  Directions directions;
  bool is_ordered = false;

  Unary sum_of(Writer& writer, Clause inputs) const {
    if (inputs.size() == 1) return {kTrue, inputs[0], ~kTrue};
    const Unary left = sum_of(writer, inputs.first(inputs.size() / 2));
    const Unary right = sum_of(writer, inputs.subspan(inputs.size() / 2));
    Unary sum{kTrue};
    while (sum.size() <= inputs.size()) sum.push_back(writer.fresh());
    sum.push_back(~kTrue);
    for (std::size_t a = 0; a + 1 < left.size(); ++a) {
      for (std::size_t b = 0; b + 1 < right.size(); ++b) {
        if (directions != Directions::kDown) writer.add({~left[a], ~right[b], sum[a + b]});
        if (directions != Directions::kUp) writer.add({left[a + 1], right[b + 1], ~sum[a + b + 1]});
      }
    }
    for (std::size_t at = 1; is_ordered && at < inputs.size(); ++at)
      writer.add({sum[at], ~sum[at + 1]});
    return sum;
  }
  void operator()(Writer& writer, Clause inputs, Var least, Var most) const {
    writer.state_bounds(sum_of(writer, inputs), least, most);
  }
};

void insertion_sort(Writer& writer, Clause inputs, Var least, Var most) {
  Unary wires{kTrue};
  for (Lit carried : inputs) {
    for (Lit& wire : std::span(wires).subspan(1)) {
      const Lit either = writer.fresh();
      const Lit both = writer.fresh();
      define_and(writer, ~either, ~wire, ~carried);
      define_and(writer, both, wire, carried);
      wire = either;
      carried = both;
    }
    wires.push_back(carried);
  }
  writer.state_bounds(wires, least, most);
}

}  // namespace

const std::vector<CountStyle>& textbook_styles() {
  using enum Directions;
  using enum Grid::Constants;
  static const std::vector<CountStyle> styles{
      style_of("Sinz", kUp, sinz),
      style_of("up", kUp, Grid{{upwards}}),
      style_of("up, units", kUp, Grid{{upwards}, kUnits}),
      style_of("up, square", kUp, Grid{{upwards}, kLeftOutOfSquare}),
      style_of("up, full", kUp, Grid{{upwards}, kLeftOut, true}),
      style_of("down", kDown, Grid{{downwards}}),
      style_of("down, units", kDown, Grid{{downwards}, kUnits}),
      style_of("down, full", kDown, Grid{{downwards}, kLeftOut, true}),
      style_of("down in short, square", kDown, Grid{{downwards_in_short}, kLeftOutOfSquare}),
      style_of("both", kBoth, Grid{{upwards, downwards}}),
      style_of("both, units", kBoth, Grid{{upwards, downwards}, kUnits}),
      style_of("both, one unit", kBoth, Grid{{upwards, downwards}, kOneUnit}),
      style_of("both, square, full", kBoth, Grid{{upwards, downwards}, kLeftOutOfSquare, true}),
      style_of("both in short", kBoth, Grid{{upwards, downwards_in_short}}),
      style_of("if-then-else", kBoth, Grid{{if_then_else}}),
      style_of("if-then-else, units", kBoth, Grid{{if_then_else}, kUnits}),
      style_of("gates", kBoth, Grid{{by_gates}}),
      style_of("gates, one unit", kBoth, Grid{{by_gates}, kOneUnit}),
      style_of("totalizer up, ordered", kUp, Totalizer{kUp, true}),
      style_of("totalizer down", kDown, Totalizer{kDown}),
      style_of("totalizer both", kBoth, Totalizer{kBoth}),
      style_of("insertion sort", kBoth, insertion_sort)};
  return styles;
}

const std::vector<CountStyle>& one_hot_styles() {
  using enum OneHot::Bounds;
  static const std::vector<CountStyle> styles{
      style_of("one-hot", Directions::kBoth, OneHot{kByUnits}),
      style_of("one-hot, square", Directions::kBoth, OneHot{kByUnits, true}),
      style_of("one-hot, converse", Directions::kBoth, OneHot{kByUnits, false, true}),
      style_of("one-hot, choice", Directions::kBoth, OneHot{kByChoice}),
      style_of("one-hot, choice, square, converse", Directions::kBoth,
               OneHot{kByChoice, true, true}),
      style_of("one-hot, top", Directions::kBoth, OneHot{kByChoiceWithTop, true})};
  return styles;
}

const std::vector<CountStyle>& library_styles() {
  static const std::vector<CountStyle> styles = [] {
    std::vector<CountStyle> all;
    for (const std::string_view name : generator::kEncodingNames) {
      const auto encoding = static_cast<generator::Encoding>(all.size());
      const auto counter = [encoding](Writer& writer, Clause inputs, Var /*least*/, Var most) {
        Formula part;
        part.raise_max_var(writer.last_variable());
        generator::add_at_most(part, inputs, most, encoding);
        while (writer.last_variable() < part.max_var()) writer.fresh();
        for (ClauseIndex at = 0; at < part.size(); ++at)
          writer.add({part[at].begin(), part[at].end()}, at + 1 == part.size());
      };
      all.push_back(style_of(std::string(name), Directions::kUp, counter));
    }
    return all;
  }();
  return styles;
}

}  // namespace orbical::test
