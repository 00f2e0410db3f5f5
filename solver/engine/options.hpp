#pragma once

#include <functional>

#include "proof/orders/order_proof.hpp"
#include "solver/engine/cadical.hpp"
#include "solver/engine/option_table.hpp"
#include "symmetry/stage.hpp"

namespace orbical {

/// What the command and the library both take.
struct Options {
  BreakingOptions breaking;
  OrderOptions order;
  CadicalOptions cadical;
  /// For each call. Negative for no limit.
  std::int64_t conflicts = -1;
  /// Conflicts before symmetry is looked for. The default depends on the caller.
  std::optional<std::int64_t> symmetry_delay;
  /// Whether an output that is named like an archive is one.
  bool compress = true;
};

std::span<const Option<Options>> engine_options();

/// Takes the CADICAL_* variables that are safe. Returns a warning for each of the others.
std::vector<std::string> apply_cadical_variables(Options& options);

/// Applies one of engine_options() or of CaDiCaL's, or throws a UsageError.
void apply_engine_option(std::string_view argument, Options& options,
                         const std::function<std::string_view()>& next_argument);

/// The same for any number of them, separated by white space. On an error nothing changes.
void apply_engine_options(const std::string& text, Options& options);

}  // namespace orbical
