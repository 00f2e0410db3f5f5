#include "solver/engine/dimacs_writer.hpp"

namespace orbical {

void write_dimacs(const Formula& formula, VariableNames names, OutputFile& out,
                  const std::function<void()>& after_header) {
  const Var variables = std::max(names.last_declared, names.external(Lit(formula.max_var())).var());
  out << "p cnf " << variables << ' ' << formula.size() << '\n';
  if (after_header) after_header();
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    for (const Lit lit : formula[index]) out << names.external(lit).dimacs() << ' ';
    out << "0\n";
    out.commit();
  }
  out.close();
}

}  // namespace orbical
