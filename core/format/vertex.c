#include "format/vertex.h"

#include "base/data.h"
#include "base/hash.h"
#include "format/texel.h"

#include <string.h>

uint32_t lcore_vertex_format_size(lum_vertex_format format) {
    const lum_vertex_format_info *info = lum_vertex_format_describe(format);
    return lum_scalar_size(info->scalar) * info->columns * info->rows;
}

lum_vertex_format lcore_vertex_format_wide(lum_vertex_format format) {
    const lum_vertex_format_info *info = lum_vertex_format_describe(format);
    lum_scalar scalar = lcore_encoding_scalar(info->encoding);
    lum_vertex_format single = scalar == LUM_SCALAR_F32   ? LUM_VERTEX_FLOAT
                               : scalar == LUM_SCALAR_I32 ? LUM_VERTEX_INT
                                                          : LUM_VERTEX_UINT;
    return single + info->rows - 1;
}

lum_type lcore_vertex_format_storage_type(lum_vertex_format format) {
    const lum_vertex_format_info *info = lum_vertex_format_describe(format);
    lum_type_info wanted = {.scalar = info->scalar, .columns = info->columns, .rows = info->rows};
    if (lum_scalar_size(info->scalar) < 4) { /* packed into uints, if it fills them */
        uint32_t size = lcore_vertex_format_size(format);
        wanted = (lum_type_info){.scalar = LUM_SCALAR_U32, .columns = 1, .rows = size / 4};
        wanted.rows = size % 4 ? 0 : wanted.rows;
    }
    for (lum_type type = 0; type < LUM_TYPE_COUNT; type++) {
        const lum_type_info *other = lum_type_describe(type);
        if (other->scalar == wanted.scalar && other->columns == wanted.columns &&
            other->rows == wanted.rows) {
            return type;
        }
    }
    return LUM_TYPE_NONE;
}

const lum_attribute *lcore_vertex_semantics_find(const lum_vertex_semantics *semantics,
                                                 const char *name, uint32_t *location) {
    *location = 0;
    for (uint32_t i = 0; name && i < semantics->count; i++) {
        if (!strcmp(semantics->attributes[i].name, name)) {
            return &semantics->attributes[i];
        }
        *location += lum_vertex_format_describe(semantics->attributes[i].format)->columns;
    }
    return NULL;
}

static lum_result check_attribute(const lum_vertex_semantics *so_far,
                                  const lum_attribute *attribute) {
    uint32_t columns = lum_vertex_format_describe(attribute->format)->columns;
    uint32_t location = 0;
    if (!attribute->name || columns == 0) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "attribute %u of %s needs a name and a format",
                          so_far->count, so_far->name);
    }
    if (lcore_vertex_semantics_find(so_far, attribute->name, &location)) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "%s has the attribute %s twice", so_far->name,
                          attribute->name);
    }
    if (location + columns > LUM_MAX_ATTRIBUTES) {
        return lcore_fail(LUM_ERROR_LIMIT, "with %s, %s takes more than %d locations",
                          attribute->name, so_far->name, LUM_MAX_ATTRIBUTES);
    }
    return LUM_OK;
}

lum_result lcore_vertex_semantics_copy(lcore_arena *arena, const lum_vertex_semantics *given,
                                       lum_vertex_semantics *copy, uint64_t *hash) {
    *hash = LCORE_HASH_START;
    *copy = (lum_vertex_semantics){.name = "the empty semantics"};
    if (!given) {
        return LUM_OK;
    }
    LCORE_TRY(lcore_check_array("attributes", given->attributes, given->count, LUM_MAX_ATTRIBUTES));
    lum_attribute *attributes = lcore_arena_alloc(arena, given->count * sizeof *attributes);
    copy->attributes = attributes;
    copy->name = lcore_arena_strdup(arena, given->name ? given->name : "the semantics");
    if (!attributes || !copy->name) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    for (; copy->count < given->count; copy->count++) {
        lum_attribute attribute = given->attributes[copy->count];
        LCORE_TRY(check_attribute(copy, &attribute));
        attribute.name = lcore_arena_strdup(arena, attribute.name);
        if (!attribute.name) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        attributes[copy->count] = attribute;
        *hash = lcore_hash_text(lcore_hash(*hash, &attribute.format, sizeof attribute.format),
                                attribute.name);
    }
    return LUM_OK;
}
