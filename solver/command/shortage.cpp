// Nothing here may allocate: there may be no memory left.

#include "solver/command/shortage.hpp"

#include <unistd.h>

#include <system_error>

#include "proof/text/descriptor.hpp"
#include "solver/command/checker.hpp"
#include "solver/command/linear/solution_lines.hpp"
#include "solver/command/run.hpp"

namespace orbical {
namespace {

bool is_shortage(const std::exception& error) {
  if (const auto* const failure = dynamic_cast<const std::system_error*>(&error)) {
    const int code = failure->code().value();
    return code == ENOMEM || code == EAGAIN || code == ENOSPC || code == EDQUOT || code == EFBIG;
  }
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ||
         dynamic_cast<const CheckerFailure*>(&error) != nullptr;
}

}  // namespace

bool leaves_answer_unknown(const std::exception& error, const Arguments& arguments) noexcept {
  // To --preprocess, --split and --conquer, that status says that the work is done.
  const ParallelArguments::Step step = arguments.parallel.step;
  return is_shortage(error) &&
         (step == ParallelArguments::Step::kNone || step == ParallelArguments::Step::kJoin) &&
         arguments.preprocessed.empty() && !arguments.help && !arguments.version &&
         !arguments.banner;
}

void print_unknown(const Arguments& arguments) noexcept {
  const Dialect dialect = arguments.minisat() ? Dialect::kMinisatOutput : Dialect::kCompetition;
  const int console = arguments.proof == "-" ? STDERR_FILENO : STDOUT_FILENO;
  if (arguments.print_status) write_all(console, status_line(Answer::kUnknown, dialect));
}

void Run::rescue_answer(std::string_view of_file, std::string_view of_console) noexcept {
  const bool is_filed = files_->result && files_->result->size() == 0 &&
                        files_->result->rescue("", of_file) == OutputFile::Rescue::kDone;
  if (arguments_.print_status && !status_is_out_ && (!is_filed || arguments_.minisat()))
    console_.rescue("", of_console);
}

void Run::report_unknown() noexcept {
  if (!solution_ || solution_->answer() == Answer::kUnknown || arguments_.classes.lists) {
    return rescue_answer(status_line(Answer::kUnknown, dialect(true)),
                         status_line(Answer::kUnknown, dialect(false)));
  }
  const std::string_view best = solution_->text(Answer::kSatisfiable, has_result_file());
  rescue_answer(best, best);
}

void Run::report_unsupported() noexcept {
  constexpr std::string_view kStatus = "s UNSUPPORTED\n";
  if (!arguments_.minisat()) rescue_answer(kStatus, kStatus);
}

}  // namespace orbical
