#include "solver/parallel/folder/join.hpp"

#include "proof/proof.hpp"
#include "symmetry/core/budget.hpp"

namespace orbical {
namespace {

/// Its rules span lines, so a stop has to wait for its end.
void copy_stage(const SplitFolder& folder, OutputFile* out) {
  require_intact(folder.paths().stage(), folder.manifest().stage);
  if (out == nullptr) return;
  read_checked(folder.paths().stage(), folder.manifest().stage,
               [&](std::string_view piece) { (*out << piece).commit(); });
}

/// A fragment has a rule on each line. After a stop, the output ends with a whole one.
void copy_fragment(const SplitFolder& folder, const std::filesystem::path& path, const Seal& seal,
                   OutputFile* out) {
  read_checked(path, seal.text, [&](std::string_view piece) {
    const std::size_t end = piece.rfind('\n');
    const bool stops = end != std::string_view::npos && folder.stop_requested();
    if (out != nullptr) (*out << (stops ? piece.substr(0, end + 1) : piece)).commit();
    if (out != nullptr && out->failed()) out->close();
    if (stops) throw Interrupted();
  });
}

void join_refutations(const SplitFolder& folder, OutputFile* out) {
  const Manifest& manifest = folder.manifest();
  copy_stage(folder, out);
  if (manifest.refuted) {
    if (out != nullptr) out->close();
    return;
  }
  std::optional<CubeProof> proof;
  if (out != nullptr) proof.emplace(*out, manifest.names, manifest.last_id);
  for (std::size_t part = 0; part < manifest.parts.size(); ++part) {
    if (manifest.parts[part].heirs > 0) continue;
    const Seal seal = folder.seal_of(part);
    copy_fragment(folder, folder.paths().part(part), seal, out);
    if (proof) proof->add({manifest.parts[part].cubes, seal.constraints});
  }
  if (proof) proof->conclude_unsatisfiable();
}

}  // namespace

Joined join(const SplitFolder& folder, OutputFile* proof) {
  const Manifest& manifest = folder.manifest();
  Joined joined;
  try {
    if (folder.has_model()) {
      const Dimacs input = folder.read_input();
      joined.model = folder.read_model(input.formula);
      joined.answer = Answer::kSatisfiable;
      if (proof != nullptr)
        Proof(*proof, input.formula, input.variables, {}).conclude_satisfiable(joined.model);
      return joined;
    }
    for (std::size_t part = 0; part < manifest.parts.size() && !manifest.refuted; ++part) {
      if (manifest.parts[part].heirs > 0) continue;
      if (folder.has_result(part)) {
        folder.seal_of(part);
        ++joined.finished;
      } else {
        joined.missing.push_back(part);
      }
    }
    if (!joined.missing.empty()) return joined;
    require_intact(folder.paths().input(), manifest.input);
    join_refutations(folder, proof);
    joined.answer = Answer::kUnsatisfiable;
  } catch (const Interrupted&) {
    if (proof != nullptr && proof->size() > 0) (*proof << Proof::kOpenEnding).close();
  }
  return joined;
}

void write_part_proof(const SplitFolder& folder, std::size_t part,
                      const std::filesystem::path& result, const Seal& seal, OutputFile& out) {
  const Manifest& manifest = folder.manifest();
  copy_stage(folder, &out);
  copy_fragment(folder, result, seal, &out);
  // Deriving the cubes' negations again shows that the part leaves them where the join will look.
  CubeProof proof(out, manifest.names, manifest.last_id);
  proof.add({manifest.parts[part].cubes, seal.constraints});
  proof.finish();
  (out << Proof::kOpenEnding).close();
}

std::string as_ranges(const std::vector<std::size_t>& sorted) {
  std::string text;
  for (std::size_t begin = 0, end = 0; begin < sorted.size(); begin = end) {
    while (end < sorted.size() && sorted[end] - sorted[begin] == end - begin) ++end;
    text += (begin > 0 ? "," : "") + std::to_string(sorted[begin]);
    if (end > begin + 1) text += '-' + std::to_string(sorted[end - 1]);
  }
  return text;
}

}  // namespace orbical
