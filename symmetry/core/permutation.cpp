#include "symmetry/core/permutation.hpp"

#include <unordered_set>
#include <utility>

namespace orbical {

Permutation::Permutation(std::vector<Move> moves) : moves_(std::move(moves)) {
  std::erase_if(moves_, [](const Move& move) { return move.image == Lit(move.var); });
  if (!std::ranges::is_sorted(moves_, {}, &Move::var)) std::ranges::sort(moves_, {}, &Move::var);
}

bool Permutation::is_bijection() const {
  const auto same_variable = [](const Move& a, const Move& b) { return a.var == b.var; };
  return std::ranges::adjacent_find(moves_, same_variable) == moves_.end() &&
         has_support_of(inverse());
}

bool Permutation::has_support_of(const Permutation& other) const {
  return std::ranges::equal(moves_, other.moves_, {}, &Move::var, &Move::var);
}

Permutation Permutation::then(const Permutation& next) const {
  std::vector<Move> product;
  product.reserve(moves_.size() + next.moves_.size());
  auto other = next.moves_.begin();
  for (const Move& move : moves_) {
    for (; other != next.moves_.end() && other->var <= move.var; ++other) {
      if (other->var < move.var) product.push_back(*other);
    }
    product.push_back({move.var, next(move.image)});
  }
  product.insert(product.end(), other, next.moves_.end());
  return Permutation(std::move(product));
}

Permutation Permutation::inverse() const {
  std::vector<Move> reversed;
  reversed.reserve(moves_.size());
  for (const auto& [var, image] : moves_) {
    reversed.push_back({image.var(), Lit(var, image.negated())});
  }
  return Permutation(std::move(reversed));
}

std::string Permutation::cycle_notation() const {
  std::string text;
  std::unordered_set<Var> written;
  for (const Move& move : moves_) {
    if (written.contains(move.var)) continue;
    const Lit start(move.var);
    text += '(' + std::to_string(start.dimacs());
    for (Lit lit = move.image; lit != start; lit = (*this)(lit)) {
      written.insert(lit.var());
      text += ' ' + std::to_string(lit.dimacs());
    }
    text += ')';
  }
  return text;
}

}  // namespace orbical
