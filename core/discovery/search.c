#include "discovery/search.h"

#include "base/array.h"
#include "base/text.h"
#include "discovery/json.h"
#include "discovery/manifest.h"
#include "discovery/path.h"

#include <stdlib.h>
#include <string.h>

typedef struct visited_file {
    const char *path;
    lcore_file_info info;
} visited_file;

typedef struct search {
    const lcore_log *log;
    lum_backend_list *list;
    const char *folder; /* the one being listed */
    visited_file *visited;
    uint32_t visited_count, visited_capacity;
} search;

static const char *place_of(const lum_manifest *manifest) {
    return manifest->path ? manifest->path : "the backend linked into the program";
}

static const lum_manifest *find_usable(const lum_backend_list *list, const char *name) {
    for (uint32_t i = 0; i < list->count; i++) {
        const lum_manifest *manifest = &list->candidates[i].manifest;
        if (!manifest->problem && lcore_text_same(manifest->name, name)) {
            return manifest;
        }
    }
    return NULL;
}

/* If the candidate has a problem, the noted failure is its reason. Only a usable backend hides
 * later backends of the same name. */
static lum_result add(search *state, lcore_candidate *candidate) {
    lum_backend_list *list = state->list;
    lum_manifest *manifest = &candidate->manifest;
    if (candidate->problem == LUM_ERROR_OUT_OF_MEMORY) {
        return candidate->problem;
    }
    const lum_manifest *earlier = candidate->problem ? NULL : find_usable(list, manifest->name);
    if (earlier) {
        lcore_fail(LUM_ERROR_CONFIG, "%s: hidden by %s", place_of(manifest), place_of(earlier));
    }
    if (earlier || candidate->problem) {
        manifest->problem = lcore_arena_strdup(&list->arena, lcore_failure_text());
        if (!manifest->problem) {
            return lcore_failure();
        }
        lcore_logf(state->log, LUM_LOG_INFO, "skipping a backend: %s", manifest->problem);
    } else {
        lcore_logf(state->log, LUM_LOG_INFO, "found \"%s\" with priority %d: %s", manifest->name,
                   (int)manifest->priority, place_of(manifest));
    }
    if (!lcore_grow(&list->candidates, &list->capacity, (size_t)list->count + 1,
                    sizeof *candidate)) {
        return lcore_failure();
    }
    candidate->order = list->count;
    list->candidates[list->count++] = *candidate;
    return LUM_OK;
}

static lum_result add_linked(search *state, const lum_linked_backend *linked) {
    lcore_candidate candidate = {.entry = linked->entry};
    LCORE_TRY(lcore_manifest_of_linked(linked, &candidate.manifest));
    LCORE_TRY(lcore_manifest_copy_strings(&candidate.manifest, &state->list->arena));
    return add(state, &candidate);
}

static lum_result add_manifest(search *state, const char *folder, const char *name) {
    lcore_arena *arena = &state->list->arena;
    const char *path = NULL;
    LCORE_TRY(lcore_path_in(arena, folder, name, &path));
    lcore_candidate candidate = {.manifest = {.path = path, .description = ""}};
    char *bytes = NULL;
    size_t size = 0;
    candidate.problem = lcore_os_file_read(path, LCORE_JSON_MAX_BYTES, &bytes, &size);
    if (candidate.problem == LUM_OK) {
        candidate.problem = lcore_manifest_parse(path, bytes, size, arena, &candidate.manifest);
        lcore_free(bytes);
    }
    return add(state, &candidate);
}

/* Hidden files are editors' locks and the "._" files of macOS. */
static bool is_manifest_name(const char *name) {
    const char *suffix = strrchr(name, '.');
    return name[0] != '.' && suffix && lcore_text_same(suffix, ".json");
}

static lum_result visit_name(void *user, const char *name) {
    search *state = user;
    return is_manifest_name(name) ? add_manifest(state, state->folder, name) : LUM_OK;
}

/* Some file systems have no inode numbers. */
static bool was_visited(const search *state, const visited_file *file) {
    for (uint32_t i = 0; i < state->visited_count; i++) {
        const visited_file *other = &state->visited[i];
        if (file->info.inode
                ? file->info.inode == other->info.inode && file->info.device == other->info.device
                : strcmp(file->path, other->path) == 0) {
            return true;
        }
    }
    return false;
}

static lum_result search_path(search *state, const char *path) {
    visited_file file = {.path = path};
    LCORE_TRY(lcore_os_file_info(path, &file.info));
    if (was_visited(state, &file)) {
        lcore_logf(state->log, LUM_LOG_INFO, "%s was searched already", path);
        return LUM_OK;
    }
    if (!lcore_grow(&state->visited, &state->visited_capacity, (size_t)state->visited_count + 1,
                    sizeof file)) {
        return lcore_failure();
    }
    state->visited[state->visited_count++] = file;
    lcore_logf(state->log, LUM_LOG_INFO, "searching %s", path);
    state->folder = path;
    return file.info.is_folder ? lcore_os_folder_list(path, visit_name, state)
                               : add_manifest(state, NULL, path);
}

static lum_result search_all(search *state, const lcore_settings *settings) {
    for (uint32_t i = 0; i < settings->linked_count; i++) {
        LCORE_TRY(add_linked(state, &settings->linked[i]));
    }
    for (uint32_t i = 0; i < settings->folder_count; i++) {
        lum_result result = search_path(state, settings->folders[i]);
        if (result == LUM_ERROR_OUT_OF_MEMORY) {
            return result;
        }
        if (result != LUM_OK) {
            lcore_logf(state->log, LUM_LOG_INFO, "not searched: %s", lcore_failure_text());
        }
    }
    return LUM_OK;
}

static int compare_candidates(const void *left_item, const void *right_item) {
    const lcore_candidate *left = left_item;
    const lcore_candidate *right = right_item;
    if (left->manifest.problem && right->manifest.problem) {
        return (left->order > right->order) - (left->order < right->order);
    }
    if (left->manifest.problem || right->manifest.problem) {
        return left->manifest.problem ? 1 : -1;
    }
    if (left->manifest.priority != right->manifest.priority) {
        return left->manifest.priority > right->manifest.priority ? -1 : 1;
    }
    return strcmp(left->manifest.name, right->manifest.name);
}

lum_result lcore_search(const lcore_settings *settings, lum_backend_list *list) {
    *list = (lum_backend_list){0};
    search state = {.log = &settings->log, .list = list};
    lum_result result = search_all(&state, settings);
    lcore_free(state.visited);
    if (list->count > 1) {
        qsort(list->candidates, list->count, sizeof *list->candidates, compare_candidates);
    }
    return result;
}

void lcore_search_free(lum_backend_list *list) {
    lcore_free(list->candidates);
    lcore_arena_free(&list->arena);
}
