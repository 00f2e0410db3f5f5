#pragma once

#include "solver/engine/answer.hpp"
#include "solver/engine/staged_formula.hpp"
#include "solver/input/dimacs_reader.hpp"
#include "solver/parallel/folder/manifest.hpp"

namespace orbical {

/// Where a split folder keeps what.
struct FolderPaths {
  std::filesystem::path root;

  std::filesystem::path manifest() const { return root / "split.json"; }
  std::filesystem::path input() const { return root / "input.cnf"; }
  std::filesystem::path stage() const { return root / "stage.pbp"; }
  std::filesystem::path clauses() const { return root / "staged.cnf"; }
  std::filesystem::path ids() const { return root / "staged.ids"; }
  std::filesystem::path script() const { return root / "submit.sh"; }
  std::filesystem::path model() const { return root / "model"; }
  std::filesystem::path parts() const { return root / "parts"; }
  std::filesystem::path part(std::size_t number) const {
    return parts() / (std::to_string(number) + ".pbp");
  }
  /// Says that another part has taken over. Workers look for it, and so do older scripts.
  std::filesystem::path retired(std::size_t number) const {
    return parts() / (std::to_string(number) + ".split");
  }
  /// Says which result of the part VeriPB has accepted.
  std::filesystem::path record(std::size_t number) const {
    return parts() / (std::to_string(number) + ".checked");
  }
  /// It is there while a split is being written.
  std::filesystem::path unfinished() const { return root / "unfinished-split"; }

  /// Whether the path is one of these, or leads to one.
  bool holds(const std::filesystem::path& path) const;
};

/// Reads a split folder. Whatever it returns has been checked against its hash, or it throws
/// DamagedFile. Its reading functions throw Interrupted on a stop.
class SplitFolder {
 public:
  SplitFolder(std::filesystem::path root, std::function<bool()> stop_requested);

  const FolderPaths& paths() const { return paths_; }
  const Manifest& manifest() const { return manifest_; }
  /// Throws if there is no such part.
  const Part& part(std::size_t number) const;
  bool stop_requested() const { return stop_requested_ && stop_requested_(); }

  Dimacs read_input() const;
  StagedFormula read_staged() const;

  bool has_model() const;
  /// It is checked against the input.
  Model read_model(const Formula& input) const;

  bool has_result(std::size_t part) const;
  /// Of a part that has a result. Its text is not read.
  Seal seal_of(std::size_t part) const;

  /// These read the whole file. A damaged one is reported, and counts as absent.
  using OnDamage = std::function<void(const DamagedFile&)>;
  bool has_intact_result(std::size_t part, const OnDamage& on_damage = {}) const;
  /// Damage is thrown after all if the split itself found the model, as no part can find it again.
  bool has_intact_model(const OnDamage& on_damage = {}) const;

 private:
  Seal seal_of_model() const;

  FolderPaths paths_;
  std::function<bool()> stop_requested_;
  Manifest manifest_;
};

/// The model must have been checked against the input, whose digest this is.
void publish_model(const FolderPaths& paths, const Digest& input, const Model& model);

}  // namespace orbical
