#pragma once

#include <optional>
#include <string>

#include "solver/input/complaints.hpp"
#include "solver/input/scanner.hpp"

namespace orbical {

struct OpbToken {
  enum class Kind : std::uint8_t {
    kEnd,
    /// With the sign that stands right before it.
    kNumber,
    /// One that no digit follows. Its value is 1 or -1.
    kSign,
    kName,
    kNegation,
    kTimes,
    kRelation,
    kSemicolon,
    kLabel,
    /// A word and a colon, as in "min:". Its text is the word.
    kHeading,
  };

  Kind kind = Kind::kEnd;
  Wide value = 0;
  bool is_signed = false;
  std::string text;
  std::uint64_t line = 1;
};

/// What "* #variable= 3 #constraint= 2" declares.
struct OpbHeader {
  std::optional<std::uint64_t> variables;
  std::optional<std::uint64_t> constraints;
  std::uint64_t line = 0;
};

/// The tokens of an OPB file, one at a time, without its comments.
class OpbTokens {
 public:
  OpbTokens(Scanner& in, Complaints& complaints);

  const OpbToken& operator*() const { return token_; }
  const OpbToken* operator->() const { return &token_; }
  void advance();
  /// Of the token before this one, or 0.
  std::uint64_t previous_line() const { return previous_line_; }
  const OpbHeader& header() const { return header_; }
  /// Such as "'>='" or "the end of the file".
  std::string describe() const;

 private:
  using Kind = OpbToken::Kind;

  bool starts_comment(int c) const;
  void read_comment();
  /// False if it was a comment after all. A glued token touches the number before it.
  bool read_token(int first, bool is_glued);
  void read_number(int first);
  bool read_word(bool is_glued);
  void read_relation();
  void read_other_character();
  [[noreturn]] void fail_at(const std::string& start);

  Scanner& in_;
  Complaints& complaints_;
  OpbToken token_;
  std::uint64_t previous_line_ = 0;
  OpbHeader header_;
};

}  // namespace orbical
