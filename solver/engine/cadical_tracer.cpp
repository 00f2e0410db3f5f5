// The proof of CaDiCaL 2.

#include <cadical.hpp>
#if !defined(CADICAL_MAJOR) || CADICAL_MAJOR == 2
#include <tracer.hpp>

#include "solver/engine/cadical_feed.hpp"

namespace orbical {
namespace {

template <class Id>
Id first_parameter(void (CaDiCaL::Tracer::*)(Id));
/// Unsigned in 2.1, signed in 2.2.
using ClauseId = decltype(first_parameter(&CaDiCaL::Tracer::strengthen));

class Tracer final : public CaDiCaL::Tracer, public ProofFeed {
 public:
  Tracer(SearchProof& proof, Cadical::Assumes assumes) : proof_(proof), assumes_(assumes) {}

  void add_original_clause(ClauseId id, bool /*redundant*/, const std::vector<int>& clause,
                           bool restored) override {
    if (!restored) proof_.add_original(static_cast<SearchProof::SolverId>(id), clause.empty());
  }
#ifdef ORBICAL_TRACER_HAS_WITNESS
  void add_derived_clause(ClauseId id, bool /*redundant*/, int /*witness*/,
                          const std::vector<int>& clause,
                          const std::vector<ClauseId>& antecedents) override {
#else
  void add_derived_clause(ClauseId id, bool /*redundant*/, const std::vector<int>& clause,
                          const std::vector<ClauseId>& antecedents) override {
#endif
    derive(id, clause, antecedents);
  }
  void delete_clause(ClauseId id, bool /*redundant*/, const std::vector<int>& /*clause*/) override {
    proof_.remove(static_cast<SearchProof::SolverId>(id));
  }
  void weaken_minus(ClauseId id, const std::vector<int>& /*clause*/) override {
    if (assumes_ == Cadical::Assumes::kLater) proof_.keep(static_cast<SearchProof::SolverId>(id));
  }
  void add_assumption_clause(ClauseId id, const std::vector<int>& clause,
                             const std::vector<ClauseId>& antecedents) override {
    derive(id, clause, antecedents);
  }
  /// CaDiCaL would delete a tracer that is still connected.
  void disconnect(CaDiCaL::Solver& solver) override { solver.disconnect_proof_tracer(this); }

 private:
  void derive(ClauseId id, const std::vector<int>& clause,
              const std::vector<ClauseId>& antecedents) {
    literals_.clear();
    for (const int literal : clause) literals_.push_back(Lit::from_dimacs(literal));
    antecedents_.assign(antecedents.begin(), antecedents.end());
    proof_.add_derived(static_cast<SearchProof::SolverId>(id), literals_, antecedents_);
  }

  SearchProof& proof_;
  Cadical::Assumes assumes_;
  std::vector<Lit> literals_;
  std::vector<SearchProof::SolverId> antecedents_;
};

}  // namespace

/// This version adds no variables, so its numbers are the caller's.
std::unique_ptr<ProofFeed> ProofFeed::connect(CaDiCaL::Solver& solver, SearchProof& proof,
                                              Cadical::Assumes assumes,
                                              const CadicalVariables& /*variables*/) {
  auto tracer = std::make_unique<Tracer>(proof, assumes);
  solver.connect_proof_tracer(tracer.get(), true);
  return tracer;
}

}  // namespace orbical
#endif
