/* A tess on the device, its parts, and resizing. */
#include "resource/tess.h"

#include "base/arithmetic.h"
#include "resource/indices.h"
#include "resource/vertex_convert.h"

#include <string.h>

const char *lcore_mode_name(lum_mode mode) {
    static const char *const names[LUM_MODE_COUNT] = {
        "point", "line", "line strip", "triangle", "triangle strip", "triangle fan", "patch"};
    return names[mode];
}

const char *lcore_tess_part_name(lum_tess_part part) {
    static const char *const names[] = {"vertices", "indices", "instances"};
    return names[part];
}

void lcore_tess_update_counts(lcore_tess_object *tess) {
    const lcore_buffer_object *instances = tess->first_of[LUM_TESS_INSTANCES];
    const lcore_buffer_object *counted = tess->first_of[LUM_TESS_INDICES];
    counted = counted ? counted : tess->first_of[LUM_TESS_VERTICES];
    uint32_t capacity = counted ? counted->count : lcore_min(tess->requested_count, INT32_MAX);
    uint32_t instance_capacity = instances ? instances->count : INT32_MAX;
    tess->capacity = capacity;
    tess->instance_capacity = instance_capacity;
    tess->default_count =
        tess->requested_count ? lcore_min(tess->requested_count, capacity) : capacity;
    tess->default_instances = tess->requested_instances
                                  ? lcore_min(tess->requested_instances, instance_capacity)
                              : instances ? instance_capacity
                                          : 1;
}

lum_result lcore_tess_check_indices(const lcore_tess_object *tess, const lum_command *draw) {
    lcore_buffer_object *indices = tess->first_of[LUM_TESS_INDICES];
    const lcore_buffer_object *vertices = tess->first_of[LUM_TESS_VERTICES];
    if (!indices || !vertices) {
        return LUM_OK;
    }
    return lcore_explain(lcore_indices_check(indices, draw->as.draw.first, draw->as.draw.count,
                                             draw->as.draw.base_vertex, vertices->count),
                         "%s", tess->base.name);
}

static lum_result check_tess(const lcore_object *object, const lcore_caps *caps) {
    const lcore_tess_object *tess = (const lcore_tess_object *)object;
    LCORE_TRY(lcore_caps_need(caps, LUM_FEATURE_DRAWING));
    LCORE_TRY(lcore_caps_need(caps, tess->mode == LUM_MODE_PATCH ? LUM_FEATURE_TESSELLATION : 0));
    if (tess->patch_size > caps->limits.patch_size) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected a patch_size of at most %u, got %u",
                          caps->limits.patch_size, tess->patch_size);
    }
    return LUM_OK;
}

/* Adds a vertex stream for the attributes that are read from the buffer itself or, with
 * `converted`, for those that are read from its converted copy. */
static void add_stream(lum_backend_tess_desc *desc, const lcore_tess_buffer *part,
                       const lcore_conversion *conversion, bool converted) {
    const lcore_buffer_object *buffer = part->buffer;
    uint32_t before = desc->attribute_count;
    for (uint32_t i = 0; i < buffer->column_count; i++) {
        if ((conversion->columns[i].format != LUM_VERTEX_NONE) == converted) {
            const lcore_column *column = converted ? &conversion->columns[i] : &buffer->columns[i];
            desc->attributes[desc->attribute_count++] = (lum_backend_attribute){
                column->location, column->format, desc->stream_count, column->offset};
        }
    }
    if (desc->attribute_count > before) {
        desc->streams[desc->stream_count++] = (lum_backend_stream){
            .buffer =
                converted ? buffer->base.backing.converted.object : buffer->base.backing.ref.object,
            .stride = converted ? conversion->stride : buffer->element.size,
            .per_instance = part->part == LUM_TESS_INSTANCES,
        };
    }
}

static lum_result build_tess(lcore_object *object, lcore_driver *driver) {
    const lcore_tess_object *tess = (const lcore_tess_object *)object;
    lum_backend_tess_desc desc = {
        .size = sizeof desc,
        .label = object->label,
        .mode = tess->mode,
        .patch_size = tess->patch_size,
    };
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        const lcore_buffer_object *buffer = tess->buffers[i].buffer;
        if (buffer->base.broken) {
            return lcore_object_ready(&buffer->base);
        }
        lcore_conversion conversion;
        lcore_conversion_plan(buffer, driver->caps, &conversion);
        add_stream(&desc, &tess->buffers[i], &conversion, false);
        add_stream(&desc, &tess->buffers[i], &conversion, true);
        if (tess->buffers[i].part == LUM_TESS_INDICES) {
            desc.indices = conversion.stride ? buffer->base.backing.converted.object
                                             : buffer->base.backing.ref.object;
            desc.index_type = buffer->element.size == 4 ? LUM_INDEX_U32 : LUM_INDEX_U16;
        }
    }
    void *created = NULL;
    LCORE_TRY(LCORE_CALL(driver, drawing.create_tess, &desc, &created));
    object->backing.ref.object = created;
    return LUM_OK;
}

static void destroy_tess_backing(lcore_object *object, lcore_driver *driver) {
    lcore_driver_destroy(driver, driver->module->drawing.destroy_tess, object->backing.ref.object);
}

static void revoke_tess(lcore_object *object) {
    const lcore_tess_object *tess = (const lcore_tess_object *)object;
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        lcore_revoke(tess->buffers[i].buffer);
    }
}

static void free_tess(lcore_object *object) {
    lcore_tess_object *tess = (lcore_tess_object *)object;
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        lcore_release(tess->buffers[i].buffer);
    }
    lcore_arena_free(&tess->arena);
}

const lcore_kind lcore_tess_kind = {
    .name = "tess",
    .build_order = LCORE_ORDER_USERS_OF_STORAGE,
    .check = check_tess,
    .build = build_tess,
    .destroy_backing = destroy_tess_backing,
    .revoked = revoke_tess,
    .free = free_tess,
};

static lum_result check_unmapped(lcore_object *object) {
    const lcore_tess_object *tess = (const lcore_tess_object *)object;
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        LCORE_TRY(lcore_buffer_check_unmapped(tess->buffers[i].buffer));
    }
    return LUM_OK;
}

/* Checking and revoking are one step under the lock, as the context thread may be about to map one
 * of the buffers. */
static lum_result revoke_unless_mapped(lcore_object *object) {
    lcore_mutex_lock(&object->context->lock);
    lum_result result = check_unmapped(object);
    if (result == LUM_OK) {
        lcore_revoke(object);
    }
    lcore_mutex_unlock(&object->context->lock);
    return result;
}

lum_result lum_tess_destroy(lum_tess tess) {
    return lcore_destroy(__func__, tess.id, &lcore_tess_kind, revoke_unless_mapped);
}

static lum_result check_has_part(const lcore_tess_object *tess, lum_tess_part part) {
    LCORE_TRY(lcore_check_enum("the part", part, LUM_TESS_INSTANCES));
    return tess->first_of[part]
               ? LUM_OK
               : lcore_fail(LUM_ERROR_TYPE, "it has no %s", lcore_tess_part_name(part));
}

static lum_result find_part(const lcore_tess_object *tess, lum_tess_part part, uint64_t *id) {
    LCORE_TRY(check_has_part(tess, part));
    if (tess->deinterleaved && part != LUM_TESS_INDICES) {
        return lcore_fail(LUM_ERROR_TYPE, "it is deinterleaved, so it has attributes, not whole %s",
                          lcore_tess_part_name(part));
    }
    *id = tess->first_of[part]->base.handle;
    return LUM_OK;
}

static lum_buffer part_of(const char *function, lum_tess handle, lum_tess_part part) {
    lcore_tess_object *tess = lcore_acquire(handle.id, &lcore_tess_kind);
    lum_buffer buffer = {0};
    lcore_finish_call(function, tess, tess ? find_part(tess, part, &buffer.id) : LUM_ERROR_HANDLE);
    return buffer;
}

lum_buffer lum_tess_vertices(lum_tess tess) {
    return part_of(__func__, tess, LUM_TESS_VERTICES);
}

lum_buffer lum_tess_instances(lum_tess tess) {
    return part_of(__func__, tess, LUM_TESS_INSTANCES);
}

lum_buffer lum_tess_indices(lum_tess tess) {
    return part_of(__func__, tess, LUM_TESS_INDICES);
}

static lum_result find_attribute(const lcore_tess_object *tess, const char *name, uint64_t *id) {
    if (!tess->deinterleaved) {
        return lcore_fail(LUM_ERROR_TYPE,
                          "it is interleaved, so it has whole vertices, not attributes");
    }
    for (uint32_t i = 0; name && i < tess->buffer_count; i++) {
        if (tess->buffers[i].attribute && !strcmp(tess->buffers[i].attribute, name)) {
            *id = tess->buffers[i].buffer->base.handle;
            return LUM_OK;
        }
    }
    return lcore_fail(LUM_ERROR_NOT_FOUND, "it has no attribute %s", name ? name : "(null)");
}

lum_buffer lum_tess_attribute(lum_tess handle, const char *name) {
    lcore_tess_object *tess = lcore_acquire(handle.id, &lcore_tess_kind);
    lum_buffer buffer = {0};
    LCORE_FINISH_CALL(tess, find_attribute(tess, name, &buffer.id));
    return buffer;
}

uint32_t lum_tess_count(lum_tess handle, lum_tess_part part) {
    lcore_tess_object *tess = lcore_acquire(handle.id, &lcore_tess_kind);
    bool has = tess && (size_t)part < LUM_COUNT(tess->first_of) && tess->first_of[part];
    uint32_t count = has ? lcore_buffer_length(tess->first_of[part]) : 0;
    LCORE_FINISH_CALL(tess, lcore_check_enum("the part", part, LUM_TESS_INSTANCES));
    return count;
}

/* Publishes the new count of these buffers to other threads; see revision.h. */
static void publish_count(lcore_tess_object *tess, lcore_buffer_object *const *buffers,
                          uint32_t buffer_count, uint32_t count) {
    lcore_mutex_lock(&tess->base.context->lock);
    lcore_revision_begin(&tess->base);
    for (uint32_t i = 0; i < buffer_count; i++) {
        lcore_revision_begin(&buffers[i]->base);
    }
    for (uint32_t i = 0; i < buffer_count; i++) {
        buffers[i]->count = count;
    }
    lcore_tess_update_counts(tess);
    lcore_revision_end(&tess->base);
    for (uint32_t i = 0; i < buffer_count; i++) {
        lcore_revision_end(&buffers[i]->base);
    }
    lcore_mutex_unlock(&tess->base.context->lock);
}

static lum_result rebuild(lcore_tess_object *tess, lcore_buffer_object *const *buffers,
                          uint32_t buffer_count, uint32_t old_count, uint32_t count) {
    lcore_driver *driver = tess->base.context->driver;
    lum_result result = LUM_OK;
    uint32_t begun = 0;
    for (; result == LUM_OK && begun < buffer_count; begun++) {
        result = lcore_ignore_loss(lcore_buffer_begin_resize(buffers[begun], count));
    }
    lcore_object_begin_rebuild(&tess->base);
    if (result == LUM_OK) {
        result = lcore_ignore_loss(build_tess(&tess->base, driver));
    }
    if (result == LUM_OK) {
        publish_count(tess, buffers, buffer_count, count);
    }
    lcore_object_end_rebuild(&tess->base, driver, result == LUM_OK);
    for (uint32_t i = 0; i < begun; i++) {
        lcore_buffer_end_resize(buffers[i], old_count, result == LUM_OK);
    }
    return result;
}

static lum_result resize(lcore_tess_object *tess, lum_tess_part part, uint32_t count) {
    LCORE_TRY(lcore_context_enter(tess->base.context));
    LCORE_TRY(check_has_part(tess, part));
    LCORE_TRY(check_unmapped(&tess->base));
    LCORE_TRY(lcore_ignore_loss(lcore_object_ready(&tess->base)));
    uint32_t old_count = tess->first_of[part]->count;
    if (count == old_count) {
        return LUM_OK;
    }
    lcore_buffer_object *buffers[LUM_COUNT(tess->buffers)];
    uint32_t buffer_count = 0;
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        if (tess->buffers[i].part == part) {
            LCORE_TRY(
                lcore_buffer_check_count(tess->buffers[i].buffer, count, tess->base.context->caps));
            buffers[buffer_count++] = tess->buffers[i].buffer;
        }
    }
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        lcore_flush_if_used(&tess->buffers[i].buffer->base);
    }
    return rebuild(tess, buffers, buffer_count, old_count, count);
}

lum_result lum_tess_resize(lum_tess handle, lum_tess_part part, uint32_t count) {
    lcore_tess_object *tess = lcore_acquire(handle.id, &lcore_tess_kind);
    return LCORE_FINISH_CALL(tess, resize(tess, part, count));
}
