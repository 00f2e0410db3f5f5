#pragma once

#include <csetjmp>
#include <functional>

namespace orbical {

/// Runs a call into CLP. Returns false if CLP ended it by an assertion, abort() or exit(). No
/// destructor has run then: the objects that the call touched must be neither used nor deleted.
bool survives_clp(const std::function<void()>& call);

/// Ends the innermost survives_clp() of this thread. Returns if there is none.
void escape_from_clp();

/// While this lives, the thread is outside CLP: in a callback, where any code may run.
class OutsideClp {
 public:
  OutsideClp();
  OutsideClp(const OutsideClp&) = delete;
  OutsideClp& operator=(const OutsideClp&) = delete;
  ~OutsideClp();

 private:
  std::jmp_buf* interrupted_;
};

}  // namespace orbical
