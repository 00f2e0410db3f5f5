#pragma once

#include <cstdint>
#include <string>

namespace orbical {

/// The least memory limit of the process's control group and of those above it, in version 1 or 2.
/// Batch systems and containers set these. UINT64_MAX if there is none. `root` precedes each path.
std::uint64_t control_group_bytes(const std::string& root = "");

}  // namespace orbical
