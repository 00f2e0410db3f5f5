#pragma once

#include <algorithm>
#include <vector>

namespace orbical::test {

/// Removes ever smaller runs of items for as long as `fails` stays true of the rest.
template <class Item, class Fails>
std::vector<Item> shrunk(std::vector<Item> items, Fails fails) {
  for (std::size_t run = std::max<std::size_t>(1, items.size() / 2); run > 0; run /= 2) {
    for (std::size_t at = 0; at < items.size();) {
      std::vector<Item> rest;
      for (std::size_t kept = 0; kept < items.size(); ++kept) {
        if (kept < at || kept >= at + run) rest.push_back(items[kept]);
      }
      if (fails(rest)) {
        items = std::move(rest);
      } else {
        at += run;
      }
    }
  }
  return items;
}

}  // namespace orbical::test
