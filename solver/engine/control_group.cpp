#include "solver/engine/control_group.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

namespace orbical {
namespace {

bool lists_memory(const std::string& controllers) {
  return (',' + controllers + ',').find(",memory,") != std::string::npos;
}

/// The lines are like "4:memory:/slurm/job_7", and "0::/user.slice" in version 2.
std::string own_group(const std::string& root, bool of_version_2) {
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    if (of_version_2 ? number == "0" : lists_memory(controllers)) return group;
  }
  return "";
}

std::uint64_t least_limit(const std::string& mount, std::string group, const char* file) {
  std::uint64_t least = UINT64_MAX;
  group = '/' + group + '/';
  while (!group.empty()) {
    group.resize(group.rfind('/'));
    std::uint64_t limit = 0;
    if (std::ifstream(mount + group + file) >> limit) least = std::min(least, limit);
  }
  return least;
}

}  // namespace

std::uint64_t control_group_bytes(const std::string& root) {
  std::uint64_t least = UINT64_MAX;
  std::ifstream mounts(root + "/proc/self/mountinfo");
  // Such as "40 36 0:36 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory".
  for (std::string line; std::getline(mounts, line);) {
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    std::string skipped;
    std::string top;
    std::string mount;
    std::string type;
    std::string options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> mount;
    std::istringstream(line.substr(dash)) >> skipped >> type >> skipped >> options;
    const bool is_version_2 = type == "cgroup2";
    if (!is_version_2 && !lists_memory(options)) continue;
    // A container's mount shows only the groups from `top` down.
    std::string group = own_group(root, is_version_2);
    if ((group + '/').starts_with(top + '/')) group.erase(0, top.size());
    least = std::min(least, least_limit(root + mount, group,
                                        is_version_2 ? "/memory.max" : "/memory.limit_in_bytes"));
  }
  return least;
}

}  // namespace orbical
