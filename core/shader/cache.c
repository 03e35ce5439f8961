/* An entry is a file named after its key's hash: a header, the whole key, then the bytes. Entries
 * are spread over sixteen folders, each bounded by itself, so that a store looks at few files. An
 * entry that is too large for one of those goes to a further folder, with a bound of its own. */
#include "shader/cache.h"

#include "base/alloc.h"
#include "base/arithmetic.h"
#include "base/array.h"
#include "base/fail.h"
#include "base/hash.h"
#include "os/os.h"

#include <stdlib.h>
#include <string.h>

#define SUFFIX ".lum"
enum {
    NAME_DIGITS = 16,
    FOLDER_BYTES = 8 << 20,
    LARGE_FOLDER_BYTES = 256 << 20,
    LARGEST_FILE = LCORE_CACHE_LARGEST_ENTRY + (32 << 20), /* a shader's key holds its sources */
    DISK_BLOCK = 4096,                                     /* what the smallest file takes */
};

typedef struct header {
    uint64_t checksum; /* of all that follows the header */
    uint64_t key_size;
} header;

lum_result lcore_cache_open(lcore_cache *cache, lum_toggle enabled, const char *folder) {
    cache->folder = NULL;
    if ((enabled == LUM_DEFAULT ? lcore_os_env_toggle("LUM_CACHE") : enabled) == LUM_OFF) {
        return LUM_OK;
    }
    char *found = NULL;
    lum_result result = LUM_OK;
    if (!folder || !folder[0]) {
        result = lcore_os_env("LUM_CACHE_DIR", &found);
        folder = found;
    }
    if (result == LUM_OK && folder) {
        result = lcore_os_path_resolve(NULL, folder, &cache->folder);
    } else if (result == LUM_OK) {
        result = lcore_os_cache_folder(&found);
        if (result == LUM_OK && found) {
            result = lcore_os_path_resolve(found, "lum", &cache->folder);
        }
    }
    lcore_free(found);
    return result == LUM_ERROR_OUT_OF_MEMORY ? result : LUM_OK;
}

void lcore_cache_close(lcore_cache *cache) {
    lcore_free(cache->folder);
    cache->folder = NULL;
}

static char *entry_path(const lcore_cache *cache, const char *key, bool large) {
    unsigned long long hash = lcore_hash_text(LCORE_HASH_START, key);
    if (large) {
        return lcore_sprintf("%s/large/%016llx" SUFFIX, cache->folder, hash);
    }
    return lcore_sprintf("%s/%llx/%016llx" SUFFIX, cache->folder, hash >> 32U & 15U, hash);
}

static bool is_valid_entry(const char *entry, size_t size, const char *key) {
    header head;
    size_t key_size = strlen(key);
    if (size < sizeof head + key_size) {
        return false;
    }
    memcpy(&head, entry, sizeof head);
    return head.key_size == key_size && memcmp(entry + sizeof head, key, key_size) == 0 &&
           head.checksum == lcore_hash(LCORE_HASH_START, entry + sizeof head, size - sizeof head);
}

static void *load_entry(const lcore_cache *cache, const char *key, bool large, size_t *size) {
    char *path = entry_path(cache, key, large);
    char *entry = NULL;
    size_t entry_size = 0;
    if (path &&
        lcore_os_file_read(path, large ? LARGEST_FILE : FOLDER_BYTES, &entry, &entry_size) ==
            LUM_OK &&
        is_valid_entry(entry, entry_size, key)) {
        size_t start = sizeof(header) + strlen(key);
        *size = entry_size - start;
        memmove(entry, entry + start, *size);
        (void)lcore_os_file_touch(path);
    } else {
        lcore_free(entry);
        entry = NULL;
    }
    lcore_free(path);
    return entry;
}

void *lcore_cache_load(const lcore_cache *cache, const char *key, size_t *size) {
    *size = 0;
    if (!cache->folder) {
        return NULL;
    }
    void *bytes = load_entry(cache, key, false, size);
    return bytes ? bytes : load_entry(cache, key, true, size);
}

typedef struct cached_file {
    char *path;
    uint64_t size, used;
} cached_file;

typedef struct file_list {
    const char *folder;
    cached_file *files;
    uint32_t count, capacity;
} file_list;

/* Lists cache entries, and the temporary files that a killed process left, but never any other
 * file. */
static lum_result note_file(void *user, const char *name) {
    file_list *found = user;
    if (strspn(name, "0123456789abcdef") != NAME_DIGITS ||
        strncmp(name + NAME_DIGITS, SUFFIX, strlen(SUFFIX)) != 0) {
        return LUM_OK;
    }
    char *path = lcore_sprintf("%s/%s", found->folder, name);
    lcore_file_info info;
    if (path && lcore_os_file_info(path, &info) == LUM_OK &&
        lcore_grow(&found->files, &found->capacity, (size_t)found->count + 1,
                   sizeof(cached_file))) {
        found->files[found->count++] =
            (cached_file){path, lcore_align(info.size, DISK_BLOCK), info.modified};
    } else {
        lcore_free(path);
    }
    return LUM_OK;
}

static int latest_first(const void *left, const void *right) {
    uint64_t left_used = ((const cached_file *)left)->used;
    uint64_t right_used = ((const cached_file *)right)->used;
    return (left_used < right_used) - (left_used > right_used);
}

/* Removes the entries that were used longest ago, until `size` more bytes fit. */
static void evict_oldest(const char *folder, size_t size, uint64_t bound) {
    file_list found = {.folder = folder};
    (void)lcore_os_folder_list(folder, note_file, &found);
    if (found.count > 1) {
        qsort(found.files, found.count, sizeof *found.files, latest_first);
    }
    uint64_t total = lcore_align(size, DISK_BLOCK);
    for (uint32_t i = 0; i < found.count; i++) {
        total += found.files[i].size;
        if (total > bound) {
            (void)lcore_os_file_remove(found.files[i].path);
        }
        lcore_free(found.files[i].path);
    }
    lcore_free(found.files);
}

static void remove_entry(const lcore_cache *cache, const char *key, bool large) {
    char *path = entry_path(cache, key, large);
    if (path) {
        (void)lcore_os_file_remove(path);
    }
    lcore_free(path);
}

bool lcore_cache_store(const lcore_cache *cache, const char *key, const void *bytes, size_t size) {
    if (!cache->folder) {
        return true;
    }
    size_t key_size = strlen(key);
    size_t total = sizeof(header) + key_size + size;
    bool fits = size <= LCORE_CACHE_LARGEST_ENTRY && total <= LARGEST_FILE;
    bool large = !fits || total > FOLDER_BYTES;
    /* The old value must go in any case, or it would be loaded for ever. A large one goes first so
     * that it does not count against the bound beside the new one. */
    remove_entry(cache, key, true);
    if (large) {
        remove_entry(cache, key, false);
    }
    if (!fits) {
        return false;
    }
    char *path = entry_path(cache, key, large);
    char *folder = path ? lcore_strdup(path) : NULL;
    char *entry = folder ? lcore_alloc(total + 1) : NULL;
    if (entry) {
        char *body = entry + sizeof(header);
        memcpy(body, key, key_size + 1);
        if (size) {
            memcpy(body + key_size, bytes, size);
        }
        header head = {lcore_hash(LCORE_HASH_START, body, key_size + size), key_size};
        memcpy(entry, &head, sizeof head);
        folder[lcore_os_path_folder_length(folder)] = '\0';
        if (lcore_os_folder_create(folder) == LUM_OK) {
            evict_oldest(folder, total, large ? LARGE_FOLDER_BYTES : FOLDER_BYTES);
            (void)lcore_os_file_replace(path, entry, total);
        }
    }
    lcore_free(entry);
    lcore_free(folder);
    lcore_free(path);
    return true;
}
