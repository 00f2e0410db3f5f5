#include "solver/command/linear/clean_copy.hpp"

#include "proof/text/compressor.hpp"

namespace orbical {
namespace {

void write_sum(const LinearInput& input, std::span<const Term> terms, OutputFile& out) {
  for (const auto& [lit, coefficient] : terms)
    out << coefficient << (lit.negated() ? " ~" : " ") << input.checkers_name(lit.var()) << ' ';
}

void write_opb_copy(const LinearInput& input, OutputFile& out) {
  const LinearProblem& problem = input.problem;
  out << "* #variable= " << problem.max_var() << " #constraint= " << problem.size() << '\n';
  for (const auto& [var, name] : input.renamed)
    (out << "* " << input.checkers_name(var) << " stands for " << name << '\n').commit();
  if (const std::optional<Objective>& objective = problem.objective()) {
    out << "min: ";
    write_sum(input, objective->terms, out);
    if (objective->constant != 0) out << to_decimal(objective->constant) << ' ';
    out << ";\n";
  }
  for (std::size_t index = 0; index < problem.size(); ++index) {
    write_sum(input, problem.terms(index), out);
    (out << ">= " << to_decimal(problem.degree(index)) << " ;\n").commit();
  }
}

void write_wcnf_copy(const WeightedClauses& weighted, OutputFile& out) {
  for (ClauseIndex index = 0; index < weighted.clauses.size(); ++index) {
    const std::int64_t weight = weighted.weights[index];
    weight == WeightedClauses::kHard ? out << 'h' : out << weight;
    for (const Lit lit : weighted.clauses[index]) out << ' ' << lit.dimacs();
    (out << " 0\n").commit();
  }
}

}  // namespace

InputFormat format_of_copy(const LinearInput& input, std::string_view path) {
  const bool is_wcnf = input.format == InputFormat::kWcnf && !input.weighted.has_counts &&
                       Compressor::unpacked_name(path).ends_with(".wcnf");
  return is_wcnf ? InputFormat::kWcnf : InputFormat::kOpb;
}

void write_clean_copy(const LinearInput& input, InputFormat format, OutputFile& out) {
  format == InputFormat::kWcnf ? write_wcnf_copy(input.weighted, out) : write_opb_copy(input, out);
  out.close();
}

}  // namespace orbical
