// The levels are low ones, as the search waits for every byte of its proof.

#include "proof/text/compressor.hpp"

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <sys/mman.h>
#include <zlib.h>
#include <zstd.h>

#include <cerrno>
#include <cstddef>
#include <new>

#include "proof/text/descriptor.hpp"

namespace orbical {
namespace {

/// zlib, bzip2 and liblzma name these four fields alike.
template <class Stream, class Call>
auto on_stream(Stream& stream, std::string_view& text, std::span<char>& room, Call call) {
  constexpr std::size_t kLongestPiece = std::size_t{1} << 30U;
  const std::size_t offered = std::min(text.size(), kLongestPiece);
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(text.data()));
  stream.avail_in = static_cast<decltype(stream.avail_in)>(offered);
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(room.data());
  stream.avail_out = static_cast<decltype(stream.avail_out)>(room.size());
  const auto status = call();
  text.remove_prefix(offered - stream.avail_in);
  room = room.last(stream.avail_out);
  return status;
}

class GzipCompressor final : public Compressor {
 public:
  GzipCompressor() {
    if (deflateInit2(&stream_, 3, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY) != Z_OK)
      throw std::bad_alloc();
  }
  ~GzipCompressor() override { deflateEnd(&stream_); }

 private:
  State step(std::string_view& text, std::span<char>& room, bool ends_stream) noexcept override {
    const int status = on_stream(stream_, text, room, [&] {
      return deflate(&stream_, ends_stream ? Z_FINISH : Z_NO_FLUSH);
    });
    if (status == Z_STREAM_END) return State::kEnded;
    return status == Z_OK ? State::kOpen : State::kFailed;
  }

  z_stream stream_{};
};

class Bzip2Compressor final : public Compressor {
 public:
  Bzip2Compressor() {
    if (BZ2_bzCompressInit(&stream_, 3, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2Compressor() override { BZ2_bzCompressEnd(&stream_); }

 private:
  State step(std::string_view& text, std::span<char>& room, bool ends_stream) noexcept override {
    const int status = on_stream(stream_, text, room, [&] {
      return BZ2_bzCompress(&stream_, ends_stream ? BZ_FINISH : BZ_RUN);
    });
    if (status == BZ_STREAM_END) return State::kEnded;
    return status >= 0 ? State::kOpen : State::kFailed;
  }

  bz_stream stream_{};
};

class LzmaCompressor final : public Compressor {
 public:
  explicit LzmaCompressor(bool as_xz) {
    constexpr std::uint32_t kLevel = 1;
    static constexpr lzma_allocator kPages{map_pages, unmap_pages, nullptr};
    stream_.allocator = &kPages;
    lzma_options_lzma options{};
    lzma_lzma_preset(&options, kLevel);
    if ((as_xz ? lzma_easy_encoder(&stream_, kLevel, LZMA_CHECK_CRC64)
               : lzma_alone_encoder(&stream_, &options)) != LZMA_OK) {
      throw std::bad_alloc();
    }
  }
  ~LzmaCompressor() override { lzma_end(&stream_); }

 private:
  State step(std::string_view& text, std::span<char>& room, bool ends_stream) noexcept override {
    const lzma_ret status = on_stream(stream_, text, room, [&] {
      return lzma_code(&stream_, ends_stream ? LZMA_FINISH : LZMA_RUN);
    });
    if (status == LZMA_STREAM_END) return State::kEnded;
    return status == LZMA_OK ? State::kOpen : State::kFailed;
  }

  // liblzma allocates when it ends a stream. A mapping starts with its own size.
  static constexpr std::size_t kHeader = alignof(std::max_align_t);
  static void* map_pages(void* /*opaque*/, std::size_t count, std::size_t size) {
    const std::size_t bytes = kHeader + count * size;
    void* const pages =
        mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED) return nullptr;
    *static_cast<std::size_t*>(pages) = bytes;
    return static_cast<char*>(pages) + kHeader;
  }
  static void unmap_pages(void* /*opaque*/, void* memory) {
    if (memory == nullptr) return;
    void* const pages = static_cast<char*>(memory) - kHeader;
    munmap(pages, *static_cast<std::size_t*>(pages));
  }

  lzma_stream stream_{};
};

class ZstdCompressor final : public Compressor {
 public:
  ZstdCompressor() {
    if (!stream_) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(stream_.get(), ZSTD_c_checksumFlag, 1);
    // The first step allocates all that the stream needs.
    std::string_view no_text;
    std::span<char> no_room;
    if (step(no_text, no_room, false) == State::kFailed) throw std::bad_alloc();
  }

 private:
  State step(std::string_view& text, std::span<char>& room, bool ends_stream) noexcept override {
    ZSTD_inBuffer from{text.data(), text.size(), 0};
    ZSTD_outBuffer to{room.data(), room.size(), 0};
    const std::size_t left =
        ZSTD_compressStream2(stream_.get(), &to, &from, ends_stream ? ZSTD_e_end : ZSTD_e_continue);
    text.remove_prefix(from.pos);
    room = room.subspan(to.pos);
    if (ZSTD_isError(left) != 0) return State::kFailed;
    return ends_stream && left == 0 ? State::kEnded : State::kOpen;
  }

  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> stream_{ZSTD_createCCtx(), ZSTD_freeCCtx};
};

}  // namespace

std::string_view Compressor::unpacked_name(std::string_view path) {
  for (const std::string_view suffix : {".gz", ".bz2", ".xz", ".lzma", ".zst", ".7z"}) {
    if (path.ends_with(suffix)) return path.substr(0, path.size() - suffix.size());
  }
  return path;
}

std::unique_ptr<Compressor> Compressor::for_name(std::string_view path) {
  if (!exists_for(path)) return nullptr;
  const std::string_view suffix = path.substr(unpacked_name(path).size());
  if (suffix == ".gz") return std::make_unique<GzipCompressor>();
  if (suffix == ".bz2") return std::make_unique<Bzip2Compressor>();
  if (suffix == ".zst") return std::make_unique<ZstdCompressor>();
  return std::make_unique<LzmaCompressor>(suffix == ".xz");
}

int Compressor::write(int descriptor, std::string_view text, bool ends_stream) noexcept {
  for (State state = State::kOpen; state == State::kOpen && (ends_stream || !text.empty());) {
    std::span<char> room = packed_;
    state = step(text, room, ends_stream && text.empty());
    if (state == State::kFailed) return ENOMEM;
    if (const int error = write_all(descriptor, {packed_.data(), room.data()})) return error;
  }
  return 0;
}

}  // namespace orbical
