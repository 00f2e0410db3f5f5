// A step is a letter and lists of numbers, each list ended by 0. A number is twice its magnitude
// plus its sign, in bytes of seven bits from the lowest on.

#include "solver/engine/lidrup_reader.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical {

void LidrupReader::read(std::string_view steps) {
  for (rest_ = steps; !rest_.empty();) {
    const char kind = rest_.front();
    rest_.remove_prefix(1);
    switch (kind) {
      case 'l':
        read_lemma();
        break;
      case 'i': {
        const SearchProof::SolverId id = read_number() / 2;
        read_literals();
        proof_.add_original(id, literals_.empty());
        break;
      }
      case 'u':
        read_core();
        break;
      case 'd':
        read_removal(false);
        break;
      case 'w':
        read_removal(assumes_ == Cadical::Assumes::kLater);
        break;
      case 's':
        // The answer, in capitals.
        while (!rest_.empty() && rest_.front() >= 'A' && rest_.front() <= 'Z')
          rest_.remove_prefix(1);
        break;
      default:
        // Restored clauses, which the proof has kept, assumptions, a model or a trail.
        assert_invariant(std::string_view("rqme").find(kind) != std::string_view::npos,
                         "CaDiCaL writes only known kinds of steps");
        read_ids();
    }
  }
}

/// A clause that defines a new variable begins with it. It has no antecedents, or as in LRAT the
/// negated ids of the clauses with the opposite literal.
void LidrupReader::read_lemma() {
  const SearchProof::SolverId id = read_number() / 2;
  read_literals();
  const bool is_blocked = read_ids();
  if (is_blocked ||
      (ids_.empty() && !literals_.empty() && CadicalVariables::is_extension(literals_.front()))) {
    proof_.add_definition(id, literals_);
  } else {
    proof_.add_derived(id, literals_, ids_);
  }
}

void LidrupReader::read_core() {
  read_literals();
  for (Lit& assumption : literals_) assumption = ~assumption;
  read_ids();
  proof_.add_core(literals_, ids_);
}

void LidrupReader::read_removal(bool may_return) {
  read_ids();
  for (const SearchProof::SolverId id : ids_) {
    if (may_return) proof_.keep(id);
    proof_.remove(id);
  }
}

std::uint64_t LidrupReader::read_number() {
  constexpr unsigned kMore = 0x80;
  std::uint64_t number = 0;
  for (unsigned shift = 0;; shift += 7) {
    assert_invariant(!rest_.empty() && shift < 64, "CaDiCaL writes whole steps");
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    number |= std::uint64_t{byte % kMore} << shift;
    if (byte < kMore) return number;
  }
}

void LidrupReader::read_literals() {
  literals_.clear();
  while (const std::uint64_t code = read_number())
    literals_.push_back(variables_.from_solver(Lit::from_code(static_cast<std::uint32_t>(code))));
}

bool LidrupReader::read_ids() {
  ids_.clear();
  bool has_negative = false;
  while (const std::uint64_t number = read_number()) {
    ids_.push_back(number / 2);
    has_negative = has_negative || number % 2 != 0;
  }
  return has_negative;
}

}  // namespace orbical
