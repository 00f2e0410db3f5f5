#include "solver/parallel/folder/sealed_file.hpp"

#include <lzma.h>

#include <fstream>
#include <iomanip>
#include <random>
#include <sstream>

#include "solver/input/byte_source.hpp"

namespace orbical {
namespace {

namespace fs = std::filesystem;

/// To VeriPB it is a comment.
constexpr std::string_view kSealStart = "% orbical seal";

std::string seal_line(const Seal& seal) {
  std::string line(kSealStart);
  for (const std::uint64_t number : {seal.task, seal.constraints, seal.text.bytes, seal.text.crc})
    line += ' ' + to_hex(number);
  Digest own;
  own.add(line);
  return line + ' ' + to_hex(own.crc) + '\n';
}

/// Another worker may have just removed it.
std::unique_ptr<ByteSource> open_part_of_folder(const fs::path& path) try {
  return open_file(fs::absolute(path));
} catch (const std::runtime_error& error) {
  throw SourceError(error.what());
}

Digest read_start(const fs::path& path, std::uint64_t most,
                  const std::function<void(std::string_view)>& take) try {
  Digest digest;
  const std::unique_ptr<ByteSource> source = open_part_of_folder(path);
  for (std::string_view piece; digest.bytes < most && !(piece = source->read()).empty();) {
    piece = piece.substr(0, std::min<std::uint64_t>(piece.size(), most - digest.bytes));
    digest.add(piece);
    if (take) take(piece);
  }
  return digest;
} catch (const SourceError& error) {
  throw DamagedFile(path, std::string("cannot be read: ") + error.what());
}

std::uint64_t size_of(const fs::path& path) {
  std::error_code error;
  const std::uint64_t size = fs::file_size(path, error);
  if (error) throw DamagedFile(path, "cannot be read: " + error.message());
  return size;
}

std::string draft_prefix(const fs::path& path) {
  return '.' + path.filename().string() + ".draft-";
}

}  // namespace

void Digest::add(std::string_view text) {
  crc = lzma_crc64(reinterpret_cast<const std::uint8_t*>(text.data()), text.size(), crc);
  bytes += text.size();
}

std::string to_hex(std::uint64_t number) {
  std::ostringstream text;
  text << std::hex << std::setw(16) << std::setfill('0') << number;
  return text.str();
}

Digest digest_of(const fs::path& path) { return read_start(path, UINT64_MAX, {}); }

void read_checked(const fs::path& path, const Digest& expected,
                  const std::function<void(std::string_view)>& take) {
  if (size_of(path) < expected.bytes) throw DamagedFile(path, "is cut short");
  if (read_start(path, expected.bytes, take) != expected) throw DamagedFile(path, "is altered");
}

void require_intact(const fs::path& path, const Digest& expected) {
  if (size_of(path) > expected.bytes) throw DamagedFile(path, "is altered");
  read_checked(path, expected);
}

Seal read_seal(const fs::path& path) {
  const std::uint64_t size = size_of(path);
  std::string line = seal_line({});
  std::ifstream file(path, std::ios::binary);
  if (!file) throw DamagedFile(path, "cannot be read: " + std::generic_category().message(errno));
  const auto length = static_cast<std::streamsize>(line.size());
  if (!file.seekg(-length, std::ios::end).read(line.data(), length) ||
      !line.starts_with(kSealStart))
    throw DamagedFile(path, "is cut short or altered: it does not end with its seal");
  Seal seal;
  std::istringstream(line.substr(kSealStart.size())) >> std::hex >> seal.task >> seal.constraints >>
      seal.text.bytes >> seal.text.crc;
  if (seal_line(seal) != line || seal.text.bytes != size - line.size())
    throw DamagedFile(path, "is altered");
  return seal;
}

/// The name is random, as workers on different machines can have one process id.
PendingFile::PendingFile(fs::path path) : path_(std::move(path)) {
  std::random_device random;
  hidden_ = fs::absolute(path_).parent_path() /
            (draft_prefix(path_) + to_hex((std::uint64_t{random()} << 32U) | random()));
  text_.emplace(hidden_).call_it(path_);
}

PendingFile::~PendingFile() {
  text_.reset();
  std::error_code gone;
  fs::remove(hidden_, gone);
}

Seal PendingFile::seal(std::uint64_t task, std::uint64_t constraints) {
  text_->close();
  const Seal seal{task, constraints, digest_of(hidden_)};
  // Opened so that it is not made anew, if another writer has just removed it.
  std::fstream file(hidden_, std::ios::in | std::ios::out | std::ios::ate | std::ios::binary);
  file << seal_line(seal);
  file.close();
  if (!file)
    throw DamagedFile(path_, "cannot be written: " + std::generic_category().message(errno));
  return seal;
}

void PendingFile::publish() {
  text_->close();
  std::error_code error;
  fs::rename(hidden_, path_, error);
  if (error) throw DamagedFile(path_, "cannot be written: " + error.message());
  remove_drafts(path_);
}

void PendingFile::remove_drafts(const fs::path& path) {
  std::error_code ignored;
  const std::string prefix = draft_prefix(path);
  for (const auto& entry : fs::directory_iterator(fs::absolute(path).parent_path(), ignored)) {
    if (entry.path().filename().string().starts_with(prefix)) fs::remove(entry.path(), ignored);
  }
}

}  // namespace orbical
