#include "solver/command/checker.hpp"

#include <filesystem>

#include "proof/text/compressor.hpp"
#include "solver/command/child.hpp"
#include "solver/command/temporary.hpp"
#include "solver/input/decompress.hpp"

namespace orbical {
namespace {

/// VeriPB reads no archive, and no proof from a pipe. So it gets a copy of what the archive holds,
/// which is cut short by a stop.
std::string plain_path(const std::string& path, std::optional<TemporaryFile>& copy,
                       const std::function<bool()>& should_stop) {
  if (Compressor::unpacked_name(path) == path) return std::filesystem::absolute(path);
  copy.emplace();
  OutputFile out(copy->path());
  out.call_it(copy->first_name());
  const std::unique_ptr<ByteSource> source = decompressed(open_file(path));
  for (std::string_view piece;
       !out.failed() && !should_stop() && !(piece = source->read()).empty();)
    (out << piece).commit();
  out.close();
  return copy->path();
}

}  // namespace

std::string find_veripb() {
  if (const std::optional<std::string> path = find_program("veripb")) return *path;
  throw std::runtime_error(
      "veripb is not on the PATH: cargo install veripb --version 3.0.2 --locked");
}

bool check_proof(const std::string& veripb, const std::string& cnf, const std::string& proof,
                 Answer answer, const std::function<bool()>& should_stop) {
  std::optional<TemporaryFile> cnf_copy;
  std::optional<TemporaryFile> proof_copy;
  const ChildResult result = run_child({veripb, "--cnf", plain_path(cnf, cnf_copy, should_stop),
                                        plain_path(proof, proof_copy, should_stop)},
                                       should_stop);
  if (result.stopped) return false;
  const char* verdict =
      answer == Answer::kUnsatisfiable ? "s VERIFIED UNSATISFIABLE" : "s VERIFIED";
  if (!result.succeeded || result.output.find(verdict) == std::string::npos) {
    throw std::runtime_error("VeriPB rejected the proof:\n" + result.output);
  }
  return true;
}

}  // namespace orbical
