#include "solver/command/cakepb.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "solver/engine/memory.hpp"

namespace orbical {

std::string find_cakepb(const std::string& program) {
  if (const std::optional<std::string> path = find_program(program)) return *path;
  throw std::runtime_error("--check=cake needs CakePB's " + program +
                           " on the PATH; --check alone needs only VeriPB");
}

ChildResult run_cakepb(const std::vector<std::string>& words,
                       const std::function<bool()>& should_stop) {
  // CakePB's own default is more than many machines have, and it touches all that it is given.
  constexpr std::uint64_t kLeastHeap = 256;
  constexpr std::uint64_t kHeapPerMegabyte = 16;
  constexpr std::uint64_t kGrowth = 4;
  const std::uint64_t most = std::max<std::uint64_t>(available_megabytes() * 2 / 3, kGrowth);
  std::uint64_t heap = kLeastHeap;
  for (std::size_t at = 1; at < words.size(); ++at) {
    std::error_code unknown;
    const std::uint64_t bytes = std::filesystem::file_size(words[at], unknown);
    if (!unknown) heap += kHeapPerMegabyte * (bytes >> 20U);
  }
  for (heap = std::min(heap, most);; heap = std::min(kGrowth * heap, most)) {
    ChildResult result = run_child(words, should_stop,
                                   {"CML_HEAP_SIZE=" + std::to_string(heap),
                                    "CML_STACK_SIZE=" + std::to_string(heap / kGrowth)});
    // Some builds write a minus as ML does.
    if (result.output.starts_with("s VERIFIED")) std::ranges::replace(result.output, '~', '-');
    const bool ran_out = !result.stopped && !result.succeeded &&
                         result.output.find(" space exhausted") != std::string::npos;
    if (!ran_out || heap == most || std::getenv("CML_HEAP_SIZE") != nullptr) return result;
  }
}

bool check_with_cake(const std::string& veripb, const std::string& cnf, const std::string& proof,
                     Answer answer, const std::function<bool()>& should_stop) {
  const std::string cakepb = find_cakepb("cake_pb_cnf");
  const PlainFile formula(cnf, should_stop);
  const TemporaryFile kernel;
  const ProofCheck check{InputFormat::kDimacs, formula.path(), proof, verdict_for(answer)};
  return run_veripb(veripb, check, kernel.path(), should_stop) &&
         confirms("CakePB", run_cakepb({cakepb, formula.path(), kernel.path()}, should_stop),
                  check.verdict);
}

}  // namespace orbical
