#pragma once

#include <pybind11/pybind11.h>

#include <vector>

#include "symmetry/core/term.hpp"

namespace orbical::python {

// These take whatever has __index__, such as NumPy's integers, and raise Python's errors.

void read_literals(pybind11::handle items, std::vector<int>& literals);
std::vector<int> literals_of(pybind11::handle items);
std::int64_t read_weight(pybind11::handle item);
/// One for each literal. None and an empty list stand for all 1, and give an empty list.
std::vector<std::int64_t> read_weights(pybind11::handle items, std::size_t literals);
/// A bound or a constant, which can be a sum of weights.
Wide read_total(pybind11::handle item);
pybind11::int_ to_python(Wide number);

}  // namespace orbical::python
