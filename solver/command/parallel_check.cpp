#include "solver/command/parallel_check.hpp"

#include <algorithm>
#include <atomic>
#include <thread>

#include "solver/command/checker.hpp"
#include "solver/command/temporary.hpp"
#include "solver/parallel/folder/join.hpp"
#include "symmetry/core/budget.hpp"

namespace orbical {
namespace {

/// One run of VeriPB.
struct CheckJob {
  std::string name;
  std::function<void(OutputFile& formula, OutputFile& proof)> write;
  bool is_of_input = false;
  std::uint64_t bytes = 0;
};

class PieceCheck {
 public:
  PieceCheck(const std::string& veripb, const ProofInPieces& proof,
             const std::function<bool()>& should_stop)
      : veripb_(veripb),
        proof_(proof),
        should_stop_(should_stop),
        writer_(proof.staged.clauses, proof.staged.ids, proof.staged.names,
                proof.staged.table.has_value()) {
    for (const ProofPiece& piece : proof.pieces)
      pieces_.push_back({stoppable(piece.text), piece.cubes});
  }

  void add_stage() {
    const auto write = [this](OutputFile& formula, OutputFile& proof) {
      stoppable(proof_.input)([&](std::string_view bit) { (formula << bit).commit(); });
      formula.close();
      writer_.write_stage(stoppable(proof_.stage), pieces_, proof);
    };
    jobs_.push_back({"the symmetry stage", write, true});
  }

  void add_cover() {
    jobs_.push_back({"the cubes' cover", [this](OutputFile& formula, OutputFile& proof) {
                       writer_.write_cover(pieces_, formula, proof);
                     }});
  }

  /// Each run reads the staged formula, so small pieces share one. The longest start first.
  void add_pieces(std::size_t threads) {
    const std::uint64_t enough = bytes_of_a_job(threads);
    const auto first_job = static_cast<std::ptrdiff_t>(jobs_.size());
    for (std::size_t at = 0; at < pieces_.size();) {
      std::vector<ProofPiece> pieces;
      std::vector<std::size_t> numbers;
      std::uint64_t bytes = 0;
      for (; at < pieces_.size() && (bytes == 0 || bytes + proof_.labels[at].bytes <= enough);
           ++at) {
        if (proof_.labels[at].is_checked) continue;
        pieces.push_back(pieces_[at]);
        numbers.push_back(proof_.labels[at].number);
        bytes += proof_.labels[at].bytes;
      }
      if (pieces.empty()) continue;
      jobs_.push_back({proof_.kind + (numbers.size() > 1 ? "s " : " ") + as_ranges(numbers),
                       [this, pieces](OutputFile& formula, OutputFile& proof) {
                         writer_.write_pieces(pieces, formula, proof);
                       },
                       false, bytes});
    }
    std::ranges::stable_sort(jobs_.begin() + first_job, jobs_.end(), std::greater(),
                             &CheckJob::bytes);
  }

  bool run(std::size_t threads) {
    {
      std::vector<std::jthread> helpers;
      try {
        while (helpers.size() + 1 < std::min(threads, jobs_.size()))
          helpers.emplace_back([this] { work(); });
      } catch (const std::system_error&) {
        // The threads that have started do all the work.
      }
      work();
    }
    if (error_) std::rethrow_exception(error_);
    return accepted_ == jobs_.size();
  }

 private:
  std::uint64_t bytes_of_a_job(std::size_t threads) const {
    constexpr std::uint64_t kJobsPerThread = 8;
    constexpr std::uint64_t kBytesPerStagedConstraint = 1000;
    constexpr std::uint64_t kMostBytes = std::uint64_t{1} << 30U;
    std::uint64_t total = 0;
    for (const auto& label : proof_.labels) total += label.is_checked ? 0 : label.bytes;
    const std::uint64_t worth_reading =
        kBytesPerStagedConstraint * static_cast<std::uint64_t>(proof_.staged.last_id);
    return std::min(kMostBytes, std::clamp(worth_reading, total / (kJobsPerThread * threads),
                                           total / (2 * threads)));
  }

  bool is_ending() const { return has_failed_ || should_stop_(); }

  ProofText stoppable(const ProofText& text) const {
    return [this, &text](const auto& take) {
      text([&](std::string_view bit) {
        if (is_ending()) throw Interrupted();
        take(bit);
      });
    };
  }

  void work() noexcept {
    try {
      for (std::size_t at = 0; !is_ending() && (at = next_job_++) < jobs_.size(); ++accepted_)
        check(jobs_[at]);
    } catch (const Interrupted&) {
      // A job is left unaccepted.
    } catch (...) {
      if (!has_failed_.exchange(true)) error_ = std::current_exception();
    }
  }

  /// Returns only if VeriPB accepts it.
  void check(const CheckJob& job) const try {
    const TemporaryFile formula;
    const TemporaryFile proof;
    {
      OutputFile formula_text(formula.path());
      OutputFile proof_text(proof.path());
      formula_text.call_it(formula.first_name());
      proof_text.call_it(proof.first_name());
      job.write(formula_text, proof_text);
    }
    // No deletion can turn a formula with a model into one without, so none needs a check.
    const ChildResult result = run_child({veripb_, job.is_of_input ? "--cnf" : "--opb",
                                          "--unchecked-deletion", formula.path(), proof.path()},
                                         [this] { return is_ending(); });
    const std::string checker = "VeriPB, on " + job.name + ',';
    if (!confirms(checker, result,
                  job.is_of_input ? "s VERIFIED NO CONCLUSION" : "s VERIFIED UNSATISFIABLE"))
      throw Interrupted();
    if (result.output.find("unchecked assumptions") != std::string::npos)
      throw std::runtime_error(checker + " found an assumption in the proof");
  } catch (const CheckerFailure&) {
    throw NeedsOnePass("VeriPB gave no verdict on " + job.name);
  } catch (const std::system_error& error) {
    throw NeedsOnePass(error.what());
  }

  const std::string& veripb_;
  const ProofInPieces& proof_;
  const std::function<bool()>& should_stop_;
  PieceProofs writer_;
  std::vector<ProofPiece> pieces_;
  std::vector<CheckJob> jobs_;
  std::atomic<std::size_t> next_job_ = 0;
  std::atomic<std::size_t> accepted_ = 0;
  std::atomic<bool> has_failed_ = false;
  /// The first, which ends the other jobs.
  std::exception_ptr error_;
};

}  // namespace

bool check_pieces(const std::string& veripb, const ProofInPieces& proof, CheckScope scope,
                  std::size_t threads, const std::function<bool()>& should_stop) {
  PieceCheck check(veripb, proof, should_stop);
  if (scope != CheckScope::kPieces) check.add_stage();
  check.add_pieces(threads);
  if (scope == CheckScope::kEverything) check.add_cover();
  return check.run(threads);
}

}  // namespace orbical
