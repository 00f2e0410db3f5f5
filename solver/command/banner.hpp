#pragma once

#include <string>

#include "solver/engine/cadical.hpp"

namespace orbical {

inline std::string banner() {
  return "orbical " ORBICAL_VERSION " with CaDiCaL " + Cadical::version() +
         "\nCopyright (c) the orbical contributors, under the MIT licence\n"
#ifdef __clang__
         "Compiled with " __VERSION__ "\n";
#else
         "Compiled with GCC " __VERSION__ "\n";
#endif
}

}  // namespace orbical
