#include "solver/command/log.hpp"

#include <spdlog/details/null_mutex.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>
#include <unistd.h>

#include <array>

#include "proof/text/descriptor.hpp"
#include "solver/command/statistics_file.hpp"
#include "symmetry/detect/describe.hpp"

namespace orbical {
namespace {

constexpr double kMegabyte = 1e6;

/// Not through stdio, which loses lines where the standard output does not block.
class ConsoleSink final : public spdlog::sinks::base_sink<spdlog::details::null_mutex> {
 public:
  explicit ConsoleSink(bool& failed) : failed_(failed) {}

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    spdlog::memory_buf_t line;
    formatter_->format(message, line);
    if (write_all(STDOUT_FILENO, {line.data(), line.size()}) != 0) failed_ = true;
  }
  void flush_() override {}

  bool& failed_;
};

}  // namespace

Log::Log(int verbosity)
    : logger_(std::make_unique<spdlog::logger>("orbical", std::make_shared<ConsoleSink>(failed_))) {
  logger_->set_pattern("c %v");
  logger_->set_level(verbosity < 0   ? spdlog::level::off
                     : verbosity > 0 ? spdlog::level::debug
                                     : spdlog::level::info);
}

Log::~Log() = default;

double Log::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Log::say(const std::string& text) { logger_->info(text); }

void Log::parsed(const Statistics& statistics) {
  logger_->info("read {} variables and {} clauses in {:.2f} s", statistics.variables,
                statistics.clauses, statistics.parse.seconds);
}

void Log::parsed(const Statistics& statistics, const std::string& format) {
  logger_->info("read {} variables and {} constraints of {} in {:.2f} s", statistics.variables,
                statistics.clauses, format, statistics.parse.seconds);
}

void Log::bound(bool is_upper, const std::string& value) {
  constexpr double kSecondsPerLine = 0.1;
  constexpr double kMostSavedSeconds = 1;
  const double now = seconds();
  if (now < next_bound_) return;
  next_bound_ = std::max(next_bound_, now - kMostSavedSeconds) + kSecondsPerLine;
  logger_->info("{} bound {} after {:.2f} s", is_upper ? "upper" : "lower", value, now);
}

void Log::group(const Group& group, std::uint64_t round) {
  constexpr std::size_t kMostStructures = 8;
  const auto level = round == 1 ? spdlog::level::info : spdlog::level::debug;
  if (!logger_->should_log(level)) return;
  const std::string prefix = round == 1 ? "" : fmt::format("round {}: ", round);
  const std::size_t generators = group.generators().size();
  logger_->log(level, "{}group order {}{}, {} generator{}", prefix,
               group.complete ? "" : "at least ", format_group_order(group.log10_order()),
               generators, generators == 1 ? "" : "s");
  const std::vector<std::string> structures = describe(group);
  for (std::size_t at = 0; at < std::min(structures.size(), kMostStructures); ++at) {
    logger_->log(level, "{}found {}", prefix, structures[at]);
  }
  if (structures.size() > kMostStructures) {
    logger_->log(level, "{}found {} more kinds of structure", prefix,
                 structures.size() - kMostStructures);
  }
}

void Log::broken(const StageFigures& figures, const Statistics& statistics) {
  if (statistics.stage_runs > 1) logger_->info("ran the symmetry stage again");
  if (figures.out_of_memory)
    logger_->info(
        "the symmetry stage would outgrow its memory budget; solving without the rest of it");
  if (figures.out_of_budget) logger_->info("the symmetry stage used up its work budget");
  if (const LiftFigures& lifted = figures.lifted; lifted.encodings() > 0) {
    logger_->info("lifted {} at-most-one and {} other counts out of {} clauses with {} variables",
                  lifted.at_most_ones, lifted.other_counts, lifted.clauses, lifted.variables);
    if (figures.rounds > 0)
      logger_->info("lifting turned a group of order {} into one of order {}",
                    format_group_order(figures.log10_unlifted_order),
                    format_group_order(statistics.log10_group_order));
  }
  if (figures.links > 0) logger_->info("joined split clauses at {} variables", figures.links);
  if (figures.twins > 0) logger_->info("merged {} variables with their twins", figures.twins);
  if (figures.redundant_clauses > 0)
    logger_->info("removed {} subsumed or blocked clauses", figures.redundant_clauses);
  if (!figures.table.name.empty()) logger_->info("found a table: {}", figures.table.name);
  constexpr std::array kRules{"units by negation fixing", "units by orbitopal fixing",
                              "units by clausal fixing", "binary clauses along a stabiliser chain"};
  for (std::size_t rule = 0; rule < kRules.size(); ++rule) {
    if (figures.fixed.at(rule) > 0)
      logger_->info("added {} {}", figures.fixed.at(rule), kRules.at(rule));
  }
  if (figures.exactly_one > 0)
    logger_->info("took {} unique-literal clauses as exactly-one", figures.exactly_one);
  if (figures.lex_clauses > 0) {
    logger_->info("added {} lex-leader clauses for {} symmetries", figures.lex_clauses,
                  figures.lex_symmetries);
  }
  logger_->info("symmetry stage: {} clauses added in {} round{}, {:.2f} s", figures.added_clauses(),
                figures.rounds, figures.rounds == 1 ? "" : "s", statistics.symmetry.seconds);
}

bool Log::progress_is_due() {
  constexpr double kLongestSilence = 60;
  const double now = seconds();
  if (now < next_progress_) return false;
  next_progress_ = now + std::min(now, kLongestSilence);
  return true;
}

void Log::progress(const std::optional<BoundFigures>& bounds) {
  if (!progress_is_due()) return;
  logger_->info("after {:.0f} s: {}", seconds(),
                bounds ? fmt::format("{} solutions, {} cores", bounds->solutions, bounds->cores)
                       : "no answer yet");
}

void Log::progress(std::uint64_t learned_clauses, std::uint64_t proof_bytes) {
  if (!progress_is_due()) return;
  const std::string written =
      proof_bytes > 0
          ? fmt::format(", {:.1f} MB of proof", static_cast<double>(proof_bytes) / kMegabyte)
          : "";
  logger_->info("after {:.0f} s: {} clauses learned{}", seconds(), learned_clauses, written);
}

void Log::finished(const Statistics& statistics) {
  if (statistics.found_clauses > 0)
    logger_->info("the check during the search found {} clauses", statistics.found_clauses);
  if (statistics.set_aside.answered)
    logger_->info("the formula without those clauses led to the answer");
  if (statistics.reason() && statistics.answered_by_stage()) {
    logger_->info("refuted by counting: {}", statistics.reason()->text());
  } else if (statistics.source == Source::kTable) {
    logger_->info("answered by the search that checks the {}", statistics.breaking.table.name);
  } else if (statistics.answered_by_local_search()) {
    logger_->info("local search on the unbroken formula found the model");
  } else if (statistics.answer != Answer::kUnknown && !statistics.answered_by_stage() &&
             !statistics.list && statistics.breaking.rewrote_input()) {
    logger_->info("the search on the unbroken formula answered first");
  }
  logger_->info("search: {} clauses learned, {:.2f} s", statistics.learned_clauses,
                statistics.load.seconds + statistics.search.seconds);
  logger_->info("total: {:.2f} s, {:.0f} MB of memory", seconds(),
                static_cast<double>(peak_memory_bytes()) / kMegabyte);
}

}  // namespace orbical
