#include "solver/input/byte_source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>
#include <vector>

namespace orbical {
namespace {

class FileSource final : public ByteSource {
 public:
  explicit FileSource(const std::string& path)
      : descriptor_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)
                                : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) {
      throw std::runtime_error("cannot read '" + path +
                               "': " + std::generic_category().message(errno));
    }
  }
  ~FileSource() override { close(descriptor_); }

  std::string_view read() override {
    // A terminal would wait for a second end of file.
    while (!ended_) {
      const ssize_t count = ::read(descriptor_, buffer_.data(), buffer_.size());
      if (count > 0) return {buffer_.data(), static_cast<std::size_t>(count)};
      ended_ = count == 0;
      if (count < 0 && errno == EAGAIN) {
        pollfd more{descriptor_, POLLIN, 0};
        poll(&more, 1, -1);
      } else if (count < 0 && errno != EINTR) {
        throw SourceError("cannot read: " + std::generic_category().message(errno));
      }
    }
    return {};
  }

 private:
  int descriptor_;
  bool ended_ = false;
  std::vector<char> buffer_ = std::vector<char>(std::size_t{1} << 16U);
};

class MemorySource final : public ByteSource {
 public:
  MemorySource(std::string_view bytes, std::size_t piece_size)
      : rest_(bytes), piece_size_(piece_size) {}

  std::string_view read() override {
    const std::string_view piece = rest_.substr(0, piece_size_);
    rest_.remove_prefix(piece.size());
    return piece;
  }

 private:
  std::string_view rest_;
  std::size_t piece_size_;
};

class ReplaySource final : public ByteSource {
 public:
  ReplaySource(std::string first, std::unique_ptr<ByteSource> rest)
      : first_(std::move(first)), rest_(std::move(rest)), replayed_(first_.empty()) {}

  std::string_view read() override {
    return std::exchange(replayed_, true) ? rest_->read() : first_;
  }

 private:
  std::string first_;
  std::unique_ptr<ByteSource> rest_;
  bool replayed_;
};

}  // namespace

std::unique_ptr<ByteSource> open_file(const std::string& path) {
  return std::make_unique<FileSource>(path);
}

std::unique_ptr<ByteSource> open_memory(std::string_view bytes, std::size_t piece_size) {
  return std::make_unique<MemorySource>(bytes, piece_size);
}

std::string peek(std::unique_ptr<ByteSource>& source, std::size_t count) {
  std::string taken;
  while (taken.size() < count) {
    const std::string_view piece = source->read();
    if (piece.empty()) break;
    taken += piece;
  }
  std::string start = taken.substr(0, count);
  source = std::make_unique<ReplaySource>(std::move(taken), std::move(source));
  return start;
}

}  // namespace orbical
