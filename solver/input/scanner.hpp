#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>

#include "solver/input/byte_source.hpp"
#include "symmetry/core/budget.hpp"
#include "symmetry/core/term.hpp"

namespace orbical {

/// Reads characters, and counts lines that end in LF, CR or CRLF.
class Scanner {
 public:
  static constexpr int kEnd = -1;

  Scanner(ByteSource& source, const std::function<bool()>& stop_requested)
      : source_(source), stop_requested_(stop_requested) {}

  int peek() { return next_ != end_ || refill() ? static_cast<unsigned char>(*next_) : kEnd; }
  /// Only after a peek() that was not kEnd.
  void advance() { ++next_; }
  /// It is called at the start of each comment, and may read within that line.
  void on_comment(std::function<void()> read) { on_comment_ = std::move(read); }
  std::uint64_t line() const { return line_; }

  static bool is_blank(int c) { return c == ' ' || c == '\t' || c == '\v' || c == '\f'; }
  static bool is_line_end(int c) { return c == '\n' || c == '\r' || c == kEnd; }
  static bool is_digit(int c) { return c >= '0' && c <= '9'; }
  static bool starts_comment(int c) { return c == 'c' || c == 'C'; }

  /// Skips white space, and returns the character after it.
  int skip_space() {
    while (true) {
      const int c = peek();
      if (is_blank(c)) {
        advance();
      } else if (c == '\n' || c == '\r') {
        advance();
        if (c == '\r' && peek() == '\n') advance();
        ++line_;
      } else {
        return c;
      }
    }
  }
  /// Up to its end.
  void skip_line() {
    while (!is_line_end(peek())) advance();
  }
  /// Skips as much of the text as is here, and returns whether that was all.
  bool skip(std::string_view text) {
    for (; !text.empty() && peek() == static_cast<unsigned char>(text[0]); text.remove_prefix(1))
      advance();
    return text.empty();
  }

  /// Skips white space and DIMACS comments, and returns the character after them.
  int next_token() {
    int c = skip_space();
    for (; starts_comment(c); c = skip_space()) {
      if (on_comment_) on_comment_();
      skip_line();
    }
    return c;
  }

  /// The digits here, saturating at kWideLimit.
  Wide wide_digits() {
    Wide value = 0;
    for (int c = peek(); is_digit(c); c = peek()) {
      value = std::min(kWideLimit, 10 * value + (c - '0'));
      advance();
    }
    return value;
  }

  /// The digits here, saturating far above every limit.
  std::uint64_t digits() {
    constexpr std::uint64_t kSaturated = 100'000'000'000'000'000;
    std::uint64_t value = 0;
    for (int c = peek(); is_digit(c); c = peek()) {
      value = std::min(kSaturated, 10 * value + static_cast<std::uint64_t>(c - '0'));
      advance();
    }
    return value;
  }

  /// The next word of this line, or the start of a very long one.
  std::string word() {
    constexpr std::size_t kLongestWord = 40;
    while (is_blank(peek())) advance();
    std::string text;
    for (int c = peek();
         !is_blank(c) && !is_line_end(c) && c != kControlZ && text.size() < kLongestWord;
         c = peek()) {
      text += static_cast<char>(c);
      advance();
    }
    return text;
  }

  static constexpr int kControlZ = 0x1a;
  static constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";
  /// Leaves room to add all coefficients to a degree.
  static constexpr Wide kWideLimit = Wide{1} << 120U;

 private:
  bool refill() {
    if (stop_requested_ && stop_requested_()) throw Interrupted();
    const std::string_view piece = source_.read();
    next_ = piece.data();
    end_ = piece.data() + piece.size();
    return !piece.empty();
  }

  ByteSource& source_;
  const std::function<bool()>& stop_requested_;
  std::function<void()> on_comment_;
  const char* next_ = nullptr;
  const char* end_ = nullptr;
  std::uint64_t line_ = 1;
};

}  // namespace orbical
