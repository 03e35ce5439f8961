/* Creating a tess and its buffers from a descriptor. */
#include "resource/tess.h"

#include "base/descriptor.h"
#include "format/layout.h"
#include "format/vertex.h"

#include <stdio.h>
#include <string.h>

/* The description of one of the tess's buffers, gathered before the buffer is created. */
typedef struct buffer_plan {
    lum_tess_part part;
    const char *attribute;
    lcore_element element;
    lcore_column columns[LUM_MAX_ATTRIBUTES];
    uint32_t column_count;
    lum_member members[LUM_MAX_ATTRIBUTES];
    uint32_t member_count;
} buffer_plan;

static lum_result describe_buffer(lcore_buffer_object *buffer, const buffer_plan *from) {
    size_t size = from->column_count * sizeof *from->columns;
    void *columns = lcore_arena_alloc(&buffer->arena, size);
    buffer->element = from->element;
    buffer->element.name = lcore_arena_strdup(&buffer->arena, from->element.name);
    if (!columns || !buffer->element.name) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    buffer->columns = memcpy(columns, from->columns, size);
    buffer->column_count = from->column_count;
    if ((buffer->usage & (LUM_USAGE_STORAGE | LUM_USAGE_UNIFORM)) && from->member_count) {
        lum_layout layout = {from->element.name, from->members, from->member_count,
                             from->element.size};
        LCORE_TRY(lcore_layout_copy(&buffer->arena, &layout, &buffer->layout));
        buffer->layout_hash = lcore_layout_hash(buffer->layout);
    }
    return LUM_OK;
}

static const lum_attribute_data *find_array(const lum_tess_desc *desc, const char *name) {
    for (uint32_t i = 0; i < desc->attribute_count; i++) {
        if (desc->attributes[i].name && !strcmp(desc->attributes[i].name, name)) {
            return &desc->attributes[i];
        }
    }
    return NULL;
}

static lum_data contents_of(const lum_tess_desc *desc, const lcore_tess_buffer *buffer) {
    if (buffer->attribute) {
        const lum_attribute_data *array = find_array(desc, buffer->attribute);
        return array ? array->data : (lum_data){0};
    }
    if (buffer->part == LUM_TESS_INDICES) {
        return desc->indices;
    }
    return buffer->part == LUM_TESS_VERTICES ? desc->vertices : desc->instances;
}

static lum_result add_buffer(lcore_tess_object *tess, const lum_tess_desc *desc,
                             const buffer_plan *from) {
    const char *name = from->attribute ? from->attribute : lcore_tess_part_name(from->part);
    lcore_tess_buffer added = {.part = from->part, .attribute = from->attribute};
    uint32_t count = 0;
    LCORE_TRY(lcore_explain(lcore_count_elements(contents_of(desc, &added), &from->element, &count),
                            "%s", name));
    const lcore_buffer_object *sibling = tess->first_of[from->part];
    if (sibling && sibling->count != count) {
        return lcore_fail(LUM_ERROR_RANGE, "%s has %u items, and the attributes before it have %u",
                          name, count, sibling->count);
    }
    char label[256];
    (void)snprintf(label, sizeof label, "%s of %s", name,
                   tess->base.label ? tess->base.label : tess->base.name);
    lcore_buffer_object *buffer =
        lcore_object_new(tess->base.context, &lcore_buffer_kind, sizeof *buffer, label);
    if (!buffer) {
        return lcore_failure();
    }
    added.buffer = buffer;
    tess->buffers[tess->buffer_count++] = added;
    if (!sibling) {
        tess->first_of[from->part] = buffer;
    }
    bool indices = from->part == LUM_TESS_INDICES;
    buffer->usage = desc->usage | (indices ? LUM_USAGE_INDICES : LUM_USAGE_VERTICES);
    buffer->restarts =
        indices && (desc->mode == LUM_MODE_LINE_STRIP || desc->mode == LUM_MODE_TRIANGLE_STRIP ||
                    desc->mode == LUM_MODE_TRIANGLE_FAN);
    buffer->count = count;
    LCORE_TRY(describe_buffer(buffer, from));
    return lcore_explain(lcore_buffer_check_count(buffer, count, tess->base.context->caps), "%s",
                         name);
}

static lum_result claim_attribute(lcore_tess_object *tess, const char *name,
                                  const lum_attribute **attribute, uint32_t *location) {
    *attribute = lcore_vertex_semantics_find(&tess->semantics, name, location);
    if (!*attribute) {
        return lcore_fail(LUM_ERROR_NOT_FOUND, "the field %s is not in %s", name ? name : "(null)",
                          tess->semantics.name);
    }
    if (tess->locations >> *location & 1) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "the field %s is there twice", name);
    }
    uint32_t columns = lum_vertex_format_describe((*attribute)->format)->columns;
    tess->locations |= ((1U << columns) - 1) << *location;
    return LUM_OK;
}

static void add_columns(buffer_plan *to, const lum_attribute *attribute, uint32_t location,
                        uint32_t offset) {
    const lum_vertex_format_info *info = lum_vertex_format_describe(attribute->format);
    lum_vertex_format format =
        info->columns > 1 ? lcore_vertex_format_wide(attribute->format) : attribute->format;
    bool mixed = to->column_count && to->element.scalar != info->scalar;
    to->element.scalar = mixed ? LUM_SCALAR_UNKNOWN : info->scalar;
    for (uint32_t i = 0; i < info->columns; i++) {
        to->columns[to->column_count++] =
            (lcore_column){location + i, format, offset + i * lcore_vertex_format_size(format)};
    }
    lum_type type = lcore_vertex_format_storage_type(attribute->format);
    if (type != LUM_TYPE_NONE) {
        to->members[to->member_count++] =
            (lum_member){.name = attribute->name, .type = type, .offset = offset};
    }
}

static lum_result add_interleaved(lcore_tess_object *tess, const lum_tess_desc *desc,
                                  const lum_vertex_layout *layout, lum_tess_part part) {
    buffer_plan interleaved = {
        .part = part,
        .element = {.name = layout->name ? layout->name : "its layout", .size = layout->size},
    };
    if (layout->size > LUM_MAX_VERTEX_SIZE) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected at most %d bytes in %s, got %u",
                          LUM_MAX_VERTEX_SIZE, interleaved.element.name, layout->size);
    }
    for (uint32_t i = 0; i < layout->count; i++) {
        const lum_vertex_field *field = &layout->fields[i];
        const lum_attribute *attribute = NULL;
        uint32_t location = 0;
        LCORE_TRY(claim_attribute(tess, field->name, &attribute, &location));
        uint32_t size = lcore_vertex_format_size(attribute->format);
        if ((uint64_t)field->offset + size > layout->size) {
            return lcore_fail(LUM_ERROR_ARGUMENT,
                              "the field %s has %u bytes at offset %u, in a struct of %u",
                              field->name, size, field->offset, layout->size);
        }
        add_columns(&interleaved, attribute, location, field->offset);
    }
    return add_buffer(tess, desc, &interleaved);
}

static lum_result add_deinterleaved(lcore_tess_object *tess, const lum_tess_desc *desc,
                                    const lum_vertex_layout *layout, lum_tess_part part) {
    for (uint32_t i = 0; i < layout->count; i++) {
        const lum_attribute *attribute = NULL;
        uint32_t location = 0;
        LCORE_TRY(claim_attribute(tess, layout->fields[i].name, &attribute, &location));
        buffer_plan single = {
            .part = part,
            .attribute = attribute->name,
            .element = {.name = lum_vertex_format_describe(attribute->format)->name,
                        .size = lcore_vertex_format_size(attribute->format)},
        };
        add_columns(&single, attribute, location, 0);
        LCORE_TRY(add_buffer(tess, desc, &single));
    }
    return LUM_OK;
}

static lum_result add_part(lcore_tess_object *tess, const lum_tess_desc *desc,
                           const lum_vertex_layout *layout, lum_data data, lum_tess_part part) {
    bool given = data.size || data.bytes;
    if (given && desc->deinterleaved) {
        return lcore_fail(LUM_ERROR_TYPE,
                          "it is deinterleaved: expected attribute arrays, got whole %s",
                          lcore_tess_part_name(part));
    }
    if (!layout || layout->count == 0) {
        return given ? lcore_fail(LUM_ERROR_TYPE, "got %s, but no layout for them",
                                  lcore_tess_part_name(part))
                     : LUM_OK;
    }
    LCORE_TRY(lcore_check_array("fields", layout->fields, layout->count, LUM_MAX_ATTRIBUTES));
    return (desc->deinterleaved ? add_deinterleaved : add_interleaved)(tess, desc, layout, part);
}

static bool layout_has(const lum_vertex_layout *layout, const char *name) {
    for (uint32_t i = 0; layout && layout->fields && i < layout->count && i < LUM_MAX_ATTRIBUTES;
         i++) {
        if (layout->fields[i].name && !strcmp(layout->fields[i].name, name)) {
            return true;
        }
    }
    return false;
}

static lum_result check_arrays(const lum_tess_desc *desc) {
    LCORE_TRY(lcore_check_array("attribute arrays", desc->attributes, desc->attribute_count,
                                LUM_MAX_ATTRIBUTES));
    if (desc->attribute_count && !desc->deinterleaved) {
        return lcore_fail(LUM_ERROR_TYPE,
                          "it is interleaved: expected whole vertices, got attribute arrays");
    }
    for (uint32_t i = 0; i < desc->attribute_count; i++) {
        const char *name = desc->attributes[i].name;
        if (!name ||
            !(layout_has(desc->vertex_layout, name) || layout_has(desc->instance_layout, name))) {
            return lcore_fail(LUM_ERROR_NOT_FOUND,
                              "got an array for %s, which is in neither layout",
                              name ? name : "(null)");
        }
        if (find_array(desc, name) != &desc->attributes[i]) {
            return lcore_fail(LUM_ERROR_ARGUMENT, "got two arrays for %s", name);
        }
    }
    return LUM_OK;
}

static lum_result add_indices(lcore_tess_object *tess, const lum_tess_desc *desc) {
    static const lcore_element elements[] = {
        [LUM_INDEX_U8] = {"u8 indices", 1, LUM_SCALAR_U8, false},
        [LUM_INDEX_U16] = {"u16 indices", 2, LUM_SCALAR_U16, false},
        [LUM_INDEX_U32] = {"u32 indices", 4, LUM_SCALAR_U32, false},
    };
    lum_index_type type = desc->index_type;
    LCORE_TRY(lcore_check_enum("index_type", type, LUM_INDEX_U32));
    for (lum_index_type fit = LUM_INDEX_U8; type == LUM_INDEX_NONE && fit <= LUM_INDEX_U32; fit++) {
        type = elements[fit].size == desc->indices.item_size ? fit : type;
    }
    if (type == LUM_INDEX_NONE) {
        return desc->indices.size
                   ? lcore_fail(LUM_ERROR_TYPE, "got indices, but no index_type for them")
                   : LUM_OK;
    }
    buffer_plan indices = {.part = LUM_TESS_INDICES, .element = elements[type]};
    if (type == LUM_INDEX_U32) {
        indices.members[indices.member_count++] = (lum_member){.type = LUM_TYPE_UINT};
    }
    return add_buffer(tess, desc, &indices);
}

static lum_result check_defaults(const lcore_tess_object *tess) {
    bool counted = tess->first_of[LUM_TESS_INDICES] || tess->first_of[LUM_TESS_VERTICES];
    if (!counted && tess->requested_count == 0) {
        return lcore_fail(LUM_ERROR_ARGUMENT,
                          "expected vertices, indices or a vertex_count, got none of them");
    }
    if (tess->requested_count > tess->capacity) {
        return lcore_fail(LUM_ERROR_RANGE, "expected a vertex_count of at most %u, got %u",
                          tess->capacity, tess->requested_count);
    }
    if (tess->requested_instances > tess->instance_capacity) {
        return lcore_fail(LUM_ERROR_RANGE, "expected an instance_count of at most %u, got %u",
                          tess->instance_capacity, tess->requested_instances);
    }
    return LUM_OK;
}

/* This comes after every check, so that a tess which is refused uploads nothing. */
static lum_result publish_buffers(lcore_tess_object *tess, const lum_tess_desc *desc) {
    uint64_t bytes = 0;
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        lum_data data = contents_of(desc, &tess->buffers[i]);
        bytes += (data.bytes ? data.size : 0) + (i ? LCORE_QUEUE_TASK_BYTES : 0);
    }
    if (tess->buffer_count) {
        LCORE_TRY(lcore_queue_check_space(tess->base.context, bytes));
    }
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        const lcore_tess_buffer *part = &tess->buffers[i];
        LCORE_TRY(lcore_explain(
            lcore_buffer_publish(part->buffer, contents_of(desc, part), desc->mappable), "%s",
            part->attribute ? part->attribute : lcore_tess_part_name(part->part)));
    }
    return LUM_OK;
}

static lum_result initialise(lcore_tess_object *tess, const lum_tess_desc *desc) {
    static const lum_primitive primitives[LUM_MODE_COUNT] = {
        LUM_PRIMITIVE_POINTS,    LUM_PRIMITIVE_LINES,     LUM_PRIMITIVE_LINES,
        LUM_PRIMITIVE_TRIANGLES, LUM_PRIMITIVE_TRIANGLES, LUM_PRIMITIVE_TRIANGLES,
        LUM_PRIMITIVE_PATCHES,
    };
    LCORE_TRY(lcore_check_enum("mode", desc->mode, LUM_MODE_COUNT - 1));
    LCORE_TRY(lcore_check_enum("usage", desc->usage,
                               LUM_USAGE_UNIFORM | LUM_USAGE_STORAGE | LUM_USAGE_INDIRECT));
    if (desc->patch_size && desc->mode != LUM_MODE_PATCH) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "got a patch_size, but the mode is %s",
                          lcore_mode_name(desc->mode));
    }
    tess->mode = desc->mode;
    tess->primitive = primitives[desc->mode];
    tess->patch_size = desc->mode == LUM_MODE_PATCH && !desc->patch_size ? 3 : desc->patch_size;
    tess->deinterleaved = desc->deinterleaved;
    tess->requested_count = desc->vertex_count;
    tess->requested_instances = desc->instance_count;
    LCORE_TRY(lcore_tess_kind.check(&tess->base, tess->base.context->caps));
    LCORE_TRY(lcore_vertex_semantics_copy(&tess->arena, desc->semantics, &tess->semantics,
                                          &tess->semantics_hash));
    LCORE_TRY(check_arrays(desc));
    LCORE_TRY(add_part(tess, desc, desc->vertex_layout, desc->vertices, LUM_TESS_VERTICES));
    LCORE_TRY(add_part(tess, desc, desc->instance_layout, desc->instances, LUM_TESS_INSTANCES));
    LCORE_TRY(add_indices(tess, desc));
    lcore_tess_update_counts(tess);
    LCORE_TRY(check_defaults(tess));
    LCORE_TRY(publish_buffers(tess, desc));
    return lcore_object_publish(&tess->base);
}

static lum_result create(lcore_context_object *context, const lum_tess_desc *user_desc, size_t size,
                         uint64_t *id) {
    lum_tess_desc desc;
    if (!lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        return lcore_failure();
    }
    lcore_tess_object *tess = lcore_object_new(context, &lcore_tess_kind, sizeof *tess, desc.label);
    return lcore_object_created(tess, tess ? initialise(tess, &desc) : LUM_OK, id);
}

lum_tess lum_tess_create_sized(lum_context handle, const lum_tess_desc *desc, size_t size) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_tess tess = {0};
    LCORE_FINISH_CALL(context, create(context, desc, size, &tess.id));
    return tess;
}
