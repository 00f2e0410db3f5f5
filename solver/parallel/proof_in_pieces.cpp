#include "solver/parallel/proof_in_pieces.hpp"

#include <filesystem>
#include <fstream>

#include "solver/input/decompress.hpp"

namespace orbical {
namespace {

class FileFromOffset final : public ByteSource {
 public:
  FileFromOffset(const std::string& path, std::uint64_t offset) : file_(path, std::ios::binary) {
    file_.seekg(static_cast<std::streamoff>(offset));
  }

  std::string_view read() override {
    file_.read(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
    return {buffer_.data(), static_cast<std::size_t>(file_.gcount())};
  }

 private:
  static constexpr std::size_t kBufferSize = std::size_t{1} << 17U;
  std::ifstream file_;
  std::vector<char> buffer_ = std::vector<char>(kBufferSize);
};

}  // namespace

ProofText text_in_file(const std::string& path, std::uint64_t begin, std::uint64_t end) {
  return [=, file = std::filesystem::absolute(path).string()](const auto& take) {
    // A formula and a proof both start with a p, and no archive does.
    const bool is_plain = open_file(file)->read().starts_with('p');
    const std::unique_ptr<ByteSource> source =
        is_plain ? std::make_unique<FileFromOffset>(file, begin) : decompressed(open_file(file));
    std::string_view bit;
    for (std::uint64_t at = is_plain ? begin : 0; at < end && !(bit = source->read()).empty();
         at += bit.size()) {
      const std::string_view before_end = bit.substr(0, end - at);
      take(before_end.substr(std::min(begin - std::min(begin, at), before_end.size())));
    }
  };
}

}  // namespace orbical
