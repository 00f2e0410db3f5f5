// The proof of CaDiCaL 3.

#include <cadical.hpp>
#if defined(CADICAL_MAJOR) && CADICAL_MAJOR > 2
#include <exception>
#include <mutex>
#include <string>

#include "solver/engine/cadical_feed.hpp"
#include "solver/engine/lidrup_reader.hpp"

namespace orbical {
namespace {

class StreamFeed final : public ProofFeed {
 public:
  StreamFeed(CaDiCaL::Solver& solver, LidrupReader reader)
      : reader_(std::move(reader)), stream_(stream_into<collect>(*this)) {
    solver.set("lidrup", 1);
    solver.set("binary", 1);
    solver.trace_proof(stream_.get(), "proof");
  }

  void catch_up() override {
    std::fflush(stream_.get());
    const std::scoped_lock lock(mutex_);
    try {
      if (!failure_) reader_.read(unread_);
    } catch (...) {
      failure_ = std::current_exception();
    }
    unread_.clear();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  /// It only stores the bytes: exit() flushes every stream, from whatever thread, and closing it
  /// does so when the proof may be gone.
  static void collect(StreamFeed& feed, std::string_view bytes) {
    const std::scoped_lock lock(feed.mutex_);
    try {
      feed.unread_ += bytes;
    } catch (...) {
      feed.failure_ = std::current_exception();
    }
  }

  LidrupReader reader_;
  std::mutex mutex_;
  std::string unread_;
  /// A step is lost, so no later one can be written.
  std::exception_ptr failure_;
  CFile stream_;
};

}  // namespace

std::unique_ptr<ProofFeed> ProofFeed::connect(CaDiCaL::Solver& solver, SearchProof& proof,
                                              Cadical::Assumes assumes,
                                              const CadicalVariables& variables) {
  return std::make_unique<StreamFeed>(solver, LidrupReader(proof, assumes, variables));
}

}  // namespace orbical
#endif
