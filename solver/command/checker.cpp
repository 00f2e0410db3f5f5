#include "solver/command/checker.hpp"

#include <csignal>
#include <cstring>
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
  // A formula and a proof both start with a p, and no archive does.
  if (!Compressor::exists_for(path) || open_file(path)->read().starts_with('p'))
    return std::filesystem::absolute(path);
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

/// What became of a checker that gave no verdict, or "" if it rejected the proof.
std::string mishap_of(const ChildResult& result) {
  constexpr int kRejection = 1;
  constexpr int kPanic = 101;
  constexpr int kShellsSignals = 128;
  const auto says = [&](const char* words) {
    return result.output.find(words) != std::string::npos;
  };
  if (says("memory allocation of") || says("Cannot allocate memory") || says("out of memory") ||
      says("failed to map segment"))
    return "ran out of memory";
  // A script around the checker reports a signal as an exit code.
  const int signal = result.exit_code > kShellsSignals && result.exit_code < kShellsSignals + NSIG
                         ? result.exit_code - kShellsSignals
                         : result.signal;
  if (signal == SIGKILL) return "was killed (signal 9), perhaps for lack of memory";
  if (signal != 0) {
    const bool is_fault = signal == SIGSEGV || signal == SIGBUS || signal == SIGABRT ||
                          signal == SIGILL || signal == SIGFPE;
    return std::string(is_fault ? "crashed" : "was killed") + " (signal " + std::to_string(signal) +
           ": " + strsignal(signal) + ")";
  }
  if (result.exit_code == kPanic) return "crashed";
  if (says("Failed to open file") || says("' does not exist.") || says("(os error "))
    return "could not read its files";
  if (result.exit_code == kRejection || (result.succeeded && says("s VERIFIED"))) return "";
  return "ended with exit code " + std::to_string(result.exit_code);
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
  if (result.succeeded && result.output.find(verdict) != std::string::npos) return true;
  const std::string mishap = mishap_of(result);
  if (mishap.empty()) throw std::runtime_error("VeriPB rejected the proof:\n" + result.output);
  throw CheckerFailure("VeriPB " + mishap + ", so the proof is unchecked" +
                       (result.output.empty() ? "" : ":\n" + result.output));
}

}  // namespace orbical
