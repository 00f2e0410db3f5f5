#include "solver/command/statistics_file.hpp"

#include <fstream>
#include <nlohmann/json.hpp>

#include "solver/command/linear/linear_arguments.hpp"
#include "symmetry/plan/fixing.hpp"

namespace orbical {

/// Not getrusage, whose figure starts at the size of the process that launched this one.
std::uint64_t peak_memory_bytes() {
  std::ifstream status("/proc/self/status");
  std::uint64_t kilobytes = 0;
  for (std::string word; status >> word && word != "VmHWM:";) {
  }
  status >> kilobytes;
  return kilobytes * 1024;
}

namespace {

using Json = nlohmann::ordered_json;

Json as_json(const Statistics& statistics, std::uint64_t proof_bytes) {
  const StageFigures& figures = statistics.breaking;
  const auto stage = [](const Cost& cost) {
    return Json{{"seconds", cost.seconds}, {"proof_bytes", cost.proof_bytes}};
  };
  const auto fixed = [&](FixingRule rule) {
    return figures.fixed.at(static_cast<std::size_t>(rule));
  };
  Json json{
      {"format", 1},
      {"version", ORBICAL_VERSION},
      {"answer", statistics.answer == Answer::kSatisfiable     ? "SAT"
                 : statistics.answer == Answer::kUnsatisfiable ? "UNSAT"
                 : statistics.answer == Answer::kOptimal       ? "OPTIMUM"
                                                               : "UNKNOWN"},
      {"variables", statistics.variables},
      {"clauses", statistics.clauses},
      {"stages",
       {{"parse", stage(statistics.parse)},
        {"symmetry", stage(statistics.symmetry)},
        {"load", stage(statistics.load)},
        {"search", stage(statistics.search)},
        {"check", stage(statistics.check)}}},
      {"group_order", format_group_order(statistics.log10_group_order)},
      {"log10_group_order", statistics.log10_group_order},
      {"generators", statistics.generators},
      {"structures", statistics.structures},
      {"rounds", figures.rounds},
      {"added_clauses",
       {{"total", figures.added_clauses()},
        {"lex_leader", figures.lex_clauses},
        {"negation", fixed(FixingRule::kNegation)},
        {"orbitopal", fixed(FixingRule::kOrbitopal)},
        {"clausal", fixed(FixingRule::kClausal)},
        {"stabiliser", fixed(FixingRule::kStabiliser)}}},
      {"exactly_one_clauses", figures.exactly_one},
      {"links", figures.links},
      {"twins", figures.twins},
      {"redundant_clauses", figures.redundant_clauses},
      {"lifted",
       {{"counts", figures.lifted.encodings()},
        {"at_most_one", figures.lifted.at_most_ones},
        {"variables", figures.lifted.variables},
        {"clauses", figures.lifted.clauses},
        {"group_order_before",
         format_group_order(figures.lifted.encodings() > 0 ? figures.log10_unlifted_order
                                                           : statistics.log10_group_order)}}},
      {"lex_symmetries", figures.lex_symmetries},
      {"table",
       {{"structure", figures.table.name},
        {"found_clauses", statistics.found_clauses},
        {"answered", statistics.source == Source::kTable}}},
      {"set_aside",
       {{"clauses", statistics.set_aside.clauses},
        {"group_order", format_group_order(statistics.set_aside.log10_group_order)},
        {"answered", statistics.set_aside.answered}}},
      {"work", figures.work},
      {"out_of_budget", figures.out_of_budget},
      {"out_of_memory", figures.out_of_memory},
      {"counting",
       {{"refuted", statistics.reason().has_value()},
        {"reason", statistics.reason() ? statistics.reason()->text() : ""},
        {"work", statistics.counting_work + figures.counting_work},
        {"seconds", statistics.counting.seconds}}},
      {"stage_runs", statistics.stage_runs},
      {"answered_by_stage", statistics.answered_by_stage()},
      {"answered_by_local_search", statistics.answered_by_local_search()},
      {"learned_clauses", statistics.learned_clauses},
      {"proof_bytes", proof_bytes},
      {"peak_memory_bytes", peak_memory_bytes()},
  };
  if (const std::optional<ClassFigures>& list = statistics.list) {
    json["list"] = {{"classes", list->classes},
                    {"models", list->models},
                    {"complete", list->is_complete},
                    {"certified", list->is_certified},
                    {"shown_variables", list->shown_variables},
                    {"group_is_lower_bound", list->group_is_lower_bound}};
  }
  if (const std::optional<BoundFigures>& bounds = statistics.bounds)
    json["objective"] = {{"solutions", bounds->solutions}, {"cores", bounds->cores}};
  return json;
}

/// The values are text, as they can overflow a number.
void add_bounds(const BoundFigures& bounds, Answer answer, const LinearInput& input, Json& json) {
  const auto value = [&](Wide cost) { return Json(to_decimal(input.in_users_terms(cost))); };
  json["sense"] = input.maximises ? "max" : "min";
  json["best"] = bounds.cost ? value(*bounds.cost) : Json();
  json["bound"] = answer == Answer::kUnsatisfiable ? Json() : value(bounds.lower);
}

}  // namespace

void write_statistics(const Statistics& statistics, std::uint64_t proof_bytes, OutputFile& out,
                      const LinearInput* linear) {
  Json json = as_json(statistics, proof_bytes);
  json["input_format"] = name_of(linear != nullptr ? linear->format : InputFormat::kDimacs);
  if (linear != nullptr && statistics.bounds)
    add_bounds(*statistics.bounds, statistics.answer, *linear, json["objective"]);
  out << json.dump(2) << '\n';
  out.close();
}

std::string statistics_as_comments(const Statistics& statistics, std::uint64_t proof_bytes) {
  std::string lines;
  const Json figures = as_json(statistics, proof_bytes).flatten();
  for (const auto& figure : figures.items()) {
    // Text is in the log already, and the answer must not look like a status.
    if (!figure.value().is_number() && !figure.value().is_boolean()) continue;
    std::string name = figure.key().substr(1);
    std::ranges::replace(name, '/', '.');
    lines += "c " + name + ": " + figure.value().dump() + '\n';
  }
  return lines;
}

}  // namespace orbical
