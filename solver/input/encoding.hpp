#pragma once

#include "solver/input/byte_source.hpp"

namespace orbical {

/// Narrows UTF-16 and UTF-32, with or without a byte-order mark, to one byte a character. Only
/// ASCII survives, which is all that counts outside comments. Other text passes unchanged.
std::unique_ptr<ByteSource> narrowed(std::unique_ptr<ByteSource> source);

/// Passes the text on, and sets `odd_bytes` to a description of any at which VeriPB goes wrong. At
/// a line that is not UTF-8, it takes the file to have ended, and says nothing.
std::unique_ptr<ByteSource> inspected(std::unique_ptr<ByteSource> source, const char*& odd_bytes);

}  // namespace orbical
