#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace orbical {

/// Packs one stream. Once made it never calls malloc, so a signal handler can end the stream.
class Compressor {
 public:
  /// The one that the file's name asks for, or null. There is none for 7z.
  static std::unique_ptr<Compressor> for_name(std::string_view path);
  /// The name without .gz, .bz2, .xz, .lzma, .zst or .7z.
  static std::string_view unpacked_name(std::string_view path);
  static bool exists_for(std::string_view path) {
    return unpacked_name(path) != path && !path.ends_with(".7z");
  }

  Compressor() = default;
  Compressor(const Compressor&) = delete;
  Compressor& operator=(const Compressor&) = delete;
  virtual ~Compressor() = default;

  /// Takes all of the text, and writes what is ready. Returns 0 or an errno.
  int write(int descriptor, std::string_view text, bool ends_stream) noexcept;

 protected:
  enum class State : std::uint8_t { kOpen, kEnded, kFailed };
  /// Moves the starts of `text` and `room` past what it has used.
  virtual State step(std::string_view& text, std::span<char>& room, bool ends_stream) noexcept = 0;

 private:
  std::vector<char> packed_ = std::vector<char>(std::size_t{1} << 16U);
};

}  // namespace orbical
