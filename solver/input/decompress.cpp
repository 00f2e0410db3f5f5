#include "solver/input/decompress.hpp"

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <cstdint>
#include <new>
#include <optional>
#include <span>
#include <vector>

namespace orbical {
namespace {

using namespace std::string_view_literals;

struct Progress {
  std::size_t input_left;
  std::size_t room_left;
  bool stream_ended;
  bool damaged;
};

class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;

 protected:
  ~Codec() = default;
  static void require_memory(bool has_it) {
    if (!has_it) throw std::bad_alloc();
  }
  static void require_support(bool has_it, const char* cause) {
    if (!has_it) throw SourceError(cause);
  }
};

class Gzip final : Codec {
 public:
  static constexpr std::string_view kName = "gzip";
  Gzip() { require_memory(inflateInit2(&stream_, MAX_WBITS + 16) == Z_OK); }
  ~Gzip() { inflateEnd(&stream_); }

  Progress step(std::string_view input, std::span<char> room) {
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = static_cast<uInt>(input.size());
    stream_.next_out = reinterpret_cast<Bytef*>(room.data());
    stream_.avail_out = static_cast<uInt>(room.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    require_memory(status != Z_MEM_ERROR);
    return {stream_.avail_in, stream_.avail_out, status == Z_STREAM_END,
            status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR};
  }

 private:
  z_stream stream_{};
};

class Bzip2 final : Codec {
 public:
  static constexpr std::string_view kName = "bzip2";
  Bzip2() { require_memory(BZ2_bzDecompressInit(&stream_, 0, 0) == BZ_OK); }
  ~Bzip2() { BZ2_bzDecompressEnd(&stream_); }

  Progress step(std::string_view input, std::span<char> room) {
    stream_.next_in = const_cast<char*>(input.data());  // only read
    stream_.avail_in = static_cast<unsigned>(input.size());
    stream_.next_out = room.data();
    stream_.avail_out = static_cast<unsigned>(room.size());
    const int status = BZ2_bzDecompress(&stream_);
    require_memory(status != BZ_MEM_ERROR);
    return {stream_.avail_in, stream_.avail_out, status == BZ_STREAM_END, status < 0};
  }

 private:
  bz_stream stream_{};
};

template <bool kIsXz>
class Lzma final : Codec {
 public:
  static constexpr std::string_view kName = kIsXz ? "xz" : "lzma";
  Lzma() {
    require_memory((kIsXz ? lzma_stream_decoder(&stream_, UINT64_MAX, 0)
                          : lzma_alone_decoder(&stream_, UINT64_MAX)) == LZMA_OK);
  }
  ~Lzma() { lzma_end(&stream_); }

  Progress step(std::string_view input, std::span<char> room) {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(room.data());
    stream_.avail_out = room.size();
    const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
    require_memory(status != LZMA_MEM_ERROR);
    require_support(status != LZMA_OPTIONS_ERROR,
                    "the archive uses settings that the installed liblzma does not have");
    return {stream_.avail_in, stream_.avail_out, status == LZMA_STREAM_END,
            status != LZMA_OK && status != LZMA_STREAM_END && status != LZMA_BUF_ERROR};
  }

 private:
  lzma_stream stream_{};
};

class Zstd final : Codec {
 public:
  static constexpr std::string_view kName = "zstd";
  Zstd() : stream_(ZSTD_createDStream()) {
    require_memory(stream_ != nullptr);
    // By default the library refuses the windows of zstd --long=28 and above.
    ZSTD_DCtx_setParameter(stream_, ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }
  ~Zstd() { ZSTD_freeDStream(stream_); }

  Progress step(std::string_view input, std::span<char> room) {
    ZSTD_inBuffer from{input.data(), input.size(), 0};
    ZSTD_outBuffer to{room.data(), room.size(), 0};
    const std::size_t status = ZSTD_decompressStream(stream_, &to, &from);
    const ZSTD_ErrorCode error = ZSTD_getErrorCode(status);
    require_memory(error != ZSTD_error_memory_allocation);
    require_support(error != ZSTD_error_dictionary_wrong,
                    "the zstd archive needs a dictionary; unpack it with zstd -D");
    return {from.size - from.pos, to.size - to.pos, status == 0, ZSTD_isError(status) != 0};
  }

 private:
  ZSTD_DStream* stream_;
};

/// Streams may follow each other, as parallel compressors write them, with padding between.
/// White space counts as padding too: editors and scripts add a last newline.
template <class Format>
class Decompressor final : public ByteSource {
 public:
  explicit Decompressor(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  std::string_view read() override {
    while (true) {
      if (input_.empty()) input_ = source_->read();
      const bool input_ended = input_.empty();
      if (!stream_) {
        if (input_ended) return {};
        if (between_streams_)
          input_.remove_prefix(std::min(input_.find_first_not_of(kPadding), input_.size()));
        if (input_.empty()) continue;
        stream_.emplace();
      }
      const Progress progress = stream_->step(input_, buffer_);
      if (progress.damaged) throw error(between_streams_ ? kStrayData : "is damaged");
      input_.remove_prefix(input_.size() - progress.input_left);
      const std::size_t produced = buffer_.size() - progress.room_left;
      between_streams_ = progress.stream_ended || (between_streams_ && produced == 0);
      if (progress.stream_ended) stream_.reset();
      if (produced > 0) return {buffer_.data(), produced};
      if (input_ended && stream_) throw error("is cut short");
    }
  }

 private:
  static constexpr std::string_view kPadding = "\0\t\n\r\x1a "sv;
  static constexpr const char* kStrayData = "is damaged, or followed by other data";

  static SourceError error(const char* cause) {
    return SourceError("the " + std::string(Format::kName) + " archive " + cause);
  }

  std::unique_ptr<ByteSource> source_;
  std::optional<Format> stream_;
  std::string_view input_;
  bool between_streams_ = false;
  std::vector<char> buffer_ = std::vector<char>(std::size_t{1} << 16U);
};

constexpr std::size_t kLzmaStart = 14;

/// The format has no magic number. It starts with a byte of settings, four of the dictionary's size
/// and eight of the text's, all ones if that is unknown. The data's first byte is zero.
bool is_lzma(std::string_view start) {
  constexpr unsigned char kSettings = 9 * 5 * 5;
  if (start.size() < kLzmaStart) return start.starts_with("\x5d\0\0"sv);
  return static_cast<unsigned char>(start[0]) < kSettings && start.substr(1, 4) != "\0\0\0\0"sv &&
         (start.substr(5, 8) == std::string(8, '\xff') || start.substr(10, 3) == "\0\0\0"sv) &&
         start[13] == '\0';
}

}  // namespace

std::unique_ptr<ByteSource> decompressed(std::unique_ptr<ByteSource> source) {
  const std::string magic = peek(source, kLzmaStart);
  const bool zstd_skippable_frame =
      magic.size() >= 4 && (magic[0] & 0xf0) == 0x50 && magic.substr(1, 3) == "\x2a\x4d\x18";
  if (magic.starts_with("\x1f\x8b")) return std::make_unique<Decompressor<Gzip>>(std::move(source));
  if (magic.starts_with("BZh")) return std::make_unique<Decompressor<Bzip2>>(std::move(source));
  if (magic.starts_with("\xfd\x37\x7a\x58\x5a\x00"sv))
    return std::make_unique<Decompressor<Lzma<true>>>(std::move(source));
  if (magic.starts_with("\x28\xb5\x2f\xfd") || zstd_skippable_frame) {
    return std::make_unique<Decompressor<Zstd>>(std::move(source));
  }
  for (const auto& [start, name] :
       {std::pair("PK\x03\x04", "zip"), std::pair("7z\xbc\xaf", "7z"), std::pair("LZIP", "lzip"),
        std::pair("\x04\x22\x4d\x18", "lz4"), std::pair("\x1f\x9d", "compress")}) {
    if (magic.starts_with(start)) {
      throw SourceError("a " + std::string(name) +
                        " archive; unpack it, or use gzip, bzip2, xz or zstd");
    }
  }
  if (is_lzma(magic)) return std::make_unique<Decompressor<Lzma<false>>>(std::move(source));
  return source;
}

}  // namespace orbical
