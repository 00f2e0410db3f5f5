#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "proof/text/output_file.hpp"
#include "solver/engine/answer.hpp"
#include "symmetry/stage.hpp"

namespace orbical {

struct Stage {
  double seconds = 0;
  std::uint64_t proof_bytes = 0;
};

struct Statistics {
  Answer answer = Answer::kUnknown;
  std::uint64_t variables = 0;
  std::uint64_t clauses = 0;
  Stage parse;
  Stage symmetry;
  Stage load;
  Stage search;
  Stage check;
  /// Of the first round's group.
  double log10_group_order = 0;
  std::uint64_t generators = 0;
  std::vector<std::string> structures;
  BreakingCounts breaking;
  std::uint64_t learned_clauses = 0;
};

/// Adds its own lifetime, and the proof written in it, to a stage.
class StageTimer {
 public:
  StageTimer(Stage& stage, const OutputFile* proof)
      : stage_(stage), proof_(proof), bytes_(size()) {}
  StageTimer(const StageTimer&) = delete;
  StageTimer& operator=(const StageTimer&) = delete;
  ~StageTimer() {
    stage_.seconds +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    stage_.proof_bytes += size() - bytes_;
  }

 private:
  std::uint64_t size() const { return proof_ != nullptr ? proof_->size() : 0; }

  Stage& stage_;
  const OutputFile* proof_;
  std::uint64_t bytes_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace orbical
