#include "proof/text/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "proof/text/compressor.hpp"
#include "proof/text/descriptor.hpp"

namespace orbical {
namespace {

std::system_error write_error(const std::string& path, int error) {
  const std::string name = path == "-" ? "the standard output" : "'" + path + "'";
  return {error, std::generic_category(), "cannot write " + name};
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

OutputFile::OutputFile(std::string path)
    : path_(std::move(path)), compressor_(Compressor::for_name(path_)), buffer_(4096) {
  constexpr mode_t kReadWriteForAll = 0666;
  if (const std::optional<int> shared = shared_descriptor(path_)) {
    descriptor_ = fcntl(*shared, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    started_ = true;
  } else {
    struct stat status {};
    created_ = lstat(path_.c_str(), &status) != 0;
    descriptor_ =
        off_standard_streams(open(path_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, kReadWriteForAll));
    can_start_over_ =
        descriptor_ >= 0 && fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
  }
  if (descriptor_ < 0) throw write_error(name_, errno);
}

OutputFile::OutputFile(int descriptor, std::string path)
    : path_(std::move(path)), descriptor_(descriptor), started_(true), buffer_(4096) {}

bool OutputFile::is_standard_output(const std::string& path) {
  return shared_descriptor(path) == STDOUT_FILENO;
}

void OutputFile::keep_plain() { compressor_.reset(); }

void OutputFile::start_over() {
  std::unique_ptr<Compressor> fresh = compressor_ ? Compressor::for_name(path_) : nullptr;
  busy_ = true;
  compressor_.swap(fresh);
  if (flushed_ > 0 && (ftruncate(descriptor_, 0) != 0 || lseek(descriptor_, 0, SEEK_SET) != 0))
    error_ = errno;
  flushed_ = used_ = 0;
  committed_ = 0;
  busy_ = false;
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) {
    // What was written before an error can still be unpacked.
    if (flushed_ > 0 && !busy_) write_out({}, true);
    ::close(descriptor_);
  }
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

void OutputFile::write_out(std::string_view text, bool is_last) noexcept {
  struct stat status {};
  if (!std::exchange(started_, true) && fstat(descriptor_, &status) == 0 &&
      S_ISREG(status.st_mode) && ftruncate(descriptor_, 0) != 0) {
    error_ = errno;
  }
  if (failed()) return;
  error_ =
      compressor_ ? compressor_->write(descriptor_, text, is_last) : write_all(descriptor_, text);
}

void OutputFile::flush() {
  busy_ = true;
  write_out({buffer_.data(), used_}, false);
  flushed_ += std::exchange(used_, 0);
  committed_ = 0;
  busy_ = false;
}

void OutputFile::close() {
  if (descriptor_ >= 0) {
    flush();
    busy_ = true;
    write_out({}, true);
    if (::close(std::exchange(descriptor_, -1)) != 0 && error_ == 0) error_ = errno;
    busy_ = false;
  }
  if (failed()) throw write_error(name_, error_);
}

OutputFile::Rescue OutputFile::rescue(std::string_view if_empty, std::string_view ending) noexcept {
  if (busy_.exchange(true)) return Rescue::kBusy;
  const std::size_t committed = committed_;
  const bool has_no_text = flushed_ + committed + if_empty.size() + ending.size() == 0;
  if (is_closed() || has_no_text) return Rescue::kDone;
  write_out(flushed_ + committed == 0 ? if_empty : std::string_view(buffer_.data(), committed),
            false);
  write_out(ending, true);
  return failed() ? Rescue::kFailed : Rescue::kDone;
}

}  // namespace orbical
