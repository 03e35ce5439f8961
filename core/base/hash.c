#include "base/hash.h"

#include <string.h>

uint64_t lcore_hash(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001b3);
    }
    return hash;
}

uint64_t lcore_hash_text(uint64_t hash, const char *text) {
    return lcore_hash(hash, text, strlen(text) + 1);
}
