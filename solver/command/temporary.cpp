#include "solver/command/temporary.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "proof/text/descriptor.hpp"

namespace orbical {
namespace {

std::string name_pattern() { return temporary_directory() + "/orbical-XXXXXX"; }

std::system_error creation_error() {
  const int error = errno;
  return {error, std::generic_category(),
          "cannot create a temporary file in '" + temporary_directory() + "' (TMPDIR)"};
}

}  // namespace

TemporaryFolder::TemporaryFolder() : path_(name_pattern()) {
  if (mkdtemp(path_.data()) == nullptr) throw creation_error();
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

TemporaryFile::TemporaryFile()
    : first_name_(name_pattern()),
      descriptor_(off_standard_streams(mkostemp(first_name_.data(), O_CLOEXEC))) {
  if (descriptor_ < 0) throw creation_error();
  std::error_code no_proc;
  path_ = std::filesystem::canonical("/proc/self/fd", no_proc) / std::to_string(descriptor_);
  if (no_proc) {
    path_ = first_name_;
  } else {
    unlink(first_name_.c_str());
  }
}

TemporaryFile::~TemporaryFile() {
  remove_name();
  close(descriptor_);
}

void TemporaryFile::remove_name() const noexcept {
  if (path_ == first_name_) unlink(path_.c_str());
}

}  // namespace orbical
