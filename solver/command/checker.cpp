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

/// What became of a checker that gave no verdict, or "" if it rejected the proof.
std::string mishap_of(const ChildResult& result) {
  constexpr int kRejection = 1;
  constexpr int kPanic = 101;
  constexpr int kShellsSignals = 128;
  const auto says = [&](const char* words) {
    return result.output.find(words) != std::string::npos;
  };
  if (says("memory allocation of") || says("Cannot allocate memory") || says("out of memory") ||
      says("failed to map segment") || says(" space exhausted"))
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
  if (says("order defs not yet supported"))
    return "is a build that cannot read orders (a newer one can, and --symmetry=off writes none)";
  // CakePB rejects with exit code 0.
  if (result.exit_code == kRejection ||
      (result.succeeded && (says("s VERIFIED") || says("c Checking failed"))))
    return "";
  return "ended with exit code " + std::to_string(result.exit_code);
}

}  // namespace

std::string find_veripb() {
  if (const std::optional<std::string> path = find_program("veripb")) return *path;
  throw std::runtime_error(
      "veripb is not on the PATH: cargo install veripb --version 3.0.2 --locked");
}

PlainFile::PlainFile(const std::string& path, const std::function<bool()>& should_stop)
    : path_(std::filesystem::absolute(path)) {
  // A formula and a proof both start with a p, and no archive does.
  if (!Compressor::exists_for(path) || open_file(path)->read().starts_with('p')) return;
  path_ = copy_.emplace().path();
  OutputFile out(path_);
  out.call_it(copy_->first_name());
  const std::unique_ptr<ByteSource> source = decompressed(open_file(path));
  for (std::string_view piece;
       !out.failed() && !should_stop() && !(piece = source->read()).empty();)
    (out << piece).commit();
  out.close();
}

std::string verdict_for(Answer answer) {
  // cake_pb_cnf says no more than this.
  return answer == Answer::kUnsatisfiable ? "s VERIFIED UNSAT" : "s VERIFIED";
}

bool confirms(const std::string& checker, const ChildResult& result, const std::string& verdict) {
  if (result.stopped) return false;
  // VeriPB only warns of the rule that adds a constraint without a reason.
  const bool has_verdict = result.succeeded && result.output.find(verdict) != std::string::npos;
  if (has_verdict && result.output.find("unchecked assumptions") == std::string::npos) return true;
  const std::string mishap = mishap_of(result);
  if (mishap.empty()) {
    const std::string expected =
        !has_verdict && result.output.find("s VERIFIED") != std::string::npos
            ? "The verdict should have been: " + verdict.substr(0, verdict.find('\n'))
            : "";
    throw std::runtime_error(checker + " rejected the proof:\n" + result.output + expected);
  }
  throw CheckerFailure(checker + ' ' + mishap + ", so the proof is unchecked" +
                       (result.output.empty() ? "" : ":\n" + result.output));
}

bool run_veripb(const std::string& veripb, const ProofCheck& check, const std::string& kernel,
                const std::function<bool()>& should_stop) {
  const PlainFile problem(check.problem, should_stop);
  const PlainFile proof(check.proof, should_stop);
  std::vector<std::string> words{veripb, check.format == InputFormat::kDimacs ? "--cnf"
                                         : check.format == InputFormat::kWcnf ? "--wcnf"
                                                                              : "--opb"};
  // VeriPB cannot turn to unchecked deletion in the middle of a translation, nor find the folder
  // of a file without a name.
  if (!kernel.empty())
    words.insert(words.end(), {"-u", "--ignore-file-path-check", "--elaborate", kernel});
  words.insert(words.end(), {problem.path(), proof.path()});
  return confirms("VeriPB", run_child(std::move(words), should_stop), check.verdict);
}

bool check_proof(const std::string& veripb, const std::string& cnf, const std::string& proof,
                 Answer answer, const std::function<bool()>& should_stop) {
  return run_veripb(veripb, {InputFormat::kDimacs, cnf, proof, verdict_for(answer)}, "",
                    should_stop);
}

}  // namespace orbical
