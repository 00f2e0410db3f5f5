#include "proof/linear_proof.hpp"

#include <algorithm>

#include "symmetry/core/formula.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

/// Far past the variables that the solver adds to the input's.
constexpr Var kFirstHelper = Var{1} << 30U;
static_assert(kFirstHelper > 4 * kMaxVariables);

}  // namespace

Lit LinearProof::helper() {
  assert_invariant(helpers_.size() < kFirstHelper, "a helper has a variable");
  helpers_.push_back(log_.fresh_indices(1) + 1);
  return Lit(kFirstHelper + static_cast<Var>(helpers_.size() - 1));
}

Atom LinearProof::atom_of(Lit lit) const {
  if (lit.var() < kFirstHelper) return log_.atom(lit);
  return {"h", helpers_[lit.var() - kFirstHelper], lit.negated()};
}

void LinearProof::write(std::span<const WideTerm> terms, Wide degree) {
  for (const auto& [lit, coefficient] : terms) log_ << ' ' << coefficient << ' ' << atom_of(lit);
  log_ << std::string_view(" >= ") << degree;
}

Line LinearProof::define(std::span<const WideTerm> terms, Wide degree, Lit witness) {
  log_ << std::string_view("red");
  write(terms, degree);
  return as_line(log_.by_setting(atom_of(witness)));
}

Line LinearProof::add_up(std::span<const Multiple> lines, std::span<const WideTerm> axioms,
                         Rounding rounding) {
  bool is_first = true;
  const auto add = [&](auto operand, Wide factor) {
    assert_invariant(factor >= 0, "inequalities are added, not subtracted");
    if (factor == 0) return;
    log_ << (is_first ? std::string_view("pol ") : std::string_view(" ")) << operand;
    if (factor > 1) log_ << ' ' << factor << std::string_view(" *");
    if (!std::exchange(is_first, false)) log_ << std::string_view(" +");
  };
  for (const auto& [line, factor] : lines) {
    if (line != Line::kNone) add(as_id(line), factor);
  }
  for (const auto& [lit, factor] : axioms) add(atom_of(lit), factor);
  if (is_first) return Line::kNone;
  if (rounding.divisor > 1) log_ << ' ' << rounding.divisor << std::string_view(" d");
  if (rounding.saturates) log_ << std::string_view(" s");
  return as_line(log_.derive());
}

Line LinearProof::end_with(std::span<const Line> hints) {
  if (!hints.empty()) log_ << std::string_view(" : ~");
  for (const Line hint : hints) {
    if (hint != Line::kNone) log_ << ' ' << as_id(hint);
  }
  return as_line(log_.derive());
}

Line LinearProof::propagate(std::span<const WideTerm> terms, Wide degree,
                            std::span<const Line> hints) {
  // VeriPB 3.0.2 overflows on negating such a line, if its coefficients add up to 2^63 - 1.
  const auto is_positive = [](const WideTerm& term) { return term.coefficient > 0; };
  if (degree == 0 && !terms.empty() && std::ranges::all_of(terms, is_positive))
    return add_up({}, terms, kExact);
  log_ << std::string_view("rup");
  write(terms, degree);
  return end_with(hints);
}

Line LinearProof::propagate_clause(Clause clause, std::span<const Line> hints) {
  log_ << std::string_view("rup");
  for (const Lit lit : clause) log_ << std::string_view(" 1 ") << atom_of(lit);
  log_ << std::string_view(" >= 1");
  return end_with(hints);
}

void LinearProof::discard(std::vector<Line>& lines) {
  std::vector<ConstraintId> ids;
  for (const Line line : lines) {
    if (line != Line::kNone) ids.push_back(as_id(line));
  }
  log_.delete_derived(ids);
  lines.clear();
}

}  // namespace orbical
