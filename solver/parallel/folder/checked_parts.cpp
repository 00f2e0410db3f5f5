#include "solver/parallel/folder/checked_parts.hpp"

#include <fstream>

namespace orbical {
namespace {

ProofText text_with_digest(const std::filesystem::path& path, const Digest& digest) {
  return [path, digest](const auto& take) { read_checked(path, digest, take); };
}

std::string record_for(const Seal& seal) {
  return "checked " + to_hex(seal.task) + ' ' + to_hex(seal.text.bytes) + ' ' +
         to_hex(seal.text.crc);
}

ProofInPieces stage_of(const SplitFolder& folder, const StagedFormula& staged) {
  return {text_with_digest(folder.paths().input(), folder.manifest().input),
          text_with_digest(folder.paths().stage(), folder.manifest().stage), staged, "part"};
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): it loses track of a std::function
}

void add_piece(ProofInPieces& proof, const SplitFolder& folder, std::size_t part,
               const std::filesystem::path& result, const Seal& seal, bool is_checked) {
  proof.pieces.push_back({text_with_digest(result, seal.text), folder.part(part).cubes});
  proof.labels.push_back({part, seal.text.bytes, is_checked});
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): it loses track of a std::function
}

}  // namespace

ProofInPieces pieces_of(const SplitFolder& folder, const StagedFormula& staged,
                        bool believes_records) {
  ProofInPieces proof = stage_of(folder, staged);
  for (std::size_t part = 0; part < folder.manifest().parts.size(); ++part) {
    if (folder.part(part).heirs > 0) continue;
    const Seal seal = folder.seal_of(part);
    add_piece(proof, folder, part, folder.paths().part(part), seal,
              believes_records && has_record_of_check(folder.paths(), part, seal));
  }
  return proof;
}

ProofInPieces piece_of(const SplitFolder& folder, const StagedFormula& staged, std::size_t part,
                       const std::filesystem::path& result, const Seal& seal) {
  ProofInPieces proof = stage_of(folder, staged);
  add_piece(proof, folder, part, result, seal, false);
  return proof;
}

/// A record that is cut short, or that of another writer's result, only counts as none.
void record_check(const FolderPaths& paths, std::size_t part, const Seal& seal) {
  OutputFile record(std::filesystem::absolute(paths.record(part)));
  (record << record_for(seal) << '\n').close();
}

bool has_record_of_check(const FolderPaths& paths, std::size_t part, const Seal& seal) {
  std::ifstream file(paths.record(part));
  std::string line;
  return std::getline(file, line) && line == record_for(seal);
}

}  // namespace orbical
