#pragma once

#include <functional>

#include "solver/input/byte_source.hpp"
#include "solver/input/input_format.hpp"

namespace orbical {

/// The format of plain text, which is left to be read again, with its errors. The name counts only
/// where the content cannot tell: soft clauses alone look like DIMACS without a header.
InputFormat recognise(std::unique_ptr<ByteSource>& source, const std::string& name,
                      const std::function<bool()>& stop_requested);

}  // namespace orbical
