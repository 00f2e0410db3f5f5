// docs/proofs.md says why these checks together show that the list is complete.

#include "solver/command/classes/certificate_check.hpp"

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "proof/breaking_reader.hpp"
#include "solver/command/cakepb.hpp"
#include "solver/command/classes/class_arguments.hpp"
#include "solver/engine/dimacs_writer.hpp"
#include "symmetry/core/same_constraints.hpp"

namespace orbical {
namespace {

[[noreturn]] void reject(const std::string& path, const std::string& cause) {
  throw std::runtime_error("the certificate is rejected: " + path + ": " + cause);
}

std::ifstream opened(const std::string& path) {
  std::ifstream file(path);
  if (!file) reject(path, "cannot be read: " + std::generic_category().message(errno));
  return file;
}

struct Solutions {
  std::vector<Var> shown;
  Formula lines;
};

/// Returns none unless the line is the prefix, literals in ascending order, and 0.
std::optional<std::vector<Lit>> literals_in(const std::string& line, std::string_view prefix,
                                            Var variables) {
  if (!line.starts_with(prefix)) return std::nullopt;
  std::istringstream words(line.substr(prefix.size()));
  std::vector<Lit> literals;
  for (std::int64_t value = 0; words >> value;) {
    if (value == 0) return (words >> std::ws).eof() ? std::optional(literals) : std::nullopt;
    if (value > variables || value < -std::int64_t{variables}) break;
    const Lit lit = Lit::from_dimacs(static_cast<int>(value));
    if (!literals.empty() && literals.back().var() >= lit.var()) break;
    literals.push_back(lit);
  }
  return std::nullopt;
}

Solutions read_solutions(const std::string& path, Var variables) {
  std::ifstream file = opened(path);
  Solutions solutions;
  std::string line;
  std::getline(file, line);
  const auto shown = literals_in(line, "c p show ", variables);
  if (!shown) reject(path + ":1", "expected the shown variables");
  for (const Lit lit : *shown) solutions.shown.push_back(lit.var());
  while (std::getline(file, line)) {
    const auto literals = literals_in(line, "v ", variables);
    if (!literals || !std::ranges::equal(*literals, solutions.shown, {}, &Lit::var)) {
      reject(path + ':' + std::to_string(solutions.lines.size() + 2),
             "expected a literal for each shown variable");
    }
    solutions.lines.add(*literals);
  }
  return solutions;
}

class CertificateCheck {
 public:
  CertificateCheck(const CertificatePaths& paths, const Dimacs& input,
                   const std::function<bool()>& stop_requested)
      : paths_(paths), input_(input), stop_(stop_requested), budget_(Budget::unlimited(stop_)) {}

  CheckedList run(const std::string& veripb, bool with_cake) && {
    check_ = with_cake ? check_with_cake : check_proof;
    const BreakingOptions options = read_manifest();
    const Dimacs copy = read_formula(paths_.input());
    if (copy.variables != input_.variables || !same_constraints(copy.formula, input_.formula))
      reject(paths_.input(), "is another formula than the input");
    const Solutions classes = read_solutions(paths_.classes(), input_.variables);
    const Solutions repeats = read_solutions(paths_.repeats(), input_.variables);
    if (repeats.shown != classes.shown)
      reject(paths_.repeats(), "shows other variables than the list");
    find_group(classes.shown, options);
    const Natural models = check_classes(classes.lines);
    check_repeats(repeats.lines);
    Formula rest = clauses_after_breaking();
    block(classes.lines, rest);
    block(repeats.lines, rest);
    const Formula refuted = part_in_file(rest);
    if (!verifies(veripb, input_.formula, paths_.breaking_proof(), Answer::kUnknown) ||
        !verifies(veripb, refuted, paths_.rest_proof(), Answer::kUnsatisfiable))
      throw Interrupted();
    return {{classes.lines.size(), models.text(), true, true, classes.shown.size(),
             is_lower_bound_ || plan_->is_lower_bound},
            classes.shown,
            plan_->order(),
            choice_.group.has_value()};
  }

 private:
  Dimacs read_formula(const std::string& path) const {
    return read_dimacs(open_file(path), path, Strictness::kStrict, stop_);
  }

  BreakingOptions read_manifest() try {
    const nlohmann::json manifest = nlohmann::json::parse(opened(paths_.manifest()));
    if (manifest.at("format") != CertificatePaths::kFormat)
      reject(paths_.manifest(),
             "has format " + manifest["format"].dump() + ", which is of a later release");
    if (manifest.at("group") != "all") choice_.group = paths_.group();
    is_lower_bound_ = manifest.at("group_is_lower_bound");
    BreakingOptions options;
    options.lift = manifest.at("lifted");
    options.effort = std::clamp(manifest.at("effort").get<double>(), 0.0, 1e6);
    return options;
  } catch (const nlohmann::json::exception&) {
    reject(paths_.manifest(), "is cut short or altered");
  }

  void find_group(const std::vector<Var>& shown, const BreakingOptions& options) {
    ClassRequest request = request_of(choice_, input_);
    request.shown = shown;
    StepListener no_proof;
    plan_ = plan_classes(input_.formula, request, options, stop_, no_proof);
  }

  /// The unused variables are not looked at, as the group gives them any values.
  ClassGroup::Class class_of(Clause solution) {
    std::vector<std::int8_t> values(input_.formula.code_count(), 0);
    for (const Lit lit : solution) {
      values[lit.code()] = 1;
      values[(~lit).code()] = -1;
    }
    budget_.spend(values.size());
    return plan_->group->classify(values, budget_);
  }

  Natural check_classes(const Formula& classes) {
    SolutionCheck check(input_.formula);
    Natural models;
    for (ClauseIndex at = 0; at < classes.size(); ++at) {
      const std::string place = paths_.classes() + ':' + std::to_string(at + 2);
      if (!check.holds(classes[at], stop_)) reject(place, "belongs to no model of the input");
      const ClassGroup::Class listed = class_of(classes[at]);
      if (!keys_.insert(listed.key).second) reject(place, "is in the class of an earlier line");
      models += (plan_->group->order() / listed.automorphisms).value();
    }
    return classes.size() == 0 ? models : plan_->orbit_of_unused().value(models);
  }

  /// One that changes a fixed variable is no solution, so blocking it does no harm.
  void check_repeats(const Formula& repeats) {
    for (ClauseIndex at = 0; at < repeats.size(); ++at) {
      if (!keys_.contains(class_of(repeats[at]).key))
        reject(paths_.repeats() + ':' + std::to_string(at + 2), "is in no class of the list");
    }
  }

  Formula clauses_after_breaking() {
    const auto is_shown = [&](Var var) { return std::ranges::binary_search(plan_->shown, var); };
    const auto check = [&](const Witness& witness) {
      const bool moves_shown =
          std::ranges::any_of(witness.moves, is_shown, &Permutation::Move::var);
      if (std::ranges::any_of(witness.overwritten, is_shown) ||
          (moves_shown && !plan_->contains(Permutation(witness.moves))))
        throw std::runtime_error("a witness changes shown variables, and is not in the group");
    };
    std::ifstream proof = opened(paths_.breaking_proof());
    try {
      return read_breaking_proof(proof, input_.variables, check);
    } catch (const std::runtime_error& error) {
      reject(paths_.breaking_proof(), error.what());
    }
  }

  /// Rules of the stage may stand just before the clauses that were meant, so the file may begin
  /// anywhere among them.
  Formula part_in_file(const Formula& allowed) const {
    Formula rest = read_formula(paths_.rest()).formula;
    bool is_suffix = rest.size() <= allowed.size();
    for (ClauseIndex at = 0; is_suffix && at < rest.size(); ++at)
      is_suffix = std::ranges::equal(rest[at], allowed[allowed.size() - rest.size() + at]);
    if (!is_suffix)
      reject(paths_.rest(),
             "has a clause that is neither derived by the breaking nor against a listed solution");
    return rest;
  }

  /// VeriPB gets a copy of what was checked here, as it could read the folder's file differently.
  bool verifies(const std::string& veripb, const Formula& formula, const std::string& proof,
                Answer answer) const {
    const TemporaryFile copy;
    OutputFile out(copy.path());
    write_dimacs(formula, {formula.max_var(), formula.max_var()}, out);
    return check_(veripb, copy.path(), proof, answer, stop_);
  }

  const CertificatePaths& paths_;
  const Dimacs& input_;
  const std::function<bool()>& stop_;
  Budget budget_;
  decltype(&check_proof) check_ = check_proof;
  ClassArguments choice_;
  bool is_lower_bound_ = false;
  std::optional<ClassPlan> plan_;
  std::unordered_set<ClassKey, ClassKey::Hasher> keys_;
};

}  // namespace

CheckedList check_certificate(const CertificatePaths& paths, const Dimacs& input,
                              const std::string& veripb, bool with_cake,
                              const std::function<bool()>& stop_requested) {
  return CertificateCheck(paths, input, stop_requested).run(veripb, with_cake);
}

}  // namespace orbical
