#pragma once

#include <array>
#include <span>
#include <string>

#include "solver/engine/options.hpp"
#include "solver/input/dimacs_reader.hpp"
#include "solver/input/input_format.hpp"

namespace orbical {

/// Whose command line and output are expected.
enum class Persona : std::uint8_t { kOrbical, kCadical, kKissat, kMinisat };

struct ParallelArguments {
  enum class Step : std::uint8_t { kNone, kSplit, kConquer, kJoin, kMissing };

  Step step = Step::kNone;
  std::string folder;
  std::optional<std::size_t> parts;
  std::optional<std::size_t> part;
  std::size_t threads = 1;
  /// The steps on a folder share the work of --check, and believe each other's records.
  bool check_once = false;

  bool reads_input() const { return step == Step::kNone || (step == Step::kSplit && !part); }
};

struct ClassArguments {
  enum class Format : std::uint8_t { kLiterals, kGraph6, kDigraph6, kJson };

  /// By --all or --count.
  bool lists = false;
  bool only_counts = false;
  std::optional<std::uint64_t> most;
  /// Ranges of variables.
  std::optional<std::vector<std::pair<Var, Var>>> shown;
  /// "all", "points" or a path.
  std::optional<std::string> group;
  std::optional<Format> format;
  bool preprocess_keeps_classes = false;
  /// The folder to write, and the folder to check.
  std::string certificate;
  std::string to_check;

  bool are_wanted() const { return lists || preprocess_keeps_classes || !to_check.empty(); }
  /// Other tools read these formats, so their file has nothing else.
  bool list_stands_alone() const {
    return !only_counts && format.value_or(Format::kLiterals) != Format::kLiterals;
  }
};

/// An empty path asks for no file.
struct Arguments {
  Options options;
  ParallelArguments parallel;
  ClassArguments classes;
  std::string input = "-";
  /// Without one, the content decides.
  std::optional<InputFormat> input_format;
  std::string proof;
  ProofFormat format = ProofFormat::kVeriPb;
  /// By --veripb, --drat or --lrat.
  std::optional<ProofFormat> asked_format;
  Strictness strictness = Strictness::kNormal;
  bool force = false;
  bool check = false;
  /// By --check=cake, which also sets `check`.
  bool check_with_cake = false;
  bool explain = false;
  Persona persona = Persona::kOrbical;
  /// Without its folder.
  std::string program;
  /// The 0, 1, false or true given to --stats and to --preprocess, which could name files.
  std::string stats_switch;
  std::string preprocess_switch;
  /// One of those that only MiniSat has, if any was given.
  std::string minisat_option;
  bool print_status = true;
  bool print_model = true;
  bool partial_model = false;
  bool print_statistics = false;
  /// -1 is quiet, 1 verbose.
  int verbosity = 0;
  /// Zero for no limit.
  double wall_seconds = 0;
  double cpu_seconds = 0;
  std::uint64_t memory_megabytes = 0;

  std::string result;
  std::string preprocessed;
  std::string clean_copy;
  std::string statistics;
  std::string symmetries;

  bool help = false;
  bool version = false;
  bool banner = false;
  std::vector<std::string> warnings;
  /// For the log: where a caller of 1.0.0 gets something else, and how to get the old.
  std::vector<std::string> notes;

  /// The paths of all but the result, which may share the standard output.
  std::array<std::string, 5> other_outputs() const {
    return {proof, preprocessed, clean_copy, statistics, symmetries};
  }
  bool minisat() const { return persona == Persona::kMinisat; }
};

/// The first word is the program's name. Throws UsageError.
Arguments parse_arguments(std::span<const char* const> words);

std::string help_text();

}  // namespace orbical
