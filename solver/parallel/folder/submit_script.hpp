#pragma once

#include <string>

namespace orbical {

/// The text of submit.sh. It holds no path of the folder's.
std::string submit_script();

}  // namespace orbical
