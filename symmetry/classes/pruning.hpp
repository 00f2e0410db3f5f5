#pragma once

#include "symmetry/classes/class_group.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// Those symmetries of `structure` that detection finds, as far as they keep the shown variables
/// and the pinned literals.
Group detect_keeping(const Formula& structure, std::span<const Var> shown, Clause pinned,
                     Budget& budget);

/// Takes out what the class group does not have. A chain goes as a whole.
void keep_within(Group& found, ClassGroup& group);

}  // namespace orbical
