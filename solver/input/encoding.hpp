#pragma once

#include "solver/input/byte_source.hpp"

namespace orbical {

/// Narrows UTF-16 and UTF-32, with or without a byte-order mark, to one byte a character. Only
/// ASCII survives, which is all that counts outside comments. Other text passes unchanged.
std::unique_ptr<ByteSource> narrowed(std::unique_ptr<ByteSource> source);

}  // namespace orbical
