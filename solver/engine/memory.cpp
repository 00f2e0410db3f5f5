#include "solver/engine/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include "solver/engine/control_group.hpp"

namespace orbical {

std::uint64_t solver_megabytes(const Formula& formula) {
  const std::uint64_t bytes = 8 * formula.literals().size() + 128 * std::uint64_t{formula.size()} +
                              320 * std::uint64_t{formula.max_var()};
  return (bytes >> 20U) + 1;
}

std::uint64_t available_megabytes() {
  static const std::uint64_t machine = std::min<std::uint64_t>(
      control_group_bytes(), sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  std::uint64_t bytes = machine;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) bytes = std::min<std::uint64_t>(bytes, limit.rlim_cur);
  }
  return bytes >> 20U;
}

}  // namespace orbical
