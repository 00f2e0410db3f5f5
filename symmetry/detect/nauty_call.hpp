#pragma once

#include <cstddef>

namespace orbical {

/// One call of nauty on this thread. nauty's stop flag is shared by all threads, so a search is
/// ended by an exception from a callback instead. That leaks nothing: nauty keeps its memory in
/// thread-local arrays, which the destructor frees.
class NautyCall {
 public:
  NautyCall();
  NautyCall(const NautyCall&) = delete;
  NautyCall& operator=(const NautyCall&) = delete;
  ~NautyCall();

  /// True inside a callback that solves another instance. nauty is not re-entrant.
  static bool is_running();
  /// nauty recurses once a level, and gets less than half of the stack that is left.
  bool is_too_deep(int level) const { return level > deepest_level_; }
  /// nauty exits when an allocation fails. It allocates at the start and for each new level, and
  /// these throw std::bad_alloc before.
  static void probe_memory(std::size_t vertices);
  void reach_level(int level, std::size_t vertices);

 private:
  int deepest_level_;
  int level_reached_ = 0;
};

}  // namespace orbical
