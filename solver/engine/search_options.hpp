#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orbical {

/// What a long option of CaDiCaL or Kissat means to the embedded CaDiCaL: settings in the form
/// --name=value, and none if it asks for what holds anyway. Throws a UsageError with the reason.
std::vector<std::string> cadical_settings_for(const std::string& option);

/// The same for an entry of the environment, such as CADICAL_ELIM=0. Nothing for a variable that no
/// CaDiCaL reads, and a UsageError for one that must be ignored.
std::optional<std::string> cadical_setting_in(std::string_view variable);

}  // namespace orbical
