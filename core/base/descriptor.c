#include "base/descriptor.h"

#include "base/fail.h"

#include <string.h>

lum_result lcore_check_unknown_fields(const void *fields, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (((const uint8_t *)fields)[i]) {
            return lcore_fail(LUM_ERROR_UNSUPPORTED,
                              "the descriptor sets a field that lum %s does not have",
                              lum_version());
        }
    }
    return LUM_OK;
}

bool lcore_read_desc(void *copy, size_t core_size, const void *user_desc, size_t user_size) {
    if (user_desc && user_size == core_size) {
        memcpy(copy, user_desc, core_size);
        return true;
    }
    memset(copy, 0, core_size);
    if (!user_desc) {
        return true;
    }
    if (user_size > core_size && lcore_check_unknown_fields((const char *)user_desc + core_size,
                                                            user_size - core_size) != LUM_OK) {
        return false;
    }
    memcpy(copy, user_desc, user_size < core_size ? user_size : core_size);
    return true;
}
