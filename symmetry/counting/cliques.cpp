#include "symmetry/counting/cliques.hpp"

#include <bit>

namespace orbical {
namespace {

/// Highest score first. Ties go by code, so that runs repeat with any standard library.
template <class Score>
void sort_by_score(std::vector<std::uint32_t>& codes, Budget& budget, Score score) {
  std::vector<std::pair<double, std::uint32_t>> scored;
  scored.reserve(codes.size());
  for (const std::uint32_t code : codes)
    scored.emplace_back(-static_cast<double>(score(code)), code);
  budget.spend(4 + codes.size() * std::bit_width(codes.size()));
  std::ranges::sort(scored);
  for (std::size_t at = 0; at < codes.size(); ++at) codes[at] = scored[at].second;
}

}  // namespace

Cliques::Cliques(Lists exclusions, Rows& rows)
    : exclusions_(std::move(exclusions)),
      rows_(rows),
      demanded_(exclusions_.keys(), false),
      offsets_(exclusions_.keys() + 1, 0),
      covered_(exclusions_.items(), false),
      reached_(exclusions_.keys(), 0) {
  for (Code code = 0; code < exclusions_.keys(); ++code)
    offsets_[code + 1] = offsets_[code] + exclusions_[code].size();
  for (Row row = 0; row < rows.formula().size(); ++row) {
    if (rows.length(row) > 2)
      rows.for_each_term(row, [&](Term term) { demanded_[term.literal.code()] = true; });
  }
}

std::span<const Cliques::Code> Cliques::excluded_by(Code code) const {
  rows_.budget().spend(1 + exclusions_[code].size() / 4);
  return exclusions_[code];
}

void Cliques::start(Code first) {
  clique_.assign(1, first);
  ++level_;
  for (const Code code : excluded_by(first)) reached_[code] = level_;
}

void Cliques::take(Code code) {
  clique_.push_back(code);
  for (const Code other : excluded_by(code)) reached_[other] += fits(other) ? 1 : 0;
  ++level_;
}

void Cliques::grow() {
  std::erase_if(candidates_, [&](Code code) { return !fits(code); });
  if (candidates_.size() > 1) {
    sort_by_score(candidates_, rows_.budget(), [&](Code code) {
      return std::ranges::count_if(excluded_by(code), [&](Code other) { return fits(other); }) +
             (demanded_[code] ? std::ssize(candidates_) : 0);
    });
  }
  for (const Code code : candidates_) {
    if (fits(code)) take(code);
  }
}

void Cliques::mark_covered() {
  ++level_;
  for (const Code member : clique_) reached_[member] = level_;
  for (const Code member : clique_) {
    std::size_t edge = offsets_[member];
    for (const Code other : excluded_by(member)) {
      if (fits(other)) covered_[edge] = true;
      ++edge;
    }
  }
}

/// A clique with both signs of a variable says only what failed literals say.
void Cliques::add_row() {
  std::vector<Lit> negations;
  ++level_;
  for (std::size_t at = clique_.size(); at-- > 0;) {
    negations.push_back(~Lit::from_code(clique_[at]));
    if (fits(negations.back().code())) return;
    reached_[clique_[at]] = level_;
  }
  rows_.add_count(negations, negations.size() - 1, Rows::Origin::kClique);
}

/// Such a clause and its clique make an equation, which a larger clique would hide.
void Cliques::take_clause_if_clique(Clause clause) {
  rows_.budget().spend(1);
  const auto is_lonely = [&](Lit lit) {
    return exclusions_[lit.code()].size() + 1 < clause.size();
  };
  if (std::ranges::any_of(clause, is_lonely)) return;
  start(clause[0].code());
  for (const Lit lit : clause.subspan(1)) {
    if (!fits(lit.code())) return;
    take(lit.code());
  }
  const auto excluded = excluded_by(clique_[0]);
  const bool can_grow = std::ranges::any_of(excluded, [&](Code code) { return fits(code); });
  add_row();
  if (!can_grow) mark_covered();
}

void Cliques::cover_from(Code first, bool indirect) {
  const auto excluded = excluded_by(first);
  std::vector<std::uint32_t> open;
  for (std::uint32_t at = 0; at < excluded.size(); ++at) {
    if (!covered_[offsets_[first] + at] && (!indirect || demanded_[excluded[at]]))
      open.push_back(at);
  }
  if (open.empty()) return;
  sort_by_score(open, rows_.budget(),
                [&](std::uint32_t at) { return exclusions_[excluded[at]].size(); });
  start(first);
  for (const std::uint32_t at : open) {
    if (covered_[offsets_[first] + at]) continue;
    const Code second = excluded[at];
    // Most exclusions are in no triangle. They must not cost a pass over those of `first`.
    candidates_.clear();
    std::size_t edge = offsets_[second];
    for (const Code other : excluded_by(second)) {
      if (other == first) covered_[edge] = true;
      if (fits(other)) candidates_.push_back(other);
      ++edge;
    }
    if (candidates_.empty() && !indirect) continue;
    take(second);
    grow();
    mark_covered();
    add_row();
    start(first);
  }
}

void Cliques::cover(bool indirect) {
  const Formula& formula = rows_.formula();
  for (ClauseIndex at = 0; at < formula.size(); ++at) {
    if (formula[at].size() > (indirect ? 1 : 2) && !formula.is_count(at))
      take_clause_if_clique(formula[at]);
  }
  std::vector<Code> order;
  for (Code code = 0; code < exclusions_.keys(); ++code) {
    if (indirect ? demanded_[code] : exclusions_[code].size() > 1) order.push_back(code);
  }
  sort_by_score(order, rows_.budget(), [&](Code code) { return exclusions_[code].size(); });
  for (const Code first : order) cover_from(first, indirect);
}

void Cliques::separate(const Fractions& point) {
  const auto value = [&](Code code) { return point[Lit::from_code(code)]; };
  std::vector<bool> used(exclusions_.keys(), false);
  rows_.budget().spend(exclusions_.keys());
  for (Code first = 0; first < exclusions_.keys(); ++first) {
    if (used[first] || !demanded_[first] || value(first) < Fractions::kTolerance) continue;
    const auto excluded = excluded_by(first);
    candidates_.clear();
    for (const Code code : excluded) {
      if (value(code) >= Fractions::kTolerance) candidates_.push_back(code);
    }
    sort_by_score(candidates_, rows_.budget(), value);
    start(first);
    double total = value(first);
    for (const Code code : candidates_) {
      if (!fits(code)) continue;
      take(code);
      total += value(code);
    }
    if (total < 1 + Fractions::kLeastViolation) continue;
    candidates_.assign(excluded.begin(), excluded.end());
    grow();
    for (const Code member : clique_) used[member] = true;
    add_row();
  }
}

}  // namespace orbical
