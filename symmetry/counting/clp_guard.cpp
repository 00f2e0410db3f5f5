// Debian's CLP has its assertions on, and it calls abort() on numerical trouble too. These calls
// are led here: by renaming them in a copy of the archives (third_party/clp.cmake), and in the
// shared libraries by solver/library/shared_clp.cpp. The way back is a jump, as the compiler has
// left no way for an exception to pass a call of abort().

#include "symmetry/counting/clp_guard.hpp"

#include <cstdlib>
#include <utility>

namespace orbical {
namespace {

thread_local std::jmp_buf* way_out_of_clp = nullptr;

}  // namespace

OutsideClp::OutsideClp() : interrupted_(std::exchange(way_out_of_clp, nullptr)) {}

OutsideClp::~OutsideClp() { way_out_of_clp = interrupted_; }

bool survives_clp(const std::function<void()>& call) {
  const OutsideClp restores_the_outer_call;
  std::jmp_buf way_out;
  if (setjmp(way_out) != 0) return false;
  way_out_of_clp = &way_out;
  call();
  return true;  // NOLINT(clang-analyzer-core.StackAddressEscape): the destructor takes it back
}

void escape_from_clp() {
  if (way_out_of_clp != nullptr) std::longjmp(*way_out_of_clp, 1);
}

}  // namespace orbical

/// What the archives call in place of abort(), exit() and __assert_fail().
extern "C" [[noreturn, gnu::visibility("hidden")]] void clp_gives_up() {
  orbical::escape_from_clp();
  std::abort();
}
