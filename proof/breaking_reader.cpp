#include "proof/breaking_reader.hpp"

#include <array>
#include <charconv>
#include <optional>
#include <set>
#include <string>

namespace orbical {
namespace {

using Words = std::span<const std::string>;

/// Every name of a variable or an order that orbical writes has a digit or a dollar sign, but for
/// "shadow". So a word of letters alone is one of these, or else foreign.
constexpr auto kKeywords = std::to_array<std::string_view>({"NONE",
                                                            "aux",
                                                            "conclusion",
                                                            "core",
                                                            "d",
                                                            "def",
                                                            "def_order",
                                                            "delc",
                                                            "deld",
                                                            "dom",
                                                            "end",
                                                            "f",
                                                            "fresh_right",
                                                            "geq",
                                                            "id",
                                                            "left",
                                                            "leq",
                                                            "load_order",
                                                            "output",
                                                            "pol",
                                                            "proof",
                                                            "proofgoal",
                                                            "pseudo-Boolean",
                                                            "qed",
                                                            "red",
                                                            "reflexivity",
                                                            "right",
                                                            "rup",
                                                            "s",
                                                            "scope",
                                                            "shadow",
                                                            "spec",
                                                            "subproof",
                                                            "transitivity",
                                                            "vars",
                                                            "version",
                                                            "w"});

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

/// Only forms that cannot be read in two ways: a word, a number or an operator, never glued.
bool is_familiar(std::string_view word) {
  if (std::ranges::count(kKeywords, word) > 0) return true;
  for (const std::string_view sign : {"->", ">=", "+", "*", "~", ":"}) {
    if (word == sign) return true;
  }
  if (word[0] == '-' || word[0] == '#' || is_digit(word[0]))
    return word == "3.0" ||
           (is_digit(word.back()) && std::ranges::all_of(word.substr(1), is_digit));
  if (word[0] == '~' || word[0] == '@') word.remove_prefix(1);
  const bool is_auxiliary = word.starts_with('$');
  word.remove_prefix(is_auxiliary ? 1 : 0);
  return !word.empty() && is_letter(word[0]) && (is_auxiliary || is_digit(word.back())) &&
         std::ranges::all_of(word, [](char c) { return is_letter(c) || is_digit(c); });
}

/// Reads up to the next semicolon, which it leaves out. Returns false at the end.
bool read_statement(std::istream& in, std::vector<std::string>& words) {
  words.clear();
  std::string text;
  if (!std::getline(in, text, ';')) return false;
  for (std::size_t begin = 0;
       (begin = text.find_first_not_of(" \n", begin)) != std::string::npos;) {
    const std::size_t end = std::min(text.find_first_of(" \n", begin), text.size());
    if (!is_familiar(words.emplace_back(text, begin, end - begin)))
      throw std::runtime_error("the proof holds '" + words.back() +
                               "', which orbical does not write");
    begin = end;
  }
  return true;
}

/// VeriPB takes x01 for another variable than x1.
std::optional<Lit> literal_of(std::string_view word) {
  const bool negated = word.starts_with('~');
  word.remove_prefix(negated ? 1 : 0);
  Var var = 0;
  if (!word.starts_with('x') || word.starts_with("x0")) return std::nullopt;
  const auto [end, error] = std::from_chars(word.data() + 1, word.data() + word.size(), var);
  const bool is_whole = error == std::errc() && end == word.data() + word.size();
  return is_whole && var <= 2 * kMaxVariables ? std::optional(Lit(var, negated)) : std::nullopt;
}

/// The words after a rule's name. Its witness stands between the first two colons.
Witness witness_in(Words rule, Var variables) {
  Witness witness;
  std::vector<std::string_view> pairs;
  auto word = std::ranges::find(rule, ":");
  for (word += word == rule.end() ? 0 : 1; word != rule.end() && *word != ":"; ++word) {
    if (*word != "->") pairs.emplace_back(*word);
  }
  if (pairs.size() % 2 != 0) throw std::runtime_error("the proof has a witness of an odd length");
  std::set<Var> mapped;
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    const std::optional<Lit> from = literal_of(pairs[at]);
    const std::optional<Lit> to = literal_of(pairs[at + 1]);
    if (!from || from->var() > variables) continue;
    // VeriPB would let the last image win.
    if (!mapped.insert(from->var()).second)
      throw std::runtime_error("a witness maps a variable twice");
    if (to && to->var() <= variables) {
      witness.moves.push_back({from->var(), *to ^ from->negated()});
    } else {
      witness.overwritten.push_back(from->var());
    }
  }
  return witness;
}

std::optional<std::vector<Lit>> clause_in(Words statement) {
  if (statement.empty() || statement[0] != "rup") return std::nullopt;
  std::vector<Lit> clause;
  std::size_t at = 1;
  for (; at + 1 < statement.size() && statement[at] == "1"; at += 2) {
    const std::optional<Lit> lit = literal_of(statement[at + 1]);
    if (!lit) return std::nullopt;
    clause.push_back(*lit);
  }
  const bool is_clause =
      at + 1 < statement.size() && statement[at] == ">=" && statement[at + 1] == "1";
  return is_clause ? std::optional(std::move(clause)) : std::nullopt;
}

}  // namespace

Formula read_breaking_proof(std::istream& proof, Var variables,
                            const std::function<void(const Witness&)>& on_witness) {
  Formula last_clauses;
  for (std::vector<std::string> words; read_statement(proof, words);) {
    if (!words.empty() && words[0] == "output") return last_clauses;
    for (auto word = words.begin(); word != words.end(); ++word) {
      if (*word == "red" || *word == "dom" || *word == "delc")
        on_witness(witness_in({word + 1, words.end()}, variables));
    }
    const std::optional<std::vector<Lit>> clause = clause_in(words);
    clause ? last_clauses.add(*clause) : last_clauses.truncate(0);
  }
  throw std::runtime_error("the proof is cut short");
}

}  // namespace orbical
