#include "solver/python/numbers.hpp"

#include "symmetry/core/formula.hpp"

namespace orbical::python {
namespace {

namespace py = pybind11;

std::int64_t read_within(py::handle item, int& overflow) {
  const std::int64_t value = PyLong_AsLongLongAndOverflow(item.ptr(), &overflow);
  if (value == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
  return value;
}

[[noreturn]] void refuse(const std::string& rule, py::handle item) {
  throw py::value_error(rule + ", not " + std::string(py::repr(item)));
}

}  // namespace

void read_literals(py::handle items, std::vector<int>& literals) {
  constexpr std::int64_t kMost = kMaxVariables;
  literals.clear();
  for (const py::handle item : items) {
    int overflow = 0;
    const std::int64_t value = read_within(item, overflow);
    if (overflow != 0 || value == 0 || value < -kMost || value > kMost)
      refuse("a literal is a nonzero integer of at most 250000000 in size", item);
    literals.push_back(static_cast<int>(value));
  }
}

std::vector<int> literals_of(py::handle items) {
  std::vector<int> literals;
  read_literals(items, literals);
  return literals;
}

std::int64_t read_weight(py::handle item) {
  int overflow = 0;
  const std::int64_t value = read_within(item, overflow);
  if (overflow != 0) refuse("a weight is an integer from -2**63 to 2**63 - 1", item);
  return value;
}

std::vector<std::int64_t> read_weights(py::handle items, std::size_t literals) {
  std::vector<std::int64_t> weights;
  if (items.is_none()) return weights;
  for (const py::handle item : items) weights.push_back(read_weight(item));
  if (!weights.empty() && weights.size() != literals) {
    throw py::value_error("there are " + std::to_string(weights.size()) + " weights for " +
                          std::to_string(literals) + " literals");
  }
  return weights;
}

Wide read_total(py::handle item) {
  constexpr int kLowBits = 64;
  constexpr std::int64_t kMostAbove = std::int64_t{1} << 32;
  const auto number = py::reinterpret_steal<py::object>(PyNumber_Index(item.ptr()));
  if (!number) throw py::error_already_set();
  int overflow = 0;
  const std::int64_t high = read_within(number >> py::int_(kLowBits), overflow);
  if (overflow != 0 || high < -kMostAbove || high >= kMostAbove)
    refuse("a bound or a constant is an integer from -2**96 to 2**96 - 1", item);
  return high * (Wide{1} << kLowBits) + PyLong_AsUnsignedLongLongMask(number.ptr());
}

py::int_ to_python(Wide number) { return {py::str(to_decimal(number))}; }

}  // namespace orbical::python
