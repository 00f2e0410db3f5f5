#include "proof/text/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <stdexcept>
#include <system_error>
#include <utility>

namespace orbical {
namespace {

std::runtime_error write_error(const std::string& path, int error) {
  const std::string name = path == "-" ? "the standard output" : "'" + path + "'";
  return std::runtime_error("cannot write " + name + ": " + std::generic_category().message(error));
}

}  // namespace

const std::array<char, 4 * OutputFile::kGroup + 4> OutputFile::kDigits = []() constexpr {
  std::array<char, 4 * kGroup + 4> digits{};
  for (std::size_t value = 0; value < kGroup; ++value) {
    for (std::size_t at = 4, rest = value; at-- > 0; rest /= 10) {
      digits[4 * value + at] = static_cast<char>('0' + rest % 10);
    }
  }
  return digits;
}
();

OutputFile::OutputFile(std::string path) : path_(std::move(path)), buffer_(4096) {
  constexpr mode_t kReadWriteForAll = 0666;
  if (is_standard_output(path_) || path_ == kStandardError) {
    descriptor_ =
        fcntl(path_ == kStandardError ? STDERR_FILENO : STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
    started_ = true;
  } else {
    struct stat status {};
    created_ = lstat(path_.c_str(), &status) != 0;
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, kReadWriteForAll);
    can_start_over_ =
        descriptor_ >= 0 && fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
  }
  if (descriptor_ < 0) throw write_error(path_, errno);
}

OutputFile::OutputFile(int descriptor, std::string path)
    : path_(std::move(path)), descriptor_(descriptor), started_(true), buffer_(4096) {}

void OutputFile::start_over() {
  busy_ = true;
  if (flushed_ > 0 && (ftruncate(descriptor_, 0) != 0 || lseek(descriptor_, 0, SEEK_SET) != 0))
    error_ = errno;
  flushed_ = used_ = 0;
  committed_ = 0;
  busy_ = false;
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  remove_if_unused();
}

void OutputFile::remove_if_unused() const noexcept {
  if (created_ && !started_) unlink(path_.c_str());
}

void OutputFile::grow(std::size_t size) {
  std::vector<char> larger(2 * size);
  std::memcpy(larger.data(), buffer_.data(), used_);
  busy_ = true;
  buffer_.swap(larger);
  busy_ = false;
}

void OutputFile::write_out(std::string_view text) noexcept {
  struct stat status {};
  if (!std::exchange(started_, true) && fstat(descriptor_, &status) == 0 &&
      S_ISREG(status.st_mode) && ftruncate(descriptor_, 0) != 0) {
    error_ = errno;
  }
  while (!text.empty() && error_ == 0) {
    const ssize_t written = write(descriptor_, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      error_ = errno;
    }
  }
}

void OutputFile::flush() {
  busy_ = true;
  write_out({buffer_.data(), used_});
  flushed_ += std::exchange(used_, 0);
  committed_ = 0;
  busy_ = false;
}

void OutputFile::close() {
  if (descriptor_ >= 0) {
    flush();
    if (::close(std::exchange(descriptor_, -1)) != 0 && error_ == 0) error_ = errno;
  }
  if (failed()) throw write_error(path_, error_);
}

OutputFile::Rescue OutputFile::rescue(std::string_view if_empty, std::string_view ending) noexcept {
  if (busy_.exchange(true)) return Rescue::kBusy;
  const std::size_t committed = committed_;
  write_out(flushed_ + committed == 0 ? if_empty : std::string_view(buffer_.data(), committed));
  write_out(ending);
  return failed() ? Rescue::kFailed : Rescue::kDone;
}

}  // namespace orbical
