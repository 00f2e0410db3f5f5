#include "proof/piece_proofs.hpp"

#include <algorithm>
#include <map>

#include "proof/proof.hpp"
#include "proof/table/found_section.hpp"

namespace orbical {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kRefutationEnds =
    "output NONE;\nconclusion UNSAT : -1;\nend pseudo-Boolean proof;\n";

Atom label_in_stage(std::size_t found_clause) { return {"@found", found_clause}; }

std::vector<Lit> clause_against(const Cube& cube) {
  std::vector<Lit> clause = cube;
  for (Lit& lit : clause) lit = ~lit;
  return clause;
}

/// The line that follows is a new one, whatever the text ends with.
void copy_text(const ProofText& text, OutputFile& out) {
  text([&](std::string_view bit) { (out << bit).commit(); });
  out << '\n';
}

void read_sections(const ProofPiece& piece, FoundSectionReader::Listener& listener) {
  FoundSectionReader reader(listener);
  piece.text([&](std::string_view bit) { reader.read(bit); });
  if (!reader.has_seen_section()) throw NeedsOnePass("a part does not mark its found clauses");
}

/// Keeps the derivations of the found clauses, and leaves the searches out.
struct DerivesFound final : FoundSectionReader::Listener {
  explicit DerivesFound(Logger& to) : proof(to) {}

  void on_scaffolding(std::string_view line) override { (proof << line).out().commit(); }
  void on_clause(std::vector<Atom> clause, std::string_view line) override {
    proof << label_in_stage(clauses.size()) << ' ' << line;
    clauses.push_back(std::move(clause));
  }

  Logger& proof;
  std::vector<std::vector<Atom>> clauses;
};

/// Keeps the searches, and puts the found clauses in the formula.
struct AssumesFound final : FoundSectionReader::Listener {
  AssumesFound(Logger& to_formula, Logger& to_proof) : formula(to_formula), proof(to_proof) {}

  void on_search(std::string_view line) override { (proof << line).out().commit(); }
  void on_clause(std::vector<Atom> clause, std::string_view /*line*/) override {
    const ConstraintId premise = formula.clause(clause).derive();
    (proof << SearchProof::label(in_section++) << " pol "sv << premise).end_rule();
  }
  /// Later rules count back across the section.
  void on_end(std::uint64_t constraints) override {
    for (; in_section < constraints; ++in_section) (proof << "rup >= 0 : ~"sv).end_rule();
    in_section = 0;
  }

  Logger& formula;
  Logger& proof;
  std::uint64_t in_section = 0;
};

}  // namespace

PieceProofs::PieceProofs(const Formula& clauses, std::span<const ConstraintId> ids,
                         VariableNames names, bool has_table)
    : clauses_(clauses), names_(names), has_table_(has_table) {
  if (ids.size() != clauses.size())
    throw std::runtime_error("the staged clauses and their numbers in the proof do not match");
  staged_.reserve(ids.size());
  for (ClauseIndex at = 0; at < clauses.size(); ++at) staged_.push_back({ids[at], at});
  std::ranges::stable_sort(staged_, {}, &Staged::id);
}

void PieceProofs::for_each_id(const std::function<void(std::span<const Staged>)>& take) const {
  for (std::size_t begin = 0, end = 0; begin < staged_.size(); begin = end) {
    while (end < staged_.size() && staged_[end].id == staged_[begin].id) ++end;
    take(std::span(staged_).subspan(begin, end - begin));
  }
}

/// Two lex-leader clauses can have one id. They differ in one literal, so one inequality says both.
void PieceProofs::write_constraint(Logger& log, std::span<const Staged> of_one_id) const {
  const Clause first = clauses_[of_one_id.front().clause];
  if (of_one_id.size() == 1) {
    log.clause(first);
    return;
  }
  std::map<Lit, std::size_t> counts;
  for (const Staged& staged : of_one_id) {
    for (const Lit lit : clauses_[staged.clause]) ++counts[lit];
  }
  for (const Staged& staged : of_one_id) {
    const auto is_own = [&](Lit lit) { return counts[lit] < of_one_id.size(); };
    if (std::ranges::count_if(clauses_[staged.clause], is_own) > 1)
      throw NeedsOnePass("one constraint stands for several unlike clauses");
  }
  for (const auto& [lit, count] : counts) log << ' ' << count << ' ' << lit;
  log << " >= "sv << of_one_id.size();
}

/// The claims come last, so all of them hold at once.
void PieceProofs::write_stage(const ProofText& stage, std::span<const ProofPiece> pieces,
                              OutputFile& proof) const {
  Logger log(proof, names_);
  copy_text(stage, proof);
  DerivesFound found(log);
  for (const ProofPiece& piece : pieces) {
    if (has_table_) read_sections(piece, found);
  }
  for_each_id([&](std::span<const Staged> of_one_id) {
    write_constraint(log << "rup"sv, of_one_id);
    (log << " : ~ "sv << of_one_id.front().id).end_rule();
  });
  for (std::size_t at = 0; at < found.clauses.size(); ++at)
    ((log << "rup"sv).clause(found.clauses[at]) << " : ~ "sv << label_in_stage(at)).end_rule();
  (proof << Proof::kOpenEnding).close();
}

/// Each staged constraint stands in the place of its id, so the text needs no change.
void PieceProofs::write_pieces(std::span<const ProofPiece> pieces, OutputFile& formula,
                               OutputFile& proof) const {
  Logger given(formula, names_);
  Logger log(proof, names_);
  for_each_id([&](std::span<const Staged> of_one_id) {
    while (given.constraints_after(ConstraintId::kNone) + 1 <
           static_cast<std::uint64_t>(of_one_id.front().id))
      (given << ">= 0"sv).derive();
    write_constraint(given, of_one_id);
    given.derive();
  });
  proof << Proof::kHeader;
  AssumesFound found(given, log);
  std::vector<Atom> selectors;
  for (const ProofPiece& piece : pieces) {
    has_table_ ? read_sections(piece, found) : copy_text(piece.text, proof);
    for (const Cube& cube : piece.cubes) {
      const Atom selector = selectors.emplace_back(Atom{"in_cube", selectors.size()});
      given << cube.size() << ' ' << ~selector;
      for (const Lit lit : cube) given << " 1 "sv << lit;
      const ConstraintId selects = (given << " >= "sv << cube.size()).derive();
      log << Atom{"@cube", selector.index} << " rup 1 "sv << ~selector << " >= 1 : ~ "sv << selects
          << " -"sv << piece.cubes.size();
      log.end_rule();
    }
  }
  log << "rup >= 1 :"sv;
  for (const Atom selector : selectors) log << ' ' << Atom{"@cube", selector.index};
  (log << ' ' << given.clause(selectors).derive()).end_rule();
  formula.close();
  (proof << kRefutationEnds).close();
}

/// It resolves from the leaves up, and leaves it to the checker to find a gap.
void PieceProofs::write_cover(std::span<const ProofPiece> pieces, OutputFile& formula,
                              OutputFile& proof) const {
  std::vector<Cube> cubes;
  for (const ProofPiece& piece : pieces)
    cubes.insert(cubes.end(), piece.cubes.begin(), piece.cubes.end());
  std::ranges::sort(cubes);
  Logger given(formula, names_);
  std::map<Cube, std::vector<ConstraintId>> reasons;
  for (const Cube& cube : cubes) {
    if (reasons.empty() || !starts_with(cube, reasons.rbegin()->first))
      reasons[cube] = {given.clause(clause_against(cube)).derive()};
  }
  formula.close();
  Logger log(proof, names_);
  log << Proof::kHeader;
  log.implicit(reasons.size());
  while (!reasons.empty()) {
    auto node = reasons.extract(std::prev(reasons.end()));
    const ConstraintId refuted = log.rup(clause_against(node.key()), node.mapped());
    if (node.key().empty()) break;
    node.key().pop_back();
    reasons[node.key()].push_back(refuted);
  }
  (proof << kRefutationEnds).close();
}

}  // namespace orbical
