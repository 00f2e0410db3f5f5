// The shared objects use the system's CLP, whose assertions would abort the host. To define abort()
// here would take over the host's own calls too, and a handler for SIGABRT is the host's to set. So
// when the object is loaded, it changes the addresses that CLP's two libraries hold for abort(),
// exit() and __assert_fail(). Outside our own calls into CLP, those go on to where they went
// before.

#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <span>
#include <string_view>
#include <utility>

#include "symmetry/counting/clp_guard.hpp"

namespace {

using Address = ElfW(Addr);

template <class Target>
Target* at_address(Address address) {
  return reinterpret_cast<Target*>(address);  // NOLINT(performance-no-int-to-ptr)
}

/// The three functions differ in their parameters, so each has its own instance.
template <class... Parameters>
struct Detour {
  static inline Address before = 0;
  static void take(Parameters... parameters) {
    orbical::escape_from_clp();
    at_address<void(Parameters...)>(before)(parameters...);
  }
  static void install(Address& slot) {
    const auto detour = reinterpret_cast<Address>(&take);
    if (slot != detour) before = std::exchange(slot, detour);
  }
};

using Installer = void (*)(Address&);

Installer installer_for(std::string_view symbol) {
  if (symbol == "abort") return Detour<>::install;
  if (symbol == "exit") return Detour<int>::install;
  if (symbol == "__assert_fail")
    return Detour<const char*, const char*, unsigned, const char*>::install;
  return nullptr;
}

/// What a loaded library's headers say about its imports.
struct Imports {
  explicit Imports(const dl_phdr_info& library) : base(library.dlpi_addr) {
    for (const ElfW(Phdr) & segment : std::span(library.dlpi_phdr, library.dlpi_phnum)) {
      const Address start = base + segment.p_vaddr;
      if (segment.p_type == PT_GNU_RELRO)
        sealed = {page_of(start), page_of(start + segment.p_memsz)};
      if (segment.p_type != PT_DYNAMIC) continue;
      for (const auto* entry = at_address<const ElfW(Dyn)>(start); entry->d_tag != DT_NULL;
           ++entry) {
        if (entry->d_tag < DT_NUM) tags.at(entry->d_tag) = entry->d_un.d_val;
      }
    }
  }

  static Address page_of(Address address) { return address - address % getpagesize(); }

  /// Some loaders have added the base already.
  template <class Entry>
  const Entry* table(int tag) const {
    return at_address<const Entry>(tags.at(tag) < base ? base + tags.at(tag) : tags.at(tag));
  }

  void redirect(int table_tag, int size_tag) const {
    for (const ElfW(Rela) & relocation :
         std::span(table<ElfW(Rela)>(table_tag), tags.at(size_tag) / sizeof(ElfW(Rela)))) {
      const ElfW(Sym)& symbol = table<ElfW(Sym)>(DT_SYMTAB)[ELF64_R_SYM(relocation.r_info)];
      const Installer install = installer_for(table<char>(DT_STRTAB) + symbol.st_name);
      if (install == nullptr) continue;
      const Address slot = base + relocation.r_offset;
      void* const page = at_address<void>(page_of(slot));
      const bool is_sealed = slot >= sealed[0] && slot < sealed[1];
      if (is_sealed && mprotect(page, getpagesize(), PROT_READ | PROT_WRITE) != 0) continue;
      install(*at_address<Address>(slot));
      if (is_sealed) mprotect(page, getpagesize(), PROT_READ);
    }
  }

  Address base;
  /// The pages that the loader has made read-only.
  std::array<Address, 2> sealed{};
  std::array<Address, DT_NUM> tags{};
};

int guard_if_clp(dl_phdr_info* library, std::size_t /*size*/, void* /*data*/) {
  std::string_view name = library->dlpi_name;
  name.remove_prefix(name.rfind('/') + 1);
  if (!name.starts_with("libClp.so") && !name.starts_with("libCoinUtils.so")) return 0;
  const Imports imports(*library);
  if (sizeof(Address) != sizeof(Elf64_Addr) || imports.tags[DT_RELA] == 0) return 0;
  imports.redirect(DT_RELA, DT_RELASZ);
  imports.redirect(DT_JMPREL, DT_PLTRELSZ);
  return 0;
}

[[gnu::constructor]] void guard_shared_clp() { dl_iterate_phdr(guard_if_clp, nullptr); }

}  // namespace
