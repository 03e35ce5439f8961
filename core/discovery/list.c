/* The public list of backends. */
#include "discovery/search.h"

#include "base/descriptor.h"

static lum_result fill(const lum_context_desc *desc, lum_backend_list *list) {
    lcore_settings settings;
    LCORE_TRY(lcore_settings_load(desc, &settings));
    lum_result result = lcore_search(&settings, list);
    lcore_settings_free(&settings);
    return result;
}

lum_backend_list *lum_backend_list_create_sized(const lum_context_desc *desc, size_t size) {
    lum_context_desc copy;
    lum_backend_list *list =
        lcore_read_desc(&copy, sizeof copy, desc, size) ? lcore_alloc(sizeof *list) : NULL;
    lum_result result = list ? fill(&copy, list) : lcore_failure();
    if (result != LUM_OK) {
        lum_backend_list_destroy(list);
        lcore_report(&(lcore_log){copy.logger, copy.logger_user}, result);
        return NULL;
    }
    return list;
}

uint32_t lum_backend_list_count(const lum_backend_list *list) {
    return list ? list->count : 0;
}

const lum_manifest *lum_backend_list_get(const lum_backend_list *list, uint32_t index) {
    return list && index < list->count ? &list->candidates[index].manifest : NULL;
}

void lum_backend_list_destroy(lum_backend_list *list) {
    if (list) {
        lcore_search_free(list);
        lcore_free(list);
    }
}
