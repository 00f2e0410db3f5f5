#pragma once

#include "solver/parallel/folder/split_folder.hpp"

namespace orbical {

/// The parts that must be conquered before a join can succeed, the damaged ones included. It reads
/// every file, and changes none. Throws DamagedFile for damage that no part can make up for.
/// `with_unchecked` adds the finished parts that have no record of a check.
std::vector<std::size_t> missing_parts(const SplitFolder& folder,
                                       const SplitFolder::OnDamage& on_damage,
                                       bool with_unchecked = false);

}  // namespace orbical
