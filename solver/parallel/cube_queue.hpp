#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <set>

#include "proof/cube_proof.hpp"

namespace orbical {

/// Hands cubes to workers until all are refuted. Each starts with neighbouring cubes, as they share
/// lemmas. One that has none left takes some of another's, or else splits a cube in progress.
class CubeQueue {
 public:
  /// Returns sorted cubes that cover the given one. Several workers may call it at once.
  using Split = std::function<std::vector<Cube>(const Cube&)>;

  CubeQueue(const std::vector<Cube>& sorted, std::size_t workers, Split split);

  /// Blocks while others work on what cannot be shared. None at the end.
  std::optional<Cube> take(std::size_t worker);
  /// The worker's cube has been split, or refuted by another, or the queue is closed.
  bool is_withdrawn(std::size_t worker) const { return workers_[worker].withdrawn; }
  /// The worker has refuted its cube, and all others that begin with this.
  void refute(std::size_t worker, const Cube& prefix);
  /// Ends all work.
  void close();
  /// Returns whether it is closed, as it also is when the last cube is refuted.
  bool wait_until_closed(std::chrono::milliseconds patience);
  bool all_refuted();
  std::size_t splits() const { return splits_; }

 private:
  using Clock = std::chrono::steady_clock;
  struct Worker {
    std::deque<Cube> waiting;
    std::optional<Cube> current;
    /// None once somebody has tried to split it.
    std::optional<Clock::time_point> started;
    std::atomic<bool> withdrawn = false;
  };

  bool is_refuted(const Cube& cube) const;
  bool steal(Worker& thief);
  bool split_longest_running(std::unique_lock<std::mutex>& lock);
  void close_locked();

  Split split_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Worker> workers_;
  std::set<Cube> refuted_;
  /// Waiting or current.
  std::size_t open_;
  bool closed_ = false;
  std::atomic<std::size_t> splits_ = 0;
};

}  // namespace orbical
