#pragma once

#include "proof/text/logger.hpp"
#include "symmetry/rewrite/deriver.hpp"

namespace orbical {

inline Line as_line(ConstraintId id) { return static_cast<Line>(id); }
inline ConstraintId as_id(Line line) { return static_cast<ConstraintId>(line); }

/// Writes each step of a derivation as one rule.
class LinearProof final : public Deriver {
 public:
  explicit LinearProof(Logger& log) : log_(log) {}

  bool is_heard() const override { return true; }
  Lit helper() override;
  Line define(std::span<const WideTerm> terms, Wide degree, Lit witness) override;
  Line add_up(std::span<const Multiple> lines, std::span<const WideTerm> axioms,
              Rounding rounding) override;
  Line propagate(std::span<const WideTerm> terms, Wide degree,
                 std::span<const Line> hints) override;
  Line propagate_clause(Clause clause, std::span<const Line> hints) override;
  void discard(std::vector<Line>& lines) override;

 private:
  Atom atom_of(Lit lit) const;
  void write(std::span<const WideTerm> terms, Wide degree);
  Line end_with(std::span<const Line> hints);

  Logger& log_;
  /// The index in the proof's name of each helper.
  std::vector<std::uint64_t> helpers_;
};

}  // namespace orbical
