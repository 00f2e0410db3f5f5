#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace orbical {

/// A list of numbers for each key, all in one array.
class Lists {
 public:
  Lists() = default;

  /// Calls `visit(add)` twice. Both times it must call `add(key, item)` for the same pairs.
  template <class Visit>
  Lists(std::size_t keys, Visit visit) : starts_(keys + 2, 0) {
    visit([&](std::size_t key, std::uint32_t) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    visit([&](std::size_t key, std::uint32_t item) { items_[starts_[key + 1]++] = item; });
    starts_.pop_back();
  }

  /// The other way to fill it: key after key.
  void push(std::uint32_t item) { items_.push_back(item); }
  void push(std::span<const std::uint32_t> items) {
    items_.insert(items_.end(), items.begin(), items.end());
  }
  void end_list() { starts_.push_back(static_cast<std::uint32_t>(items_.size())); }

  std::span<const std::uint32_t> operator[](std::size_t key) const {
    return {items_.data() + starts_[key], items_.data() + starts_[key + 1]};
  }
  std::size_t keys() const { return starts_.size() - 1; }
  std::size_t items() const { return items_.size(); }

 private:
  std::vector<std::uint32_t> starts_{0};
  std::vector<std::uint32_t> items_;
};

}  // namespace orbical
