#include "solver/input/opb/variables.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "solver/input/scanner.hpp"

namespace orbical {
namespace {

/// 7 for "x7", and 0 for any other kind of name, such as "x07".
std::uint64_t number_in(std::string_view name) {
  constexpr std::size_t kLongest = 19;
  if (name.size() < 2 || name.size() > kLongest || name[0] != 'x' || name[1] == '0') return 0;
  std::uint64_t number = 0;
  for (const char digit : name.substr(1)) {
    if (!Scanner::is_digit(digit)) return 0;
    number = 10 * number + static_cast<std::uint64_t>(digit - '0');
  }
  return number;
}

/// The highest number that so many variables may keep.
std::uint64_t modest_for(std::size_t variables) {
  constexpr std::uint64_t kAlways = 1000;
  constexpr std::uint64_t kSparseness = 4;
  return std::min<std::uint64_t>(kMaxVariables, kAlways + kSparseness * variables);
}

}  // namespace

bool checkers_read(std::string_view name) {
  return name.size() > 1 && name.find_first_of("$().#'@,") == std::string_view::npos;
}

OpbVariables::Slot& OpbVariables::slot_of(std::string_view name) {
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
  for (std::size_t at = hash;; ++at) {
    Slot& slot = slots_[at & (slots_.size() - 1)];
    if (slot.var == 0) slot.hash = hash;
    if (slot.var == 0 || (slot.hash == hash && names_[slot.var] == name)) return slot;
  }
}

void OpbVariables::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.var == 0) continue;
    std::size_t at = slot.hash;
    while (slots_[at & (slots_.size() - 1)].var != 0) ++at;
    slots_[at & (slots_.size() - 1)] = slot;
  }
}

Var OpbVariables::find_or_add(const std::string& name) {
  const std::uint64_t number = number_in(name);
  if (number < by_number_.size() && by_number_[number] != 0) return by_number_[number];
  if (2 * names_.size() > slots_.size()) grow();
  Var& var = slot_of(name).var;
  if (var == 0) {
    if (size() == kMaxVariables)
      throw std::length_error("more than " + std::to_string(kMaxVariables) + " variables");
    names_.push_back(name);
    var = static_cast<Var>(size());
  }
  if (number > 0 && number <= modest_for(size())) {
    if (number >= by_number_.size()) by_number_.resize(2 * number, 0);
    by_number_[number] = var;
  }
  return var;
}

std::vector<Var> OpbVariables::settle(std::optional<std::uint64_t> declared,
                                      LinearInput& input) && {
  std::vector<std::uint64_t> numbers(names_.size(), 0);
  std::ranges::transform(names_, numbers.begin(), number_in);
  const bool all_numbered = std::ranges::count(numbers, 0) == 1;
  const std::uint64_t highest = std::ranges::max(numbers);
  // A header that counts fewer is wrong, or means other names than x1, x2 and so on.
  const bool declares_all = declared && *declared >= highest && *declared <= kMaxVariables;
  std::vector<Var> settled(names_.size(), 0);
  if (all_numbered && (highest <= modest_for(size()) || declares_all)) {
    std::ranges::transform(numbers, settled.begin(),
                           [](std::uint64_t number) { return static_cast<Var>(number); });
    input.last_of_user = static_cast<Var>(highest);
    input.variables = static_cast<Var>(declares_all ? *declared : highest);
    if (declares_all) return settled;
    input.is_skipped.assign(highest + 1, true);
    for (const Var var : settled) input.is_skipped[var] = false;
    return settled;
  }
  std::vector<Var> order(names_.size());
  std::iota(order.begin(), order.end(), 0);
  if (all_numbered) std::ranges::sort(order, {}, [&](Var var) { return numbers[var]; });
  for (Var var = 1; var < order.size(); ++var) settled[order[var]] = var;
  input.variables = input.last_of_user = static_cast<Var>(size());
  give_names(order, input);
  return settled;
}

void OpbVariables::give_names(const std::vector<Var>& order, LinearInput& input) {
  for (Var var = 0; var < order.size(); ++var) {
    std::string name = names_[order[var]];
    if (var > 0 && !checkers_read(name)) {
      input.renamed.emplace(var, std::move(name));
      for (name = "_v" + std::to_string(var); slot_of(name).var != 0;) name += '_';
    }
    input.problem.names.push_back(std::move(name));
  }
}

}  // namespace orbical
