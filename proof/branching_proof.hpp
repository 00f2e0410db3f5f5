#pragma once

#include <functional>
#include <memory>

#include "proof/linear_proof.hpp"
#include "proof/text/spool.hpp"

namespace orbical {

/// A place in a proof from which several continuations can start. Only one of them is kept in the
/// end.
struct ProofPoint {
  /// Text, and the text before it.
  struct Piece {
    Piece(const OutputFile& destination, std::shared_ptr<Piece> earlier)
        : spool(destination, Spool::Size::kLarge), before(std::move(earlier)) {}

    Spool spool;
    std::shared_ptr<Piece> before;
  };

  /// Its numbers and names count on from here. Its file is the proof's own.
  Logger log;
  std::shared_ptr<Piece> last;
};

/// One continuation. Its text waits in files without a name.
class ProofBranch {
 public:
  /// With kRelative, text can be put between the point and the branch's own.
  enum class Numbers : bool { kAbsolute, kRelative };

  explicit ProofBranch(const ProofPoint& from, Numbers numbers = Numbers::kAbsolute);
  ProofBranch(const ProofBranch&) = delete;
  ProofBranch& operator=(const ProofBranch&) = delete;
  ~ProofBranch() = default;

  Logger& log() { return log_; }
  Deriver& deriver() { return linear_; }
  /// For absolute numbers. What follows is not part of the point.
  ProofPoint point_here();
  /// Between two rules.
  void mark() { last_->spool.mark(); }
  bool failed() const { return last_->spool.text().failed(); }

  /// Moves all text into the proof's file. `insert` may write after that of the point at which this
  /// branch began. Returns how many constraints it added.
  std::uint64_t move_into_proof(const std::function<void(Logger&)>& insert = {});

 private:
  ProofPoint from_;
  std::shared_ptr<ProofPoint::Piece> last_;
  Logger log_;
  LinearProof linear_{log_};
};

}  // namespace orbical
