#include "solver/engine/coroutine.hpp"

#include <csignal>
#include <utility>

namespace orbical {

Coroutine::~Coroutine() {
  if (!thread_) return;
  cancelled_ = true;
  pass_turn(true);
  pthread_join(*thread_, nullptr);
}

void Coroutine::pass_turn(bool to_body) {
  {
    const std::scoped_lock lock(mutex_);
    body_has_turn_ = to_body;
  }
  turn_changed_.notify_one();
}

void Coroutine::await_turn(bool of_body) {
  std::unique_lock lock(mutex_);
  turn_changed_.wait(lock, [&] { return body_has_turn_ == of_body; });
}

void Coroutine::run_body() {
  try {
    body_();
  } catch (...) {
    thrown_ = std::current_exception();
  }
  finished_ = true;
}

/// Not std::thread, whose stack can be as small as the host likes.
void Coroutine::start_thread() {
  constexpr std::size_t kStackBytes = std::size_t{8} << 20U;
  const auto entry = [](void* owner) -> void* {
    auto& self = *static_cast<Coroutine*>(owner);
    self.await_turn(true);
    self.run_body();
    self.pass_turn(false);
    return nullptr;
  };
  sigset_t blocked;
  sigset_t before;
  sigfillset(&blocked);
  for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL}) sigdelset(&blocked, fault);
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, entry, this) == 0) thread_ = thread;
  pthread_attr_destroy(&attributes);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

void Coroutine::resume() {
  if (finished_) return;
  if (!thread_) start_thread();
  if (thread_) {
    pass_turn(true);
    await_turn(false);
  } else {
    run_body();
  }
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
}

bool Coroutine::yield() {
  if (thread_ && !cancelled_) {
    pass_turn(false);
    await_turn(true);
  }
  return !cancelled_;
}

}  // namespace orbical
