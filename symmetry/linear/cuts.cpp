#include "symmetry/linear/cuts.hpp"

#include "symmetry/counting/derive.hpp"
#include "symmetry/counting/division_cuts.hpp"
#include "symmetry/counting/exclusions.hpp"
#include "symmetry/counting/parity.hpp"
#include "symmetry/counting/subsets.hpp"
#include "symmetry/counting/verify.hpp"

namespace orbical {
namespace {

WideInequality widened(const Inequality& inequality) {
  WideInequality wide{{}, inequality.degree};
  for (const auto& [lit, coefficient] : inequality.terms) wide.terms.push_back({lit, coefficient});
  return wide;
}

Line write_sum(const Sum& sum, std::span<const Line> written, Deriver& deriver) {
  std::vector<Deriver::Multiple> multiples;
  for (const auto& [line, factor] : sum.multiples) multiples.push_back({written[line], factor});
  return deriver.add_up(multiples, widened({sum.axioms}).terms, {sum.divisor, false});
}

}  // namespace

Cuts::Cuts(const Formula& formula, std::span<const Line> lines, Deriver& deriver, Budget& budget)
    : lines_(lines), deriver_(deriver), index_(formula, budget), rows_(formula, budget) {
  Cliques(exclusions_by_binary_clauses(formula, budget), rows_).cover(false);
  find_subset_counts(rows_);
}

std::vector<Fact> Cuts::certify(const Sum& sum) {
  const std::optional<Certificate> certificate = derive(rows_, sum);
  const auto said = certificate ? replay(*certificate, index_) : std::nullopt;
  if (!said) return {};
  std::vector<Line> written;
  for (const Certificate::Line& line : certificate->lines) {
    if (const auto* premise = std::get_if<Certificate::Premise>(&line)) {
      written.push_back(lines_[premise->index]);
    } else if (const auto* of_lines = std::get_if<Sum>(&line)) {
      written.push_back(write_sum(*of_lines, written, deriver_));
    } else {
      const WideInequality probe = widened((*said)[written.size()]);
      written.push_back(deriver_.propagate(probe.terms, probe.degree, {}));
    }
  }
  std::vector<Fact> facts;
  for (const Sum::Multiple& multiple : std::get<Sum>(certificate->lines.back()).multiples)
    facts.push_back({widened((*said)[multiple.line]), written[multiple.line]});
  facts.push_back({widened(said->back()), written.back()});
  return facts;
}

std::optional<Fact> Cuts::refute_equations() {
  const std::optional<Sum> sum = orbical::refute_equations(rows_);
  std::vector<Fact> facts = sum ? certify(*sum) : std::vector<Fact>();
  return facts.empty() ? std::nullopt : std::optional(std::move(facts.back()));
}

std::vector<Fact> Cuts::take_violated(const Fractions& point, std::size_t most) {
  is_taken_.resize(rows_.size(), false);
  std::vector<std::pair<double, Row>> violated;
  for (Row row = rows_.formula().size(); row < rows_.size(); ++row) {
    const double surplus = is_taken_[row] ? 0 : rows_.surplus(row, point);
    if (surplus < -Fractions::kTolerance) violated.emplace_back(surplus, row);
  }
  if (violated.empty()) return {};
  std::ranges::sort(violated);
  violated.resize(std::min(violated.size(), most));
  Sum all;
  for (const auto& [surplus, row] : violated) {
    is_taken_[row] = true;
    all.multiples.push_back({row});
  }
  std::vector<Fact> facts = certify(all);
  if (!facts.empty()) facts.pop_back();
  return facts;
}

void Cuts::separate(const Fractions& point) {
  // Each search gets half as much work as all that came before, and is dropped if that is too
  // little.
  constexpr std::uint64_t kLeastWork = 5'000'000;
  Budget& budget = rows_.budget();
  const std::uint64_t work = kLeastWork + budget.spent() / 2;
  const Row known = rows_.size();
  add_division_cuts(rows_, point);
  seeks_cliques_ = seeks_cliques_ && budget.attempt_within(work, [&] {
    if (!by_propagation_) by_propagation_.emplace(exclusions_by_propagation(index_, rows_), rows_);
    by_propagation_->separate(point);
  });
  if (rows_.size() > known || !seeks_parities_) return;
  std::vector<Row> candidates;
  for (Row row = 0; row < rows_.size(); ++row) {
    if (!rows_.is_superseded(row)) candidates.push_back(row);
  }
  seeks_parities_ = budget.attempt_within(work, [&] { add_parity_cuts(rows_, candidates, point); });
}

}  // namespace orbical
