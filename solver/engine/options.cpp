#include "solver/engine/options.hpp"

#include <unistd.h>

#include <array>
#include <limits>
#include <sstream>

#include "solver/engine/search_options.hpp"

namespace orbical {
namespace {

constexpr std::int64_t kMostInt = std::numeric_limits<int>::max();
using Value = const OptionValue&;

int whole_number(Value value) { return static_cast<int>(value.integer(0, kMostInt)); }

void configure(Options& options, Value value, const char* configuration) {
  if (value.flag()) options.cadical.configuration = configuration;
}

constexpr auto
    kOptions =
        std::to_array<Option<Options>>(
            {
                {"symmetry", 0, "MODE",
                 "off, lex, static (before the search), dynamic (during it), or auto (both)",
                 [](Options& o, Value v) {
                   o.breaking.mode = static_cast<SymmetryMode>(v.choice({"off", "lex", "auto", "static", "dynamic"}));
                 }},
                {"table-signs", 0, "SIGNS", "auto (both; default), rare-first or rare-last",
                 [](Options& o, Value v) {
                   o.breaking.table_signs =
                       static_cast<TableSigns>(v.choice({"auto", "rare-first", "rare-last"}));
                 }},
                {"symmetry-effort", 0, "FACTOR", "scale the symmetry stage's work budget (1)",
                 [](Options& o, Value v) { o.breaking.effort = v.number(0, 1e6); }},
                {"symmetry-length", 0, "N", "compare at most N positions for each symmetry (100)",
                 [](Options& o, Value v) {
                   o.breaking.prefix_length = static_cast<std::size_t>(v.integer(1, kMostInt));
                 }},
                {"symmetry-memory", 0, "MB",
                 "skip the symmetry stage if it could need more (16000)",
                 [](Options& o, Value v) {
                   o.breaking.memory_megabytes = static_cast<std::uint64_t>(v.integer(0, kMostInt));
                 }},
                {"symmetry-delay", 0, "N",
                 "conflicts before symmetry is sought (1000; incremental use: 2000)",
                 [](Options& o, Value v) { o.symmetry_delay = v.integer(0, kMostInt); }},
                {"counting", 0, "MODE", "off, or auto (refute by counting too; default)",
                 [](Options& o, Value v) { o.breaking.counting = v.choice({"off", "auto"}) != 0; }},
                {"lift", 0, "MODE", "on (see through encodings of counts; default) or off",
                 [](Options& o, Value v) { o.breaking.lift = v.choice({"off", "on", "false", "true", "0", "1"}) % 2 == 1; }},
                {"set-aside", 0, "MODE", "auto (try without clauses that hide symmetry; default) or off",
                 [](Options& o, Value v) { o.breaking.may_set_aside = v.choice({"off", "auto"}) != 0; }},
                {"proof-order", 0, "ORDER", "block (default), chain or bigint",
                 [](Options& o, Value v) {
                   o.order.order = static_cast<ProofOrder>(v.choice({"block", "chain", "bigint"}));
                 }},
                {"block-width", 0, "N", "variables in a block of the block order, 1 to 56 (56)",
                 [](Options& o, Value v) {
                   o.order.block_width = static_cast<std::size_t>(v.integer(1, 56));
                 }},
                {"compress", 0, "", "", [](Options& o, Value v) { o.compress = v.flag(); }},
                {"no-compress", 0, "", "write plain text, also under a name like .gz",
                 [](Options& o, Value v) { o.compress = !v.flag(); }},
                {"conflicts", 'c', "N", "give up after N conflicts",
                 [](Options& o, Value v) { o.conflicts = v.integer(0, kMostInt); }},
                {"decisions", 'd', "N", "give up when a search has made N decisions",
                 [](Options& o, Value v) { o.cadical.decisions = whole_number(v); }},
                {"optimize", 'O', "N", "",
                 [](Options& o, Value v) { o.cadical.optimisation_level = whole_number(v); }},
                {"preprocessing", 'P', "N", "",
                 [](Options& o, Value v) { o.cadical.preprocessing_rounds = whole_number(v); }},
                {"localsearch", 'L', "N", "",
                 [](Options& o, Value v) { o.cadical.local_search_rounds = whole_number(v); }},
                {"seed", 0, "N", "CaDiCaL's random seed",
                 [](Options& o, Value v) {
                   o.cadical.settings.push_back("--seed=" + std::to_string(v.integer(0, kMostInt)));
                 }},
                {"sat", 0, "", "tune the search for satisfiable formulas",
                 [](Options& o, Value v) { configure(o, v, "sat"); }},
                {"unsat", 0, "", "tune the search for unsatisfiable formulas",
                 [](Options& o, Value v) { configure(o, v, "unsat"); }},
                {"plain", 0, "", "no preprocessing, and no symmetry breaking",
                 [](Options& o, Value v) {
                   configure(o, v, "plain");
                   if (v.flag()) o.breaking.mode = SymmetryMode::kOff;
                 }},
                {"default", 0, "", "", [](Options& o, Value v) { configure(o, v, "default"); }},
            });

}  // namespace

std::span<const Option<Options>> engine_options() { return kOptions; }

std::vector<std::string> apply_cadical_variables(Options& options) {
  std::vector<std::string> warnings;
  for (char** variable = environ; variable != nullptr && *variable != nullptr; ++variable) {
    try {
      if (std::optional<std::string> setting = cadical_setting_in(*variable))
        options.cadical.defaults.push_back(std::move(*setting));
    } catch (const UsageError& refusal) {
      warnings.emplace_back(refusal.what());
    }
  }
  return warnings;
}

void apply_engine_option(std::string_view argument, Options& options,
                         const std::function<std::string_view()>& next_argument) {
  const std::string text(argument);
  if (argument.size() < 2 || argument[0] != '-')
    throw UsageError("'" + text + "' is not an option");
  if (apply_option(engine_options(), argument, options, next_argument)) return;
  for (std::string& setting : cadical_settings_for(text))
    options.cadical.settings.push_back(std::move(setting));
}

void apply_engine_options(const std::string& text, Options& options) {
  Options changed = options;
  std::istringstream words(text);
  std::string value;
  for (std::string argument; words >> argument;) {
    apply_engine_option(argument, changed, [&]() -> std::string_view {
      value.clear();
      words >> value;
      return value;
    });
  }
  options = std::move(changed);
}

}  // namespace orbical
