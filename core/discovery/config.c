#include "discovery/config.h"

#include "base/text.h"

static void warn_of_unknown_keys(const lcore_json_value *object, const char *path,
                                 const lcore_log *log) {
    static const char *const keys[] = {"backend", "backend_path", "device", "debug", "vsync"};
    for (const lcore_json_value *item = object->children; item; item = item->next) {
        if (lcore_text_find(item->key, keys, LUM_COUNT(keys)) == LUM_COUNT(keys)) {
            lcore_logf(log, LUM_LOG_WARNING,
                       "%s: unknown key \"%s\" is ignored; the keys are %s, %s, %s, %s and %s",
                       path, item->key, keys[0], keys[1], keys[2], keys[3], keys[4]);
        }
    }
}

static lum_result read_keys(const lcore_json_value *object, lcore_arena *arena,
                            lcore_config *config) {
    LCORE_TRY(lcore_json_list(object, "backend", arena, &config->backends));
    LCORE_TRY(lcore_json_list(object, "backend_path", arena, &config->folders));
    LCORE_TRY(lcore_json_text_or_number(object, "device", arena, &config->device));
    LCORE_TRY(lcore_json_toggle(object, "debug", &config->debug));
    return lcore_json_toggle(object, "vsync", &config->vsync);
}

lum_result lcore_config_parse(const char *path, const void *bytes, size_t size,
                              const lcore_log *log, lcore_arena *arena, lcore_config *config) {
    *config = (lcore_config){0};
    lcore_json_document document;
    LCORE_TRY(lcore_json_parse(path, bytes, size, &document));
    warn_of_unknown_keys(&document.object, path, log);
    lum_result result = read_keys(&document.object, arena, config);
    lcore_json_free(&document);
    return lcore_explain(result, "%s", path);
}
