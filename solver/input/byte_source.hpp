#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace orbical {

/// The bytes cannot be had. The reader adds the file and the line.
struct SourceError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class ByteSource {
 public:
  ByteSource() = default;
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;
  virtual ~ByteSource() = default;

  /// The next piece, valid until the next call. Empty only at the end.
  virtual std::string_view read() = 0;
};

/// "-" is the standard input.
std::unique_ptr<ByteSource> open_file(const std::string& path);
/// The bytes must outlive the source. Small pieces put every token across a boundary.
std::unique_ptr<ByteSource> open_memory(std::string_view bytes, std::size_t piece_size);

/// Copies the first `count` bytes, or all if there are fewer, and leaves them to be read again.
std::string peek(std::unique_ptr<ByteSource>& source, std::size_t count);

}  // namespace orbical
