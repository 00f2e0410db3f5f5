// nauty for the shared objects. Its archive cannot go into one, and if they linked its shared
// library, a host's own nauty would take over our calls and the calls within nauty, whatever word
// size it was built for. So the library is loaded here, to bind to itself first, and these
// definitions pass the calls on.

#include <dlfcn.h>
#include <gnu/lib-names.h>

#include <atomic>
#include <stdexcept>
#include <string>

// nauty's headers use the C spelling.
#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier)
#include <nausparse.h>

namespace {

std::atomic<bool> loaded = false;

void* load_nauty() {
  // A host's sanitizer wraps dlopen, and ends the process on RTLD_DEEPBIND, for fear of memory that
  // is freed on the other side. nauty frees only its own.
  void* const libc = dlopen(LIBC_SO, RTLD_LAZY | RTLD_NOLOAD);
  void* const unwrapped = libc != nullptr ? dlsym(libc, "dlopen") : nullptr;
  const auto load = unwrapped != nullptr ? reinterpret_cast<decltype(&dlopen)>(unwrapped) : dlopen;
  for (const char* name : {ORBICAL_NAUTY_FOLDER "/" ORBICAL_NAUTY_SONAME, ORBICAL_NAUTY_SONAME}) {
    if (void* const library = load(name, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND)) {
      loaded = true;
      return library;
    }
  }
  throw std::runtime_error(std::string("cannot load nauty: ") + dlerror());
}

template <class Symbol>
Symbol* from_nauty(const char* name) {
  static void* const library = load_nauty();
  return reinterpret_cast<Symbol*>(dlsym(library, name));
}

void free_in_nauty(const char* function) {
  if (loaded) from_nauty<void()>(function)();
}

}  // namespace

void nauty(graph* g, int* lab, int* ptn, set* active, int* orbits, optionblk* options,
           statsblk* stats, set* workspace, int worksize, int m, int n, graph* canonical) {
  from_nauty<decltype(nauty)>("nauty")(g, lab, ptn, active, orbits, options, stats, workspace,
                                       worksize, m, n, canonical);
}

/// Only its address is used, and replaced by that of nauty's own.
dispatchvec dispatch_sparse;

void sparsenauty(sparsegraph* g, int* lab, int* ptn, int* orbits, optionblk* options,
                 statsblk* stats, sparsegraph* canonical) {
  options->dispatch = from_nauty<dispatchvec>("dispatch_sparse");
  from_nauty<decltype(sparsenauty)>("sparsenauty")(g, lab, ptn, orbits, options, stats, canonical);
}

void nausparse_freedyn() { free_in_nauty("nausparse_freedyn"); }
void nauty_freedyn() { free_in_nauty("nauty_freedyn"); }
void nautil_freedyn() { free_in_nauty("nautil_freedyn"); }
