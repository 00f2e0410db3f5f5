#include "proof/text/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdlib>
#include <filesystem>

namespace orbical {
namespace {

/// While it lives, the signals of a failed write wait, and can be discarded.
class HeldWriteSignals {
 public:
  HeldWriteSignals() {
    sigset_t held;
    sigemptyset(&held);
    sigaddset(&held, SIGPIPE);
    sigaddset(&held, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &held, &mask_before_);
    sigpending(&pending_before_);
  }
  HeldWriteSignals(const HeldWriteSignals&) = delete;
  HeldWriteSignals& operator=(const HeldWriteSignals&) = delete;
  ~HeldWriteSignals() { pthread_sigmask(SIG_SETMASK, &mask_before_, nullptr); }

  /// One that was pending before is the host's own, and stays.
  void discard(int signal) const {
    if (sigismember(&pending_before_, signal) == 1) return;
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, signal);
    const timespec no_wait{};
    while (sigtimedwait(&one, nullptr, &no_wait) < 0 && errno == EINTR) {
    }
  }

 private:
  sigset_t mask_before_{};
  sigset_t pending_before_{};
};

/// N, if the path is /proc/self/fd/N or leads there through links.
std::optional<int> descriptor_number(std::filesystem::path path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  for (int links = 0; links < kMostLinks && std::filesystem::is_symlink(path, error); ++links) {
    const std::filesystem::path folder = std::filesystem::absolute(path, error).parent_path();
    if (std::filesystem::equivalent(folder, "/proc/self/fd", error)) {
      const std::string name = path.filename();
      int number = 0;
      std::from_chars(name.data(), name.data() + name.size(), number);
      return number;
    }
    path = folder / std::filesystem::read_symlink(path, error);
  }
  return std::nullopt;
}

}  // namespace

int write_all(int descriptor, std::string_view text) noexcept {
  const HeldWriteSignals signals;
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    const int error = errno;
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (error == EAGAIN) {
      pollfd room{descriptor, POLLOUT, 0};
      poll(&room, 1, -1);
    } else if (error != EINTR) {
      if (error == EPIPE || error == EFBIG) signals.discard(error == EPIPE ? SIGPIPE : SIGXFSZ);
      return error;
    }
  }
  return 0;
}

std::optional<int> shared_descriptor(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  struct stat file {};
  if (stat(path.c_str(), &file) != 0) return std::nullopt;
  if (const std::optional<int> number = descriptor_number(path)) {
    const bool appends = (fcntl(*number, F_GETFL) & O_APPEND) != 0;
    if (*number == STDOUT_FILENO || *number == STDERR_FILENO || appends || S_ISSOCK(file.st_mode))
      return number;
  }
  for (const int standard : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat stream {};
    if (S_ISREG(file.st_mode) && fstat(standard, &stream) == 0 && stream.st_dev == file.st_dev &&
        stream.st_ino == file.st_ino) {
      return standard;
    }
  }
  return std::nullopt;
}

int off_standard_streams(int descriptor) {
  if (descriptor < 0 || descriptor > STDERR_FILENO) return descriptor;
  const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(descriptor);
  return moved;
}

std::string temporary_directory() {
  for (const char* name : {"TMPDIR", "TMP", "TEMP", "TEMPDIR"}) {
    const char* const folder = std::getenv(name);
    if (folder != nullptr && *folder != '\0') return folder;
  }
  return "/tmp";
}

}  // namespace orbical
