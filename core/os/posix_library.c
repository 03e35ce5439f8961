/* Shared objects on ELF systems. A lum_library is dlopen()'s handle. */
#include "system.h"

#include "alloc.h"
#include "fail.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>

static lum_result cut_short(const char *path, uint64_t size) {
    return lum_fail(LUM_ERROR_BACKEND, "%s is cut short: it ends after %llu bytes", path,
                    (unsigned long long)size);
}

static bool is_inside(uint64_t offset, uint64_t length, uint64_t size) {
    return offset <= size && length <= size - offset;
}

/* The loader maps segments without comparing them to the file's size, and then dies of SIGBUS. */
static lum_result check_segments(FILE *file, const char *path, uint64_t size) {
    ElfW(Ehdr) header = {0};
    size_t header_size = fread(&header, 1, sizeof header, file);
    if (memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) {
        return lum_fail(LUM_ERROR_BACKEND, "%s is not a shared library: %s", path,
                        size ? "it has no ELF header" : "it is empty");
    }
    if (header_size < sizeof header) {
        return cut_short(path, size);
    }
    if (header.e_ident[EI_CLASS] != (sizeof(void *) == 8 ? ELFCLASS64 : ELFCLASS32)) {
        return lum_fail(LUM_ERROR_BACKEND, "%s is not a %zu-bit library, as this program needs",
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

static lum_result check_file(const char *path) {
    FILE *file = NULL;
    uint64_t size = 0;
    LUM_TRY(lum_system_file_open(path, &file, &size));
    lum_result result = check_segments(file, path, size);
    (void)fclose(file);
    return result;
}

static bool is_loaded(const char *path) {
    void *handle = dlopen(path, RTLD_LAZY | RTLD_NOLOAD);
    if (handle) {
        dlclose(handle);
    }
    return handle != NULL;
}

/* The loader answers a name that it knows with the library that it has, be that still open or one
 * that cannot be unloaded. Only for a new name does it look at the file, and then it tells files
 * apart by inode. So this spells the inode into the path, "/." for a one and "//" for a zero: each
 * file has one name, $ORIGIN is still its folder, and nothing is written to disk. */
static lum_result spell_by_inode(const char *path, char **spelled) {
    lum_file_info info;
    LUM_TRY(lum_os_file_info(path, &info));
    char bits[2 * 64 + 1] = "";
    for (char *end = bits; info.inode; info.inode >>= 1) {
        *end++ = '/';
        *end++ = info.inode & 1 ? '.' : '/';
    }
    const char *name = strrchr(path, '/');
    *spelled = lum_sprintf("%.*s%s%s", (int)(name - path), path, bits, name);
    return *spelled ? LUM_OK : lum_failure();
}

/* Drivers leave hooks behind, in XCloseDisplay() and at the end of threads, so what a plugin links
 * is never unloaded. */
static void keep_dependencies(void *handle) {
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

static lum_result fail_to_load(const char *path, const char *name) {
    const char *reason = dlerror();
    size_t length = strlen(name);
    if (reason && strncmp(reason, name, length) == 0 && reason[length] == ':') {
        reason += length + strlen(": ");
    }
    return lum_fail(LUM_ERROR_BACKEND, "cannot load %s: %s", path, reason ? reason : "no reason");
}

lum_result lum_os_library_open(const char *path, lum_library **library) {
    *library = NULL;
    char *spelled = NULL;
    lum_result result = check_file(path);
    if (result == LUM_OK && is_loaded(path)) {
        result = spell_by_inode(path, &spelled);
    }
    if (result != LUM_OK) {
        return result == LUM_ERROR_FILE ? lum_fail(LUM_ERROR_BACKEND, "%s", lum_failure_text())
                                        : result;
    }
    const char *name = spelled ? spelled : path;
    *library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
    if (*library) {
        keep_dependencies(*library);
    } else {
        result = fail_to_load(path, name);
    }
    lum_free(spelled);
    return result;
}

lum_symbol lum_os_library_symbol(lum_library *library, const char *name) {
    void *address = dlsym(library, name);
    lum_symbol symbol = NULL;
    memcpy(&symbol, &address, sizeof symbol);
    return symbol;
}

void lum_os_library_close(lum_library *library) {
    if (library) {
        dlclose(library);
    }
}
