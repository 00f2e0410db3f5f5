#include "solver/command/other_solvers.hpp"

#include <array>

namespace orbical {
namespace {

void apply_to_engine(Arguments& arguments, const std::string& options) {
  apply_engine_options(options, arguments.options);
}

constexpr auto kSharedOptions = std::to_array<Option<Arguments>>({
    {"banner", 0, "", "", [](Arguments& a, const OptionValue& v) { a.banner = v.flag(); }},
    {"build", 0, "", "", [](Arguments& a, const OptionValue& v) { a.banner = v.flag(); }},
    {"compiler", 0, "", "", [](Arguments& a, const OptionValue& v) { a.banner = v.flag(); }},
    {"copyright", 0, "", "", [](Arguments& a, const OptionValue& v) { a.banner = v.flag(); }},
    {"help-verb", 0, "", "", [](Arguments& a, const OptionValue& v) { a.help = v.flag(); }},
    {"status", 0, "", "", [](Arguments& a, const OptionValue& v) { a.print_status = v.flag(); }},
    {"basic", 0, "", "",
     [](Arguments& a, const OptionValue& v) {
       if (v.flag()) apply_to_engine(a, "--plain --no-restart --no-minimize --no-reduce");
     }},
    // Callers pass these to get plain output, which is the only kind there is.
    {"color", 0, "", "", [](Arguments&, const OptionValue& v) { v.flag(); }},
    {"colors", 0, "", "", [](Arguments&, const OptionValue& v) { v.flag(); }},
});

/// Spelled with one dash.
constexpr auto kMinisatOptions = std::to_array<Option<Arguments>>({
    {"verb", 0, "N", "",
     [](Arguments& a, const OptionValue& v) {
       a.verbosity = static_cast<int>(v.integer(0, 2)) - 1;
     }},
    {"cpu-lim", 0, "N", "",
     [](Arguments& a, const OptionValue& v) { a.cpu_seconds = v.number(0, INT32_MAX); }},
    {"mem-lim", 0, "N", "",
     [](Arguments& a, const OptionValue& v) {
       a.memory_megabytes = static_cast<std::uint64_t>(v.integer(0, INT32_MAX));
     }},
    {"rnd-seed", 0, "N", "",
     [](Arguments& a, const OptionValue& v) {
       apply_to_engine(a, "--seed=" + std::to_string(static_cast<int>(v.number(0, INT32_MAX))));
     }},
    {"pre", 0, "", "",
     [](Arguments& a, const OptionValue& v) { apply_to_engine(a, v.flag() ? "" : "--plain"); }},
    {"elim", 0, "", "",
     [](Arguments& a, const OptionValue& v) {
       apply_to_engine(a, v.flag() ? "--elim" : "--no-elim");
     }},
    {"dimacs", 0, "FILE", "",
     [](Arguments& a, const OptionValue& v) { a.preprocessed = v.text(); }},
    {"strict", 0, "", "",
     [](Arguments& a, const OptionValue& v) {
       a.strictness = v.flag() ? Strictness::kStrict : Strictness::kNormal;
     }},
    // MiniSat's defaults, for what is not done here at all.
    {"no-rnd-init", 0, "", "", [](Arguments&, const OptionValue& v) { v.flag(); }},
    {"no-rcheck", 0, "", "", [](Arguments&, const OptionValue& v) { v.flag(); }},
    {"no-asymm", 0, "", "", [](Arguments&, const OptionValue& v) { v.flag(); }},
});

struct Refusal {
  /// Each between spaces.
  std::string_view options;
  std::string_view reason;
};

constexpr auto kRefusals = std::to_array<Refusal>({
    {" -o ", "CaDiCaL's simplified formula cannot be written; --preprocess=FILE writes orbical's"},
    {" -e ", "there is no extension stack to write; a model of --preprocess=FILE needs none"},
    {" -r ", "a known solution is not read; --check has VeriPB check the whole run"},
    {" -l --log --no-log --logsort --no-logsort ",
     "CaDiCaL's debugging log is never printed; -v says more about orbical's own work"},
    {" --less ", "no pager is started; pipe the output into one"},
    {" --id ", "the build records no commit; use --version"},
    {" --range --embedded ", "there is no such listing; use --help"},
    {" -rnd-init -rnd-freq ", "the search is CaDiCaL's; vary it with --shuffle and -rnd-seed=N"},
    {" -luby -no-luby -rinc -rfirst ",
     "the search is CaDiCaL's; its restarts take --restartint=N and --reluctant=N"},
    {" -var-decay -cla-decay ", "the search is CaDiCaL's; its decay is --scorefactor=N"},
    {" -phase-saving ", "the search is CaDiCaL's; --forcephase turns its phase saving off"},
    {" -ccmin-mode ", "the search is CaDiCaL's; it has --no-minimize and --shrink=N"},
    {" -gc-frac -simp-gc-frac -min-learnts ",
     "the search is CaDiCaL's; it collects clauses by --reduceint=N"},
    {" -rcheck -asymm ", "the search is CaDiCaL's; it does the like by --vivify, which is on"},
    {" -sub-lim -grow -cl-lim ",
     "the search is CaDiCaL's; it has --subsumeclslim=N, --elimboundmax=N and --elimclslim=N"},
    {" -solve -no-solve ", "it solves unless -dimacs=FILE is given"},
});

/// Kissat and CaDiCaL have switches named like two of orbical's options that take a file.
bool is_switch(const std::string& word, const std::string& name) {
  for (const char* value : {"", "=0", "=1", "=false", "=true"}) {
    if (word == "--" + name + value) return true;
  }
  return word == "--no-" + name;
}

std::string value_in(const std::string& word) {
  const std::size_t equals = word.find('=');
  return equals == std::string::npos ? "" : word.substr(equals + 1);
}

}  // namespace

Persona persona_of(std::string name) {
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (name.find("minisat") != std::string::npos) return Persona::kMinisat;
  if (name.find("kissat") != std::string::npos) return Persona::kKissat;
  if (name.find("cadical") != std::string::npos) return Persona::kCadical;
  return Persona::kOrbical;
}

bool apply_other_solvers_option(const std::string& word, Arguments& arguments,
                                const std::function<std::string_view()>& next_argument) {
  if (is_switch(word, "stats")) {
    arguments.print_statistics = word == "--stats" || word == "--stats=1" || word == "--stats=true";
    arguments.stats_switch = value_in(word);
    return true;
  }
  if (is_switch(word, "preprocess") && word != "--preprocess") {
    apply_to_engine(arguments, word);
    arguments.preprocess_switch = value_in(word);
    return true;
  }
  if (apply_option<Arguments>(kMinisatOptions, '-' + word, arguments, next_argument)) {
    arguments.minisat_option = word;
    return true;
  }
  const std::string spelled = word.substr(0, word.find('='));
  for (const auto& [options, reason] : kRefusals) {
    if (options.find(' ' + spelled + ' ') != std::string::npos)
      throw UsageError("'" + spelled + "' is not taken: " + std::string(reason));
  }
  return apply_option<Arguments>(kSharedOptions, word, arguments, next_argument);
}

}  // namespace orbical
