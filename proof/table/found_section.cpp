#include "proof/table/found_section.hpp"

#include <charconv>
#include <stdexcept>

namespace orbical {
namespace {

constexpr std::string_view kSectionBegins = "% found clauses\n";
constexpr std::string_view kSectionEnds = "% end of found clauses: ";

bool skip_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

void require_readable(bool is_readable) {
  if (!is_readable) throw std::runtime_error("its found clauses are not as orbical writes them");
}

std::uint64_t take_number(std::string_view& text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  require_readable(error == std::errc());
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return number;
}

std::vector<Atom> clause_of_rup(std::string_view line) {
  std::vector<Atom> clause;
  require_readable(skip_prefix(line, "rup"));
  while (skip_prefix(line, " 1 ")) {
    const bool negated = skip_prefix(line, "~");
    require_readable(skip_prefix(line, "x"));
    clause.push_back({"x", take_number(line), negated});
  }
  return clause;
}

}  // namespace

void begin_found_section(Logger& log) { log << kSectionBegins; }

void end_found_section(Logger& log, std::uint64_t constraints) {
  log << kSectionEnds << constraints << '\n';
}

void FoundSectionReader::read(std::string_view piece) {
  for (std::size_t end = 0; (end = piece.find('\n')) != std::string_view::npos;) {
    const std::string_view line = piece.substr(0, end + 1);
    read_line(unfinished_line_.empty() ? line : std::string_view(unfinished_line_.append(line)));
    unfinished_line_.clear();
    piece.remove_prefix(line.size());
  }
  unfinished_line_.append(piece);
}

void FoundSectionReader::read_line(std::string_view line) {
  section_bytes_ += line.size();
  if (!is_inside_) {
    if (line != kSectionBegins) return listener_.on_search(line);
    has_seen_section_ = is_inside_ = true;
    section_bytes_ = 0;
  } else if (skip_prefix(line, kSectionEnds)) {
    is_inside_ = false;
    const std::uint64_t constraints = take_number(line);
    require_readable(constraints <= section_bytes_);
    listener_.on_end(constraints);
  } else if (skip_prefix(line, "@f")) {
    take_number(line);
    require_readable(skip_prefix(line, " "));
    listener_.on_clause(clause_of_rup(line), line);
  } else {
    listener_.on_scaffolding(line);
  }
}

}  // namespace orbical
