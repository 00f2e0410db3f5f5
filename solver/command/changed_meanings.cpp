#include "solver/command/changed_meanings.hpp"

#include "proof/text/compressor.hpp"
#include "proof/text/output_file.hpp"
#include "solver/command/other_solvers.hpp"

namespace orbical {
namespace {

void settle_switches(Arguments& arguments) {
  const auto note_switch = [&](const std::string& option, const std::string& value) {
    arguments.notes.push_back(option + '=' + value + " is a switch; " + option + "=./" + value +
                              " writes a file of that name");
  };
  if (!arguments.preprocess_switch.empty())
    note_switch("--preprocess", arguments.preprocess_switch);
  const std::string& value = arguments.stats_switch;
  if (value.empty()) return;
  if (persona_of(arguments.program) != Persona::kOrbical || !arguments.statistics.empty())
    return note_switch("--stats", value);
  arguments.statistics = value;
  arguments.notes.push_back("--stats=" + value + " writes the file ./" + value +
                            "; --statistics=" + value + " is only a switch");
}

void note_outputs(Arguments& arguments) {
  bool compresses = false;
  const auto note_archive = [&](const std::string& path) {
    if (!arguments.options.compress) return;
    compresses = compresses || Compressor::exists_for(path);
    if (path.ends_with(".7z")) {
      arguments.warnings.push_back("'" + path +
                                   "' gets plain text; for an archive, use .gz, .bz2, .xz or .zst");
    }
  };
  note_archive(arguments.result);
  for (const std::string& path : arguments.other_outputs()) {
    note_archive(path);
    // There is no log beside such an output.
    if (path != "-" && path != "/dev/stdout" && OutputFile::is_standard_output(path) &&
        arguments.result.empty() && arguments.verbosity >= 0) {
      arguments.warnings.push_back("'" + path +
                                   "' is the standard output, so the status goes to the standard "
                                   "error; '-w -' keeps it on the standard output");
    }
  }
  if (compresses) {
    arguments.notes.emplace_back(
        "an output is compressed, as its name asks; --no-compress writes plain text, for VeriPB");
  }
}

void note_search(Arguments& arguments) {
  const Options& options = arguments.options;
  if (options.breaking.mode == SymmetryMode::kOff || arguments.format != ProofFormat::kVeriPb ||
      !arguments.preprocessed.empty() || arguments.parallel.step != ParallelArguments::Step::kNone)
    return;
  if (options.symmetry_delay > 0 &&
      (arguments.check || !arguments.proof.empty() || !arguments.symmetries.empty())) {
    arguments.notes.emplace_back(
        "the delay holds with a proof or --symmetries too; --symmetry-delay=0 seeks symmetry "
        "first");
  }
  if (options.conflicts > 0) {
    arguments.notes.emplace_back(
        "all searches share -c; for one alone, solve the file of --preprocess with --symmetry=off");
  }
}

}  // namespace

void settle_changed_meanings(Arguments& arguments) {
  settle_switches(arguments);
  note_outputs(arguments);
  note_search(arguments);
  if (arguments.minisat() && persona_of(arguments.program) == Persona::kMinisat &&
      arguments.program.find("minisat") == std::string::npos) {
    arguments.notes.emplace_back(
        "the program's name selects MiniSat's ways, in any letter case; --no-minisat undoes that");
  }
}

}  // namespace orbical
