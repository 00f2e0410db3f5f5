#pragma once

#include <string_view>

#include "symmetry/classes/request.hpp"

namespace orbical {

/// A permutation a line, in cycles such as "(1 -2)(3 4)". Commas count as spaces, and the negated
/// cycles may be left out. A line that begins with c or # is a comment. Throws BadRequest, which
/// gives the name and the line.
std::vector<ClassRequest::Generator> read_generators(std::string_view text, const std::string& name,
                                                     Var variables);

}  // namespace orbical
