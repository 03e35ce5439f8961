#include "spirv/point_size.h"

#include "spirv/spirv.h"

#include <string.h>

/* The ids that lead from gl_PerVertex to a pointer to gl_PointSize. SPIR-V defines each before it
 * is used, so one scan finds them all. */
typedef struct point_size_ids {
    uint32_t block, member, pointer_type, variable;
    uint32_t int_type, index;
    uint32_t chain;
} point_size_ids;

static void follow(point_size_ids *ids, uint32_t op, const uint32_t *at, uint32_t length) {
    if (op == OP_MEMBER_DECORATE && length == 5 && at[3] == DECORATION_BUILT_IN &&
        at[4] == BUILT_IN_POINT_SIZE) {
        ids->block = at[1];
        ids->member = at[2];
    } else if (op == OP_TYPE_POINTER && at[3] == ids->block) {
        ids->pointer_type = at[1];
    } else if (op == OP_VARIABLE && at[1] == ids->pointer_type) {
        ids->variable = at[2];
    } else if (op == OP_TYPE_INT && at[2] == 32 && at[3] == 1) {
        ids->int_type = at[1];
    } else if (op == OP_CONSTANT && at[1] == ids->int_type && at[3] == ids->member) {
        ids->index = at[2];
    } else if (op == OP_ACCESS_CHAIN && length == 5 && at[3] == ids->variable &&
               at[4] == ids->index) {
        ids->chain = at[2];
    }
}

size_t lvk_drop_point_size(const uint32_t *words, size_t count, uint32_t *copy) {
    point_size_ids ids = {0};
    size_t kept = HEADER_WORDS;
    memcpy(copy, words, HEADER_WORDS * sizeof *words);
    for (const uint32_t *at = words + HEADER_WORDS; at < words + count; at += spirv_length(at)) {
        uint32_t op = spirv_op(at);
        uint32_t length = spirv_length(at);
        follow(&ids, op, at, length);
        if (op == OP_LOAD && (at[3] == ids.chain || at[3] == ids.variable)) {
            return 0;
        }
        if (op != OP_STORE || at[1] != ids.chain) {
            memcpy(copy + kept, at, length * sizeof *at);
            kept += length;
        }
    }
    return kept < count ? kept : 0;
}
