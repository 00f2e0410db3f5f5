#pragma once

#include "solver/classes/listing.hpp"
#include "solver/command/arguments.hpp"

namespace orbical {

/// One line, which ends with 0.
void write_literals(std::string_view prefix, Clause literals, OutputFile& out);
/// The model counters' line.
void write_shown(std::span<const Var> shown, OutputFile& out);

/// Writes each class as a line.
class ListWriter {
 public:
  /// Both must outlive it. Throws UsageError where the format does not fit the solutions.
  ListWriter(const Listing& listing, ClassArguments::Format format, OutputFile& out);

  void write(const ListedClass& listed);

 private:
  void find_graph();
  void write_graph(const ListedClass& listed);

  const Listing& listing_;
  ClassArguments::Format format_;
  OutputFile& out_;
  std::size_t points_ = 0;
  /// Row by row: the literal that says that there is an arc, if any does.
  std::vector<Lit> arcs_;
};

}  // namespace orbical
