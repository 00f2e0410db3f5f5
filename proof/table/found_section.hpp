#pragma once

#include <string>
#include <vector>

#include "proof/text/logger.hpp"

namespace orbical {

// In a fragment, the derivation of the clauses that a table's check has found is a *section*
// between two comments, so that it can be checked apart from the search that uses them.

void begin_found_section(Logger& log);
/// The section has numbered so many constraints.
void end_found_section(Logger& log, std::uint64_t constraints);

/// Tells the lines of a fragment apart. Nothing that it reads needs to be true.
class FoundSectionReader {
 public:
  class Listener {
   public:
    Listener() = default;
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;
    virtual ~Listener() = default;

    virtual void on_search(std::string_view /*line*/) {}
    virtual void on_scaffolding(std::string_view /*line*/) {}
    /// The line derives the section's next clause. It comes without its label.
    virtual void on_clause(std::vector<Atom> clause, std::string_view line) = 0;
    virtual void on_end(std::uint64_t /*constraints*/) {}
  };

  explicit FoundSectionReader(Listener& listener) : listener_(listener) {}

  /// Takes the text in pieces of any size. Throws std::runtime_error on a line that it cannot read.
  void read(std::string_view piece);
  /// False for a fragment that was written without the comments.
  bool has_seen_section() const { return has_seen_section_; }

 private:
  void read_line(std::string_view line);

  Listener& listener_;
  std::string unfinished_line_;
  bool has_seen_section_ = false;
  bool is_inside_ = false;
  std::uint64_t section_bytes_ = 0;
};

}  // namespace orbical
