#include "solver/classes/ledger.hpp"

namespace orbical {
namespace {

/// The reader is woken for so many, and otherwise looks when its time is up.
constexpr std::size_t kClassesToWakeFor = 256;
constexpr std::size_t kMostWaitingClasses = 16 * kClassesToWakeFor;

}  // namespace

std::vector<int> ListedClass::dimacs() const {
  std::vector<int> numbers;
  numbers.reserve(literals.size() + 1);
  for (const Lit lit : literals) numbers.push_back(lit.dimacs());
  return numbers;
}

bool Ledger::knows(const ClassKey& key) {
  const std::scoped_lock lock(mutex_);
  return keys_.contains(key);
}

void Ledger::enter(const ClassKey& key, ListedClass solution) {
  const std::scoped_lock lock(mutex_);
  if (keys_.insert(key).second) {
    classes_.push_back(std::move(solution));
    if (++waiting_ == kClassesToWakeFor) reader_.notify_one();
  } else if (keeps_evidence_) {
    evidence_.repeats.add(solution.literals);
  }
}

void Ledger::enter(std::vector<FoundClause> found) {
  const std::scoped_lock lock(mutex_);
  if (keeps_evidence_) std::ranges::move(found, std::back_inserter(evidence_.found));
}

std::optional<ListedClass> Ledger::take_class() {
  const std::scoped_lock lock(mutex_);
  if (classes_.empty()) return std::nullopt;
  ListedClass first = std::move(classes_.front());
  classes_.pop_front();
  if (--waiting_ == kMostWaitingClasses / 2) searches_.notify_all();
  return first;
}

void Ledger::wait_for_class(std::chrono::milliseconds longest) {
  std::unique_lock lock(mutex_);
  reader_.wait_for(lock, longest, [&] { return waiting_ > 0 || is_closed_; });
}

void Ledger::wait_for_room() {
  if (waiting_ < kMostWaitingClasses) return;
  std::unique_lock lock(mutex_);
  searches_.wait(lock, [&] { return waiting_ <= kMostWaitingClasses / 2 || is_closed_; });
}

void Ledger::add_sector(Sector sector) {
  const std::scoped_lock lock(mutex_);
  sectors_.push_back(std::move(sector));
  ++unfinished_sectors_;
  wants_sector_ = idle_searches_ > sectors_.size();
  searches_.notify_all();
}

std::optional<Sector> Ledger::take_sector() {
  std::unique_lock lock(mutex_);
  wants_sector_ = ++idle_searches_ > sectors_.size();
  searches_.wait(lock, [&] { return !sectors_.empty() || is_closed_; });
  --idle_searches_;
  if (is_closed_) return std::nullopt;
  Sector sector = std::move(sectors_.back());
  sectors_.pop_back();
  return sector;
}

void Ledger::finish_sector() {
  {
    const std::scoped_lock lock(mutex_);
    if (--unfinished_sectors_ > 0) return;
    is_exhausted_ = true;
  }
  close();
}

void Ledger::close() {
  const std::scoped_lock lock(mutex_);
  is_closed_ = true;
  reader_.notify_all();
  searches_.notify_all();
}

}  // namespace orbical
