#pragma once

#include <string>
#include <vector>

namespace orbical {

/// What a long option of CaDiCaL or Kissat means to the embedded CaDiCaL: settings in the form
/// --name=value, and none if it asks for what holds anyway. Throws a UsageError with the reason.
std::vector<std::string> cadical_settings_for(const std::string& option);

}  // namespace orbical
