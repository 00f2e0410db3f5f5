#pragma once

#include <thread>

#include "solver/classes/class_search.hpp"

namespace orbical {

/// Finds one solution of each class, as they are asked for. Its members are for one thread, which
/// is also the only one on which a stop is asked.
class Listing {
 public:
  struct Settings {
    /// With more than one, they search in the background for as long as it lives.
    std::size_t threads = 1;
    bool keeps_evidence = false;
    /// Any thread may call it.
    SolutionCheck::Further further_check = {};
  };
  using Stop = std::function<bool()>;

  /// The plan is that of the input.
  Listing(Formula input, ClassPlan plan, Options options, Settings settings);
  Listing(const Listing&) = delete;
  Listing& operator=(const Listing&) = delete;
  ~Listing() { end_threads(); }

  /// None at the end, at a limit, and after a stop, from which it can go on.
  std::optional<ListedClass> next(const Stop& stop_requested);
  /// The next call would return a class at once.
  bool is_ready() const { return ledger_.waiting() > 0; }
  /// The search of next(), which leaves the class waiting.
  void prepare(const Stop& stop_requested);
  /// Every class has been returned.
  bool is_complete() const { return ledger_.is_exhausted() && !is_ready(); }

  /// Of the classes that have been returned.
  std::uint64_t classes() const { return classes_; }
  Natural models() const;
  Natural automorphisms_of(const ListedClass& listed) const;

  const Formula& input() const { return input_; }
  const ClassPlan& plan() const { return plan_; }
  std::uint64_t conflicts() const { return ledger_.conflicts; }
  std::uint64_t found_clauses() const { return ledger_.found_clauses; }
  /// Once it is complete.
  Evidence& evidence();

 private:
  struct Searcher {
    SolutionCheck check;
    std::optional<ClassSearch> search;
  };

  void search(Searcher& searcher, const std::function<bool(std::uint64_t)>& should_pause,
              const Stop& stop_requested);
  void search_in_background() noexcept;
  void end_threads();

  Formula input_;
  ClassPlan plan_;
  Options options_;
  Settings settings_;
  Ledger ledger_;
  Searcher own_{SolutionCheck(input_, settings_.further_check), std::nullopt};
  std::vector<std::thread> threads_;
  std::mutex error_mutex_;
  std::exception_ptr error_;
  std::uint64_t classes_ = 0;
  std::map<GroupOrder, std::uint64_t> classes_by_automorphisms_;
};

}  // namespace orbical
