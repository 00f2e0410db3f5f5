#include "solver/command/standard_streams.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <system_error>

#include "proof/text/descriptor.hpp"

namespace orbical {
namespace {

std::array<bool, 3> closed_at_start{};

}  // namespace

void fill_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    closed_at_start.at(stream) = fcntl(stream, F_GETFD) < 0;
    // open() takes the lowest free number, which is this one.
    if (closed_at_start.at(stream) && open("/dev/null", O_WRONLY) < 0)
      throw std::system_error(errno, std::generic_category(), "cannot open /dev/null");
  }
}

bool was_closed(int descriptor) {
  return descriptor <= STDERR_FILENO && closed_at_start.at(descriptor);
}

void print_diagnostic(std::string_view prefix, std::string_view text) noexcept {
  for (const std::string_view part : {prefix, text, std::string_view("\n")})
    write_all(STDERR_FILENO, part);
}

}  // namespace orbical
