/* Merging the descriptor, the environment and the config file. Of these, the earlier wins. */
#include "discovery/discovery.h"

#include "base/array.h"
#include "base/descriptor.h"
#include "base/text.h"
#include "discovery/config.h"
#include "discovery/manifest.h"
#include "discovery/path.h"

#include <string.h>

#define BACKENDS_FOLDER "lum/backends"

typedef struct folder_list {
    lcore_arena *arena;
    const char **paths;
    uint32_t count, capacity;
} folder_list;

/* The application's text if it gave one, else the variable's, else null. */
static lum_result given_or_variable(lcore_arena *arena, const char *given, const char *variable,
                                    const char **value) {
    char *from_environment = NULL;
    if (!given || !given[0]) {
        LCORE_TRY(lcore_os_env(variable, &from_environment));
        given = from_environment;
    }
    *value = given ? lcore_arena_strdup(arena, given) : NULL;
    lum_result result = given && !*value ? lcore_failure() : LUM_OK;
    lcore_free(from_environment);
    return result;
}

static lum_result read_config(lcore_settings *settings, const char *path, lcore_config *config) {
    char *bytes = NULL;
    size_t size = 0;
    LCORE_TRY(lcore_os_file_read(path, LCORE_JSON_MAX_BYTES, &bytes, &size));
    lcore_logf(&settings->log, LUM_LOG_INFO, "reading the config %s", path);
    lum_result result =
        lcore_config_parse(path, bytes, size, &settings->log, &settings->arena, config);
    lcore_free(bytes);
    return result;
}

static lum_result load_config(const lum_context_desc *desc, lcore_settings *settings,
                              const char **path, lcore_config *config) {
    const char *name = NULL;
    LCORE_TRY(given_or_variable(&settings->arena, desc->config, "LUM_CONFIG", &name));
    if (!name) {
        return LUM_OK;
    }
    LCORE_TRY(lcore_path_in(&settings->arena, NULL, name, path));
    return lcore_explain(read_config(settings, *path, config), "%s",
                         desc->config && desc->config[0] ? "config" : "LUM_CONFIG");
}

static lum_result join_names(lcore_arena *arena, const lcore_text_list *names,
                             const char **joined) {
    size_t size = 1;
    for (uint32_t i = 0; i < names->count; i++) {
        size += strlen(names->items[i]) + 1;
    }
    char *end = lcore_arena_alloc(arena, size);
    if (!end) {
        return lcore_failure();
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

static lum_result resolve_backend(const lum_context_desc *desc, const char *config_path,
                                  const lcore_config *config, lcore_settings *settings) {
    const char *given = has_a_name(desc->backend) ? desc->backend : NULL;
    const char *names = NULL;
    const char *origin = given ? "the application" : "LUM_BACKEND";
    LCORE_TRY(given_or_variable(&settings->arena, given, "LUM_BACKEND", &names));
    if (!has_a_name(names)) {
        origin = config_path;
        LCORE_TRY(join_names(&settings->arena, &config->backends, &names));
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

/* Returns the place for one more path, or null for lack of memory. */
static const char **add_folder(folder_list *list) {
    bool grown =
        lcore_grow(&list->paths, &list->capacity, (size_t)list->count + 1, sizeof *list->paths);
    return grown ? &list->paths[list->count++] : NULL;
}

static lum_result add_folder_in(folder_list *list, const char *folder, const char *path) {
    const char **place = add_folder(list);
    return place ? lcore_path_in(list->arena, folder, path, place) : lcore_failure();
}

/* An empty part never stands for the working folder. Data folders count only if absolute. */
static lum_result add_path_list(folder_list *list, const char *paths, bool are_data_folders) {
    char *rest = lcore_arena_strdup(list->arena, paths ? paths : "");
    if (!rest) {
        return lcore_failure();
    }
    while (rest) {
        const char *part = lcore_text_split(&rest, LCORE_PATH_LIST_SEPARATOR);
        if (are_data_folders && lcore_os_path_is_absolute(part)) {
            LCORE_TRY(add_folder_in(list, part, BACKENDS_FOLDER));
        } else if (!are_data_folders && part[0]) {
            LCORE_TRY(add_folder_in(list, NULL, part));
        }
    }
    return LUM_OK;
}

static lum_result add_standard_folders(folder_list *list, const lcore_log *log) {
    char *found = NULL;
    LCORE_TRY(lcore_os_data_folders(&found));
    lum_result result = add_path_list(list, found, true);
    lcore_free(found);
    LCORE_TRY(result);

    result = lcore_os_core_folder(&found);
    if (result == LUM_OK) {
        result = add_folder_in(list, found, BACKENDS_FOLDER);
        lcore_free(found);
    } else if (result == LUM_ERROR_FILE) {
        lcore_logf(log, LUM_LOG_WARNING, "%s", lcore_failure_text());
        result = LUM_OK;
    }
    return result;
}

static lum_result gather_folders(const lum_context_desc *desc, const char *config_path,
                                 const lcore_config *config, const lcore_log *log,
                                 folder_list *list) {
    LCORE_TRY(add_path_list(list, desc->backend_path, false));
    for (uint32_t i = 0; i < config->folders.count; i++) {
        const char **place = add_folder(list);
        LCORE_TRY(place
                      ? lcore_path_beside(list->arena, config_path, config->folders.items[i], place)
                      : lcore_failure());
    }
    const char *from_environment = NULL;
    LCORE_TRY(given_or_variable(list->arena, NULL, "LUM_BACKEND_PATH", &from_environment));
    LCORE_TRY(add_path_list(list, from_environment, false));
    return add_standard_folders(list, log);
}

static lum_result copy_linked(const lum_linked_backend *user_desc, lum_linked_backend *copy) {
    if (!user_desc ||
        user_desc->size < offsetof(lum_linked_backend, entry) + sizeof user_desc->entry) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "%s",
                          user_desc ? "`size` must be sizeof(lum_linked_backend)" : "it is null");
    }
    if (!lcore_read_desc(copy, sizeof *copy, user_desc, user_desc->size)) {
        return lcore_failure();
    }
    lum_manifest manifest;
    if (lcore_manifest_of_linked(copy, &manifest) != LUM_OK) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "%s", lcore_failure_text());
    }
    return copy->entry ? LUM_OK : lcore_fail(LUM_ERROR_ARGUMENT, "`entry` is null");
}

static lum_result resolve_linked(const lum_context_desc *desc, lcore_settings *settings) {
    if (desc->linked_count > 0 && !desc->linked) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "`linked_count` is %u, but `linked` is null",
                          (unsigned)desc->linked_count);
    }
    lum_linked_backend *copies =
        lcore_arena_alloc(&settings->arena, (size_t)desc->linked_count * sizeof *copies);
    if (!copies) {
        return lcore_failure();
    }
    for (uint32_t i = 0; i < desc->linked_count; i++) {
        LCORE_TRY(lcore_explain(copy_linked(desc->linked[i], &copies[i]), "linked backend %u",
                                (unsigned)i));
    }
    settings->linked = copies;
    settings->linked_count = desc->linked_count;
    return LUM_OK;
}

static lum_result resolve(const lum_context_desc *desc, lcore_settings *settings,
                          folder_list *folders) {
    if ((unsigned)desc->debug > LUM_OFF || (unsigned)desc->vsync > LUM_OFF) {
        return lcore_fail(LUM_ERROR_ARGUMENT,
                          "`debug` (%d) and `vsync` (%d) must be LUM_DEFAULT, LUM_ON or LUM_OFF",
                          (int)desc->debug, (int)desc->vsync);
    }
    const char *config_path = NULL;
    lcore_config config = {0};
    LCORE_TRY(resolve_linked(desc, settings));
    LCORE_TRY(load_config(desc, settings, &config_path, &config));
    LCORE_TRY(resolve_backend(desc, config_path, &config, settings));
    LCORE_TRY(given_or_variable(&settings->arena, desc->device, "LUM_DEVICE", &settings->device));
    if (!settings->device) {
        settings->device = config.device;
    }
    settings->debug =
        first_set(desc->debug, lcore_os_env_toggle("LUM_DEBUG"), config.debug, LUM_OFF);
    settings->vsync = first_set(desc->vsync, LUM_DEFAULT, config.vsync, LUM_ON);
    return gather_folders(desc, config_path, &config, &settings->log, folders);
}

lum_result lcore_settings_load(const lum_context_desc *desc, lcore_settings *settings) {
    *settings = (lcore_settings){.log = {desc->logger, desc->logger_user}};
    folder_list folders = {.arena = &settings->arena};
    lum_result result = resolve(desc, settings, &folders);
    settings->folders = folders.paths;
    settings->folder_count = folders.count;
    if (result != LUM_OK) {
        lcore_settings_free(settings);
    }
    return result;
}

void lcore_settings_free(lcore_settings *settings) {
    lcore_free((void *)settings->folders);
    lcore_arena_free(&settings->arena);
    *settings = (lcore_settings){.log = settings->log};
}
