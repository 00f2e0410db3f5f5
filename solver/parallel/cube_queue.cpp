#include "solver/parallel/cube_queue.hpp"

#include <algorithm>

#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

/// A cube that is younger may well end before a split could help.
constexpr std::chrono::milliseconds kAgeToSplit(10);

}  // namespace

CubeQueue::CubeQueue(const std::vector<Cube>& sorted, std::size_t workers, Split split)
    : split_(std::move(split)), workers_(workers), open_(sorted.size()), closed_(sorted.empty()) {
  for (std::size_t at = 0; at < sorted.size(); ++at)
    workers_[at * workers / sorted.size()].waiting.push_back(sorted[at]);
}

bool CubeQueue::is_refuted(const Cube& cube) const {
  for (Cube prefix = cube; !refuted_.contains(prefix); prefix.pop_back()) {
    if (prefix.empty()) return false;
  }
  return true;
}

std::optional<Cube> CubeQueue::take(std::size_t worker) {
  std::unique_lock lock(mutex_);
  Worker& self = workers_[worker];
  assert_invariant(closed_ || !self.current, "a worker gives up no cube that it still holds");
  while (!closed_) {
    if (self.waiting.empty()) {
      if (!steal(self) && !split_longest_running(lock)) changed_.wait_for(lock, kAgeToSplit);
      continue;
    }
    Cube cube = std::move(self.waiting.front());
    self.waiting.pop_front();
    if (!is_refuted(cube)) {
      self.started = Clock::now();
      self.withdrawn = false;
      return self.current = std::move(cube);
    }
    if (--open_ == 0) close_locked();
  }
  return std::nullopt;
}

bool CubeQueue::steal(Worker& thief) {
  std::deque<Cube>& most = std::ranges::max_element(workers_, {}, [](const Worker& one) {
                             return one.waiting.size();
                           })->waiting;
  if (most.empty()) return false;
  const auto middle = most.begin() + static_cast<std::ptrdiff_t>(most.size() / 2);
  thief.waiting.assign(middle, most.end());
  most.erase(middle, most.end());
  return true;
}

/// The worker keeps the pieces, and so its lemmas stay of use. Idle ones then take their share.
bool CubeQueue::split_longest_running(std::unique_lock<std::mutex>& lock) {
  const auto start = [](const Worker& one) {
    return one.current && one.started ? *one.started : Clock::time_point::max();
  };
  Worker& busy = *std::ranges::min_element(workers_, {}, start);
  if (start(busy) > Clock::now() - kAgeToSplit) return false;
  busy.started.reset();
  const Cube cube = *busy.current;
  lock.unlock();
  const std::vector<Cube> pieces = split_(cube);
  lock.lock();
  if (closed_ || busy.current != cube || pieces.size() < 2) return true;
  busy.waiting.insert(busy.waiting.begin(), pieces.begin(), pieces.end());
  busy.current.reset();
  busy.withdrawn = true;
  open_ += pieces.size() - 1;
  ++splits_;
  changed_.notify_all();
  return true;
}

void CubeQueue::refute(std::size_t worker, const Cube& prefix) {
  const std::scoped_lock lock(mutex_);
  assert_invariant(!workers_[worker].current || starts_with(*workers_[worker].current, prefix),
                   "a worker refutes the cube that it holds");
  refuted_.insert(prefix);
  for (Worker& one : workers_) {
    if (!one.current || !starts_with(*one.current, prefix)) continue;
    one.current.reset();
    one.withdrawn = true;
    if (--open_ == 0) close_locked();
  }
}

void CubeQueue::close_locked() {
  closed_ = true;
  for (Worker& one : workers_) one.withdrawn = true;
  changed_.notify_all();
}

void CubeQueue::close() {
  const std::scoped_lock lock(mutex_);
  close_locked();
}

bool CubeQueue::wait_until_closed(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  return changed_.wait_for(lock, patience, [&] { return closed_; });
}

bool CubeQueue::all_refuted() {
  const std::scoped_lock lock(mutex_);
  return open_ == 0;
}

}  // namespace orbical
