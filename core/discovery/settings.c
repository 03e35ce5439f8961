/* Merges the descriptor, the environment and the config, in that order of rank. */
#include "discovery.h"

#include "array.h"
#include "config.h"
#include "descriptor.h"
#include "manifest.h"
#include "path.h"
#include "text.h"

#include <string.h>

#define BACKENDS_FOLDER "lum/backends"

typedef struct folder_list {
    lum_arena *arena;
    const char **paths;
    uint32_t count, capacity;
} folder_list;

/* The application's text if it gave one, else the variable's, else null. */
static lum_result given_or_variable(lum_arena *arena, const char *given, const char *variable,
                                    const char **value) {
    char *from_environment = NULL;
    if (!given || !given[0]) {
        LUM_TRY(lum_os_env(variable, &from_environment));
        given = from_environment;
    }
    *value = given ? lum_arena_strdup(arena, given) : NULL;
    lum_result result = given && !*value ? lum_failure() : LUM_OK;
    lum_free(from_environment);
    return result;
}

static lum_result read_config(lum_settings *settings, const char *path, lum_config *config) {
    char *bytes = NULL;
    size_t size = 0;
    LUM_TRY(lum_os_file_read(path, LUM_JSON_MAX_BYTES, &bytes, &size));
    lum_say(&settings->log, LUM_LOG_INFO, "reading the config %s", path);
    lum_result result =
        lum_config_parse(path, bytes, size, &settings->log, &settings->arena, config);
    lum_free(bytes);
    return result;
}

static lum_result load_config(const lum_context_desc *desc, lum_settings *settings,
                              const char **path, lum_config *config) {
    const char *name = NULL;
    LUM_TRY(given_or_variable(&settings->arena, desc->config, "LUM_CONFIG", &name));
    if (!name) {
        return LUM_OK;
    }
    LUM_TRY(lum_path_in(&settings->arena, NULL, name, path));
    return lum_explain(read_config(settings, *path, config), "%s",
                       desc->config && desc->config[0] ? "config" : "LUM_CONFIG");
}

static lum_result join_names(lum_arena *arena, const lum_text_list *names, const char **joined) {
    size_t size = 1;
    for (uint32_t i = 0; i < names->count; i++) {
        size += strlen(names->items[i]) + 1;
    }
    char *end = lum_arena_alloc(arena, size);
    if (!end) {
        return lum_failure();
    }
    *joined = end;
    for (uint32_t i = 0; i < names->count; i++) {
        size_t length = strlen(names->items[i]);
        if (i > 0) {
            *end++ = ',';
        }
        memcpy(end, names->items[i], length);
        end += length;
    }
    return LUM_OK;
}

static bool has_a_name(const char *names) {
    return names && names[strspn(names, ", \t\r\n")] != '\0';
}

static lum_result settle_backend(const lum_context_desc *desc, const char *config_path,
                                 const lum_config *config, lum_settings *settings) {
    const char *given = has_a_name(desc->backend) ? desc->backend : NULL;
    const char *names = NULL;
    const char *origin = given ? "the application" : "LUM_BACKEND";
    LUM_TRY(given_or_variable(&settings->arena, given, "LUM_BACKEND", &names));
    if (!has_a_name(names)) {
        origin = config_path;
        LUM_TRY(join_names(&settings->arena, &config->backends, &names));
    }
    if (has_a_name(names)) {
        settings->backend = names;
        settings->backend_origin = origin;
    }
    return LUM_OK;
}

static bool first_set(lum_toggle first, lum_toggle second, lum_toggle third, lum_toggle last) {
    return (first ? first : second ? second : third ? third : last) == LUM_ON;
}

/* Gives room for one more path; null on failure. */
static const char **add_folder(folder_list *list) {
    bool grown =
        lum_grow(&list->paths, &list->capacity, (size_t)list->count + 1, sizeof *list->paths);
    return grown ? &list->paths[list->count++] : NULL;
}

static lum_result add_folder_in(folder_list *list, const char *folder, const char *path) {
    const char **place = add_folder(list);
    return place ? lum_path_in(list->arena, folder, path, place) : lum_failure();
}

/* An empty part never stands for the working folder. Data folders count only if absolute. */
static lum_result add_path_list(folder_list *list, const char *paths, bool are_data_folders) {
    char *rest = lum_arena_strdup(list->arena, paths ? paths : "");
    if (!rest) {
        return lum_failure();
    }
    while (rest) {
        const char *part = lum_text_split(&rest, LUM_PATH_LIST_SEPARATOR);
        if (are_data_folders && lum_os_path_is_absolute(part)) {
            LUM_TRY(add_folder_in(list, part, BACKENDS_FOLDER));
        } else if (!are_data_folders && part[0]) {
            LUM_TRY(add_folder_in(list, NULL, part));
        }
    }
    return LUM_OK;
}

static lum_result add_standard_folders(folder_list *list, const lum_log *log) {
    char *found = NULL;
    LUM_TRY(lum_os_data_folders(&found));
    lum_result result = add_path_list(list, found, true);
    lum_free(found);
    LUM_TRY(result);

    result = lum_os_core_folder(&found);
    if (result == LUM_OK) {
        result = add_folder_in(list, found, BACKENDS_FOLDER);
        lum_free(found);
    } else if (result == LUM_ERROR_FILE) {
        lum_say(log, LUM_LOG_WARNING, "%s", lum_failure_text());
        result = LUM_OK;
    }
    return result;
}

static lum_result gather_folders(const lum_context_desc *desc, const char *config_path,
                                 const lum_config *config, const lum_log *log, folder_list *list) {
    LUM_TRY(add_path_list(list, desc->backend_path, false));
    for (uint32_t i = 0; i < config->folders.count; i++) {
        const char **place = add_folder(list);
        LUM_TRY(place ? lum_path_beside(list->arena, config_path, config->folders.items[i], place)
                      : lum_failure());
    }
    const char *from_environment = NULL;
    LUM_TRY(given_or_variable(list->arena, NULL, "LUM_BACKEND_PATH", &from_environment));
    LUM_TRY(add_path_list(list, from_environment, false));
    return add_standard_folders(list, log);
}

static lum_result copy_linked(const lum_linked_backend *theirs, lum_linked_backend *ours) {
    if (!theirs || theirs->size < offsetof(lum_linked_backend, entry) + sizeof theirs->entry) {
        return lum_fail(LUM_ERROR_ARGUMENT, "%s",
                        theirs ? "`size` must be sizeof(lum_linked_backend)" : "it is null");
    }
    if (!lum_read_desc(ours, sizeof *ours, theirs, theirs->size)) {
        return lum_failure();
    }
    lum_manifest manifest;
    if (lum_manifest_of_linked(ours, &manifest) != LUM_OK) {
        return lum_fail(LUM_ERROR_ARGUMENT, "%s", lum_failure_text());
    }
    return ours->entry ? LUM_OK : lum_fail(LUM_ERROR_ARGUMENT, "`entry` is null");
}

static lum_result settle_linked(const lum_context_desc *desc, lum_settings *settings) {
    if (desc->linked_count > 0 && !desc->linked) {
        return lum_fail(LUM_ERROR_ARGUMENT, "`linked_count` is %u, but `linked` is null",
                        (unsigned)desc->linked_count);
    }
    lum_linked_backend *copies =
        lum_arena_alloc(&settings->arena, (size_t)desc->linked_count * sizeof *copies);
    if (!copies) {
        return lum_failure();
    }
    for (uint32_t i = 0; i < desc->linked_count; i++) {
        LUM_TRY(lum_explain(copy_linked(desc->linked[i], &copies[i]), "linked backend %u",
                            (unsigned)i));
    }
    settings->linked = copies;
    settings->linked_count = desc->linked_count;
    return LUM_OK;
}

static lum_result settle(const lum_context_desc *desc, lum_settings *settings,
                         folder_list *folders) {
    if ((unsigned)desc->debug > LUM_OFF || (unsigned)desc->vsync > LUM_OFF) {
        return lum_fail(LUM_ERROR_ARGUMENT,
                        "`debug` (%d) and `vsync` (%d) must be LUM_DEFAULT, LUM_ON or LUM_OFF",
                        (int)desc->debug, (int)desc->vsync);
    }
    const char *config_path = NULL;
    lum_config config = {0};
    LUM_TRY(settle_linked(desc, settings));
    LUM_TRY(load_config(desc, settings, &config_path, &config));
    LUM_TRY(settle_backend(desc, config_path, &config, settings));
    LUM_TRY(given_or_variable(&settings->arena, desc->device, "LUM_DEVICE", &settings->device));
    if (!settings->device) {
        settings->device = config.device;
    }
    settings->debug = first_set(desc->debug, lum_os_env_toggle("LUM_DEBUG"), config.debug, LUM_OFF);
    settings->vsync = first_set(desc->vsync, LUM_DEFAULT, config.vsync, LUM_ON);
    return gather_folders(desc, config_path, &config, &settings->log, folders);
}

lum_result lum_settings_load(const lum_context_desc *desc, lum_settings *settings) {
    *settings = (lum_settings){.log = {desc->logger, desc->logger_user}};
    folder_list folders = {.arena = &settings->arena};
    lum_result result = settle(desc, settings, &folders);
    settings->folders = folders.paths;
    settings->folder_count = folders.count;
    if (result != LUM_OK) {
        lum_settings_free(settings);
    }
    return result;
}

void lum_settings_free(lum_settings *settings) {
    lum_free((void *)settings->folders);
    lum_arena_free(&settings->arena);
    *settings = (lum_settings){.log = settings->log};
}
