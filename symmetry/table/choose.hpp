#pragma once

#include "symmetry/table/arrange.hpp"
#include "symmetry/table/recognise.hpp"

namespace orbical {

struct TableChoice {
  FoundTable found;
  /// Its place in the group.
  std::size_t component;
};

/// The arranged table of the largest component that has one. None while there are flips, as they
/// may move any component's variables.
std::optional<TableChoice> choose_table(const Group& group, TableSigns signs, FormulaIndex& index,
                                        const std::function<bool(Var)>& eligible = {});

/// If not, the lex-leader clauses of its swaps leave too little for a check to find.
bool is_worth_checking(const Table& table);

}  // namespace orbical
