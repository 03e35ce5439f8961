/* An entry is the image, four terminated texts for each inclusion, and a trailer. */
#include "shader/cache_entry.h"

#include "base/array.h"
#include "base/fail.h"
#include "shader/compiler.h"

#include <stdio.h>
#include <string.h>

enum { INCLUSION_TEXTS = 4 };

typedef struct trailer {
    uint64_t image_size;
    uint64_t compiler;
} trailer;

typedef struct builder {
    char *bytes;
    uint32_t size, capacity;
    bool failed;
} builder;

static void add(builder *to, const void *bytes, size_t size) {
    to->failed = to->failed || !lcore_grow(&to->bytes, &to->capacity, to->size + size + 1, 1);
    if (!to->failed) {
        memcpy(to->bytes + to->size, bytes, size);
        to->size += (uint32_t)size;
        to->bytes[to->size] = '\0';
    }
}

static void add_number(builder *key, size_t number) {
    char digits[24];
    add(key, digits, (size_t)snprintf(digits, sizeof digits, "%zu:", number));
}

/* A text follows its length, so that two different requests never give the same key. */
static void add_text(builder *key, const char *text) {
    add_number(key, text ? strlen(text) + 1 : 0);
    if (text) {
        add(key, text, strlen(text));
    }
}

static void add_semantics(builder *key, const lcore_glsl_request *request) {
    const lum_vertex_semantics *inputs = request->semantics;
    add_number(key, inputs ? (size_t)inputs->count + 1 : 0);
    for (uint32_t i = 0; inputs && i < inputs->count; i++) {
        add_text(key, inputs->attributes[i].name);
        add_number(key, inputs->attributes[i].format);
    }
    const lum_color_semantics *outputs = request->outputs;
    add_number(key, outputs ? (size_t)outputs->count + 1 : 0);
    for (uint32_t i = 0; outputs && i < outputs->count; i++) {
        add_text(key, outputs->slots[i].name);
        add_number(key, outputs->slots[i].type);
    }
}

/* Null if the cache is off, or for lack of memory. */
static char *make_key(const lcore_cache *cache, const lcore_glsl_request *request) {
    builder key = {.failed = !cache->folder};
    add_text(&key, "shader");
    add_text(&key, lum_version());
    add_number(&key, LCORE_GLSL_ABI);
    add_number(&key, sizeof(lcore_glsl_image));
    for (size_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        add_text(&key, request->stages[stage].name);
        add_text(&key, request->stages[stage].text);
    }
    add_number(&key, request->additional_count);
    for (uint32_t i = 0; i < request->additional_count; i++) {
        add_number(&key, request->additional[i].stage);
        add_text(&key, request->additional[i].file.name);
        add_text(&key, request->additional[i].file.text);
    }
    add_number(&key, request->define_count);
    for (uint32_t i = 0; i < request->define_count; i++) {
        add_text(&key, request->defines[i].name);
        add_text(&key, request->defines[i].value);
    }
    add_semantics(&key, request);
    if (key.failed) {
        lcore_free(key.bytes);
        return NULL;
    }
    return key.bytes;
}

static bool inclusions_match(const char *at, const char *end, lcore_shader_files *files) {
    while (at < end) {
        const char *texts[INCLUSION_TEXTS];
        for (size_t i = 0; i < INCLUSION_TEXTS; i++) {
            const char *terminator = memchr(at, '\0', (size_t)(end - at));
            if (!terminator) {
                return false;
            }
            texts[i] = at;
            at = terminator + 1;
        }
        const lcore_inclusion *now = lcore_shader_files_include(files, texts[0], texts[1]);
        if (!now || now->code != LUM_OK || strcmp(now->file.name, texts[2]) != 0 ||
            strcmp(now->file.text, texts[3]) != 0) {
            return false;
        }
    }
    return true;
}

void *lcore_cache_entry_load(const lcore_cache *cache, const lcore_glsl_request *request,
                             lcore_shader_files *files, size_t *size) {
    char *key = make_key(cache, request);
    size_t total = 0;
    char *entry = key ? lcore_cache_load(cache, key, &total) : NULL;
    lcore_free(key);
    trailer tail;
    if (entry && total >= sizeof tail) {
        total -= sizeof tail;
        memcpy(&tail, entry + total, sizeof tail);
        uint64_t compiler = lcore_compiler_stamp();
        /* If no compiler is installed, an entry from any compiler of this release is accepted. */
        if ((compiler == 0 || compiler == tail.compiler) && tail.image_size <= total &&
            inclusions_match(entry + tail.image_size, entry + total, files)) {
            *size = (size_t)tail.image_size;
            return entry;
        }
    }
    lcore_free(entry);
    return NULL;
}

void lcore_cache_entry_store(const lcore_cache *cache, const lcore_glsl_request *request,
                             const lcore_shader_files *files, const void *image, size_t size) {
    char *key = make_key(cache, request);
    if (!key) {
        return;
    }
    builder entry = {0};
    add(&entry, image, size);
    for (uint32_t i = 0; i < files->count; i++) {
        const lcore_inclusion *inclusion = &files->inclusions[i];
        const char *texts[INCLUSION_TEXTS] = {inclusion->name, inclusion->from,
                                              inclusion->file.name, inclusion->file.text};
        for (size_t text = 0; inclusion->compiled && text < INCLUSION_TEXTS; text++) {
            add(&entry, texts[text], strlen(texts[text]) + 1);
        }
    }
    trailer tail = {size, lcore_compiler_stamp()};
    add(&entry, &tail, sizeof tail);
    if (!entry.failed && !lcore_cache_store(cache, key, entry.bytes, entry.size)) {
        lcore_logf(NULL, LUM_LOG_WARNING,
                   "the disk cache dropped a program: expected at most %d bytes, got %u",
                   LCORE_CACHE_LARGEST_ENTRY, entry.size);
    }
    lcore_free(entry.bytes);
    lcore_free(key);
}
