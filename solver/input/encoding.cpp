#include "solver/input/encoding.hpp"

#include <cstdint>

namespace orbical {
namespace {

class Narrower final : public ByteSource {
 public:
  Narrower(std::unique_ptr<ByteSource> source, unsigned width, bool big_endian)
      : source_(std::move(source)), width_(width), big_endian_(big_endian) {}

  std::string_view read() override {
    text_.clear();
    while (text_.empty()) {
      const std::string_view piece = source_->read();
      if (piece.empty()) {
        // A closing Ctrl-Z is often appended as a single byte.
        const bool lone_control_z = filled_ == 1 && unit_ == 0x1a;
        if (filled_ > 0 && !lone_control_z)
          throw SourceError("the text ends in the middle of a character");
        break;
      }
      for (const char byte : piece) take(static_cast<std::uint8_t>(byte));
    }
    return text_;
  }

 private:
  void take(std::uint32_t byte) {
    constexpr std::uint32_t kByteOrderMark = 0xfeff;
    unit_ = big_endian_ ? (unit_ << 8U) | byte : unit_ | (byte << (8 * filled_));
    if (++filled_ < width_) return;
    if (unit_ != kByteOrderMark) text_ += static_cast<char>(unit_ < 0x80 ? unit_ : 0xff);
    unit_ = filled_ = 0;
  }

  std::unique_ptr<ByteSource> source_;
  unsigned width_;
  bool big_endian_;
  std::uint32_t unit_ = 0;
  unsigned filled_ = 0;
  std::string text_;
};

class Inspector final : public ByteSource {
 public:
  Inspector(std::unique_ptr<ByteSource> source, const char*& odd_bytes)
      : source_(std::move(source)), odd_bytes_(odd_bytes) {}

  std::string_view read() override {
    const std::string_view piece = source_->read();
    for (const char byte : piece) take(static_cast<std::uint8_t>(byte));
    if (piece.empty()) take('\n');
    return piece;
  }

 private:
  void take(unsigned byte) {
    if (previous_ == '\r' && byte != '\n') odd_bytes_ = "lines that end in CR alone";
    if (byte == '\v' || byte == '\f') odd_bytes_ = "a form feed or a vertical tab";
    if ((byte >= 0x80 || due_ > 0) && !is_utf8(byte)) odd_bytes_ = "text that is not UTF-8";
    previous_ = byte;
  }

  bool is_utf8(unsigned byte) {
    if (due_ == 0) {
      due_ = byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : 1;
      return byte >= 0xc2 && byte <= 0xf4;
    }
    --due_;
    // Not too long a form, no surrogate, and within Unicode.
    const unsigned least = previous_ == 0xe0 ? 0xa0 : previous_ == 0xf0 ? 0x90 : 0x80;
    const unsigned most = previous_ == 0xed ? 0x9f : previous_ == 0xf4 ? 0x8f : 0xbf;
    return byte >= least && byte <= most;
  }

  std::unique_ptr<ByteSource> source_;
  const char*& odd_bytes_;
  unsigned previous_ = 0;
  /// The bytes that the current character still needs.
  unsigned due_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> inspected(std::unique_ptr<ByteSource> source, const char*& odd_bytes) {
  return std::make_unique<Inspector>(std::move(source), odd_bytes);
}

std::unique_ptr<ByteSource> narrowed(std::unique_ptr<ByteSource> source) {
  // A file starts with a mark or with ASCII, so the zero bytes give the form away.
  const std::string start = peek(source, 4);
  if (start.size() < 2) return source;
  const auto zero = [&](std::size_t at) { return at < start.size() && start[at] == '\0'; };
  const bool little_endian = start.starts_with("\xff\xfe") || (!zero(0) && zero(1));
  const bool big_endian = start.starts_with("\xfe\xff") || (zero(0) && !(zero(1) && zero(3)));
  if (!little_endian && !big_endian) return source;
  const bool wide = little_endian ? zero(2) && zero(3) : zero(0) && zero(1);
  return std::make_unique<Narrower>(std::move(source), wide ? 4 : 2, big_endian);
}

}  // namespace orbical
