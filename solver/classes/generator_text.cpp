#include "solver/classes/generator_text.hpp"

#include <charconv>
#include <map>

namespace orbical {
namespace {

class LineReader {
 public:
  LineReader(std::string_view line, const std::string& place, Var variables)
      : rest_(line), place_(place), variables_(variables) {}

  /// None for a blank line or a comment.
  std::optional<Permutation> run() && {
    if (!skip_blanks() || starts_comment()) return std::nullopt;
    while (skip_blanks() && !starts_comment()) read_cycle();
    std::vector<Permutation::Move> moves;
    moves.reserve(images_.size());
    for (const auto& [var, image] : images_) moves.push_back({var, image});
    return Permutation(std::move(moves));
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw BadRequest(place_ + ": " + cause);
  }
  std::string here() const {
    constexpr std::size_t kQuoted = 20;
    std::string text(rest_.substr(0, kQuoted));
    std::ranges::replace_if(
        text, [](char c) { return c < ' ' || c > '~'; }, '?');
    return rest_.empty() ? "the end of the line" : "'" + text + "'";
  }

  bool skip_blanks() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\v\f,\x1a"), rest_.size()));
    return !rest_.empty();
  }
  bool starts_comment() const { return rest_[0] == 'c' || rest_[0] == 'C' || rest_[0] == '#'; }

  void read_cycle() {
    if (rest_[0] != '(') fail("expected a cycle such as (1 2), found " + here());
    rest_.remove_prefix(1);
    std::vector<Lit> cycle;
    while (!skip_blanks() || rest_[0] != ')') cycle.push_back(read_literal());
    rest_.remove_prefix(1);
    for (std::size_t at = 0; at < cycle.size(); ++at) {
      const Lit image = cycle[(at + 1) % cycle.size()] ^ cycle[at].negated();
      if (images_.try_emplace(cycle[at].var(), image).first->second != image)
        fail("the variable " + std::to_string(cycle[at].var()) + " has two images");
    }
  }

  Lit read_literal() {
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc() || value == 0) fail("expected a literal or ')', found " + here());
    if (value > variables_ || value < -std::int64_t{variables_})
      fail("the literal " + std::to_string(value) + " is above the " + std::to_string(variables_) +
           " variables");
    rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
    return Lit::from_dimacs(static_cast<int>(value));
  }

  std::string_view rest_;
  const std::string& place_;
  Var variables_;
  std::map<Var, Lit> images_;
};

}  // namespace

std::vector<ClassRequest::Generator> read_generators(std::string_view text, const std::string& name,
                                                     Var variables) {
  constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
  std::vector<ClassRequest::Generator> generators;
  for (std::uint64_t line = 1; !text.empty(); ++line) {
    if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    const std::string place = name + ':' + std::to_string(line);
    if (auto permutation = LineReader(text.substr(0, end), place, variables).run())
      generators.push_back({std::move(*permutation), place});
    text.remove_prefix(std::min(end + (text.substr(end, 2) == "\r\n" ? 2 : 1), text.size()));
  }
  return generators;
}

}  // namespace orbical
