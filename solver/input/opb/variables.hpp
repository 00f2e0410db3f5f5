#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/input/linear_input.hpp"

namespace orbical {

/// Whether VeriPB takes it for the name of a variable.
bool checkers_read(std::string_view name);

/// The variables of an OPB file. They are numbered as they come, until all are known.
class OpbVariables {
 public:
  /// Throws std::length_error past the limit.
  Var find_or_add(const std::string& name);
  std::size_t size() const { return names_.size() - 1; }

  /// Fills in the input's variables and names, and returns the final number of each variable. If
  /// all are like x7, they keep their order, and unless that wastes room, their numbers.
  std::vector<Var> settle(std::optional<std::uint64_t> declared, LinearInput& input) &&;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Var var = 0;
  };

  /// The name's, or the free one for it, which has its hash.
  Slot& slot_of(std::string_view name);
  void grow();
  void give_names(const std::vector<Var>& order, LinearInput& input);

  std::vector<std::string> names_{""};
  /// Open addressing, at most half full. With std::unordered_map, reading takes twice as long.
  std::vector<Slot> slots_ = std::vector<Slot>(2);
  /// Spares the hashing for the names x1, x2 and so on that it has room for.
  std::vector<Var> by_number_;
};

}  // namespace orbical
