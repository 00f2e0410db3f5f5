#pragma once

#include <string>
#include <utility>
#include <vector>

#include "solver/input/dimacs_reader.hpp"
#include "solver/input/input_format.hpp"

namespace orbical {

/// The file may well be right, but it asks for what orbical cannot do.
struct UnsupportedInput : ParseError {
  UnsupportedInput(const std::string& text, InputFormat of) : ParseError(text), format(of) {}

  InputFormat format;
};

/// What a reader has to say about a file. The rule: what has one sensible reading is read, and
/// what may be a cut or damaged file is refused.
class Complaints {
 public:
  Complaints(std::string name, Strictness strictness)
      : name_(std::move(name)), strictness_(strictness) {}

  std::string located(std::uint64_t line, const std::string& cause) const {
    return name_ + ':' + std::to_string(line) + ": " + cause;
  }
  [[noreturn]] void fail(std::uint64_t line, const std::string& cause) const {
    throw ParseError(located(line, cause));
  }
  [[noreturn]] void refuse(std::uint64_t line, const std::string& cause, InputFormat format) const {
    throw UnsupportedInput(located(line, cause), format);
  }
  /// The file may be damaged.
  void suspect(std::uint64_t line, const std::string& cause, const char* remedy) {
    if (!is_relaxed()) fail(line, cause + " (--relaxed " + remedy + ")");
    warnings.push_back(located(line, cause));
  }
  /// Only the header is off.
  void warn(std::uint64_t line, const std::string& cause) {
    if (strictness_ == Strictness::kStrict) fail(line, cause);
    warnings.push_back(located(line, cause));
  }
  /// VeriPB refuses this form, or reads it otherwise. The first such cause is kept.
  void need_copy(std::uint64_t line, const char* cause) {
    if (obstacle.empty()) obstacle = "line " + std::to_string(line) + " has " + cause;
  }
  bool is_relaxed() const { return strictness_ == Strictness::kRelaxed; }

  std::vector<std::string> warnings;
  std::string obstacle;

 private:
  std::string name_;
  Strictness strictness_;
};

}  // namespace orbical
