#pragma once

#include <string_view>

namespace orbical {

/// Puts /dev/null in the place of a standard stream that the process was started without, so that
/// no file takes its number. What is printed there is dropped; reading it still fails.
void fill_closed_streams();
bool was_closed(int descriptor);

/// One line on the standard error.
void print_diagnostic(std::string_view prefix, std::string_view text) noexcept;
inline void warn(std::string_view text) { print_diagnostic("orbical: warning: ", text); }

}  // namespace orbical
