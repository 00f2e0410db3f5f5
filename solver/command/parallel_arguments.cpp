#include "solver/command/parallel_arguments.hpp"

#include <array>

#include "solver/parallel/folder/split.hpp"

namespace orbical {
namespace {

using Step = ParallelArguments::Step;
constexpr std::int64_t kMostThreads = 1024;

void set_step(Arguments& arguments, Step step, const OptionValue& folder) {
  if (arguments.parallel.step != Step::kNone && arguments.parallel.step != step)
    throw UsageError("only one of --split, --conquer, --join and --missing can be given");
  arguments.parallel.step = step;
  arguments.parallel.folder = folder.text();
}

constexpr auto kParallelOptions = std::to_array<Option<Arguments>>({
    {"threads", 0, "N", "split the formula, and solve the cubes on N threads (1)",
     [](Arguments& a, const OptionValue& v) { a.parallel.threads = v.integer(1, kMostThreads); }},
    {"split", 0, "DIR", "split the formula into parts, in a new folder",
     [](Arguments& a, const OptionValue& v) { set_step(a, Step::kSplit, v); }},
    {"parts", 0, "N", "how many parts --split makes (64)",
     [](Arguments& a, const OptionValue& v) { a.parallel.parts = v.integer(1, kMostParts); }},
    {"conquer", 0, "DIR", "solve one part of a split",
     [](Arguments& a, const OptionValue& v) { set_step(a, Step::kConquer, v); }},
    {"part", 0, "N", "the part to conquer, or to split further; they count from 0",
     [](Arguments& a, const OptionValue& v) { a.parallel.part = v.integer(0, INT32_MAX); }},
    {"join", 0, "DIR", "give a split's answer; the only file is the proof",
     [](Arguments& a, const OptionValue& v) { set_step(a, Step::kJoin, v); }},
    {"missing", 0, "DIR", "list the parts that are unfinished or damaged, one a line",
     [](Arguments& a, const OptionValue& v) { set_step(a, Step::kMissing, v); }},
    {"check-once", 0, "", "--check, shared out: a worker checks its part, --join the rest",
     [](Arguments& a, const OptionValue& v) {
       a.parallel.check_once = v.flag();
       a.check = a.check || a.parallel.check_once;
     }},
});

/// A split's own files may have cost days.
void protect_folder(const Arguments& arguments) {
  const FolderPaths paths{arguments.parallel.folder};
  for (const std::string& output : {arguments.proof, arguments.result, arguments.clean_copy,
                                    arguments.statistics, arguments.symmetries}) {
    if (!output.empty() && paths.holds(output))
      throw UsageError("will not overwrite the split's own file '" + output + "'");
  }
}

}  // namespace

std::span<const Option<Arguments>> parallel_options() { return kParallelOptions; }

void place_parallel_files(const Arguments& arguments, std::vector<std::string>& files) {
  const ParallelArguments& parallel = arguments.parallel;
  if (parallel.reads_input()) return;
  const std::size_t most = parallel.step == Step::kJoin ? 1 : 0;
  if (files.size() > most) {
    throw UsageError("too many files: '" + files[most] + "'; the input is in the folder" +
                     (most == 0 ? ", and --join writes the proof" : ""));
  }
  files.insert(files.begin(), FolderPaths{parallel.folder}.input());
}

void check_parallel_arguments(const Arguments& arguments) {
  const ParallelArguments& parallel = arguments.parallel;
  if (parallel.parts && parallel.step != Step::kSplit) throw UsageError("--parts needs --split");
  if (parallel.part && parallel.step != Step::kSplit && parallel.step != Step::kConquer)
    throw UsageError("--part needs --conquer or --split");
  if (!parallel.part && parallel.step == Step::kConquer) throw UsageError("--conquer needs --part");
  if (parallel.check_once && (parallel.step == Step::kNone || parallel.step == Step::kSplit))
    throw UsageError("--check-once needs --conquer, --join or --missing");
  if (parallel.step == Step::kNone && parallel.threads == 1) return;
  constexpr std::array kNames{"--threads", "--split", "--conquer", "--join", "--missing"};
  const std::string name = kNames.at(static_cast<std::size_t>(parallel.step));
  if (arguments.format != ProofFormat::kVeriPb)
    throw UsageError(name + " needs a VeriPB proof, not DRAT or LRAT");
  if (parallel.step != Step::kNone && !arguments.preprocessed.empty())
    throw UsageError(name + " cannot go with --preprocess");
  if (parallel.step != Step::kNone) protect_folder(arguments);
  if (parallel.part && !arguments.clean_copy.empty())
    throw UsageError("--write-cnf cannot go with --part; the folder holds it as input.cnf");
  if (!parallel.reads_input() && !arguments.symmetries.empty())
    throw UsageError("--symmetries needs a run that reads the input");
}

}  // namespace orbical
