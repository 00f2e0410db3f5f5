#pragma once

#include <utility>
#include <vector>

#include "solver/engine/shares.hpp"
#include "solver/engine/watcher.hpp"
#include "symmetry/table/minimality.hpp"

namespace orbical {

/// Runs the minimality check on as many of a search's assignments as its share of the work allows.
/// It lets any model pass.
class TableWatcher final : public Watcher {
 public:
  enum class Keeps : bool { kLastClause, kAllClauses };

  /// The table must outlive it.
  TableWatcher(const Table& table, Keeps keeps) : table_(table), check_(table), keeps_(keeps) {}

  std::vector<Lit> variables() const override { return table_.variables(); }
  std::uint64_t settle(std::uint64_t search_work) override;
  Clause object_to(Values values, bool is_model) override;
  /// The same check, outside the share.
  Clause check(Values values, std::uint64_t most_work);

  std::uint64_t clauses_found() const { return clauses_found_; }
  std::vector<FoundClause>& kept_clauses() { return kept_; }

 private:
  void earn(std::int64_t work);

  const Table& table_;
  MinimalityCheck check_;
  Keeps keeps_;
  std::vector<FoundClause> kept_;
  std::uint64_t clauses_found_ = 0;
  std::uint64_t work_ = 0;
  std::int64_t credit_ = shares::kCheck.most_work;
};

}  // namespace orbical
