#include "solver/command/closing_lines.hpp"

#include <ctime>
#include <iomanip>
#include <sstream>

#include "solver/command/statistics_file.hpp"

namespace orbical {

std::string closing_lines(const Arguments& arguments, const Statistics& statistics,
                          std::uint64_t proof_bytes, double wall_seconds) {
  constexpr int kLabelWidth = 44;
  constexpr int kValueWidth = 12;
  std::ostringstream lines;
  lines << std::fixed << std::setprecision(2);
  if (arguments.print_statistics) lines << statistics_as_comments(statistics, proof_bytes);
  const auto line = [&](const char* label, auto value, const std::string& unit) {
    lines << std::left << std::setw(kLabelWidth) << label << std::right << std::setw(kValueWidth)
          << value << unit << '\n';
  };
  const double cpu_seconds = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  const std::uint64_t bytes = peak_memory_bytes();
  const double megabytes = static_cast<double>(bytes) / (1U << 20U);
  switch (arguments.persona) {
    case Persona::kOrbical:
      break;
    case Persona::kCadical:
      line("c learned:", statistics.learned_clauses, "");
      line("c total process time since initialization:", cpu_seconds, "    seconds");
      line("c total real time since initialization:", wall_seconds, "    seconds");
      line("c maximum resident set size of process:", megabytes, "    MB");
      break;
    case Persona::kKissat:
      line("c clauses_learned:", statistics.learned_clauses, "");
      line("c maximum-resident-set-size:", bytes, " bytes " + std::to_string(bytes >> 20U) + " MB");
      line("c process-time:", cpu_seconds, " seconds");
      break;
    case Persona::kMinisat:
      lines << "|  Number of variables:  " << std::setw(kValueWidth) << statistics.variables
            << " |\n|  Number of clauses:    " << std::setw(kValueWidth) << statistics.clauses
            << " |\n|  Parse time:           " << std::setw(kValueWidth - 2)
            << statistics.parse.seconds << " s |\n"
            << "Memory used           : " << megabytes << " MB\n"
            << "CPU time              : " << cpu_seconds << " s\n\n";
      break;
  }
  return lines.str();
}

}  // namespace orbical
