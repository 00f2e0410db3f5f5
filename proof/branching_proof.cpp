#include "proof/branching_proof.hpp"

namespace orbical {

ProofBranch::ProofBranch(const ProofPoint& from, Numbers numbers)
    : from_(from),
      last_(std::make_shared<ProofPoint::Piece>(from_.log.out(), from.last)),
      log_(numbers == Numbers::kRelative ? from.log.after_last(last_->spool.text()) : from.log) {
  log_.continue_in(last_->spool.text());
}

ProofPoint ProofBranch::point_here() {
  last_->spool.text().flush();
  if (failed()) last_->spool.text().close();
  ProofPoint point{log_, last_};
  point.log.continue_in(from_.log.out());
  last_ = std::make_shared<ProofPoint::Piece>(from_.log.out(), last_);
  log_.continue_in(last_->spool.text());
  return point;
}

std::uint64_t ProofBranch::move_into_proof(const std::function<void(Logger&)>& insert) {
  std::vector<ProofPoint::Piece*> pieces;
  for (ProofPoint::Piece* piece = last_.get(); piece != nullptr; piece = piece->before.get())
    pieces.push_back(piece);
  const ConstraintId at_point = from_.log.last_id();
  for (; !pieces.empty(); pieces.pop_back()) {
    if (insert && pieces.back()->before == from_.last) insert(from_.log);
    pieces.back()->spool.move_into(from_.log.out());
  }
  return from_.log.constraints_after(at_point);
}

}  // namespace orbical
