#include "proof/text/spool.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "proof/text/descriptor.hpp"

namespace orbical {
namespace {

constexpr std::size_t kSpoolChunk = std::size_t{1} << 17U;

int unnamed_file_in(const std::string& folder) {
  const int descriptor = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (descriptor >= 0 || errno != EOPNOTSUPP) return descriptor;
  // Network file systems have no unnamed files.
  std::string path = folder + "/.orbical-XXXXXX";
  const int named = mkostemp(path.data(), O_CLOEXEC);
  if (named >= 0) unlink(path.c_str());
  return named;
}

[[noreturn]] void throw_spool_error(const char* action) {
  throw std::system_error(errno, std::generic_category(),
                          std::string("cannot ") + action + " the proof's spool");
}

}  // namespace

Spool::Spool(const OutputFile& destination, Size size)
    : descriptor_(open_file(destination, size)), text_(descriptor_, destination.path()) {}

int Spool::open_file(const OutputFile& destination, Size size) {
  int descriptor = -1;
  if (destination.can_start_over()) {
    std::error_code unknown;
    descriptor =
        unnamed_file_in(std::filesystem::canonical(destination.path(), unknown).parent_path());
  }
  if (destination.can_start_over() || size == Size::kLarge) {
    if (descriptor < 0) descriptor = unnamed_file_in(temporary_directory());
    if (descriptor < 0) descriptor = unnamed_file_in("/tmp");
  }
  in_memory_ = descriptor < 0;
  if (in_memory_) descriptor = memfd_create("orbical", MFD_CLOEXEC);
  descriptor = off_standard_streams(descriptor);
  if (descriptor < 0) throw_spool_error("create");
  return descriptor;
}

void Spool::mark() {
  if (text_.size() >= marks_.back() + kSpoolChunk) marks_.push_back(text_.size());
}

void Spool::move_into(OutputFile& destination) {
  text_.flush();
  if (text_.failed()) text_.close();
  marks_.push_back(text_.size());
  std::vector<char> chunk(kSpoolChunk);
  std::uint64_t copied = 0;
  std::uint64_t freed = 0;
  for (const std::uint64_t mark : marks_) {
    while (copied < mark && !destination.failed()) {
      const ssize_t read = pread(descriptor_, chunk.data(), std::min(chunk.size(), mark - copied),
                                 static_cast<off_t>(copied));
      if (read < 0 && errno == EINTR) continue;
      if (read <= 0) throw_spool_error("read");
      destination << std::string_view(chunk.data(), static_cast<std::size_t>(read));
      copied += static_cast<std::uint64_t>(read);
    }
    destination.commit();
    // A long proof must not need its space twice. Where this fails, it only does.
    constexpr std::uint64_t kLeastFreed = std::uint64_t{1} << 26U;
    if (copied - freed < kLeastFreed) continue;
    fallocate(descriptor_, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0,
              static_cast<off_t>(copied));
    freed = copied;
  }
}

}  // namespace orbical
