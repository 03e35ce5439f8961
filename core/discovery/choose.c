/* The state of trying backends in order, with the reason for each refusal. */
#include "base/text.h"
#include "discovery/module.h"

#include <stdio.h>
#include <string.h>

typedef struct choice {
    const lcore_settings *settings;
    lum_backend_list list;
    lcore_backend_starter start;
    lcore_backend_predicate is_satisfied; /* or null, to take the first backend that starts */
    void *user;
    uint32_t refusals, unknown_names;
    lum_result last_refusal;
    size_t length;
    /* Longer than a message, so that the cut is made, and marked, where all messages are cut. */
    char reasons[LCORE_MESSAGE_SIZE + 1];
} choice;

static void LUM_PRINTF(2, 3) append(choice *state, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(state->reasons + state->length, sizeof state->reasons - state->length, format,
                    arguments);
    va_end(arguments);
    state->length += strlen(state->reasons + state->length);
}

/* Takes the reason from the noted failure. */
static void refuse(choice *state, lum_result result) {
    state->refusals++;
    state->last_refusal = result;
    append(state, "\n  %s", lcore_failure_text());
    lcore_logf(&state->settings->log, LUM_LOG_INFO, "%s", lcore_failure_text());
}

static lum_result try_candidate(choice *state, const lcore_candidate *candidate) {
    lcore_module *module = NULL;
    lum_result result = candidate->problem
                            ? lcore_fail(candidate->problem, "%s", candidate->manifest.problem)
                            : lcore_module_load(candidate, &module);
    if (result == LUM_OK) {
        result = state->start(state->user, module);
    }
    if (result != LUM_OK) {
        lcore_module_free(module);
    }
    return result == LUM_BUSY ? lcore_fail(LUM_ERROR_BACKEND, "it answered LUM_BUSY") : result;
}

static void announce(const choice *state, const char *name) {
    lcore_logf(&state->settings->log, LUM_LOG_INFO, "using the backend \"%s\"", name);
}

/* Lack of memory ends the search: it would make the choice depend on chance. */
static bool is_final(lum_result result) {
    return result == LUM_OK || result == LUM_ERROR_OUT_OF_MEMORY;
}

/* A manifest that is too broken to have a name is matched by its file's name. */
static bool answers_to(const lum_manifest *manifest, const char *name) {
    if (manifest->name) {
        return lcore_text_same(manifest->name, name);
    }
    char file[256];
    const char *own_file = manifest->path + lcore_os_path_folder_length(manifest->path);
    return snprintf(file, sizeof file, "%s.json", name) < (int)sizeof file &&
           lcore_text_same(own_file + strspn(own_file, "/\\"), file);
}

static lum_result try_name(choice *state, const char *name) {
    for (uint32_t i = 0; i < state->list.count; i++) {
        const lcore_candidate *candidate = &state->list.candidates[i];
        if (answers_to(&candidate->manifest, name)) {
            return lcore_explain(try_candidate(state, candidate), "backend \"%s\" cannot start",
                                 name);
        }
    }
    state->unknown_names++;
    return lcore_fail(LUM_ERROR_NOT_FOUND, "there is no backend \"%s\"", name);
}

static void append_search(choice *state) {
    const lum_backend_list *list = &state->list;
    uint32_t usable = 0;
    append(state, "\n  backends found:");
    for (; usable < list->count && !list->candidates[usable].manifest.problem; usable++) {
        append(state, "%s %s", usable ? "," : "", list->candidates[usable].manifest.name);
    }
    append(state, "%s", usable ? "" : " none");
    for (uint32_t i = usable; i < list->count; i++) {
        if (list->candidates[i].problem) {
            append(state, "\n  skipped: %s", list->candidates[i].manifest.problem);
        }
    }
    for (uint32_t i = 0; i < state->settings->folder_count; i++) {
        append(state, "%s %s", i ? "," : "\n  searched:", state->settings->folders[i]);
    }
}

static lum_result give_up(choice *state, const char *origin) {
    lum_result code = state->refusals == 1 ? state->last_refusal : LUM_ERROR_BACKEND;
    if (state->unknown_names == state->refusals && origin) {
        code = LUM_ERROR_NOT_FOUND;
    }
    if (origin && origin == state->settings->backend_origin) {
        append(state, "\n  asked for by %s", origin);
    }
    if (state->unknown_names > 0 || !origin) {
        append_search(state);
    }
    if (state->refusals == 1 && origin) {
        return lcore_fail(code, "%s", state->reasons + strlen("\n  "));
    }
    return lcore_fail(code, "no backend can start:%s", state->reasons);
}

static lum_result try_names(choice *state, const char *names, const char *origin) {
    char *rest = lcore_arena_strdup(&state->list.arena, names);
    if (!rest) {
        return lcore_failure();
    }
    lcore_logf(&state->settings->log, LUM_LOG_INFO, "%s asks for %s", origin, names);
    while (rest) {
        const char *name = lcore_text_trim(lcore_text_split(&rest, ','));
        if (!name[0]) {
            continue;
        }
        lum_result result = try_name(state, name);
        if (result == LUM_OK && state->refusals > 0) {
            lcore_logf(&state->settings->log, LUM_LOG_WARNING,
                       "falling back to the backend \"%s\":%s", name, state->reasons);
        }
        if (result == LUM_OK) {
            announce(state, name);
        }
        if (is_final(result)) {
            return result;
        }
        refuse(state, result);
    }
    if (state->refusals == 0) {
        refuse(state, lcore_fail(LUM_ERROR_NOT_FOUND, "\"%s\" names no backend", names));
        state->unknown_names++;
    }
    return give_up(state, origin);
}

/* Warns of each broken manifest, since it might have been that of the best backend. */
static void warn_of_broken(const choice *state) {
    for (uint32_t i = 0; i < state->list.count; i++) {
        const lcore_candidate *candidate = &state->list.candidates[i];
        if (candidate->problem) {
            lcore_logf(&state->settings->log, LUM_LOG_WARNING, "skipped a backend: %s",
                       candidate->manifest.problem);
        }
    }
}

static lum_result try_by_priority(choice *state) {
    const lum_backend_list *list = &state->list;
    const char *chosen = NULL;
    for (uint32_t i = 0; i < list->count && !list->candidates[i].manifest.problem; i++) {
        const char *name = list->candidates[i].manifest.name;
        lum_result result = try_name(state, name);
        if (!is_final(result)) {
            refuse(state, result);
        } else if (result != LUM_OK) {
            return result;
        } else if (!state->is_satisfied || state->is_satisfied(state->user)) {
            chosen = name;
            break;
        } else {
            lcore_logf(&state->settings->log, LUM_LOG_INFO,
                       "backend \"%s\" starts, but not on a GPU", name);
            chosen = chosen ? chosen : name;
        }
    }
    if (!chosen) {
        return give_up(state, NULL);
    }
    announce(state, chosen);
    warn_of_broken(state);
    return LUM_OK;
}

static lum_result choose(choice *state, const char *names) {
    const lcore_settings *settings = state->settings;
    lum_result result = lcore_search(settings, &state->list);
    if (result == LUM_OK && names) {
        result = try_names(state, names, "the application");
    } else if (result == LUM_OK && settings->backend) {
        result = try_names(state, settings->backend, settings->backend_origin);
    } else if (result == LUM_OK) {
        result = try_by_priority(state);
    }
    lcore_search_free(&state->list);
    return result;
}

lum_result lcore_backend_choose(const lcore_settings *settings, const char *names,
                                lcore_backend_starter start, void *user) {
    return choose(&(choice){.settings = settings, .start = start, .user = user}, names);
}

lum_result lcore_backend_choose_best(const lcore_settings *settings, lcore_backend_starter start,
                                     lcore_backend_predicate is_satisfied, void *user) {
    choice state = {
        .settings = settings, .start = start, .is_satisfied = is_satisfied, .user = user};
    return choose(&state, NULL);
}
