#include "solver/command/linear/linear_check.hpp"

#include <filesystem>

#include "solver/command/cakepb.hpp"
#include "solver/command/linear/clean_copy.hpp"

namespace orbical {

LinearCheck::LinearCheck(const LinearInput& input, const Arguments& arguments, std::string veripb)
    : input_(input), veripb_(std::move(veripb)) {
  std::error_code unknown;
  const std::filesystem::path path = std::filesystem::canonical(arguments.input, unknown);
  // With -f, an output may take the input's place.
  if (arguments.input != "-" && !arguments.force && input.obstacle.empty() &&
      std::filesystem::is_regular_file(path, unknown))
    own_file_ = path;
  if (!arguments.check_with_cake) return;
  const bool is_plain_wcnf = input.format == InputFormat::kWcnf && !input.weighted.has_counts &&
                             input.obstacle_to_cakepb.empty();
  if (is_plain_wcnf && find_program("cake_pb_wcnf")) format_of_cakepb_ = InputFormat::kWcnf;
  cakepb_ = find_cakepb(format_of_cakepb_ == InputFormat::kWcnf ? "cake_pb_wcnf" : "cake_pb");
}

std::string LinearCheck::verdict_of(const Bounds& bounds) const {
  const bool has_solution =
      bounds.answer == Answer::kSatisfiable || bounds.answer == Answer::kOptimal;
  if (!input_.problem.objective()) {
    // A proof cannot name an empty model.
    return has_solution && input_.problem.max_var() > 0 ? "s VERIFIED SATISFIABLE"
                                                        : verdict_for(bounds.answer);
  }
  return "s VERIFIED BOUNDS " +
         (bounds.answer == Answer::kUnsatisfiable ? "INF" : to_decimal(bounds.lower)) +
         " <= obj <= " + (has_solution ? to_decimal(bounds.cost) : "INF") + '\n';
}

bool LinearCheck::run(const Bounds& bounds, const std::string& copy,
                      const std::string& proof) const {
  const ProofCheck check{needs_copy() ? format_of_copy(input_, copy) : input_.format,
                         needs_copy() ? copy : own_file_, proof, verdict_of(bounds)};
  if (cakepb_.empty()) return run_veripb(veripb_, check, "", stop_requested);
  const TemporaryFile kernel;
  return run_veripb(veripb_, check, kernel.path(), stop_requested) &&
         run_cake(kernel.path(), check.verdict);
}

bool LinearCheck::run_cake(const std::string& kernel, const std::string& verdict) const {
  const auto run_on = [&](const std::string& problem) {
    return run_cakepb({cakepb_, problem, kernel}, stop_requested);
  };
  // The versions of cake_pb_wcnf put the bounds, which VeriPB has just read, in various words.
  const std::string expected = format_of_cakepb_ == InputFormat::kWcnf ? "s VERIFIED" : verdict;
  if (!needs_copy() && input_.format == format_of_cakepb_ && input_.obstacle_to_cakepb.empty()) {
    // It is strict about spaces and empty lines.
    const ChildResult result = run_on(own_file_);
    if (result.output.find("c Input file: ") == std::string::npos)
      return confirms("CakePB", result, expected);
  }
  const TemporaryFile copy;
  OutputFile out(copy.path());
  out.call_it(copy.first_name());
  write_clean_copy(input_, format_of_cakepb_, out);
  return confirms("CakePB", run_on(copy.path()), expected);
}

}  // namespace orbical
