#include "push.h"

#include "spirv.h"

#include <string.h>

/* What an id is. A pointer type has the id of its twin for push constants instead. */
enum { IS_CONSTANT = 1, IS_IN_BLOCK = 2 };

typedef struct rewriter {
    uint32_t *ids;
    uint32_t *header, *end;
} rewriter;

static uint32_t *append(rewriter *self, const uint32_t *instruction) {
    uint32_t *copy = self->end;
    self->end += spirv_length(instruction);
    memcpy(copy, instruction, spirv_length(instruction) * sizeof *copy);
    return copy;
}

static bool has_constant_indices(const rewriter *self, const uint32_t *chain) {
    for (uint32_t i = 4; i < spirv_length(chain); i++) {
        if (self->ids[chain[i]] != IS_CONSTANT) {
            return false;
        }
    }
    return true;
}

/* False at a computed index: in push constants it must be the same in all invocations, and nothing
 * keeps it in bounds. */
static bool rewrite_instruction(rewriter *self, const uint32_t *at) {
    uint32_t *ids = self->ids;
    uint32_t op = spirv_op(at);
    if (op == OP_DECORATE && ids[at[1]] == IS_IN_BLOCK &&
        (at[2] == DECORATION_BINDING || at[2] == DECORATION_DESCRIPTOR_SET)) {
        return true;
    }
    uint32_t *copy = append(self, at);
    if (op == OP_CONSTANT) {
        ids[at[2]] = IS_CONSTANT;
    } else if (op == OP_TYPE_POINTER && at[2] == STORAGE_UNIFORM) {
        copy = append(self, at);
        copy[1] = ids[at[1]] = self->header[HEADER_ID_BOUND]++;
        copy[2] = STORAGE_PUSH_CONSTANT;
    } else if (op == OP_VARIABLE && ids[at[2]] == IS_IN_BLOCK) {
        copy[1] = ids[at[1]];
        copy[3] = STORAGE_PUSH_CONSTANT;
    } else if (op == OP_ACCESS_CHAIN && ids[at[3]] == IS_IN_BLOCK) {
        copy[1] = ids[at[1]];
        ids[at[2]] = IS_IN_BLOCK;
        return has_constant_indices(self, at);
    }
    return true;
}

static bool rewrite_stage(rewriter *self, lum_backend_code code) {
    const uint32_t *words = code.bytes;
    const uint32_t *end = words + code.size / sizeof *words;
    memset(self->ids, 0, words[HEADER_ID_BOUND] * sizeof *self->ids);
    for (const uint32_t *at = words + HEADER_WORDS; at < end; at += spirv_length(at)) {
        if (spirv_op(at) == OP_DECORATE && at[2] == DECORATION_DESCRIPTOR_SET && at[3] == 0) {
            self->ids[at[1]] = IS_IN_BLOCK;
        }
    }
    self->header = memcpy(self->end, words, HEADER_WORDS * sizeof *words);
    self->end += HEADER_WORDS;
    for (const uint32_t *at = words + HEADER_WORDS; at < end; at += spirv_length(at)) {
        if (!rewrite_instruction(self, at)) {
            return false;
        }
    }
    return true;
}

lum_result vk_push_uniforms(lum_device *device, const lum_backend_program_desc *desc,
                            lum_backend_code pushed[LUM_STAGE_COUNT], void **memory) {
    *memory = NULL;
    if (desc->reflection->uniform_size == 0 || desc->reflection->uniform_size > VK_MOST_PUSHED) {
        return LUM_OK;
    }
    uint32_t most_ids = 0;
    size_t room = 0;
    for (size_t i = 0; i < LUM_STAGE_COUNT; i++) {
        const uint32_t *words = desc->stages[i].bytes;
        most_ids = words ? vk_max(most_ids, words[HEADER_ID_BOUND]) : most_ids;
        room += 2 * desc->stages[i].size; /* no instruction is written more than twice */
    }
    rewriter self = {.ids = vk_alloc(device, most_ids * sizeof *self.ids + room)};
    if (!self.ids) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    self.end = self.ids + most_ids;
    for (size_t i = 0; i < LUM_STAGE_COUNT; i++) {
        const uint32_t *start = self.end;
        if (desc->stages[i].bytes && !rewrite_stage(&self, desc->stages[i])) {
            vk_free(device, self.ids);
            return LUM_OK;
        }
        size_t size = (size_t)(self.end - start) * sizeof *start;
        pushed[i] = (lum_backend_code){size ? start : NULL, size};
    }
    *memory = self.ids;
    return LUM_OK;
}
