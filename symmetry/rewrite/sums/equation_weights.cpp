// A linear program asks that no set of the rules weighs more than a bound, and none less. Weights
// of zero would do for that, so two wires of a stage that weigh the same are then pulled apart.

#include <cmath>
#include <set>

#include "symmetry/rewrite/sums/small_program.hpp"
#include "symmetry/rewrite/sums/weights.hpp"

namespace orbical::sums {
namespace {

class EquationSearch {
 public:
  EquationSearch(const Circuit& circuit, Budget& budget)
      : circuit_(circuit),
        bounds_(circuit, budget),
        size_(static_cast<std::uint32_t>(circuit.inputs.size())),
        is_signed_(circuit.kind == Circuit::Kind::kSelecting),
        program_(costs(), budget) {}

  std::optional<Terms> run() && {
    if (!solve()) return std::nullopt;
    while (std::optional<SmallProgram::Row> row = find_tie()) {
      if (try_with(*row)) continue;
      for (auto& entry : row->entries) entry.second = -entry.second;
      if (!try_with(*row) && ++failures_ > kMostFailures) break;
    }
    return rounded(circuit_.inputs, weights(),
                   [&](const Terms& terms) { return is_equation(terms, bounds_); });
  }

 private:
  static constexpr std::size_t kMostFailures = 8;

  /// The weights and the bound, and where signs are not known, their negative parts.
  std::vector<double> costs() const {
    std::vector<double> all;
    for (std::uint32_t at = 0; at < (size_ + 1) * (is_signed_ ? 2 : 1); ++at)
      all.push_back(1 + static_cast<double>(mix(at) % 4096) / 65536);
    return all;
  }

  void add_entry(SmallProgram::Row& row, std::uint32_t column, double factor) const {
    row.entries.emplace_back(column, factor);
    if (is_signed_) row.entries.emplace_back(size_ + 1 + column, -factor);
  }

  std::vector<double> weights() const {
    const std::vector<double>& point = program_.point();
    std::vector<double> all;
    for (std::uint32_t at = 0; at < size_; ++at)
      all.push_back(is_signed_ ? point[at] - point[size_ + 1 + at] : std::max(0.0, point[at]));
    return all;
  }

  /// Adds the weight of the inputs that are true in the wire's heaviest set.
  void add_heaviest(SmallProgram::Row& row, const Terms& terms, JointId id, Wire wire,
                    double factor) const {
    std::vector<bool> is_true(size_, false);
    for (const std::uint32_t at : bounds_.heaviest(id, wire)) is_true[at] = true;
    for (std::uint32_t at = circuit_.stages[id].first; at < circuit_.stages[id].end; ++at) {
      if (is_true[at] == (terms[at].literal == circuit_.inputs[at])) add_entry(row, at, factor);
    }
  }

  bool solve() {
    const auto root = static_cast<JointId>(circuit_.stages.size() - 1);
    for (bool is_cut = true; is_cut;) {
      if (!program_.solve()) return false;
      is_cut = false;
      const Terms terms = without_ties(circuit_.inputs, weights());
      for (const auto& [side, sign] : {std::pair(terms, -1.0), std::pair(negated(terms), 1.0)}) {
        bounds_.compute(side);
        if (bounds_.most() == UpperBounds::kNever) return false;
        SmallProgram::Row row;
        add_entry(row, size_, -sign);
        add_heaviest(row, side, root, kNoWire, sign);
        if (!program_.is_violated(row)) continue;
        program_.add(std::move(row));
        is_cut = true;
      }
    }
    return true;
  }

  bool try_with(const SmallProgram::Row& row) {
    SmallProgram before = program_;
    program_.add(row);
    if (solve()) return true;
    program_ = std::move(before);
    return false;
  }

  /// A row that pulls two wires apart. Each pair is tried once.
  std::optional<SmallProgram::Row> find_tie() {
    const std::vector<double> now = weights();
    const Terms terms = without_ties(circuit_.inputs, now);
    bounds_.compute(terms);
    double total = 1;
    for (const double weight : now) total += std::abs(weight);
    const double half = kTotalWithoutTies / total / 2;
    for (JointId id = 0; id < circuit_.stages.size(); ++id) {
      std::vector<std::pair<std::int64_t, Wire>> sorted;
      for (Wire wire = 0; wire < circuit_.stages[id].wires.size(); ++wire) {
        if (bounds_.most(id, wire) != UpperBounds::kNever)
          sorted.emplace_back(bounds_.most(id, wire), wire);
      }
      std::ranges::sort(sorted);
      for (std::size_t at = 1; at < sorted.size(); ++at) {
        // Wires with just the same bound have the same set.
        const std::int64_t gap = sorted[at].first - sorted[at - 1].first;
        if (gap == 0 || static_cast<double>(gap) > half) continue;
        const auto [low, high] = std::minmax(sorted[at - 1].second, sorted[at].second);
        if (!tried_.emplace(id, low, high).second) continue;
        SmallProgram::Row row{{}, 1};
        add_heaviest(row, terms, id, sorted[at].second, 1);
        add_heaviest(row, terms, id, sorted[at - 1].second, -1);
        return row;
      }
    }
    return std::nullopt;
  }

  const Circuit& circuit_;
  UpperBounds bounds_;
  std::uint32_t size_;
  bool is_signed_;
  SmallProgram program_;
  std::set<std::tuple<JointId, Wire, Wire>> tried_;
  std::size_t failures_ = 0;
};

}  // namespace

std::optional<Terms> find_equation_weights(const Circuit& circuit, Budget& budget) {
  return EquationSearch(circuit, budget).run();
}

}  // namespace orbical::sums
