#pragma once

#include "solver/input/byte_source.hpp"

namespace orbical {

/// Unpacks gzip, bzip2, xz, lzma and zstd, known by their first bytes. Other data passes unchanged.
std::unique_ptr<ByteSource> decompressed(std::unique_ptr<ByteSource> source);

}  // namespace orbical
