#include "spirv/push_constants.h"

#include "spirv/spirv.h"

#include <string.h>

/* The values in `ids`, a table by SPIR-V id; 0 for any other kind of id. */
enum { IS_CONSTANT = 1, IS_POINTER_TYPE_OF_BLOCK };

/* In push constants a computed index must be the same in all invocations, and nothing keeps it in
 * bounds. */
static bool has_constant_indices(const uint8_t *ids, const uint32_t *chain) {
    for (uint32_t i = 4; i < spirv_length(chain); i++) {
        if (ids[chain[i]] != IS_CONSTANT) {
            return false;
        }
    }
    return true;
}

/* Returns the number of words in the copy, or 0 if the uniforms are indexed by a variable. */
static size_t rewrite_stage(lum_backend_code code, uint8_t *ids, uint32_t *copy) {
    const uint32_t *words = code.bytes;
    const uint32_t *end = words + code.size / sizeof *words;
    size_t kept = HEADER_WORDS;
    memset(ids, 0, words[HEADER_ID_BOUND]);
    memcpy(copy, words, HEADER_WORDS * sizeof *words);
    for (const uint32_t *at = words + HEADER_WORDS; at < end; at += spirv_length(at)) {
        uint32_t op = spirv_op(at);
        if (op == OP_DECORATE &&
            (at[2] == DECORATION_BINDING || at[2] == DECORATION_DESCRIPTOR_SET)) {
            continue;
        }
        uint32_t *instruction = memcpy(copy + kept, at, spirv_length(at) * sizeof *at);
        kept += spirv_length(at);
        if (op == OP_CONSTANT) {
            ids[at[2]] = IS_CONSTANT;
        } else if (op == OP_TYPE_POINTER && at[2] == STORAGE_UNIFORM) {
            ids[at[1]] = IS_POINTER_TYPE_OF_BLOCK;
            instruction[2] = STORAGE_PUSH_CONSTANT;
        } else if (op == OP_VARIABLE && at[3] == STORAGE_UNIFORM) {
            instruction[3] = STORAGE_PUSH_CONSTANT;
        } else if (op == OP_ACCESS_CHAIN && ids[at[1]] == IS_POINTER_TYPE_OF_BLOCK &&
                   !has_constant_indices(ids, at)) {
            return 0;
        }
    }
    return kept;
}

lum_result lvk_push_uniforms(lum_device *device, const lum_backend_program_desc *desc,
                             lum_backend_code pushed[LUM_STAGE_COUNT], void **memory) {
    *memory = NULL;
    if (desc->reflection->uniform_size == 0 ||
        desc->reflection->uniform_size > LVK_MAX_PUSH_CONSTANT_BYTES) {
        return LUM_OK;
    }
    uint32_t most_ids = 0;
    size_t code_bytes = 0;
    for (size_t i = 0; i < LUM_STAGE_COUNT; i++) {
        const uint32_t *words = desc->stages[i].bytes;
        most_ids = words ? lvk_max(most_ids, words[HEADER_ID_BOUND]) : most_ids;
        code_bytes += desc->stages[i].size;
    }
    uint32_t *copies = lvk_alloc(device, code_bytes + most_ids);
    if (!copies) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    uint8_t *ids = (uint8_t *)copies + code_bytes;
    uint32_t *copy = copies;
    for (size_t i = 0; i < LUM_STAGE_COUNT; i++) {
        size_t count = desc->stages[i].bytes ? rewrite_stage(desc->stages[i], ids, copy) : 0;
        if (desc->stages[i].bytes && count == 0) {
            lvk_free(device, copies);
            return LUM_OK;
        }
        pushed[i] = (lum_backend_code){count ? copy : NULL, count * sizeof *copy};
        copy += count;
    }
    *memory = copies;
    return LUM_OK;
}
