#include "shader/image.h"

#include "base/fail.h"
#include "base/hash.h"
#include "os/os.h"

#include <string.h>

bool lcore_image_relocate(void *image, size_t size) {
    char *bytes = image;
    uint32_t count = 0;
    if (size < sizeof(lcore_glsl_image) + sizeof count) {
        return false;
    }
    size -= sizeof count;
    memcpy(&count, bytes + size, sizeof count);
    if (count > (size - sizeof(lcore_glsl_image)) / sizeof count) {
        return false;
    }
    size -= count * sizeof count;
    for (size_t i = 0; i < count; i++) {
        uint32_t place = 0;
        uintptr_t offset = 0;
        memcpy(&place, bytes + size + i * sizeof place, sizeof place);
        if (place > size - sizeof offset) {
            return false;
        }
        memcpy(&offset, bytes + place, sizeof offset);
        if (offset > size) {
            return false;
        }
        char *pointer = bytes + offset;
        memcpy(bytes + place, &pointer, sizeof pointer);
    }
    return true;
}

static lum_result dump(const lcore_glsl_image *image, const char *folder) {
    static const char *const stages[] = {"vert", "tesc", "tese", "geom", "frag", "comp"};
    static const char *const formats[] = {"spv", "330.glsl", "450.glsl"};
    uint64_t hash = LCORE_HASH_START;
    for (size_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        const lum_backend_code *code = &image->code[LCORE_GLSL_450][stage];
        hash = lcore_hash(hash, code->bytes, code->size);
    }
    lum_result result = lcore_os_folder_create(folder);
    for (size_t format = 0; format < LCORE_GLSL_FORMAT_COUNT; format++) {
        for (size_t stage = 0; stage < LUM_STAGE_COUNT && result == LUM_OK; stage++) {
            const lum_backend_code *code = &image->code[format][stage];
            if (code->bytes) {
                char *path = lcore_sprintf("%s/%016llx.%s.%s", folder, (unsigned long long)hash,
                                           stages[stage], formats[format]);
                result =
                    path ? lcore_os_file_replace(path, code->bytes, code->size) : lcore_failure();
                lcore_free(path);
            }
        }
    }
    return result;
}

void lcore_image_dump(const lcore_glsl_image *image) {
    char *folder = NULL;
    if (lcore_os_env("LUM_SHADER_DUMP", &folder) == LUM_OK && folder &&
        dump(image, folder) != LUM_OK) {
        lcore_logf(NULL, LUM_LOG_WARNING, "LUM_SHADER_DUMP: %s", lcore_failure_text());
    }
    lcore_free(folder);
}
