#pragma once

#include "proof/text/output_file.hpp"
#include "solver/engine/statistics.hpp"

namespace orbical {

std::uint64_t peak_memory_bytes();

/// Writes the JSON of docs/command.md, and closes the file. Later versions only add keys.
void write_statistics(const Statistics& statistics, std::uint64_t proof_bytes, OutputFile& out);

}  // namespace orbical
