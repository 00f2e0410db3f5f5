#include "solver/command/arguments.hpp"

#include <array>
#include <filesystem>

namespace orbical {
namespace {

using Value = const OptionValue&;
constexpr double kMostSeconds = 2e9;

void set_format(Arguments& arguments, Value value, ProofFormat format) {
  if (value.flag()) arguments.format = format;
  if (!value.flag() && arguments.format == format) arguments.format = ProofFormat::kVeriPb;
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
    {"time", 't', "SECONDS", "give up after this wall-clock time",
     [](Arguments& a, Value v) { a.wall_seconds = v.number(0, kMostSeconds); }},
    {"write-result", 'w', "FILE", "write the status and the model there",
     [](Arguments& a, Value v) { a.result = v.text(); }},
    {"check", 0, "", "answer only once VeriPB has accepted the proof",
     [](Arguments& a, Value v) { a.check = v.flag(); }},
    {"drat", 0, "", "write a DRAT proof, without symmetry breaking",
     [](Arguments& a, Value v) { set_format(a, v, ProofFormat::kDrat); }},
    {"lrat", 0, "", "the same for LRAT; both are binary unless --no-binary",
     [](Arguments& a, Value v) { set_format(a, v, ProofFormat::kLrat); }},
    {"preprocess", 0, "FILE", "write the formula with its symmetries broken; do not search",
     [](Arguments& a, Value v) { a.preprocessed = v.text(); }},
    {"write-cnf", 0, "FILE", "write the clean copy of the input that the proof refers to",
     [](Arguments& a, Value v) { a.clean_copy = v.text(); }},
    {"symmetries", 0, "FILE", "write the generators in cycle notation",
     [](Arguments& a, Value v) { a.symmetries = v.text(); }},
    {"stats", 0, "FILE", "write the run's figures as JSON",
     [](Arguments& a, Value v) { a.statistics = v.text(); }},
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
     [](Arguments& a, Value v) { a.minisat = v.flag(); }},
    // Callers pass these to get plain output, which is the only kind there is.
    {"color", 0, "", "", [](Arguments&, Value v) { v.flag(); }},
    {"colors", 0, "", "", [](Arguments&, Value v) { v.flag(); }},
});

/// Spelled with one dash.
constexpr auto kMinisatOptions = std::to_array<Option<Arguments>>({
    {"verb", 0, "N", "",
     [](Arguments& a, Value v) { a.verbosity = static_cast<int>(v.integer(0, 2)) - 1; }},
    {"cpu-lim", 0, "N", "", [](Arguments& a, Value v) { a.cpu_seconds = v.number(0, INT32_MAX); }},
    {"rnd-seed", 0, "N", "",
     [](Arguments& a, Value v) {
       a.options.cadical.settings.push_back(
           "--seed=" + std::to_string(static_cast<int>(v.number(0, INT32_MAX))));
     }},
});

void assign_files(const std::vector<std::string>& files, Arguments& arguments) {
  if (files.size() > 2) throw UsageError("too many files: '" + files[2] + "'");
  if (std::ranges::count(files, "") > 0) throw UsageError("a file name is empty");
  if (!files.empty()) arguments.input = files[0];
  if (files.size() < 2) return;
  if (arguments.minisat && !arguments.result.empty())
    throw UsageError("two result files: -w and the second argument");
  (arguments.minisat ? arguments.result : arguments.proof) = files[1];
}

void check_combinations(const Arguments& arguments) {
  if (arguments.format == ProofFormat::kVeriPb) return;
  if (arguments.check) throw UsageError("--check needs a VeriPB proof, not --drat or --lrat");
  if (!arguments.preprocessed.empty())
    throw UsageError("--preprocess needs a VeriPB proof, not --drat or --lrat");
}

}  // namespace

Arguments parse_arguments(std::span<const char* const> words) {
  Arguments arguments;
  const std::string program = words.empty() ? "" : std::filesystem::path(words[0]).filename();
  arguments.minisat = program.find("minisat") != std::string::npos;
  std::vector<std::string> files;
  std::string minisat_option;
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
    } else if (apply_option<Arguments>(kMinisatOptions, '-' + word, arguments, next)) {
      minisat_option = word;
    } else if (!apply_option<Arguments>(kOptions, word, arguments, next)) {
      apply_engine_option(word, arguments.options, next);
    }
  }
  if (!minisat_option.empty() && !arguments.minisat)
    throw UsageError("'" + minisat_option + "' needs --minisat");
  assign_files(files, arguments);
  check_combinations(arguments);
  return arguments;
}

std::string help_text() {
  return "usage: orbical [options] [input [proof]]\n\n"
         "Solves a DIMACS CNF formula, breaking its symmetries, and writes a VeriPB proof.\n"
         "The input may be compressed; without one, or with '-', it is the standard input.\n\n" +
         describe_options<Arguments>(kOptions) + '\n' + describe_options(engine_options()) +
         "\nCaDiCaL's own options are taken as --name=value.\n"
         "Exit code: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 error.\n";
}

}  // namespace orbical
