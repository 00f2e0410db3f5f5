#pragma once

#include "solver/command/classes/certificate.hpp"
#include "solver/engine/statistics.hpp"

namespace orbical {

struct CheckedList {
  ClassFigures figures;
  std::vector<Var> shown;
  GroupOrder order;
  /// By the folder, in place of all symmetries.
  bool group_is_given;
};

/// Checks that the folder lists one solution of each class of the input, from its files alone.
/// Throws std::runtime_error with the cause if it does not, and Interrupted on request.
CheckedList check_certificate(const CertificatePaths& paths, const Dimacs& input,
                              const std::string& veripb, bool with_cake,
                              const std::function<bool()>& stop_requested);

}  // namespace orbical
