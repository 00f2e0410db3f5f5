#pragma once

#include "solver/classes/listing.hpp"
#include "solver/command/arguments.hpp"
#include "solver/input/linear_input.hpp"

namespace orbical {

/// One line, which ends with 0.
void write_literals(std::string_view prefix, Clause literals, OutputFile& out);
/// The model counters' line.
void write_shown(std::span<const Var> shown, OutputFile& out);

/// Writes each class as a line.
class ListWriter {
 public:
  /// All must outlive it. `linear` is null for DIMACS. Throws UsageError where the format does not
  /// fit the solutions.
  ListWriter(const Listing& listing, ClassArguments::Format format, OutputFile& out,
             const LinearInput* linear);

  void write(const ListedClass& listed);

 private:
  void find_graph();
  bool is_of(InputFormat format) const { return linear_ != nullptr && linear_->format == format; }
  void write_values(Clause literals);
  void write_json(const ListedClass& listed);
  void write_graph(const ListedClass& listed);

  const Listing& listing_;
  ClassArguments::Format format_;
  OutputFile& out_;
  const LinearInput* linear_;
  std::size_t points_ = 0;
  /// Row by row: the literal that says that there is an arc, if any does.
  std::vector<Lit> arcs_;
};

}  // namespace orbical
