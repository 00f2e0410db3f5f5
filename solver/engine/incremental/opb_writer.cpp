#include "solver/engine/incremental/opb_writer.hpp"

namespace orbical {

void write_opb(const LinearProblem& problem, OutputFile& out) {
  const auto write_terms = [&](std::span<const Term> terms) {
    for (const auto& [lit, coefficient] : terms)
      (out << coefficient << (lit.negated() ? " ~x" : " x") << lit.var() << ' ').commit();
  };
  out << "* #variable= " << problem.max_var() << " #constraint= " << problem.size() << '\n';
  if (const std::optional<Objective>& objective = problem.objective()) {
    out << "min: ";
    write_terms(objective->terms);
    out << (objective->constant != 0 ? to_decimal(objective->constant) + " ;\n" : ";\n");
  }
  for (std::size_t index = 0; index < problem.size(); ++index) {
    write_terms(problem.terms(index));
    (out << ">= " << to_decimal(problem.degree(index)) << " ;\n").commit();
  }
  out.close();
}

}  // namespace orbical
