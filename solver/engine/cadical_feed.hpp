#pragma once

#include <cstdio>
#include <memory>

#include "solver/engine/cadical.hpp"
#include "solver/engine/cadical_variables.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
namespace CaDiCaL {
class Solver;
}

namespace orbical {

/// Passes CaDiCaL's derivations on to a proof. Version 2 calls a tracer (cadical_tracer.cpp).
/// Packages of version 3 lack the tracer's header, so its proof is read from a stream
/// (cadical_stream.cpp).
class ProofFeed {
 public:
  /// The feed must outlive the solver.
  static std::unique_ptr<ProofFeed> connect(CaDiCaL::Solver& solver, SearchProof& proof,
                                            Cadical::Assumes assumes,
                                            const CadicalVariables& variables);
  virtual ~ProofFeed() = default;

  /// Brings the proof up to date with the solver.
  virtual void catch_up() {}
  /// Before the solver is destroyed.
  virtual void disconnect(CaDiCaL::Solver& /*solver*/) {}
};

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using CFile = std::unique_ptr<std::FILE, CloseFile>;

/// A stream for CaDiCaL to write to. Its bytes go to `kWrite(sink, bytes)`.
template <auto kWrite, class Sink>
CFile stream_into(Sink& sink) {
  const auto write = [](void* cookie, const char* bytes, std::size_t size) {
    kWrite(*static_cast<Sink*>(cookie), std::string_view(bytes, size));
    return static_cast<ssize_t>(size);
  };
  CFile stream(fopencookie(&sink, "w", {nullptr, write, nullptr, nullptr}));
  if (!stream) throw std::bad_alloc();
  return stream;
}

}  // namespace orbical
