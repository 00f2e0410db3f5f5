#include "solver/engine/table_watcher.hpp"

namespace orbical {

void TableWatcher::earn(std::int64_t work) {
  credit_ = std::min(credit_ + work, shares::kCheck.most_work);
}

std::uint64_t TableWatcher::settle(std::uint64_t search_work) {
  earn(static_cast<std::int64_t>(scaled_work(shares::kCheck.rate, search_work)));
  return std::exchange(work_, 0);
}

Clause TableWatcher::object_to(Values values, bool is_model) {
  if (is_model || credit_ < 0) return {};
  const Clause found = check(values, shares::kCheck.most_work);
  earn((found.empty() ? 0 : shares::kCheck.reward) - static_cast<std::int64_t>(check_.work()));
  return found;
}

Clause TableWatcher::check(Values values, std::uint64_t most_work) {
  std::optional<Relabelling> smaller = check_.find_smaller(values, most_work);
  work_ += check_.work();
  if (!smaller) return {};
  ++clauses_found_;
  if (keeps_ == Keeps::kLastClause) kept_.clear();
  return kept_.emplace_back(explain(table_, std::move(*smaller), values)).clause;
}

}  // namespace orbical
