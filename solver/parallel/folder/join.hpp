#pragma once

#include "solver/parallel/folder/split_folder.hpp"

namespace orbical {

struct Joined {
  Answer answer = Answer::kUnknown;
  /// It has been checked against the input.
  Model model;
  /// Of the parts that are needed, in a folder that holds no answer of its own.
  std::size_t finished = 0;
  std::vector<std::size_t> missing;
};

/// Finds the folder's answer, and writes its proof if there is a file for it. With parts missing,
/// that file is left alone. A stop gives kUnknown. Throws DamagedFile.
Joined join(const SplitFolder& folder, OutputFile* proof);

/// The stage and one part's result, as a whole proof that concludes nothing. Closes the file.
void write_part_proof(const SplitFolder& folder, std::size_t part,
                      const std::filesystem::path& result, const Seal& seal, OutputFile& out);

/// Such as "0-3,7".
std::string as_ranges(const std::vector<std::size_t>& sorted);

}  // namespace orbical
