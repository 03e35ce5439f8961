/* The public list of backends. */
#include "search.h"

#include "descriptor.h"

static lum_result fill(const lum_context_desc *desc, lum_backend_list *list) {
    lum_settings settings;
    LUM_TRY(lum_settings_load(desc, &settings));
    lum_result result = lum_search(&settings, list);
    lum_settings_free(&settings);
    return result;
}

lum_backend_list *lum_backend_list_create_sized(const lum_context_desc *desc, size_t size) {
    lum_context_desc whole;
    lum_backend_list *list =
        lum_read_desc(&whole, sizeof whole, desc, size) ? lum_alloc(sizeof *list) : NULL;
    lum_result result = list ? fill(&whole, list) : lum_failure();
    if (result != LUM_OK) {
        lum_backend_list_destroy(list);
        lum_report(&(lum_log){whole.logger, whole.logger_user}, result);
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
        lum_search_free(list);
        lum_free(list);
    }
}
