#pragma once

#include <pthread.h>

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>

namespace orbical {

/// Runs a function in pieces. It has a thread for the sake of its stack, but never runs at the same
/// time as its owner, so the two share data freely. The thread takes no signals.
class Coroutine {
 public:
  /// Nothing starts before the first resume().
  explicit Coroutine(std::function<void()> body) : body_(std::move(body)) {}
  Coroutine(const Coroutine&) = delete;
  Coroutine& operator=(const Coroutine&) = delete;
  /// Lets the body run to its end, with every yield() returning false.
  ~Coroutine();

  /// Returns when the body yields or ends, and throws what it throws. Where the system grants no
  /// thread, the body runs here, and to its end.
  void resume();
  bool finished() const { return finished_; }

  /// For the body. Returns false if it is to end.
  bool yield();
  /// For the body. If not, yield() returns at once.
  bool can_yield() const { return thread_.has_value(); }
  /// For the body. Every yield() will return false.
  bool is_cancelled() const { return cancelled_; }

 private:
  void start_thread();
  void run_body();
  void pass_turn(bool to_body);
  void await_turn(bool of_body);

  std::function<void()> body_;
  std::optional<pthread_t> thread_;
  std::mutex mutex_;
  std::condition_variable turn_changed_;
  bool body_has_turn_ = false;
  bool finished_ = false;
  bool cancelled_ = false;
  std::exception_ptr thrown_;
};

}  // namespace orbical
