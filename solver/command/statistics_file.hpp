#pragma once

#include "proof/text/output_file.hpp"
#include "solver/engine/statistics.hpp"
#include "solver/input/linear_input.hpp"

namespace orbical {

std::uint64_t peak_memory_bytes();

/// Writes the JSON of docs/command.md, and closes the file. Later versions only add keys.
void write_statistics(const Statistics& statistics, std::uint64_t proof_bytes, OutputFile& out,
                      const LinearInput* linear = nullptr);
/// The same figures as lines such as "c stages.parse.seconds: 0.1".
std::string statistics_as_comments(const Statistics& statistics, std::uint64_t proof_bytes);

}  // namespace orbical
