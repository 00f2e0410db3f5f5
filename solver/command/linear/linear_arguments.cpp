#include "solver/command/linear/linear_arguments.hpp"

#include <array>

namespace orbical {

std::string name_of(InputFormat format) {
  constexpr std::array kNames{"CNF", "OPB", "WCNF", "KNF"};
  return kNames.at(static_cast<std::size_t>(format));
}

void check_linear_arguments(const Arguments& arguments, const LinearInput& input) {
  const auto refuse_if = [&](bool is_given, const std::string& what, const char* remedy = "") {
    if (is_given) {
      throw UsageError(what + " needs DIMACS CNF, and the input is " + name_of(input.format) +
                       remedy);
    }
  };
  const ClassArguments& classes = arguments.classes;
  refuse_if(arguments.format != ProofFormat::kVeriPb,
            arguments.format == ProofFormat::kDrat ? "a DRAT proof" : "an LRAT proof",
            "; --veripb writes a proof for it");
  refuse_if(!arguments.parallel.folder.empty(), "--split");
  refuse_if(!arguments.preprocessed.empty(), "--preprocess");
  refuse_if(!classes.to_check.empty() || !classes.certificate.empty() ||
                (classes.lists && arguments.check),
            "a certificate of a list", "; --check alone certifies the answer");
  refuse_if(arguments.minisat() && input.format != InputFormat::kKnf, "MiniSat's output");
  if (arguments.partial_model && input.format == InputFormat::kWcnf)
    throw UsageError("--partial cannot go with WCNF, whose model has a digit for every variable");
}

}  // namespace orbical
