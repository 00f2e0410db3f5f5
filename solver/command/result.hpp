#pragma once

#include <string_view>

#include "proof/text/output_file.hpp"
#include "solver/engine/answer.hpp"

namespace orbical {

enum class Dialect : std::uint8_t { kCompetition, kMinisatOutput, kMinisatFile };

std::string_view status_line(Answer answer, Dialect dialect);

struct Omissions {
  bool status = false;
  /// By variable. Those past its end are listed.
  std::vector<bool> variables;
};

/// Writes the status, then the model if there is one, and closes the file.
void write_result(Answer answer, const Model* model, Var variables, Dialect dialect,
                  OutputFile& out, const Omissions& omissions = {});

}  // namespace orbical
