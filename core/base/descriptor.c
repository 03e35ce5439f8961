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

bool lcore_read_desc(void *ours, size_t our_size, const void *theirs, size_t their_size) {
    if (theirs && their_size == our_size) {
        memcpy(ours, theirs, our_size);
        return true;
    }
    memset(ours, 0, our_size);
    if (!theirs) {
        return true;
    }
    if (their_size > our_size && lcore_check_unknown_fields((const char *)theirs + our_size,
                                                            their_size - our_size) != LUM_OK) {
        return false;
    }
    memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
    return true;
}
