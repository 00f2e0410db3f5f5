#include "proof/table/shadow_order.hpp"

#include <array>
#include <numeric>

#include "symmetry/core/invariant.hpp"
#include "symmetry/core/natural.hpp"

namespace orbical {

using namespace std::string_view_literals;

void add_as_digits(Pol& pol, std::span<const ConstraintId> later_digits) {
  for (const ConstraintId digit : later_digits) pol.multiply("2").add(digit);
}

ShadowOrder::ShadowOrder(Logger& log, const CopyPlan& plan)
    : log_(log),
      plan_(plan),
      names_{"sh", 0, plan.placements()},
      weights_(plan.placement_weights()),
      unit_(std::accumulate(weights_.begin(), weights_.end(), std::uint64_t{1})) {}

/// The inequality stands behind a flag, as the checker substitutes into the definition itself at
/// every `red`, and into the specification only where it is needed.
void ShadowOrder::load() {
  const std::size_t entries = plan_.table().order.size();
  std::vector<Atom> variables;
  std::vector<std::string> coefficients;
  Natural weight(unit_);
  for (std::size_t at = entries; at-- > 0; weight += Natural(weight)) {
    variables.push_back(names_.cell(plan_.last_cell_of(plan_.table().order[at])));
    coefficients.push_back(weight.text());
  }
  for (std::size_t placement = 0; placement < weights_.size(); ++placement) {
    if (weights_[placement] == 0) continue;
    variables.push_back(~names_.placement(placement));
    coefficients.push_back(std::to_string(weights_[placement]));
  }
  const auto write_names = [&](std::string_view list, const char* stem) {
    log_ << list;
    for (std::size_t at = 1; at <= variables.size(); ++at) log_ << ' ' << Atom{stem, at};
    log_ << ";\n"sv;
  };
  log_ << "def_order shadow\nvars\n"sv;
  write_names("left", "u");
  write_names("right", "v");
  log_ << "aux $d;\nend vars;\nspec\n"sv;
  for (const bool forward : {true, false}) {
    log_ << "red "sv << weight.text() << (forward ? " ~$d"sv : " $d"sv);
    for (std::size_t at = 0; at < variables.size(); ++at) {
      log_ << ' ' << coefficients[at] << ' ' << Atom{forward ? "v" : "u", at + 1} << " -"sv
           << coefficients[at] << ' ' << Atom{forward ? "u" : "v", at + 1};
    }
    log_ << (forward ? " >= 0 : $d 0;\n"sv : " >= 1 : $d 1;\n"sv);
  }
  log_ << "end spec;\ndef\n1 $d >= 1;\nend def;\ntransitivity\nvars\n"sv;
  write_names("fresh_right", "w");
  log_ << "fresh_aux_1 $e;\nfresh_aux_2 $f;\nend vars;\nproof\nproofgoal #1\n"
          "pol 1 3 + 6 + s 7 + 8 + 9 +;\nqed #1 : -1;\nqed proof;\nend transitivity;\n"
          "reflexivity\nproof\nproofgoal #1\nrup >= 1 : ~ -2 -1;\nqed #1 : -1;\nqed proof;\n"
          "end reflexivity;\nend def_order"sv;
  log_.end_rule();
  log_ << "load_order shadow"sv;
  for (const Atom variable : variables) log_ << ' ' << variable;
  log_.end_rule();
}

ConstraintId ShadowOrder::end_dominance(ConstraintId is_smaller) {
  for (const auto& [scope, goal] : {std::pair("leq"sv, '1'), std::pair("geq"sv, '2')}) {
    log_ << "scope "sv << scope << " proofgoal #"sv << goal << log_.separator();
    const IdRange premises = log_.implicit(3);
    const ConstraintId flag = Pol(log_, premises[goal == '1' ? 1 : 0]).add(is_smaller).derive();
    log_.rup({}, std::array{flag, premises[2]});
    log_ << "qed #"sv << goal << " : -1; end scope;"sv << log_.separator();
  }
  log_ << "qed dom"sv;
  log_.close_block();
  return log_.derive();
}

/// A flag is the majority of the image, the entry's negation and the next flag.
ShadowOrder::Comparator ShadowOrder::define_comparator(std::vector<Atom> flags,
                                                       std::span<const Atom> images) {
  const std::vector<Lit> entries = plan_.table().ordered_literals();
  assert_invariant(flags.size() == entries.size() && images.size() == entries.size(),
                   "a comparator covers the whole order");
  Comparator comparator{std::move(flags), std::vector<ConstraintId>(entries.size()),
                        std::vector<ConstraintId>(entries.size())};
  for (std::size_t at = entries.size(); at-- > 0;) {
    const bool is_last = at + 1 == entries.size();
    const auto half = [&](bool negate) {
      const auto signed_atom = [&](Atom atom) { return negate ? ~atom : atom; };
      const Atom escape = ~signed_atom(comparator.flags[at]);
      log_ << "red 2 "sv << escape << " 1 "sv << signed_atom(images[at]) << " 1 "sv
           << signed_atom(log_.atom(~entries[at]));
      if (!is_last) log_ << " 1 "sv << signed_atom(comparator.flags[at + 1]);
      log_ << (is_last && !negate ? " >= 1"sv : " >= 2"sv);
      return log_.by_setting(escape);
    };
    comparator.forward[at] = half(false);
    comparator.backward[at] = half(true);
  }
  return comparator;
}

/// Without the first flag, the backward halves add up to "the images are less than the table".
ConstraintId ShadowOrder::end_comparison(const Comparator& comparator, ConstraintId covers_table,
                                         const CopyNames* placements) {
  log_.open_block();
  log_ << " : subproof"sv << log_.separator();
  const ConstraintId negation = log_.implicit(1)[0];
  log_ << "rup"sv;
  for (std::size_t placement = 0; placement < weights_.size(); ++placement) {
    if (weights_[placement] == 0) continue;
    log_ << ' ' << weights_[placement] << ' ' << ~names_.placement(placement);
    if (placements != nullptr)
      log_ << ' ' << weights_[placement] << ' ' << placements->placement(placement);
  }
  log_ << " >= 0 : ~"sv;
  const ConstraintId matrices_weigh_little = log_.derive();
  Pol pol(log_, comparator.backward.front());
  pol.add(negation, "2");
  add_as_digits(pol, std::span(comparator.backward).subspan(1));
  pol.add(covers_table).multiply(std::to_string(unit_)).add(matrices_weigh_little);
  return end_dominance(pol.derive());
}

}  // namespace orbical
