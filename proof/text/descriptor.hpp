#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace orbical {

/// Returns 0 or an errno. It waits where the descriptor does not block, and raises neither SIGPIPE
/// nor SIGXFSZ, whatever the process does with them. Safe in a signal handler.
int write_all(int descriptor, std::string_view text) noexcept;

/// The open descriptor that output to `path` must go through, as opening the file anew would
/// write over what others put there: that of "-", /dev/stderr, /dev/fd/1 and their like, of the
/// file that a standard stream is redirected to, or of a /dev/fd/N that appends.
std::optional<int> shared_descriptor(const std::string& path);

/// Moves a descriptor off 0, 1 and 2. Those are free where the process was started without them,
/// and whatever it prints would end up in the file. A failure gives -1, and -1 stays.
int off_standard_streams(int descriptor);

/// TMPDIR, or /tmp where that is unset or empty.
std::string temporary_directory();

}  // namespace orbical
