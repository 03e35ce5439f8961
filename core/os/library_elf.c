/* ELF, the format of shared objects on Linux and the BSDs. */
#include "os/library_format.h"

#include "base/fail.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>

static lum_result cut_short(const char *path, uint64_t size) {
    return lcore_fail(LUM_ERROR_BACKEND, "%s is cut short: it ends after %llu bytes", path,
                      (unsigned long long)size);
}

static bool is_inside(uint64_t offset, uint64_t length, uint64_t size) {
    return offset <= size && length <= size - offset;
}

/* The loader maps segments without comparing them to the file's size, and then dies of SIGBUS. */
lum_result lcore_library_check_file(FILE *file, const char *path, uint64_t size) {
    ElfW(Ehdr) header = {0};
    size_t header_size = fread(&header, 1, sizeof header, file);
    if (memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) {
        return lcore_fail(LUM_ERROR_BACKEND, "%s is not a shared library: %s", path,
                          size ? "it has no ELF header" : "it is empty");
    }
    if (header_size < sizeof header) {
        return cut_short(path, size);
    }
    if (header.e_ident[EI_CLASS] != (sizeof(void *) == 8 ? ELFCLASS64 : ELFCLASS32)) {
        return lcore_fail(LUM_ERROR_BACKEND, "%s is not a %zu-bit library, as this program needs",
                          path, sizeof(void *) * 8);
    }
    if (!is_inside(header.e_shoff, (uint64_t)header.e_shnum * header.e_shentsize, size) ||
        header.e_phoff > size || fseeko(file, (off_t)header.e_phoff, SEEK_SET) != 0) {
        return cut_short(path, size);
    }
    for (unsigned i = 0; i < header.e_phnum; i++) {
        ElfW(Phdr) segment;
        if (fread(&segment, sizeof segment, 1, file) != 1 ||
            (segment.p_type == PT_LOAD && !is_inside(segment.p_offset, segment.p_filesz, size))) {
            return cut_short(path, size);
        }
    }
    return LUM_OK;
}

void lcore_library_keep_dependencies(void *handle) {
    struct link_map *map = NULL;
    if (dlinfo(handle, RTLD_DI_LINKMAP, &map) != 0) {
        return;
    }
    uintptr_t names = 0;
    for (const ElfW(Dyn) *entry = map->l_ld; entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == DT_STRTAB) { /* which some loaders relocate and some do not */
            names = entry->d_un.d_ptr + (entry->d_un.d_ptr < map->l_addr ? map->l_addr : 0);
        }
    }
    for (const ElfW(Dyn) *entry = map->l_ld; entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == DT_NEEDED) {
            /* NOLINTNEXTLINE(performance-no-int-to-ptr): ELF holds addresses as integers */
            const char *name = (const char *)(names + entry->d_un.d_val);
            void *dependency = dlopen(name, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
            if (dependency) {
                dlclose(dependency);
            }
        }
    }
}
