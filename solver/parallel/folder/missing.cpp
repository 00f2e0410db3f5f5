#include "solver/parallel/folder/missing.hpp"

#include "solver/parallel/folder/checked_parts.hpp"

namespace orbical {

std::vector<std::size_t> missing_parts(const SplitFolder& folder,
                                       const SplitFolder::OnDamage& on_damage,
                                       bool with_unchecked) {
  const Manifest& manifest = folder.manifest();
  const FolderPaths& paths = folder.paths();
  require_intact(paths.input(), manifest.input);
  if (folder.has_intact_model(on_damage)) return {};
  require_intact(paths.stage(), manifest.stage);
  std::vector<std::size_t> missing;
  for (std::size_t part = 0; part < manifest.parts.size() && !manifest.refuted; ++part) {
    if (manifest.parts[part].heirs > 0) continue;
    if (!folder.has_intact_result(part, on_damage) ||
        (with_unchecked && !has_record_of_check(paths, part, folder.seal_of(part))))
      missing.push_back(part);
  }
  if (missing.empty()) return missing;
  require_intact(paths.clauses(), manifest.clauses);
  require_intact(paths.ids(), manifest.ids);
  return missing;
}

}  // namespace orbical
