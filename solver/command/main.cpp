#include <sys/resource.h>

#include <cstdio>
#include <cstdlib>

#include "solver/command/banner.hpp"
#include "solver/command/run.hpp"
#include "solver/command/shortage.hpp"
#include "solver/command/standard_streams.hpp"
#include "solver/input/complaints.hpp"
#include "solver/parallel/folder/missing.hpp"

namespace {

using namespace orbical;

int print(const std::string& text) {
  OutputFile out("-");
  out << text;
  out.close();
  return 0;
}

/// As in MiniSat, it is a limit on the address space. Zero is none.
void limit_memory(std::uint64_t megabytes) {
  rlimit limit{};
  if (megabytes == 0 || getrlimit(RLIMIT_AS, &limit) != 0) return;
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_cur, megabytes << 20U);
  setrlimit(RLIMIT_AS, &limit);
}

void print_error(const std::exception& error) {
  const bool is_of_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
  const bool names_its_line = dynamic_cast<const ParseError*>(&error) != nullptr;
  print_diagnostic(names_its_line ? "" : "orbical: error: ",
                   is_of_memory ? "out of memory" : error.what());
}

std::string missing_lines(const ParallelArguments& parallel) {
  const auto on_damage = [](const DamagedFile& damage) { warn(damage.what()); };
  std::string lines;
  for (const std::size_t part :
       missing_parts(SplitFolder(parallel.folder, {}), on_damage, parallel.check_once))
    lines += std::to_string(part) + '\n';
  return lines;
}

}  // namespace

int main(int argc, char** argv) {
  Arguments arguments;
  std::optional<Run> run;
  int exit_code = 0;
  try {
    fill_closed_streams();
    arguments = parse_arguments({argv, static_cast<std::size_t>(argc)});
    if (arguments.help) return print(help_text());
    if (arguments.version) {
      const int code = print("orbical " ORBICAL_VERSION "\n");
      // Callers expect only that line in the output.
      std::fputs(("with CaDiCaL " + Cadical::version() + '\n').c_str(), stderr);
      return code;
    }
    if (arguments.banner) return print(banner());
    for (const std::string& warning : arguments.warnings) warn(warning);
    if (arguments.parallel.step == ParallelArguments::Step::kMissing)
      return print(missing_lines(arguments.parallel));
    limit_memory(arguments.memory_megabytes);
    watch_for_stop(arguments.wall_seconds, arguments.cpu_seconds);
    exit_code = static_cast<int>(run.emplace(arguments).execute());
  } catch (const std::exception& error) {
    exit_code = 1;
    print_error(error);
    if (leaves_answer_unknown(error, arguments))
      run ? run->report_unknown() : print_unknown(arguments);
    const auto* const refusal = dynamic_cast<const UnsupportedInput*>(&error);
    if (run && refusal != nullptr && refusal->format == InputFormat::kOpb)
      run->report_unsupported();
  }
  // The solver is not taken apart: that can take seconds, and is unsafe after an exception.
  if (run) run->release_files();
  std::_Exit(exit_code);
}
