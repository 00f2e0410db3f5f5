#include "tests/support/oracle.hpp"

#include <fstream>
#include <iostream>
#include <sstream>

#include "solver/command/checker.hpp"
#include "solver/command/child.hpp"

namespace orbical::test {
namespace {

// A sanitizer changes no proof, and the plain build has sent them through CakePB.
#ifdef ORBICAL_SANITIZED
constexpr bool kElaborates = false;
#else
constexpr bool kElaborates = true;
#endif

bool extends(const Formula& formula, const std::vector<std::vector<ClauseIndex>>& ending_at,
             Model& values, Var var) {
  for (const ClauseIndex index : ending_at[var]) {
    if (std::ranges::none_of(formula[index],
                             [&](Lit lit) { return values[lit.var()] != lit.negated(); }))
      return false;
  }
  if (var == formula.max_var()) return true;
  values[var + 1] = false;
  if (extends(formula, ending_at, values, var + 1)) return true;
  values[var + 1] = true;
  return extends(formula, ending_at, values, var + 1);
}

std::string checker_fault(const std::vector<std::string>& command, const std::string& verdict,
                          bool lifted = false) {
  constexpr std::string_view kOfLifting = "Warning: Switching from checked to unchecked deletion.";
  ChildResult result = run_child(command, {});
  if (const std::size_t at = result.output.find(kOfLifting); lifted && at != std::string::npos)
    result.output.erase(at, kOfLifting.size());
  const bool accepted = result.succeeded && result.output.find(verdict) != std::string::npos &&
                        result.output.find("Warning") == std::string::npos;
  return accepted ? "" : command.front() + ": " + result.output;
}

}  // namespace

Formula formula_of(const std::vector<std::vector<int>>& clauses) {
  Formula formula;
  for (const std::vector<int>& clause : clauses) {
    for (const int lit : clause) formula.add_literal(Lit::from_dimacs(lit));
    formula.end_clause();
  }
  return formula;
}

std::string dimacs_of(const Formula& formula) {
  std::ostringstream text;
  text << "p cnf " << formula.max_var() << ' ' << formula.size() << '\n';
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    for (const Lit lit : formula[index]) text << lit.dimacs() << ' ';
    text << "0\n";
  }
  return text.str();
}

std::string read_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

void write_file(const std::string& path, const std::string& text) { std::ofstream(path) << text; }

std::string inprocessing_every(int conflicts) {
  std::string options;
  for (const std::string name : {"elim", "probe", "subsume", "inprobe"}) {
    const std::string option = "--" + name + "int=" + std::to_string(conflicts);
    if (Cadical::takes(option)) options += option + ' ';
  }
  return options;
}

Formula without_clause(const Formula& formula, ClauseIndex removed) {
  Formula rest;
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    if (index != removed) rest.add(formula[index]);
  }
  return rest;
}

bool brute_force(const Formula& formula) {
  std::vector<std::vector<ClauseIndex>> ending_at(formula.max_var() + std::size_t{1});
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    ending_at[formula[index].empty() ? 0 : std::ranges::max(formula[index]).var()].push_back(index);
  }
  Model values(ending_at.size(), false);
  return extends(formula, ending_at, values, 0);
}

std::optional<std::string> cakepb_or_notice(const std::string& program) {
  std::optional<std::string> path = find_program(program);
  if (!path) std::cerr << "CakePB is skipped: " << program << " is not on the PATH\n";
  return path;
}

std::string proof_fault(const std::string& cnf, const std::string& proof, Answer conclusion,
                        bool lifted) {
  static const std::string veripb = find_veripb();
  static const std::optional<std::string> cakepb = cakepb_or_notice("cake_pb_cnf");
  const std::string verdict = conclusion == Answer::kUnsatisfiable ? "s VERIFIED UNSAT"
                              : conclusion == Answer::kSatisfiable ? "s VERIFIED SAT"
                                                                   : "s VERIFIED NO CONCLUSION";
  std::string fault = checker_fault({veripb, "--cnf", cnf, proof}, verdict, lifted);
  if (!fault.empty() || !kElaborates) return fault;
  const std::string kernel = proof + ".kernel";
  fault = checker_fault({veripb, "--cnf", "-u", "--elaborate", kernel, cnf, proof}, verdict);
  if (!fault.empty()) return fault;
  if (read_file(kernel).find("\tia ") != std::string::npos)
    return "a goal was left to VeriPB's rule ia, which CakePB cannot read";
  return cakepb ? checker_fault({*cakepb, cnf, kernel}, verdict) : "";
}

Solved::Solved(const Formula& formula, const std::string& options, const MakeLineup& make_lineup) {
  Options parsed;
  apply_engine_options("--symmetry-delay=0 " + options, parsed);
  write_file(cnf_path(), dimacs_of(formula));
  OutputFile proof(proof_path());
  Schedule schedule({formula, formula.max_var(), &proof}, parsed, {}, statistics_, make_lineup);
  statistics_.answer = schedule.run();
  schedule.conclude(answer());
  for (ClauseIndex index = 0; answer() == Answer::kSatisfiable && index < formula.size(); ++index) {
    const auto holds = [&](Lit lit) { return schedule.model().at(lit.var()) != lit.negated(); };
    model_holds_ = model_holds_ && std::ranges::any_of(formula[index], holds);
  }
}

std::string Solved::fault() const {
  if (!model_holds_) return "the model falsifies a clause";
  const bool empty_model = answer() == Answer::kSatisfiable && statistics_.variables == 0;
  return proof_fault(cnf_path(), proof_path(), empty_model ? Answer::kUnknown : answer(),
                     statistics_.breaking.lifted.encodings() > 0 || statistics_.tally.has_value() ||
                         statistics_.set_aside.answered);
}

}  // namespace orbical::test
