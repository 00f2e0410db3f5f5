#include "solver/command/arguments.hpp"

#include <array>
#include <filesystem>

#include "solver/command/changed_meanings.hpp"
#include "solver/command/classes/class_arguments.hpp"
#include "solver/command/other_solvers.hpp"
#include "solver/command/parallel_arguments.hpp"
#include "solver/command/proof_format.hpp"

namespace orbical {
namespace {

using Value = const OptionValue&;
constexpr double kMostSeconds = 2e9;

void set_format(Arguments& arguments, bool wanted, ProofFormat format) {
  if (wanted) arguments.asked_format = format;
  if (!wanted && arguments.asked_format == format) arguments.asked_format.reset();
}

constexpr auto kOptions = std::to_array<Option<Arguments>>({
    {"help", 'h', "", "print this help", [](Arguments& a, Value v) { a.help = v.flag(); }},
    {"version", 0, "", "print the version", [](Arguments& a, Value v) { a.version = v.flag(); }},
    {"quiet", 'q', "", "print no comment lines",
     [](Arguments& a, Value v) { a.verbosity = v.flag() ? -1 : 0; }},
    {"verbose", 'v', "", "also report every round of the symmetry stage",
     [](Arguments& a, Value v) {
       a.verbosity = v.choice({"false", "0", "true", "1", "2", "3"}) > 1 ? 1 : 0;
     }},
    {"no-witness", 'n', "", "print no model",
     [](Arguments& a, Value v) { a.print_model = !v.flag(); }},
    {"witness", 0, "", "", [](Arguments& a, Value v) { a.print_model = v.flag(); }},
    {"partial", 0, "", "leave the variables that occur nowhere out of the model",
     [](Arguments& a, Value v) { a.partial_model = v.flag(); }},
    {"statistics", 's', "", "print the figures of --stats as comment lines",
     [](Arguments& a, Value v) { a.print_statistics = v.flag(); }},
    {"time", 't', "SECONDS", "give up after this wall-clock time",
     [](Arguments& a, Value v) { a.wall_seconds = v.number(0, kMostSeconds); }},
    {"write-result", 'w', "FILE", "write the status and the model there",
     [](Arguments& a, Value v) { a.result = v.text(); }},
    {"check", 0, "", "answer only once VeriPB has accepted the proof; =cake adds CakePB",
     [](Arguments& a, Value v) {
       const std::size_t choice = v.choice({"false", "0", "true", "1", "cake"});
       a.check = choice > 1;
       a.check_with_cake = choice > 3;
     }},
    {"veripb", 0, "", "write a VeriPB proof, whatever its name or the program's",
     [](Arguments& a, Value v) {
       // CaDiCaL numbers four variants.
       set_format(a, v.choice({"false", "0", "true", "1", "2", "3", "4"}) > 1,
                  ProofFormat::kVeriPb);
     }},
    {"drat", 0, "", "write a DRAT proof, without symmetry breaking",
     [](Arguments& a, Value v) { set_format(a, v.flag(), ProofFormat::kDrat); }},
    {"lrat", 0, "", "the same for LRAT; both are binary unless --no-binary",
     [](Arguments& a, Value v) { set_format(a, v.flag(), ProofFormat::kLrat); }},
    {"preprocess", 0, "FILE", "write the formula with its symmetries broken; do not search",
     [](Arguments& a, Value v) { a.preprocessed = v.text(); }},
    {"explain", 0, "", "describe the symmetry, the counts and what hides either; do not search",
     [](Arguments& a, Value v) { a.explain = v.flag(); }},
    {"write-cnf", 0, "FILE", "write the clean copy of the input that the proof refers to",
     [](Arguments& a, Value v) { a.clean_copy = v.text(); }},
    {"symmetries", 0, "FILE", "write the generators in cycle notation",
     [](Arguments& a, Value v) { a.symmetries = v.text(); }},
    {"stats", 0, "FILE", "write the run's figures as JSON",
     [](Arguments& a, Value v) { a.statistics = v.text(); }},
    {"input-format", 0, "FORMAT", "cnf, opb, wcnf or knf, where the content cannot tell",
     [](Arguments& a, Value v) {
       a.input_format = static_cast<InputFormat>(v.choice({"cnf", "opb", "wcnf", "knf"}));
     }},
    {"strict", 0, "", "refuse an input whose header is off",
     [](Arguments& a,
        Value v) { a.strictness = v.flag() ? Strictness::kStrict : Strictness::kNormal; }},
    {"relaxed", 0, "", "accept an input that may be cut or damaged",
     [](Arguments& a,
        Value v) { a.strictness = v.flag() ? Strictness::kRelaxed : Strictness::kNormal; }},
    {"force", 'f', "", "--relaxed, and allow a proof to overwrite a formula",
     [](Arguments& a, Value v) {
       a.force = v.flag();
       if (a.force) a.strictness = Strictness::kRelaxed;
     }},
    {"minisat", 0, "", "behave as MiniSat: the second file gets the result",
     [](Arguments& a, Value v) {
       if (v.flag() != a.minisat()) a.persona = v.flag() ? Persona::kMinisat : Persona::kOrbical;
     }},
});

void assign_files(const std::vector<std::string>& files, Arguments& arguments) {
  if (files.size() > 2) throw UsageError("too many files: '" + files[2] + "'");
  if (std::ranges::count(files, "") > 0) throw UsageError("a file name is empty");
  if (!files.empty()) arguments.input = files[0];
  if (files.size() < 2) return;
  if (arguments.minisat() && !arguments.result.empty())
    throw UsageError("two result files: -w and the second argument");
  (arguments.minisat() ? arguments.result : arguments.proof) = files[1];
}

void settle_explain(Arguments& arguments) {
  if (arguments.check || !arguments.proof.empty() || !arguments.preprocessed.empty() ||
      arguments.classes.are_wanted() || !arguments.parallel.folder.empty())
    throw UsageError(
        "--explain solves nothing, and so has no proof, list, split or formula to write");
  arguments.verbosity = std::max(arguments.verbosity, 0);
}

}  // namespace

Arguments parse_arguments(std::span<const char* const> words) {
  Arguments arguments;
  if (!words.empty()) arguments.program = std::filesystem::path(words[0]).filename();
  arguments.persona = persona_of(arguments.program);
  arguments.warnings = apply_cadical_variables(arguments.options);
  std::vector<std::string> files;
  bool only_files = false;
  for (std::size_t at = 1; at < words.size(); ++at) {
    const std::string word = words[at];
    const auto next = [&] {
      return at + 1 < words.size() ? std::string_view(words[++at]) : std::string_view();
    };
    if (only_files || word.size() < 2 || word[0] != '-') {
      files.push_back(word);
    } else if (word == "--") {
      only_files = true;
    } else if (!apply_other_solvers_option(word, arguments, next) &&
               !apply_option(parallel_options(), word, arguments, next) &&
               !apply_option(class_options(), word, arguments, next) &&
               !apply_option<Arguments>(kOptions, word, arguments, next)) {
      apply_engine_option(word, arguments.options, next);
    }
  }
  if (!arguments.minisat_option.empty() && !arguments.minisat())
    throw UsageError("'" + arguments.minisat_option + "' needs --minisat");
  place_parallel_files(arguments, files);
  assign_files(files, arguments);
  choose_proof_format(arguments);
  settle_changed_meanings(arguments);
  check_parallel_arguments(arguments);
  check_class_arguments(arguments);
  if (arguments.explain) settle_explain(arguments);
  return arguments;
}

std::string help_text() {
  return "usage: orbical [options] [input [proof]]\n\n"
         "Solves a DIMACS CNF, KNF or CNF+ formula, or optimises an OPB or WCNF problem, breaking\n"
         "its symmetries, and writes a VeriPB proof.\n"
         "The input may be compressed; without one, or with '-', it is the standard input.\n"
         "A proof named .drat, .drup or .lrat gets that format, and an output named .gz, .bz2, "
         ".xz\n"
         "or .zst is compressed; --veripb and --no-compress overrule the names.\n\n" +
         describe_options<Arguments>(kOptions) + '\n' + describe_options(engine_options()) + '\n' +
         describe_options(class_options()) + '\n' + describe_options(parallel_options()) +
         "\nCaDiCaL's own options are taken as --name=value.\n"
         "Exit code: 10 satisfiable, 20 unsatisfiable, 30 optimum found, 0 unknown, 1 error.\n";
}

}  // namespace orbical
