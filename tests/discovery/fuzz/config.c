#include "discovery/config.h"

#include "require.h"

static void require_warning(void *user, const lum_message *message) {
    (void)user;
    require(message->level == LUM_LOG_WARNING && strstr(message->text, "unknown key"));
}

static void require_texts(const lcore_text_list *list) {
    require(list->count <= LCORE_JSON_MAX_ITEMS);
    for (uint32_t i = 0; i < list->count; i++) {
        require(list->items[i][0] && !strchr(list->items[i], '\n'));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const lcore_log log = {.function = require_warning};
    lcore_arena arena = {0};
    lcore_config config;
    if (is_accepted(lcore_config_parse(FUZZ_PATH, bytes, size, &log, &arena, &config))) {
        require_texts(&config.backends);
        require_texts(&config.folders);
        require(!config.device || config.device[0]);
    }
    lcore_arena_free(&arena);
    return 0;
}
