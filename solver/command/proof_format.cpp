#include "solver/command/proof_format.hpp"

#include <algorithm>

#include "proof/text/compressor.hpp"

namespace orbical {
namespace {

std::optional<ProofFormat> format_by_name(std::string_view path) {
  path = Compressor::unpacked_name(path);
  if (path.ends_with(".drat") || path.ends_with(".drup")) return ProofFormat::kDrat;
  if (path.ends_with(".lrat")) return ProofFormat::kLrat;
  return std::nullopt;
}

bool names_encoding(const Arguments& arguments) {
  return std::ranges::any_of(arguments.options.cadical.settings, [](const std::string& setting) {
    return setting.starts_with("--binary=");
  });
}

/// For a command line that names no format. `needs_veripb` is the option that does, if any.
ProofFormat implied_format(Arguments& arguments, const std::string& needs_veripb) {
  const bool expects_drat = !arguments.proof.empty() && (arguments.persona == Persona::kCadical ||
                                                         arguments.persona == Persona::kKissat);
  const std::optional<ProofFormat> by_name = format_by_name(arguments.proof);
  if (!by_name && !(expects_drat && names_encoding(arguments))) {
    if (expects_drat) {
      arguments.warnings.emplace_back(
          "the proof is VeriPB, which DRAT checkers reject; say --drat or --veripb");
    }
    return ProofFormat::kVeriPb;
  }
  const std::string cause = by_name ? "the proof's name" : "--binary or --no-binary";
  if (!needs_veripb.empty()) {
    arguments.notes.push_back(needs_veripb + " keeps the proof VeriPB, in spite of " + cause);
    return ProofFormat::kVeriPb;
  }
  arguments.notes.push_back(cause + " selects the format; --veripb keeps VeriPB and the breaking");
  return by_name.value_or(ProofFormat::kDrat);
}

}  // namespace

void choose_proof_format(Arguments& arguments) {
  std::string needs_veripb = arguments.preprocessed.empty() ? "" : "--preprocess";
  if (arguments.check) needs_veripb = "--check";
  arguments.format =
      arguments.asked_format ? *arguments.asked_format : implied_format(arguments, needs_veripb);
  if (arguments.format == ProofFormat::kVeriPb) return;
  if (!needs_veripb.empty())
    throw UsageError(needs_veripb + " needs a VeriPB proof, not --drat or --lrat");
  if (arguments.persona == Persona::kKissat && arguments.proof == "-" && !names_encoding(arguments))
    arguments.options.cadical.settings.emplace_back("--binary=0");
}

}  // namespace orbical
