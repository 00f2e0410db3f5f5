#include "solver/command/result.hpp"

#include <array>

namespace orbical {

std::string_view status_line(Answer answer, Dialect dialect) {
  if (answer == Answer::kOptimal) return "s OPTIMUM FOUND\n";
  constexpr std::array<std::array<std::string_view, 3>, 3> kLines{{
      {"s UNKNOWN\n", "s SATISFIABLE\n", "s UNSATISFIABLE\n"},
      {"INDETERMINATE\n", "SATISFIABLE\n", "UNSATISFIABLE\n"},
      {"INDET\n", "SAT\n", "UNSAT\n"},
  }};
  return kLines.at(static_cast<std::size_t>(dialect)).at(static_cast<std::size_t>(answer) / 10);
}

void write_result(Answer answer, const Model* model, Var variables, Dialect dialect,
                  OutputFile& out, const Omissions& omissions) {
  constexpr std::uint64_t kLineLength = 68;
  if (!omissions.status) out << status_line(answer, dialect);
  if (answer == Answer::kSatisfiable && model != nullptr && dialect != Dialect::kMinisatOutput) {
    const bool v_lines = dialect == Dialect::kCompetition;
    std::uint64_t line_start = out.size();
    if (v_lines) out << "v ";
    for (Var var = 1; var <= variables && !out.failed(); ++var) {
      if (var < omissions.variables.size() && omissions.variables[var]) continue;
      out << Lit(var, !is_true(Lit(var), *model)).dimacs();
      const bool wrap = v_lines && out.size() - line_start > kLineLength;
      if (wrap) line_start = out.size();
      out << (wrap ? "\nv " : " ");
      out.commit();
    }
    out << "0\n";
  }
  out.close();
}

}  // namespace orbical
