#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <unordered_set>

#include "symmetry/classes/class_group.hpp"

namespace orbical {

struct ListedClass {
  /// One for each shown variable, in their order.
  std::vector<Lit> literals;
  /// Within the plan's ClassGroup.
  GroupOrder automorphisms;

  std::vector<int> dimacs() const;
};

/// A part of the assignments that is yet to be searched.
struct Sector {
  std::vector<Lit> cube;
  /// A clause against each solution in it that has been met.
  Formula met;
};

/// What a certificate needs besides the list.
struct Evidence {
  std::vector<FoundClause> found;
  /// Solutions that the search has met, and that are in the class of a listed one.
  Formula repeats;
};

/// What the searches of one list have in common. Any thread may call any member.
class Ledger {
 public:
  explicit Ledger(bool keeps_evidence) : keeps_evidence_(keeps_evidence) {}

  bool knows(const ClassKey& key);
  /// A solution of a class that it knows is a repeat.
  void enter(const ClassKey& key, ListedClass solution);
  void enter(std::vector<FoundClause> found);
  bool keeps_evidence() const { return keeps_evidence_; }
  /// Once the searches have ended.
  Evidence& evidence() { return evidence_; }

  /// The classes that have not been taken yet.
  std::size_t waiting() const { return waiting_; }
  std::optional<ListedClass> take_class();
  /// Returns at once if there is a class, or if it is closed.
  void wait_for_class(std::chrono::milliseconds longest);
  /// For a search that is far ahead of the reader.
  void wait_for_room();

  void add_sector(Sector sector);
  /// Waits while another search may still give one up. None if it is closed.
  std::optional<Sector> take_sector();
  /// The last one closes it.
  void finish_sector();
  bool wants_sector() const { return wants_sector_; }

  void close();
  bool is_closed() const { return is_closed_; }
  bool is_exhausted() const { return is_exhausted_; }

  std::atomic<std::uint64_t> conflicts = 0;
  std::atomic<std::uint64_t> found_clauses = 0;

 private:
  const bool keeps_evidence_;
  std::mutex mutex_;
  std::condition_variable reader_;
  std::condition_variable searches_;
  std::unordered_set<ClassKey, ClassKey::Hasher> keys_;
  std::deque<ListedClass> classes_;
  Evidence evidence_;
  std::vector<Sector> sectors_{1};
  std::size_t unfinished_sectors_ = 1;
  std::size_t idle_searches_ = 0;
  std::atomic<std::size_t> waiting_ = 0;
  std::atomic<bool> wants_sector_ = false;
  std::atomic<bool> is_closed_ = false;
  std::atomic<bool> is_exhausted_ = false;
};

}  // namespace orbical
