#pragma once

#include <string>

namespace orbical {

/// The text of submit.sh for a folder with this many parts. It holds no path of the folder's.
std::string submit_script(std::size_t parts);

}  // namespace orbical
