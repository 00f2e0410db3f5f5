#pragma once

#include <cadical.hpp>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "solver/engine/cadical_variables.hpp"

namespace orbical {

/// Keeps the values of the watched variables, and passes the watcher's clauses on.
class CadicalPropagator final : public CaDiCaL::ExternalPropagator {
 public:
  using Ask = std::function<Clause(std::span<const std::int8_t>, bool is_model)>;

  CadicalPropagator(const CadicalVariables& variables, Var highest, Ask ask)
      : variables_(variables), values_(Lit(highest + 1).code(), 0), ask_(std::move(ask)) {}

  void notify_assignment(const std::vector<int>& literals) override {
    for (const int literal : literals) {
      const Lit lit = variables_.from_solver(literal);
      if (values_[lit.code()] != 0) continue;
      assign(lit, values_);
      trail_.push_back(lit);
      has_grown_ = true;
    }
  }
  void notify_new_decision_level() override { level_starts_.push_back(trail_.size()); }
  void notify_backtrack(std::size_t level) override {
    if (level >= level_starts_.size()) return;
    for (; trail_.size() > level_starts_[level]; trail_.pop_back())
      values_[trail_.back().code()] = values_[(~trail_.back()).code()] = 0;
    level_starts_.resize(level);
  }
  bool cb_check_found_model(const std::vector<int>& model) override {
    model_.assign(values_.size(), 0);
    for (const int literal : model) assign(variables_.from_solver(literal), model_);
    if (pending_.empty()) pending_ = ask_(model_, true);
    return pending_.empty();
  }
  bool cb_has_external_clause(bool& is_forgettable) override {
    is_forgettable = false;
    if (pending_.empty() && std::exchange(has_grown_, false)) pending_ = ask_(values_, false);
    return !pending_.empty();
  }
  int cb_add_external_clause_lit() override {
    if (pending_.empty()) return 0;
    return variables_.to_solver(std::exchange(pending_, pending_.subspan(1)).front());
  }

 private:
  static void assign(Lit lit, std::vector<std::int8_t>& values) {
    values[lit.code()] = 1;
    values[(~lit).code()] = -1;
  }

  const CadicalVariables& variables_;
  std::vector<std::int8_t> values_;
  std::vector<std::int8_t> model_;
  std::vector<Lit> trail_;
  std::vector<std::size_t> level_starts_;
  bool has_grown_ = false;
  Clause pending_;
  Ask ask_;
};

}  // namespace orbical
