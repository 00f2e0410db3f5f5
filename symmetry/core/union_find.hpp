#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace orbical {

class UnionFind {
 public:
  explicit UnionFind(std::size_t size) : parent_(size), sizes_(size, 1) {
    std::iota(parent_.begin(), parent_.end(), 0U);
  }

  std::uint32_t find(std::uint32_t item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }
  void unite(std::uint32_t first, std::uint32_t second) {
    first = find(first);
    second = find(second);
    if (first == second) return;
    if (sizes_[first] < sizes_[second]) std::swap(first, second);
    parent_[second] = first;
    sizes_[first] += sizes_[second];
  }
  bool same(std::uint32_t first, std::uint32_t second) { return find(first) == find(second); }
  std::uint32_t size_of(std::uint32_t item) { return sizes_[find(item)]; }

 private:
  std::vector<std::uint32_t> parent_;
  std::vector<std::uint32_t> sizes_;
};

}  // namespace orbical
