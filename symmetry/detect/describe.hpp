#pragma once

#include <string>
#include <vector>

#include "symmetry/detect/group.hpp"

namespace orbical {

/// The group's structure in a user's terms, a line for each kind of thing found.
std::vector<std::string> describe(const Group& group);

}  // namespace orbical
