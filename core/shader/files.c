#include "shader/files.h"

#include "base/array.h"
#include "base/fail.h"
#include "base/text.h"
#include "os/os.h"

#include <stdio.h>
#include <string.h>

enum {
    MAX_FILE_BYTES = 4 << 20,
    MAX_INCLUDED_BYTES = 16 << 20,
    MAX_INCLUSIONS = 1024,
    MAX_ADDITIONAL_SOURCES = 256,
    MAX_ADDITIONAL_BYTES = 16 << 20,
};

static size_t bounded_length(const char *text) {
    size_t length = 0;
    while (length <= MAX_FILE_BYTES && text[length]) {
        length++;
    }
    return length;
}

static lum_result decode(lcore_arena *arena, const char *bytes, size_t size,
                         lcore_glsl_file *file) {
    if (size > MAX_FILE_BYTES) {
        return lcore_fail(LUM_ERROR_LIMIT, "%s:1: error: past lum's limit of %d bytes in a source",
                          file->name, MAX_FILE_BYTES);
    }
    char *text = NULL;
    LCORE_TRY(lcore_explain(lcore_text_decode(bytes, size, &text, &file->size), "%s:1: error",
                            file->name));
    file->text = lcore_arena_strdup(arena, text);
    lcore_free(text);
    return file->text ? LUM_OK : lcore_failure();
}

/* `name` stands in messages for a source that has no path. */
static lum_result read_source(lcore_arena *arena, const lum_source *source, const char *name,
                              lcore_glsl_file *file) {
    file->name = lcore_arena_strdup(arena, source->path ? source->path : name);
    if (!file->name) {
        return lcore_failure();
    }
    if (source->text) {
        return decode(arena, source->text,
                      source->size ? source->size : bounded_length(source->text), file);
    }
    char *bytes = NULL;
    size_t size = 0;
    LCORE_TRY(lcore_os_file_read(file->name, MAX_FILE_BYTES, &bytes, &size));
    lum_result result = decode(arena, bytes, size, file);
    lcore_free(bytes);
    return result;
}

static lum_result check_stages(uint32_t given) {
    uint32_t ends = 1U << LUM_STAGE_VERTEX | 1U << LUM_STAGE_FRAGMENT;
    bool is_one = given != 0 && (given & (given - 1)) == 0;
    if (is_one) {
        return LUM_OK;
    }
    if ((given & ends) != ends || given >> LUM_STAGE_COMPUTE) {
        return lcore_fail(LUM_ERROR_ARGUMENT,
                          "expected a vertex and a fragment stage, or a compute stage alone");
    }
    if (given >> LUM_STAGE_TESS_CONTROL & ~given >> LUM_STAGE_TESS_EVALUATION & 1) {
        return lcore_fail(LUM_ERROR_ARGUMENT,
                          "a tessellation control stage needs a tessellation evaluation stage");
    }
    return LUM_OK;
}

/* Adds the stages of the additional sources to the mask `given`. */
static lum_result check_additional(const lum_sources *all, uint32_t *given) {
    if (all->additional_count > MAX_ADDITIONAL_SOURCES) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected at most %d additional sources, got %llu",
                          MAX_ADDITIONAL_SOURCES, (unsigned long long)all->additional_count);
    }
    if (all->additional_count && !all->additional) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "additional_count is %u, but additional is null",
                          (unsigned)all->additional_count);
    }
    for (unsigned i = 0; i < all->additional_count; i++) {
        const lum_stage_source *part = &all->additional[i];
        if ((unsigned)part->stage >= LUM_STAGE_COUNT) {
            return lcore_fail(LUM_ERROR_ARGUMENT, "additional source %u: expected a stage, got %d",
                              i, (int)part->stage);
        }
        if (!part->source.text && !part->source.path) {
            return lcore_fail(LUM_ERROR_ARGUMENT,
                              "additional source %u has neither text nor a path", i);
        }
        *given |= 1U << part->stage;
    }
    return LUM_OK;
}

/* An additional source whose stage has no other source becomes that stage's main source. */
static lum_result read_additional(lcore_shader_files *files, lcore_glsl_request *request) {
    const lum_sources *all = files->sources;
    lcore_glsl_stage_file *rest =
        lcore_arena_alloc(&files->arena, all->additional_count * sizeof *rest);
    if (!rest) {
        return lcore_failure();
    }
    request->additional = rest;
    size_t bytes = 0;
    for (unsigned i = 0; i < all->additional_count; i++) {
        const lum_stage_source *part = &all->additional[i];
        lcore_glsl_file *file = &request->stages[part->stage];
        if (file->text) {
            rest[request->additional_count].stage = part->stage;
            file = &rest[request->additional_count++].file;
        }
        char name[32];
        (void)snprintf(name, sizeof name, "additional source %u", i);
        LCORE_TRY(read_source(&files->arena, &part->source, name, file));
        bytes += file->size;
        if (bytes > MAX_ADDITIONAL_BYTES) {
            return lcore_fail(LUM_ERROR_LIMIT,
                              "%s:1: error: past lum's limit of %d bytes in additional sources",
                              file->name, MAX_ADDITIONAL_BYTES);
        }
    }
    return LUM_OK;
}

lum_result lcore_shader_files_read(lcore_shader_files *files, lcore_glsl_request *request) {
    const lum_sources *all = files->sources;
    const lum_source *sources[LUM_STAGE_COUNT] = {
        &all->vertex,   &all->tess_control, &all->tess_evaluation,
        &all->geometry, &all->fragment,     &all->compute,
    };
    uint32_t given = 0;
    for (uint32_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        given |= (uint32_t)(sources[stage]->text || sources[stage]->path) << stage;
    }
    LCORE_TRY(check_additional(all, &given));
    LCORE_TRY(check_stages(given));
    for (uint32_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        if (sources[stage]->text || sources[stage]->path) {
            LCORE_TRY(read_source(&files->arena, sources[stage],
                                  lcore_glsl_stage_name((lum_stage)stage),
                                  &request->stages[stage]));
        }
    }
    return all->additional_count ? read_additional(files, request) : LUM_OK;
}

/* The path stays relative if `from` is, so that messages name files as the user does. */
static char *path_beside(const char *from, const char *name) {
    size_t folder = lcore_os_path_is_absolute(name) ? 0 : lcore_os_path_folder_length(from);
    const char *separator = folder == 0 || from[folder - 1] == '/' ? "" : "/";
    char *path = lcore_sprintf("%.*s%s%s", (int)folder, from, separator, name);
    for (char *at = path ? path + folder : NULL; at && *at; at++) {
        if (*at == '\\') {
            *at = '/';
        }
    }
    return path;
}

static lum_result find(lcore_shader_files *files, lcore_inclusion *inclusion) {
    const lum_sources *sources = files->sources;
    lum_source source = {0};
    if (sources->includer &&
        sources->includer(sources->includer_user, inclusion->name, inclusion->from, &source)) {
        if (!source.text && !source.path) {
            return lcore_fail(LUM_ERROR_ARGUMENT, "the includer gave neither text nor a path");
        }
        return read_source(&files->arena, &source, inclusion->name, &inclusion->file);
    }
    char *path = path_beside(inclusion->from, inclusion->name);
    if (!path) {
        return lcore_failure();
    }
    lum_result result =
        read_source(&files->arena, &(lum_source){.path = path}, path, &inclusion->file);
    lcore_free(path);
    return result;
}

lcore_inclusion *lcore_shader_files_include(lcore_shader_files *files, const char *name,
                                            const char *from) {
    for (uint32_t i = 0; i < files->count; i++) {
        lcore_inclusion *known = &files->inclusions[i];
        if (strcmp(known->name, name) == 0 && strcmp(known->from, from) == 0) {
            return known;
        }
    }
    if (files->count == MAX_INCLUSIONS || files->included_bytes > MAX_INCLUDED_BYTES) {
        lcore_fail(LUM_ERROR_LIMIT, "past lum's limit of %d includes or %d included bytes",
                   MAX_INCLUSIONS, MAX_INCLUDED_BYTES);
        return NULL;
    }
    lcore_inclusion inclusion = {.name = lcore_arena_strdup(&files->arena, name),
                                 .from = lcore_arena_strdup(&files->arena, from)};
    if (!inclusion.name || !inclusion.from ||
        !lcore_grow(&files->inclusions, &files->capacity, (size_t)files->count + 1,
                    sizeof inclusion)) {
        return NULL;
    }
    inclusion.code = find(files, &inclusion);
    if (inclusion.code != LUM_OK) {
        inclusion.file.text = lcore_arena_strdup(&files->arena, lcore_failure_text());
    }
    if (!inclusion.file.text) {
        return NULL;
    }
    files->included_bytes += inclusion.file.size;
    files->inclusions[files->count] = inclusion;
    return &files->inclusions[files->count++];
}

void lcore_shader_files_free(lcore_shader_files *files) {
    lcore_free(files->inclusions);
    lcore_arena_free(&files->arena);
}
