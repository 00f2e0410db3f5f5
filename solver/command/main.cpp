#include <sys/resource.h>

#include <cstdlib>

#include "solver/command/banner.hpp"
#include "solver/command/run.hpp"
#include "solver/command/standard_streams.hpp"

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

int fail(const char* prefix, const char* cause) {
  print_diagnostic(prefix, cause);
  return 1;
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
    if (arguments.version) return print("orbical " ORBICAL_VERSION "\n");
    if (arguments.banner) return print(banner());
    for (const std::string& warning : arguments.warnings) warn(warning);
    limit_memory(arguments.memory_megabytes);
    watch_for_stop(arguments.wall_seconds, arguments.cpu_seconds);
    exit_code = static_cast<int>(run.emplace(arguments).execute());
  } catch (const ParseError& error) {
    exit_code = fail("", error.what());
  } catch (const std::bad_alloc&) {
    exit_code = fail("orbical: error: ", "out of memory");
  } catch (const std::exception& error) {
    exit_code = fail("orbical: error: ", error.what());
  }
  // The solver is not taken apart: that can take seconds, and is unsafe after an exception.
  if (run) run->release_files();
  std::_Exit(exit_code);
}
