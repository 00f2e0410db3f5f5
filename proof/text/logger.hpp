#pragma once

#include <initializer_list>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "proof/text/output_file.hpp"
#include "symmetry/core/permutation.hpp"
#include "symmetry/core/term.hpp"

namespace orbical {

/// A constraint's number in the proof. Only the Logger hands them out.
enum class ConstraintId : std::uint64_t { kNone = 0 };

/// Consecutive constraints that a rule adds without listing them.
class IdRange {
 public:
  explicit IdRange(std::uint64_t first) : first_(first) {}
  ConstraintId operator[](std::uint64_t offset) const { return ConstraintId{first_ + offset}; }

 private:
  std::uint64_t first_;
};

/// A literal of the proof, such as "~x5" or "$d2".
struct Atom {
  const char* stem = nullptr;
  std::uint64_t index = 0;
  bool negated = false;

  Atom operator~() const { return {stem, index, !negated}; }
  explicit operator bool() const { return stem != nullptr; }
};

/// The formula's variables keep their numbers. Those that the solver adds after `last_used` are
/// numbered after `last_declared`.
struct VariableNames {
  Var last_used = 0;
  Var last_declared = 0;

  Lit external(Lit lit) const {
    return lit.var() <= last_used ? lit : Lit(lit.var() - last_used + last_declared, lit.negated());
  }
};

/// The names that an input gives its variables, from index 1.
struct GivenNames {
  explicit GivenNames(std::span<const std::string> of_variables);

  std::span<const std::string> names;
  /// No given name starts with it, and all of ours do.
  std::string own_prefix = "_o";
};

/// Writes VeriPB 3.0 text, and numbers the constraints as the checker will.
class Logger {
 public:
  using Hints = std::span<const ConstraintId>;

  Logger(OutputFile& out, VariableNames names) : out_(&out), names_(names) {}

  /// For text that can stand anywhere after that constraint: it names later ones by their distance
  /// from the end.
  static Logger after(ConstraintId last, OutputFile& out, VariableNames names) {
    Logger log(out, names);
    log.last_absolute_ = log.last_id_ = static_cast<std::uint64_t>(last);
    return log;
  }

  /// The same, with this one's names.
  Logger after_last(OutputFile& out) const {
    Logger log = *this;
    log.out_ = &out;
    log.last_absolute_ = last_id_;
    return log;
  }
  /// They must outlive it.
  void use(const GivenNames& given) { given_ = &given; }

  OutputFile& out() { return *out_; }
  VariableNames names() const { return names_; }
  /// `out` must hold the text so far.
  void continue_in(OutputFile& out) { out_ = &out; }

  template <class Text>
  Logger& operator<<(const Text& text) {
    *out_ << text;
    return *this;
  }
  Logger& operator<<(ConstraintId id) {
    const auto number = static_cast<std::uint64_t>(id);
    return number <= last_absolute_ ? *this << number : *this << '-' << last_id_ + 1 - number;
  }
  Logger& operator<<(Wide number) {
    const auto narrow = static_cast<std::int64_t>(number);
    return narrow == number ? *this << narrow : *this << to_decimal(number);
  }
  Logger& operator<<(Atom atom) {
    if (atom.negated) *out_ << '~';
    if (given_ != nullptr && write_given_name(atom)) return *this;
    for (const char* letter = atom.stem; *letter != '\0'; ++letter) *out_ << *letter;
    return *this << atom.index;
  }
  Logger& operator<<(Lit lit) {
    if (given_ != nullptr) return *this << atom(lit);
    if (lit.negated()) *out_ << '~';
    return *this << 'x' << names_.external(lit).var();
  }
  /// As a witness.
  Logger& operator<<(const Permutation& permutation);
  Atom atom(Lit lit) const { return {"x", names_.external(lit).var(), lit.negated()}; }
  /// For variables that live only in the proof: the `count` indices after the result are new.
  /// CakePB passes over all constraints to define a name that has been in more than ten, deleted or
  /// not.
  std::uint64_t fresh_indices(std::uint64_t count) {
    return std::exchange(last_index_, last_index_ + count);
  }

  /// Ends a rule that adds one constraint.
  ConstraintId derive() {
    end_rule();
    return implicit(1)[0];
  }
  /// Ends a rule that adds none.
  void end_rule() {
    *out_ << ';' << separator();
    if (depth_ == 0) out_->commit();
  }
  /// Between the parts of a block. Text that counts back has one whole rule on each line.
  char separator() const { return depth_ > 0 && last_absolute_ != UINT64_MAX ? ' ' : '\n'; }
  IdRange implicit(std::uint64_t count) {
    last_id_ += count;
    return IdRange(last_id_ - count + 1);
  }
  ConstraintId last_id() const { return ConstraintId{last_id_}; }
  std::uint64_t constraints_after(ConstraintId id) const {
    return last_id_ - static_cast<std::uint64_t>(id);
  }

  /// Text between these two belongs to one rule, and is committed as a whole.
  void open_block() { ++depth_; }
  void close_block() { --depth_; }
  /// The proofs inside an order's definition count from 1. Returns the count to resume with.
  std::uint64_t restart_numbering(std::uint64_t last_id = 0) {
    return std::exchange(last_id_, last_id);
  }

  template <class Literals>
  Logger& clause(const Literals& literals) {
    for (const auto& literal : literals) *this << std::string_view(" 1 ") << literal;
    return *this << std::string_view(" >= 1");
  }
  /// Without hints the checker propagates over all constraints.
  template <class Literals = std::initializer_list<Atom>>
  ConstraintId rup(const Literals& literals, Hints hints = {}) {
    (*this << std::string_view("rup")).clause(literals);
    if (!hints.empty()) *this << std::string_view(" : ~");
    for (const ConstraintId hint : hints) *this << ' ' << hint;
    return derive();
  }
  /// Redundance, with the witness that makes `witness` true.
  template <class Literals = std::initializer_list<Atom>>
  ConstraintId red(const Literals& literals, Atom witness) {
    (*this << std::string_view("red")).clause(literals);
    return by_setting(witness);
  }
  /// Ends a `red` rule whose constraint has been written.
  ConstraintId by_setting(Atom witness) {
    write_setting(witness);
    return derive();
  }
  /// The same, where the constraint under the witness is a weakening of `stronger`. VeriPB would
  /// find that by itself, but translate it to the rule `ia`, which CakePB cannot read.
  ConstraintId by_setting(Atom witness, ConstraintId stronger);
  /// For a clause that the others do not imply, but that making `witness` true can repair.
  void delete_core(ConstraintId id, Atom witness) {
    *this << std::string_view("delc ") << id;
    write_setting(witness);
    end_rule();
  }

  /// Each takes the ids out of the list.
  void delete_derived(std::vector<ConstraintId>& ids) { list_rule("deld", ids); }
  void delete_core(std::vector<ConstraintId>& ids) { list_rule("delc", ids); }
  void move_to_core(std::vector<ConstraintId>& ids) { list_rule("core id", ids); }

 private:
  void write_setting(Atom witness) {
    *this << std::string_view(" : ") << Atom{witness.stem, witness.index}
          << std::string_view(witness.negated ? " -> 0" : " -> 1");
  }
  /// If the atom has none, it writes the prefix of ours, and returns false.
  bool write_given_name(Atom atom);
  void list_rule(std::string_view rule, std::vector<ConstraintId>& ids);

  OutputFile* out_;
  VariableNames names_;
  const GivenNames* given_ = nullptr;
  std::uint64_t last_id_ = 0;
  std::uint64_t last_absolute_ = UINT64_MAX;
  std::uint64_t last_index_ = 0;
  int depth_ = 0;
};

/// A cutting planes derivation in reverse Polish notation. It writes as it goes, so no other rule
/// may be logged before derive().
class Pol {
 public:
  Pol(Logger& log, ConstraintId first) : log_(log) { log_ << std::string_view("pol ") << first; }

  Pol& push(ConstraintId id) { return emit(id, ""); }
  /// An atom stands for the axiom that it is at least 0.
  template <class Operand>
  Pol& add(Operand operand) {
    return emit(operand, " +");
  }
  Pol& add(ConstraintId id, std::string_view factor) { return push(id).add_times(factor); }
  /// Adds a multiple of the topmost result to the one below it.
  Pol& add_times(std::string_view factor) { return emit(factor, " * +"); }
  Pol& multiply(std::string_view factor) { return emit(factor, " *"); }
  Pol& divide(std::string_view divisor) { return emit(divisor, " d"); }
  Pol& weaken(Atom atom) { return emit(Atom{atom.stem, atom.index}, " w"); }
  Pol& saturate() { return emit('s', ""); }
  ConstraintId derive() { return log_.derive(); }

 private:
  template <class Operand>
  Pol& emit(Operand operand, std::string_view operation) {
    log_ << ' ' << operand << operation;
    return *this;
  }

  Logger& log_;
};

}  // namespace orbical
