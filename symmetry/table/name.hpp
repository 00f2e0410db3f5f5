#pragma once

#include <string>

#include "symmetry/table/table.hpp"

namespace orbical {

/// Whether exchanging the two axes keeps every cell.
bool is_symmetric_in(const Table& table, const Relation& relation, std::size_t first,
                     std::size_t second);

/// Such as "graph on 23 points". Along `function_axes` of the first relation's axes, each line
/// needs a true cell.
std::string name_of(const Table& table, std::size_t function_axes);

}  // namespace orbical
