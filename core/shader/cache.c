/* An entry is a file named after its key's hash: a header, the whole key, then the bytes. Entries
 * are spread over sixteen folders, each bounded by itself, so that a store looks at few files. An
 * entry that is too large for one of those goes to a further folder, with a bound of its own. */
#include "cache.h"

#include "alloc.h"
#include "arithmetic.h"
#include "array.h"
#include "fail.h"
#include "hash.h"
#include "os/os.h"

#include <stdlib.h>
#include <string.h>

#define SUFFIX ".lum"
enum {
    NAME_DIGITS = 16,
    FOLDER_BYTES = 8 << 20,
    LARGE_FOLDER_BYTES = 256 << 20,
    LARGEST_FILE = LUM_CACHE_LARGEST_ENTRY + (32 << 20), /* a shader's key holds its sources */
    DISK_BLOCK = 4096,                                   /* what the smallest file takes */
};

typedef struct header {
    uint64_t checksum; /* of all that follows the header */
    uint64_t key_size;
} header;

lum_result lum_cache_open(lum_cache *cache, lum_toggle enabled, const char *folder) {
    cache->folder = NULL;
    if ((enabled == LUM_DEFAULT ? lum_os_env_toggle("LUM_CACHE") : enabled) == LUM_OFF) {
        return LUM_OK;
    }
    char *found = NULL;
    lum_result result = LUM_OK;
    if (!folder || !folder[0]) {
        result = lum_os_env("LUM_CACHE_DIR", &found);
        folder = found;
    }
    if (result == LUM_OK && folder) {
        result = lum_os_path_resolve(NULL, folder, &cache->folder);
    } else if (result == LUM_OK) {
        result = lum_os_cache_folder(&found);
        if (result == LUM_OK && found) {
            result = lum_os_path_resolve(found, "lum", &cache->folder);
        }
    }
    lum_free(found);
    return result == LUM_ERROR_OUT_OF_MEMORY ? result : LUM_OK;
}

void lum_cache_close(lum_cache *cache) {
    lum_free(cache->folder);
    cache->folder = NULL;
}

static char *entry_path(const lum_cache *cache, const char *key, bool large) {
    unsigned long long hash = lum_hash_text(LUM_HASH_START, key);
    if (large) {
        return lum_sprintf("%s/large/%016llx" SUFFIX, cache->folder, hash);
    }
    return lum_sprintf("%s/%llx/%016llx" SUFFIX, cache->folder, hash >> 32U & 15U, hash);
}

static bool is_sound(const char *entry, size_t size, const char *key) {
    header head;
    size_t key_size = strlen(key);
    if (size < sizeof head + key_size) {
        return false;
    }
    memcpy(&head, entry, sizeof head);
    return head.key_size == key_size && memcmp(entry + sizeof head, key, key_size) == 0 &&
           head.checksum == lum_hash(LUM_HASH_START, entry + sizeof head, size - sizeof head);
}

static void *load_entry(const lum_cache *cache, const char *key, bool large, size_t *size) {
    char *path = entry_path(cache, key, large);
    char *entry = NULL;
    size_t entry_size = 0;
    if (path &&
        lum_os_file_read(path, large ? LARGEST_FILE : FOLDER_BYTES, &entry, &entry_size) ==
            LUM_OK &&
        is_sound(entry, entry_size, key)) {
        size_t start = sizeof(header) + strlen(key);
        *size = entry_size - start;
        memmove(entry, entry + start, *size);
        (void)lum_os_file_touch(path);
    } else {
        lum_free(entry);
        entry = NULL;
    }
    lum_free(path);
    return entry;
}

void *lum_cache_load(const lum_cache *cache, const char *key, size_t *size) {
    *size = 0;
    if (!cache->folder) {
        return NULL;
    }
    void *bytes = load_entry(cache, key, false, size);
    return bytes ? bytes : load_entry(cache, key, true, size);
}

typedef struct kept_file {
    char *path;
    uint64_t size, used;
} kept_file;

typedef struct survey {
    const char *folder;
    kept_file *files;
    uint32_t count, capacity;
} survey;

/* Takes entries and what a dying process left of one, but never a file of the user's. */
static lum_result note_file(void *user, const char *name) {
    survey *found = user;
    if (strspn(name, "0123456789abcdef") != NAME_DIGITS ||
        strncmp(name + NAME_DIGITS, SUFFIX, strlen(SUFFIX)) != 0) {
        return LUM_OK;
    }
    char *path = lum_sprintf("%s/%s", found->folder, name);
    lum_file_info info;
    if (path && lum_os_file_info(path, &info) == LUM_OK &&
        lum_grow(&found->files, &found->capacity, (size_t)found->count + 1, sizeof(kept_file))) {
        found->files[found->count++] =
            (kept_file){path, lum_align(info.size, DISK_BLOCK), info.modified};
    } else {
        lum_free(path);
    }
    return LUM_OK;
}

static int latest_first(const void *left, const void *right) {
    uint64_t left_used = ((const kept_file *)left)->used;
    uint64_t right_used = ((const kept_file *)right)->used;
    return (left_used < right_used) - (left_used > right_used);
}

/* Removes the entries that were used longest ago, until `size` more bytes fit. */
static void make_room(const char *folder, size_t size, uint64_t bound) {
    survey found = {.folder = folder};
    (void)lum_os_folder_list(folder, note_file, &found);
    if (found.count > 1) {
        qsort(found.files, found.count, sizeof *found.files, latest_first);
    }
    uint64_t total = lum_align(size, DISK_BLOCK);
    for (uint32_t i = 0; i < found.count; i++) {
        total += found.files[i].size;
        if (total > bound) {
            (void)lum_os_file_remove(found.files[i].path);
        }
        lum_free(found.files[i].path);
    }
    lum_free(found.files);
}

static void remove_entry(const lum_cache *cache, const char *key, bool large) {
    char *path = entry_path(cache, key, large);
    if (path) {
        (void)lum_os_file_remove(path);
    }
    lum_free(path);
}

bool lum_cache_store(const lum_cache *cache, const char *key, const void *bytes, size_t size) {
    if (!cache->folder) {
        return true;
    }
    size_t key_size = strlen(key);
    size_t total = sizeof(header) + key_size + size;
    bool fits = size <= LUM_CACHE_LARGEST_ENTRY && total <= LARGEST_FILE;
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
    char *folder = path ? lum_strdup(path) : NULL;
    char *entry = folder ? lum_alloc(total + 1) : NULL;
    if (entry) {
        char *body = entry + sizeof(header);
        memcpy(body, key, key_size + 1);
        if (size) {
            memcpy(body + key_size, bytes, size);
        }
        header head = {lum_hash(LUM_HASH_START, body, key_size + size), key_size};
        memcpy(entry, &head, sizeof head);
        folder[lum_os_path_folder_length(folder)] = '\0';
        if (lum_os_folder_create(folder) == LUM_OK) {
            make_room(folder, total, large ? LARGE_FOLDER_BYTES : FOLDER_BYTES);
            (void)lum_os_file_replace(path, entry, total);
        }
    }
    lum_free(entry);
    lum_free(folder);
    lum_free(path);
    return true;
}
