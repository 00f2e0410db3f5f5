#include "solver/engine/search_options.hpp"

#include <array>
#include <utility>

#include "solver/engine/cadical.hpp"
#include "solver/engine/option_table.hpp"

namespace orbical {
namespace {

/// Kissat's names for what CaDiCaL has too.
constexpr auto kFromKissat = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"ands", "elimands"},
    {"bumpreasons", "bumpreason"},
    {"chronolevels", "chronolevelim"},
    {"congruenceands", "congruenceand"},
    {"congruenceites", "congruenceite"},
    {"congruencexors", "congruencexor"},
    {"definitions", "elimdef"},
    {"eliminate", "elim"},
    {"eliminatebound", "elimboundmax"},
    {"eliminateclslim", "elimclslim"},
    {"eliminateint", "elimint"},
    {"eliminateocclim", "elimocclim"},
    {"eliminaterounds", "elimrounds"},
    {"emafast", "emagluefast"},
    {"emaslow", "emaglueslow"},
    {"equivalences", "elimequivs"},
    {"extract", "elimsubst"},
    {"ifthenelse", "elimites"},
    {"preprocess", "preprocesslight"},
    {"reluctantlim", "reluctantmax"},
    {"simplify", "inprocessing"},
    {"substitute", "decompose"},
    {"substituterounds", "decomposerounds"},
    {"tier1", "reducetier1glue"},
    {"tier2", "reducetier2glue"},
    {"transitive", "transred"},
});

/// What Kissat 4.0, CaDiCaL 2.1 or CaDiCaL 2.2 has, and the embedded CaDiCaL may not.
constexpr std::string_view kKnownElsewhere =
    " backbone backboneeffort backbonemaxrounds backbonerounds backbonethresh bigbigfraction "
    "bumpreasonlimit bumpreasonrate bumpreasonslimit bumpreasonsrate conditioneffort "
    "conditionreleff congruence congruenceand congruenceandarity congruenceands "
    "congruencebinaries congruenceite congruenceites congruenceonce congruencexor "
    "congruencexorarity congruencexorcounts congruencexors covereffort coverreleff decay "
    "definitioncores definitions definitionticks defraglim defragsize elimaxeff elimdef "
    "elimdefcores elimdefticks elimeffort eliminateeffort eliminateinit elimineff elimmaxeff "
    "elimmineff elimreleff emadecisions factor factorcandrounds factordelay factoreffort "
    "factorhops factoriniticks factorsize factorstructural factorthresh factorunbump fastel "
    "fastelclslim fastelim fastelimbound fastelimclslim fastelimocclim fastelimrounds fasteloccs "
    "fastelrounds fastelsub flushproof focusedtiers forward forwardeffort ilbassumptions incdecay "
    "incdecayint incremental inprobeint inprobing jumpreasons luckyassumptions luckyearly "
    "luckylate mineffort minimizeticks modeinit modeint phasesaving preprocess preprocessbackbone "
    "preprocesscongruence preprocessfactor preprocessinit preprocesslight preprocessprobe "
    "preprocessrounds preprocessweep probeeffort probeinit probeint probemaxeff probemineff "
    "probereleff proberounds probethresh promote randec randecfocused randecinit randecint "
    "randeclength randecstable recomputetier reducehigh reduceinit reducelow reduceopt "
    "reluctantint reorder reorderinit reorderint reordermaxsize rephaseinit restartmargin "
    "restartmarginfocused restartmarginstable smallclauses stabilizefactor stabilizeinit "
    "stabilizeint stabilizemaxint stable stubbornIOfocused substituteeffort subsumeeffort "
    "subsumeint subsumereleff sweep sweepclauses sweepcomplete sweepcountbinary sweepdepth "
    "sweepeffort sweepfliprounds sweepmaxclauses sweepmaxdepth sweepmaxvars sweeprand sweepthresh "
    "sweepvars ternaryeffort ternarymaxeff ternarymineff ternaryreleff ternarythresh tier1limit "
    "tier1minglue tier1relative tier2limit tier2minglue tier2relative transitiveeffort "
    "transitivekeep transredeffort transredreleff tumble vivifycalctier vivifydemote vivifyeffort "
    "vivifyflush vivifyfocusedtiers vivifyirr vivifyirred vivifyirredeff vivifymaxeff "
    "vivifymineff vivifyredeff vivifyreleff vivifyretry vivifyschedmax vivifysort vivifythresh "
    "vivifytier1 vivifytier1eff vivifytier2 vivifytier2eff vivifytier3 vivifytier3eff walkeffort "
    "walkfullocc walkinitially walkreleff warmup ";

/// Those of them that switch a feature on. To switch off what is not there needs nothing.
constexpr std::string_view kFeatures =
    " backbone congruence definitions factor fastel fastelim flushproof incremental preprocess "
    "preprocesslight randec reorder sweep tumble walkinitially warmup ";

constexpr std::string_view kOtherProofs = " lrat frat idrup lidrup veripb externallrat ";

bool is_among(std::string_view names, const std::string& name) {
  return name.find(' ') == std::string::npos && names.find(' ' + name + ' ') != std::string::npos;
}

/// As CaDiCaL reads it: a value overrules the prefix "no-".
std::pair<std::string, std::string> name_and_value(const std::string& option) {
  const bool negated = option.starts_with("--no-");
  const std::size_t start = negated ? 5 : 2;
  const std::size_t equals = option.find('=');
  if (equals == std::string::npos) return {option.substr(start), negated ? "0" : "1"};
  return {option.substr(start, equals - start), option.substr(equals + 1)};
}

/// What the setting would do, if it is one that cannot be had.
const char* harm_of(const std::string& name, const std::string& value) {
  if (value == "0" || value == "false") return nullptr;
  if (is_among(kOtherProofs, name))
    return "would break the proof; the formats are --veripb, --drat and --lrat";
  if (name == "factor" && !Cadical::can_add_variables())
    return "would break the proof with this CaDiCaL; it needs version 3";
  return name == "checkfrozen" ? "would abort the search; leave it out" : nullptr;
}

}  // namespace

std::vector<std::string> cadical_settings_for(const std::string& option) {
  if (!option.starts_with("--")) throw UsageError("unknown option '" + option + "'");
  const auto [given_name, value] = name_and_value(option);
  const bool turns_off = value == "0" || value == "false";
  if (const char* harm = harm_of(given_name, value)) throw UsageError("'" + option + "' " + harm);
  if (given_name == "stable") {
    const std::int64_t level = OptionValue("--stable", value).integer(0, 2);
    return {level > 0 ? "--stabilize=1" : "--stabilize=0",
            level > 1 ? "--stabilizeonly=1" : "--stabilizeonly=0"};
  }
  std::string name = given_name;
  for (const auto& [kissat, cadical] : kFromKissat) {
    if (given_name == kissat) name = cadical;
  }
  if (Cadical::has_option(name)) {
    const std::string setting = "--" + name + '=' + value;
    if (Cadical::takes(setting)) return {setting};
    throw UsageError("'" + option + "' needs a whole number, true or false");
  }
  // The embedded CaDiCaL preprocesses as it searches, whatever it calls that.
  if (given_name == "preprocess" || (turns_off && is_among(kFeatures, given_name))) return {};
  if (!is_among(kKnownElsewhere, given_name)) throw UsageError("unknown option '" + option + "'");
  throw UsageError("'" + option + "' tunes Kissat or another version of CaDiCaL. The search is " +
                   "CaDiCaL " + Cadical::version() + "'s, which has no such setting; leave it out");
}

std::optional<std::string> cadical_setting_in(std::string_view variable) {
  constexpr std::string_view kPrefix = "CADICAL_";
  const std::size_t equals = variable.find('=');
  if (!variable.starts_with(kPrefix) || equals == std::string_view::npos) return std::nullopt;
  std::string name(variable.substr(kPrefix.size(), equals - kPrefix.size()));
  for (char& c : name) {
    if (c >= 'a' && c <= 'z') return std::nullopt;
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  const std::string value(variable.substr(equals + 1));
  const auto ignored = [&](const std::string& reason) {
    return UsageError(std::string(variable.substr(0, equals)) + " is ignored: it " + reason);
  };
  if (name == "api_trace" || name == "lidrup_trace")
    throw ignored("traces one solver, and orbical runs several");
  if (const char* harm = harm_of(name, value)) throw ignored(harm);
  if (!Cadical::has_option(name)) {
    if (!is_among(kKnownElsewhere, name)) return std::nullopt;
    throw ignored("is no setting of CaDiCaL " + Cadical::version());
  }
  std::string setting = "--" + name + '=' + value;
  if (!Cadical::takes(setting)) throw ignored("needs a whole number, true or false");
  return setting;
}

}  // namespace orbical
