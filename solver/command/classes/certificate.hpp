#pragma once

#include <filesystem>

#include "proof/proof.hpp"
#include "solver/classes/listing.hpp"
#include "solver/input/dimacs_reader.hpp"

namespace orbical {

/// Where a certificate's folder keeps what. docs/proofs.md defines the format.
struct CertificatePaths {
  static constexpr int kFormat = 1;

  std::filesystem::path root;

  /// It is written last.
  std::string manifest() const { return file("certificate.json"); }
  std::string input() const { return file("input.cnf"); }
  std::string classes() const { return file("classes.txt"); }
  std::string repeats() const { return file("repeats.txt"); }
  std::string group() const { return file("group.txt"); }
  std::string breaking_proof() const { return file("breaking.pbp"); }
  std::string rest() const { return file("rest.cnf"); }
  std::string rest_proof() const { return file("rest.pbp"); }

  /// Throws UsageError if a certificate cannot go there.
  void require_vacant() const;

 private:
  std::string file(const char* name) const { return std::filesystem::absolute(root / name); }
};

/// Appends a clause against each solution.
void block(const Formula& solutions, Formula& formula);

class CertificateWriter {
 public:
  /// The arguments must outlive it.
  CertificateWriter(CertificatePaths paths, const Dimacs& input, const Options& options);

  const CertificatePaths& paths() const { return paths_; }
  /// For plan_classes.
  StepListener& steps() { return proof_->steps(); }
  void add(const ListedClass& listed) { classes_.add(listed.literals); }
  /// For a complete list. It refutes what the list leaves, with a search of its own. Returns false
  /// after a stop.
  bool finish(Listing& listing, const std::function<bool()>& stop_requested);

 private:
  void write_lists(const ClassPlan& plan, const Evidence& evidence);
  Formula end_breaking_proof(const ClassPlan& plan, std::vector<FoundClause>& found);

  CertificatePaths paths_;
  const Options& options_;
  std::optional<OutputFile> breaking_;
  std::optional<Proof> proof_;
  Formula classes_;
};

}  // namespace orbical
