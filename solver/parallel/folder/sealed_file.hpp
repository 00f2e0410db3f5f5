#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "proof/text/output_file.hpp"

namespace orbical {

/// A file of a split folder is not what it should be. The text names it.
struct DamagedFile : std::runtime_error {
  DamagedFile(const std::filesystem::path& path, const std::string& cause)
      : std::runtime_error("'" + path.string() + "' " + cause) {}
};

/// Of some bytes: their number, and their CRC-64 as xz computes it.
struct Digest {
  std::uint64_t bytes = 0;
  std::uint64_t crc = 0;

  void add(std::string_view text);
  bool operator==(const Digest&) const = default;
};

std::string to_hex(std::uint64_t number);
Digest digest_of(const std::filesystem::path& path);
/// Gives the file's first bytes to `take`, if there is one, piece by piece. Then it throws
/// DamagedFile unless they have this digest.
void read_checked(const std::filesystem::path& path, const Digest& expected,
                  const std::function<void(std::string_view)>& take = {});
/// For a file that holds nothing else.
void require_intact(const std::filesystem::path& path, const Digest& expected);

/// The last line of a result, which says what the text before it is.
struct Seal {
  /// The hash of the question that it answers.
  std::uint64_t task = 0;
  std::uint64_t constraints = 0;
  Digest text;
};

/// Throws DamagedFile if the file has none, or is not as long as the seal says.
Seal read_seal(const std::filesystem::path& path);

/// A file that gets its name only when it is whole. Until then it lies hidden in the same folder.
class PendingFile {
 public:
  explicit PendingFile(std::filesystem::path path);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  OutputFile& text() { return *text_; }
  const std::filesystem::path& hidden_path() const { return hidden_; }
  /// Closes the text, and appends its seal.
  Seal seal(std::uint64_t task, std::uint64_t constraints);
  /// Replaces any file of that name. Then it removes the drafts of other writers, killed or alive.
  void publish();
  static void remove_drafts(const std::filesystem::path& path);

 private:
  std::filesystem::path path_;
  std::filesystem::path hidden_;
  std::optional<OutputFile> text_;
};

}  // namespace orbical
