#pragma once

#include <array>
#include <atomic>
#include <concepts>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace orbical {

class Compressor;

/// Buffered text output. Only committed text reaches the file, so what it holds always ends at a
/// place that the writer chose. A failed write is remembered, and close() reports it.
class OutputFile {
 public:
  /// "-" is the standard output, and kStandardError what it says. An existing file keeps its
  /// contents until the first write, and a new one that is never written is removed again. A name
  /// that ends in .gz, .bz2, .xz, .lzma or .zst gets an archive.
  explicit OutputFile(std::string path);
  /// Takes over an empty file that has no name. `path` is what errors call it.
  OutputFile(int descriptor, std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  static constexpr const char* kStandardError = "/dev/stderr";
  /// Under any of its names.
  static bool is_standard_output(const std::string& path);
  /// What errors call the file from now on.
  void call_it(std::string name) { name_ = std::move(name); }
  /// Plain text, whatever the name. It must come before any text.
  void keep_plain();

  OutputFile& operator<<(std::string_view text) {
    std::memcpy(room_for(text.size()), text.data(), text.size());
    used_ += text.size();
    return *this;
  }
  OutputFile& operator<<(char character) { return *this << std::string_view(&character, 1); }
  template <std::integral Integer>
  OutputFile& operator<<(Integer value) {
    if constexpr (std::is_signed_v<Integer>) {
      if (value < 0) return (*this << '-').put_number(0 - static_cast<std::uint64_t>(value));
    }
    return put_number(static_cast<std::uint64_t>(value));
  }

  void commit() {
    committed_.store(used_, std::memory_order_release);
    if (used_ >= kFlushSize) flush();
  }
  /// Commits, and writes out.
  void flush();
  /// Throws std::system_error, with the path and the cause, if any write has failed.
  void close();

  /// True for a regular file that this object opened by its name.
  bool can_start_over() const { return can_start_over_; }
  /// Forgets all text so far. Once some has been written out, that needs can_start_over().
  void start_over();

  bool failed() const { return error_ != 0; }
  bool is_closed() const { return descriptor_ < 0; }
  bool all_committed() const { return committed_ == used_; }
  /// Of the text, before any compression.
  std::uint64_t size() const { return flushed_ + used_; }
  const std::string& path() const { return path_; }

  enum class Rescue : std::uint8_t { kDone, kBusy, kFailed };
  /// For a signal handler that is about to end the process: writes what is committed, or `if_empty`
  /// if nothing ever was, and then `ending`. On kBusy, try again later.
  Rescue rescue(std::string_view if_empty, std::string_view ending) noexcept;
  /// The destructor's clean-up, which is safe in a signal handler.
  void remove_if_unused() const noexcept;

 private:
  static constexpr std::size_t kFlushSize = std::size_t{1} << 17U;

  char* room_for(std::size_t bytes) {
    if (used_ + bytes > buffer_.size()) grow(used_ + bytes);
    return buffer_.data() + used_;
  }
  OutputFile& put_number(std::uint64_t value) {
    // Proofs are mostly numbers: four digits at a time, by copies of a fixed size.
    if (value >= kGroup) {
      put_number(value / kGroup);
      std::memcpy(room_for(4), &kDigits[4 * (value % kGroup)], 4);
      used_ += 4;
    } else {
      const std::size_t zeros =
          (value < 1000 ? 1 : 0) + (value < 100 ? 1 : 0) + (value < 10 ? 1 : 0);
      std::memcpy(room_for(4), &kDigits[4 * value + zeros], 4);
      used_ += 4 - zeros;
    }
    return *this;
  }
  void grow(std::size_t size);
  void write_out(std::string_view text, bool is_last) noexcept;

  static constexpr std::uint64_t kGroup = 10'000;
  static const std::array<char, 4 * kGroup + 4> kDigits;

  std::string path_;
  std::string name_ = path_;
  std::unique_ptr<Compressor> compressor_;
  int descriptor_ = -1;
  bool created_ = false;
  bool started_ = false;
  bool can_start_over_ = false;
  int error_ = 0;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
  std::uint64_t flushed_ = 0;
  std::atomic<std::size_t> committed_ = 0;
  std::atomic<bool> busy_ = false;
};

}  // namespace orbical
