#include "symmetry/linear/clause_sink.hpp"

#include "symmetry/linear/normal_form.hpp"

namespace orbical {

Threshold define_threshold(std::span<const WideTerm> terms, Wide number, ClauseSink& sink) {
  Threshold threshold{sink.new_variable()};
  Deriver& deriver = sink.deriver();
  if (!deriver.is_heard()) return threshold;
  std::vector<WideTerm> half(terms.begin(), terms.end());
  half.push_back({~threshold.literal, number});
  threshold.if_true = deriver.define(half, number, ~threshold.literal);
  for (WideTerm& term : half) term.literal = ~term.literal;
  const Wide missing = total_of(terms) + 1 - number;
  half.back().coefficient = missing;
  threshold.if_false = deriver.define(half, missing, threshold.literal);
  return threshold;
}

}  // namespace orbical
