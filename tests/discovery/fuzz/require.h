#ifndef LUM_TEST_FUZZ_REQUIRE_H
#define LUM_TEST_FUZZ_REQUIRE_H

#include "base/fail.h"

#include <stdlib.h>
#include <string.h>

#define FUZZ_PATH "/folder/file.json"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void require(bool holds) {
    if (!holds) {
        abort();
    }
}

/* Any refusal names the file first. */
static inline bool is_accepted(lum_result result) {
    require(result == LUM_OK ||
            strncmp(lcore_failure_text(), FUZZ_PATH ":", sizeof FUZZ_PATH) == 0);
    return result == LUM_OK;
}

#endif
