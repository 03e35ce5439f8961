#include "config.h"

#include "text.h"

static void warn_of_unknown_keys(const lum_json_value *object, const char *path,
                                 const lum_log *log) {
    static const char *const keys[] = {"backend", "backend_path", "device", "debug", "vsync"};
    for (const lum_json_value *item = object->children; item; item = item->next) {
        if (lum_text_find(item->key, keys, LUM_COUNT(keys)) == LUM_COUNT(keys)) {
            lum_say(log, LUM_LOG_WARNING,
                    "%s: unknown key \"%s\" is ignored; the keys are %s, %s, %s, %s and %s", path,
                    item->key, keys[0], keys[1], keys[2], keys[3], keys[4]);
        }
    }
}

static lum_result read_keys(const lum_json_value *object, lum_arena *arena, lum_config *config) {
    LUM_TRY(lum_json_list(object, "backend", arena, &config->backends));
    LUM_TRY(lum_json_list(object, "backend_path", arena, &config->folders));
    LUM_TRY(lum_json_text_or_number(object, "device", arena, &config->device));
    LUM_TRY(lum_json_toggle(object, "debug", &config->debug));
    return lum_json_toggle(object, "vsync", &config->vsync);
}

lum_result lum_config_parse(const char *path, const void *bytes, size_t size, const lum_log *log,
                            lum_arena *arena, lum_config *config) {
    *config = (lum_config){0};
    lum_json_document document;
    LUM_TRY(lum_json_parse(path, bytes, size, &document));
    warn_of_unknown_keys(&document.object, path, log);
    lum_result result = read_keys(&document.object, arena, config);
    lum_json_free(&document);
    return lum_explain(result, "%s", path);
}
