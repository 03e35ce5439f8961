#include "format/layout.h"

#include "base/arithmetic.h"
#include "base/data.h"
#include "base/hash.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_DEPTH = 16, MAX_MEMBERS = 4096 };

static const char *name_of(const lum_member *member) {
    return member->name ? member->name : "(the element)";
}

static uint32_t vector_size(const lum_member *member) {
    const lum_type_info *info = lum_type_describe(member->type);
    return lum_scalar_size(info->scalar) * (member->row_major ? info->columns : info->rows);
}

static uint64_t item_size(const lum_member *member) {
    if (member->type == LUM_TYPE_STRUCT) {
        return member->layout->size;
    }
    const lum_type_info *info = lum_type_describe(member->type);
    uint64_t vectors = member->row_major ? info->rows : info->columns;
    return (vectors - 1) * member->matrix_stride + vector_size(member);
}

typedef struct copier {
    lcore_arena *arena;
    uint32_t depth, members;
} copier;

static lum_result copy_layout(copier *state, const lum_layout *layout, const lum_layout **copy);

static lum_result copy_member(copier *state, lum_member *member, uint32_t struct_size) {
    const lum_type_info *info = lum_type_describe(member->type);
    if (member->type == LUM_TYPE_STRUCT && member->layout) {
        LCORE_TRY(copy_layout(state, member->layout, &member->layout));
    } else if (info->kind != LUM_TYPE_KIND_VALUE) {
        return lcore_fail(LUM_ERROR_ARGUMENT,
                          "expected a value type or a struct with a layout, got %s", info->name);
    } else {
        member->layout = NULL;
    }
    if (info->columns <= 1) {
        member->row_major = false;
        member->matrix_stride = 0;
    } else if (member->matrix_stride == 0) {
        member->matrix_stride = vector_size(member);
    }
    if (member->count == 0) {
        member->stride = 0;
    } else if (member->stride == 0) {
        member->stride = (uint32_t)item_size(member);
    }
    uint64_t end = member->offset;
    if (member->count != LUM_UNSIZED) {
        end += (uint64_t)(lcore_max(member->count, 1) - 1) * member->stride + item_size(member);
    }
    if (end > struct_size) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "it ends at byte %" PRIu64 ", in a struct of %u", end,
                          struct_size);
    }
    if (member->name) {
        member->name = lcore_arena_strdup(state->arena, member->name);
        return member->name ? LUM_OK : LUM_ERROR_OUT_OF_MEMORY;
    }
    return LUM_OK;
}

static lum_result copy_layout(copier *state, const lum_layout *layout, const lum_layout **copy) {
    LCORE_TRY(lcore_check_array("members", layout->members, layout->count, MAX_MEMBERS));
    state->members += layout->count;
    if (state->depth == MAX_DEPTH || state->members > MAX_MEMBERS) {
        return lcore_fail(LUM_ERROR_LIMIT, "a layout can have %d members in %d levels at most",
                          MAX_MEMBERS, MAX_DEPTH);
    }
    if (layout->count == 0 || layout->size == 0) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "a layout needs members and a size");
    }
    lum_layout *created = lcore_arena_alloc(state->arena, sizeof *created);
    lum_member *members = lcore_arena_alloc(state->arena, layout->count * sizeof *members);
    const char *name = lcore_arena_strdup(state->arena, layout->name ? layout->name : "the layout");
    if (!created || !members || !name) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    *created = (lum_layout){name, members, layout->count, layout->size};
    state->depth++;
    for (uint32_t i = 0; i < layout->count; i++) {
        members[i] = layout->members[i];
        if (!members[i].name && layout->count > 1) {
            return lcore_fail(LUM_ERROR_ARGUMENT, "member %u of %s has no name", i, name);
        }
        LCORE_TRY(lcore_explain(copy_member(state, &members[i], layout->size), "member %s of %s",
                                name_of(&layout->members[i]), name));
    }
    state->depth--;
    *copy = created;
    return LUM_OK;
}

lum_result lcore_layout_copy(lcore_arena *arena, const lum_layout *layout,
                             const lum_layout **copy) {
    return copy_layout(&(copier){.arena = arena}, layout, copy);
}

uint64_t lcore_layout_hash(const lum_layout *layout) {
    uint64_t hash = lcore_hash(LCORE_HASH_START, &layout->size, sizeof layout->size);
    for (uint32_t i = 0; i < layout->count; i++) {
        const lum_member *member = &layout->members[i];
        uint64_t facts[] = {
            member->type,
            member->offset,
            member->count,
            member->stride,
            member->row_major,
            member->matrix_stride,
            member->layout ? lcore_layout_hash(member->layout) : 0,
        };
        hash = lcore_hash_text(lcore_hash(hash, facts, sizeof facts), name_of(member));
    }
    return hash | 1;
}

lum_scalar lcore_layout_scalar(const lum_layout *layout) {
    lum_scalar common = LUM_SCALAR_UNKNOWN;
    for (uint32_t i = 0; i < layout->count; i++) {
        const lum_member *member = &layout->members[i];
        lum_scalar scalar = member->layout ? lcore_layout_scalar(member->layout)
                                           : lum_type_describe(member->type)->scalar;
        if (i > 0 && scalar != common) {
            return LUM_SCALAR_UNKNOWN;
        }
        common = scalar;
    }
    return common;
}

static const lum_member *find_member(const lum_layout *layout, const char *name) {
    for (uint32_t i = 0; i < layout->count; i++) {
        if (layout->members[i].name && !strcmp(layout->members[i].name, name)) {
            return &layout->members[i];
        }
    }
    return NULL;
}

static lum_result differ(const char *what, uint32_t in_shader, uint32_t in_layout) {
    if (in_shader == in_layout) {
        return LUM_OK;
    }
    return lcore_fail(LUM_ERROR_TYPE, "its %s is %u in the shader and %u in the layout", what,
                      in_shader, in_layout);
}

static lum_result fit_struct(const lum_layout *element, const lum_layout *block);

/* Compares two members in everything but their offsets and array lengths. */
static lum_result fit_item(const lum_member *buffer_member, const lum_member *shader_member) {
    if (buffer_member->type != shader_member->type) {
        return lcore_fail(LUM_ERROR_TYPE, "it is %s in the shader and %s in the layout",
                          lum_type_describe(shader_member->type)->name,
                          lum_type_describe(buffer_member->type)->name);
    }
    if (buffer_member->type == LUM_TYPE_STRUCT) {
        return fit_struct(buffer_member->layout, shader_member->layout);
    }
    if (lum_type_describe(buffer_member->type)->columns == 1) {
        return LUM_OK;
    }
    if (buffer_member->row_major != shader_member->row_major) {
        return lcore_fail(LUM_ERROR_TYPE, "it is row-major in the %s but not in the %s",
                          buffer_member->row_major ? "layout" : "shader",
                          buffer_member->row_major ? "shader" : "layout");
    }
    return differ("matrix stride", shader_member->matrix_stride, buffer_member->matrix_stride);
}

static lum_result fit_member(const lum_member *buffer_member, const lum_member *shader_member) {
    LCORE_TRY(fit_item(buffer_member, shader_member));
    LCORE_TRY(differ("offset", shader_member->offset, buffer_member->offset));
    if (shader_member->count == LUM_UNSIZED && buffer_member->count == 0) {
        return lcore_fail(LUM_ERROR_TYPE, "it is an array in the shader but not in the layout");
    }
    if (shader_member->count != LUM_UNSIZED) {
        LCORE_TRY(differ("array length", shader_member->count, buffer_member->count));
    }
    return buffer_member->count
               ? differ("array stride", shader_member->stride, buffer_member->stride)
               : LUM_OK;
}

static lum_result fit_struct(const lum_layout *element, const lum_layout *block) {
    for (uint32_t i = 0; i < block->count; i++) {
        const lum_member *shader_member = &block->members[i];
        const lum_member *buffer_member = find_member(element, shader_member->name);
        if (!buffer_member) {
            return lcore_fail(LUM_ERROR_TYPE, "the shader has the member %s %s, which %s lacks",
                              lum_type_describe(shader_member->type)->name, shader_member->name,
                              element->name);
        }
        LCORE_TRY(lcore_explain(fit_member(buffer_member, shader_member), "member %s",
                                shader_member->name));
    }
    return LUM_OK;
}

/* Matches a buffer whose elements are the array items of the block's only member. */
static lum_result fit_items(const lum_layout *element, const lum_member *array) {
    const lum_type_info *info = lum_type_describe(array->type);
    if (array->count && info->columns * info->rows == 1 &&
        array->stride == lum_scalar_size(info->scalar) &&
        lcore_layout_scalar(element) == info->scalar) {
        return LUM_OK; /* the shader reads the elements as a flat array of scalars */
    }
    const lum_member *only = element->count == 1 ? element->members : NULL;
    if (array->type == LUM_TYPE_STRUCT && !(only && !only->name && only->layout)) {
        LCORE_TRY(fit_struct(element, array->layout));
    } else if (!only || only->count) {
        return lcore_fail(LUM_ERROR_TYPE, "its items are %s in the shader, and %s is not one",
                          info->name, element->name);
    } else {
        LCORE_TRY(fit_item(only, array));
        LCORE_TRY(differ("offset", 0, only->offset));
    }
    LCORE_TRY(differ("offset", array->offset, 0));
    return array->count ? differ("array stride", array->stride, element->size) : LUM_OK;
}

lum_result lcore_layout_fit(const lum_layout *element, const lum_layout *block) {
    const lum_member *only = block->count == 1 ? block->members : NULL;
    const lum_member *buffer_member = only ? find_member(element, only->name) : NULL;
    bool bare = !element->members[0].name;
    if (only && (only->count || only->layout || bare) &&
        (!buffer_member || (only->count && !buffer_member->count))) {
        return lcore_explain(fit_items(element, only), "member %s", only->name);
    }
    return fit_struct(element, block);
}
