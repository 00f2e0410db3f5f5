#pragma once

#include <stdexcept>
#include <string>

namespace orbical {

/// For what soundness rests on. It is checked in every build, and throws, as the library must not
/// abort its host.
inline void assert_invariant(bool holds, const char* invariant) {
  if (!holds) throw std::logic_error(std::string("internal error: it must hold that ") + invariant);
}

}  // namespace orbical
