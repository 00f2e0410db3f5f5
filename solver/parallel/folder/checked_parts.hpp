#pragma once

#include "solver/parallel/folder/split_folder.hpp"
#include "solver/parallel/proof_in_pieces.hpp"

namespace orbical {

// The folder and its staged formula must outlive the results, whose texts throw DamagedFile.

/// All parts, which must be finished. With `believes_records`, those with a record count as
/// checked.
ProofInPieces pieces_of(const SplitFolder& folder, const StagedFormula& staged,
                        bool believes_records);
/// One part, whose result need not be published yet.
ProofInPieces piece_of(const SplitFolder& folder, const StagedFormula& staged, std::size_t part,
                       const std::filesystem::path& result, const Seal& seal);

/// Notes that VeriPB has accepted the result with this seal as the part's.
void record_check(const FolderPaths& paths, std::size_t part, const Seal& seal);
bool has_record_of_check(const FolderPaths& paths, std::size_t part, const Seal& seal);

}  // namespace orbical
