#include "solver/classes/listing.hpp"

#include "solver/engine/blocked_signals.hpp"

namespace orbical {

Listing::Listing(Formula input, ClassPlan plan, Options options, Settings settings)
    : input_(std::move(input)),
      plan_(std::move(plan)),
      options_(std::move(options)),
      settings_(std::move(settings)),
      ledger_(settings_.keeps_evidence) {}

void Listing::search(Searcher& searcher, const std::function<bool(std::uint64_t)>& should_pause,
                     const Stop& stop_requested) try {
  while (!ledger_.is_closed()) {
    if (!searcher.search) {
      std::optional<Sector> sector = ledger_.take_sector();
      if (!sector) return;
      searcher.search.emplace(plan_, options_, std::move(*sector), ledger_, searcher.check);
    }
    const ClassSearch::State state = searcher.search->advance(should_pause, stop_requested);
    if (state == ClassSearch::State::kPaused) return;
    searcher.search.reset();
    state == ClassSearch::State::kFinished ? ledger_.finish_sector() : ledger_.close();
  }
} catch (const Interrupted&) {
  // The solution in hand has not been blocked, so it comes again.
} catch (...) {
  ledger_.close();
  throw;
}

void Listing::search_in_background() noexcept {
  try {
    Searcher searcher{SolutionCheck(input_, settings_.further_check), std::nullopt};
    const auto should_end = [this](std::uint64_t) {
      ledger_.wait_for_room();
      return ledger_.is_closed();
    };
    search(searcher, should_end, [this] { return ledger_.is_closed(); });
  } catch (...) {
    const std::scoped_lock lock(error_mutex_);
    if (!error_) error_ = std::current_exception();
  }
}

void Listing::end_threads() {
  ledger_.close();
  for (std::thread& thread : threads_) thread.join();
  threads_.clear();
}

void Listing::prepare(const Stop& stop_requested) {
  // A pause makes the solver start from the root, so classes come in small batches.
  constexpr std::size_t kClassesPerBatch = 256;
  constexpr std::uint64_t kWorkPerBatch = 2'000'000;
  constexpr std::chrono::milliseconds kBetweenStopChecks(20);
  if (is_ready()) return;
  if (settings_.threads == 1) {
    std::uint64_t work_since_first = 0;
    const auto should_pause = [&](std::uint64_t work) {
      work_since_first += is_ready() ? work : 0;
      return ledger_.waiting() >= kClassesPerBatch || work_since_first > kWorkPerBatch ||
             stop_requested();
    };
    return search(own_, should_pause, stop_requested);
  }
  for (const BlockedSignals blocked; !ledger_.is_closed() && threads_.size() < settings_.threads;)
    threads_.emplace_back([this] { search_in_background(); });
  while (!is_ready() && !ledger_.is_closed() && !stop_requested())
    ledger_.wait_for_class(kBetweenStopChecks);
  if (!ledger_.is_closed()) return;
  end_threads();
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

std::optional<ListedClass> Listing::next(const Stop& stop_requested) {
  prepare(stop_requested);
  std::optional<ListedClass> found = ledger_.take_class();
  if (!found) return found;
  ++classes_;
  ++classes_by_automorphisms_[found->automorphisms];
  return found;
}

Natural Listing::models() const {
  Natural sum;
  for (const auto& [automorphisms, classes] : classes_by_automorphisms_)
    sum += (plan_.group->order() / automorphisms).value(Natural(classes));
  return classes_ == 0 ? sum : plan_.orbit_of_unused().value(sum);
}

Natural Listing::automorphisms_of(const ListedClass& listed) const {
  return (listed.automorphisms * plan_.stabiliser_of_unused()).value();
}

Evidence& Listing::evidence() {
  end_threads();
  return ledger_.evidence();
}

}  // namespace orbical
