#pragma once

#include "solver/parallel/folder/split_folder.hpp"

namespace orbical {

/// The parts that must be conquered before a join can succeed, the damaged ones included. It reads
/// every file, and changes none. Throws DamagedFile for damage that no part can make up for.
std::vector<std::size_t> missing_parts(const SplitFolder& folder,
                                       const SplitFolder::OnDamage& on_damage);

}  // namespace orbical
