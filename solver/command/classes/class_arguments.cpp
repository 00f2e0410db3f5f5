#include "solver/command/classes/class_arguments.hpp"

#include <array>
#include <sstream>

#include "solver/classes/generator_text.hpp"
#include "solver/input/decompress.hpp"
#include "solver/input/encoding.hpp"
#include "solver/parallel/folder/join.hpp"

namespace orbical {
namespace {

void set_all(Arguments& arguments, const OptionValue& value) {
  constexpr std::int64_t kMostClasses = 1'000'000'000'000'000;
  ClassArguments& classes = arguments.classes;
  const std::string text = value.text();
  classes.lists = text != "false" || classes.only_counts;
  classes.most.reset();
  if (text != "true" && text != "false") classes.most = value.integer(1, kMostClasses);
}

void set_shown(Arguments& arguments, const OptionValue& value) {
  auto& ranges =
      arguments.classes.shown ? *arguments.classes.shown : arguments.classes.shown.emplace();
  std::istringstream list(value.text());
  for (std::string range; std::getline(list, range, ',');) {
    const std::size_t dash = range.find('-', 1);
    const auto first = OptionValue("--show", range.substr(0, dash)).integer(1, kMaxVariables);
    ranges.emplace_back(
        first, dash == std::string::npos
                   ? first
                   : OptionValue("--show", range.substr(dash + 1)).integer(first, kMaxVariables));
  }
}

constexpr auto kClassOptions = std::to_array<Option<Arguments>>({
    {"all", 0, "", "list one solution of each class; --all=N stops after N", set_all},
    {"count", 0, "", "only count the classes and the solutions",
     [](Arguments& a, const OptionValue& v) {
       a.classes.only_counts = v.flag();
       a.classes.lists = a.classes.lists || v.flag();
     }},
    {"show", 0, "LIST", "the variables that tell solutions apart, such as 1-45,50", set_shown},
    {"group", 0, "GROUP", "all (default), points, or a file of generators",
     [](Arguments& a, const OptionValue& v) { a.classes.group = v.text(); }},
    {"format", 0, "FORMAT", "of the list: v (default), graph6, digraph6 or json",
     [](Arguments& a, const OptionValue& v) {
       a.classes.format =
           static_cast<ClassArguments::Format>(v.choice({"v", "graph6", "digraph6", "json"}));
     }},
    {"certificate", 0, "DIR", "write the proofs that the list is complete, in a new folder",
     [](Arguments& a, const OptionValue& v) { a.classes.certificate = v.text(); }},
    {"check-certificate", 0, "DIR", "check such a folder against the input",
     [](Arguments& a, const OptionValue& v) { a.classes.to_check = v.text(); }},
    {"keep", 0, "WHAT", "what --preprocess keeps: one (solution; default) or classes",
     [](Arguments& a, const OptionValue& v) {
       a.classes.preprocess_keeps_classes = v.choice({"one", "classes"}) == 1;
     }},
});

std::string text_of_file(const std::string& path) try {
  const std::unique_ptr<ByteSource> source = narrowed(decompressed(open_file(path)));
  std::string text;
  for (std::string_view piece; !(piece = source->read()).empty();) text += piece;
  return text;
} catch (const SourceError& error) {
  throw BadRequest(path + ": " + error.what());
}

}  // namespace

std::span<const Option<Arguments>> class_options() { return kClassOptions; }

void check_class_arguments(const Arguments& arguments) {
  const ClassArguments& classes = arguments.classes;
  const auto refuse_if = [](bool is_wrong, const char* cause) {
    if (is_wrong) throw UsageError(cause);
  };
  const bool chooses = classes.lists || classes.preprocess_keeps_classes;
  refuse_if((classes.shown || classes.group) && !chooses,
            "--show and --group need --all, --count or --keep=classes");
  refuse_if((classes.format || !classes.certificate.empty()) && !classes.lists,
            "--format and --certificate need --all or --count");
  refuse_if(classes.preprocess_keeps_classes && arguments.preprocessed.empty(),
            "--keep=classes needs --preprocess");
  if (!classes.are_wanted()) return;
  refuse_if(chooses && !classes.to_check.empty(), "--check-certificate lists nothing itself");
  refuse_if(!arguments.preprocessed.empty() && (classes.lists || !classes.preprocess_keeps_classes),
            "--preprocess lists nothing; with --keep=classes it keeps every class");
  refuse_if(!arguments.proof.empty() || arguments.format != ProofFormat::kVeriPb,
            "classes have no single proof; use --all with --check or --certificate=DIR");
  refuse_if(arguments.check && classes.preprocess_keeps_classes,
            "--keep=classes cannot go with --check");
  refuse_if(!arguments.parallel.folder.empty(), "classes are listed on threads, not from a split");
  refuse_if(arguments.minisat(), "MiniSat's output has no form for classes");
  refuse_if(classes.group == "-" && arguments.input == "-",
            "the input and --group cannot both be the standard input");
  for (const std::string& output : {arguments.result, arguments.preprocessed, arguments.clean_copy,
                                    arguments.statistics, arguments.symmetries}) {
    std::error_code unknown;
    refuse_if(!arguments.force && classes.group &&
                  std::filesystem::equivalent(*classes.group, output, unknown),
              "will not overwrite the file of --group (-f allows it)");
  }
}

ClassRequest request_of(const ClassArguments& arguments, const Dimacs& input) {
  ClassRequest request{input.variables, input.shown, ClassRequest::Group::kAll, {}};
  if (arguments.shown) {
    std::vector<bool> is_shown(input.variables + std::size_t{1}, false);
    for (const auto& [first, last] : *arguments.shown) {
      if (last > input.variables) {
        throw UsageError("--show names the variable " + std::to_string(last) +
                         ", and the formula has " + std::to_string(input.variables));
      }
      std::fill(is_shown.begin() + first, is_shown.begin() + last + 1, true);
    }
    request.shown.emplace();
    for (Var var = 1; var <= input.variables; ++var) {
      if (is_shown[var]) request.shown->push_back(var);
    }
  }
  const std::string group = arguments.group.value_or("all");
  if (group == "points") {
    request.group = ClassRequest::Group::kPoints;
  } else if (group != "all") {
    request.group = ClassRequest::Group::kGiven;
    request.generators = read_generators(text_of_file(group), group, input.variables);
  }
  return request;
}

std::string as_ranges(std::span<const Var> sorted) {
  return as_ranges(std::vector<std::size_t>(sorted.begin(), sorted.end()));
}

}  // namespace orbical
