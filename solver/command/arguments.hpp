#pragma once

#include <span>
#include <string>

#include "solver/engine/options.hpp"
#include "solver/input/dimacs_reader.hpp"

namespace orbical {

/// An empty path asks for no file.
struct Arguments {
  Options options;
  std::string input = "-";
  std::string proof;
  ProofFormat format = ProofFormat::kVeriPb;
  Strictness strictness = Strictness::kNormal;
  bool force = false;
  bool check = false;
  bool minisat = false;
  bool print_model = true;
  /// -1 is quiet, 1 verbose.
  int verbosity = 0;
  /// Zero for no limit.
  double wall_seconds = 0;
  double cpu_seconds = 0;

  std::string result;
  std::string preprocessed;
  std::string clean_copy;
  std::string statistics;
  std::string symmetries;

  bool help = false;
  bool version = false;
};

/// The first word is the program's name. Throws UsageError.
Arguments parse_arguments(std::span<const char* const> words);

std::string help_text();

}  // namespace orbical
