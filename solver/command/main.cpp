#include <cstdlib>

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
