/* A tess on the device, its parts, and resizing. */
#include "tess.h"

#include "arithmetic.h"
#include "indices.h"
#include "twin.h"

#include <string.h>

const char *lum_mode_name(lum_mode mode) {
    static const char *const names[LUM_MODE_COUNT] = {
        "point", "line", "line strip", "triangle", "triangle strip", "triangle fan", "patch"};
    return names[mode];
}

const char *lum_tess_part_name(lum_tess_part part) {
    static const char *const names[] = {"vertices", "indices", "instances"};
    return names[part];
}

void lum_tess_count_up(lum_tess_object *tess) {
    const lum_buffer_object *instances = tess->first_of[LUM_TESS_INSTANCES];
    const lum_buffer_object *counted = tess->first_of[LUM_TESS_INDICES];
    counted = counted ? counted : tess->first_of[LUM_TESS_VERTICES];
    uint32_t capacity = counted ? counted->count : lum_min(tess->asked_count, INT32_MAX);
    uint32_t instance_capacity = instances ? instances->count : INT32_MAX;
    tess->capacity = capacity;
    tess->instance_capacity = instance_capacity;
    tess->default_count = tess->asked_count ? lum_min(tess->asked_count, capacity) : capacity;
    tess->default_instances = tess->asked_instances
                                  ? lum_min(tess->asked_instances, instance_capacity)
                              : instances ? instance_capacity
                                          : 1;
}

lum_result lum_tess_check_indices(const lum_tess_object *tess, const lum_command *draw) {
    lum_buffer_object *indices = tess->first_of[LUM_TESS_INDICES];
    const lum_buffer_object *vertices = tess->first_of[LUM_TESS_VERTICES];
    if (!indices || !vertices) {
        return LUM_OK;
    }
    return lum_explain(lum_indices_check(indices, draw->as.draw.first, draw->as.draw.count,
                                         draw->as.draw.base_vertex, vertices->count),
                       "%s", tess->base.name);
}

static lum_result check_tess(const lum_object *object, const lum_caps *caps) {
    const lum_tess_object *tess = (const lum_tess_object *)object;
    LUM_TRY(lum_caps_need(caps, LUM_FEATURE_DRAWING));
    LUM_TRY(lum_caps_need(caps, tess->mode == LUM_MODE_PATCH ? LUM_FEATURE_TESSELLATION : 0));
    if (tess->patch_size > caps->limits.patch_size) {
        return lum_fail(LUM_ERROR_LIMIT, "expected a patch_size of at most %u, got %u",
                        caps->limits.patch_size, tess->patch_size);
    }
    return LUM_OK;
}

/* Adds the columns that are drawn from the buffer itself, or those that are drawn from its twin. */
static void add_stream(lum_backend_tess_desc *desc, const lum_tess_buffer *part,
                       const lum_twin *twin, bool converted) {
    const lum_buffer_object *buffer = part->buffer;
    uint32_t before = desc->attribute_count;
    for (uint32_t i = 0; i < buffer->column_count; i++) {
        if ((twin->columns[i].format != LUM_VERTEX_NONE) == converted) {
            const lum_column *column = converted ? &twin->columns[i] : &buffer->columns[i];
            desc->attributes[desc->attribute_count++] = (lum_backend_attribute){
                column->location, column->format, desc->stream_count, column->offset};
        }
    }
    if (desc->attribute_count > before) {
        desc->streams[desc->stream_count++] = (lum_backend_stream){
            .buffer = converted ? buffer->base.on.extra.object : buffer->base.on.ref.object,
            .stride = converted ? twin->stride : buffer->element.size,
            .per_instance = part->part == LUM_TESS_INSTANCES,
        };
    }
}

static lum_result build_tess(lum_object *object, lum_driver *driver) {
    const lum_tess_object *tess = (const lum_tess_object *)object;
    lum_backend_tess_desc desc = {
        .size = sizeof desc,
        .label = object->label,
        .mode = tess->mode,
        .patch_size = tess->patch_size,
    };
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        const lum_buffer_object *buffer = tess->buffers[i].buffer;
        if (buffer->base.broken) {
            return lum_object_ready(&buffer->base);
        }
        lum_twin twin;
        lum_twin_plan(buffer, driver->caps, &twin);
        add_stream(&desc, &tess->buffers[i], &twin, false);
        add_stream(&desc, &tess->buffers[i], &twin, true);
        if (tess->buffers[i].part == LUM_TESS_INDICES) {
            desc.indices = twin.stride ? buffer->base.on.extra.object : buffer->base.on.ref.object;
            desc.index_type = buffer->element.size == 4 ? LUM_INDEX_U32 : LUM_INDEX_U16;
        }
    }
    void *created = NULL;
    LUM_TRY(LUM_CALL(driver, drawing.create_tess, &desc, &created));
    object->on.ref.object = created;
    return LUM_OK;
}

static void demolish_tess(lum_object *object, lum_driver *driver) {
    lum_driver_destroy(driver, driver->module->drawing.destroy_tess, object->on.ref.object);
}

static void revoke_tess(lum_object *object) {
    const lum_tess_object *tess = (const lum_tess_object *)object;
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        lum_revoke(tess->buffers[i].buffer);
    }
}

static void free_tess(lum_object *object) {
    lum_tess_object *tess = (lum_tess_object *)object;
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        lum_release(tess->buffers[i].buffer);
    }
    lum_arena_free(&tess->arena);
}

const lum_kind lum_tess_kind = {
    .name = "tess",
    .rank = LUM_RANK_USERS_OF_STORAGE,
    .check = check_tess,
    .build = build_tess,
    .demolish = demolish_tess,
    .revoked = revoke_tess,
    .free = free_tess,
};

static lum_result check_unmapped(lum_object *object) {
    const lum_tess_object *tess = (const lum_tess_object *)object;
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        LUM_TRY(lum_buffer_check_unmapped(tess->buffers[i].buffer));
    }
    return LUM_OK;
}

/* The check and the revoking are one step, as the context thread may be about to map a part. */
static lum_result revoke_unless_mapped(lum_object *object) {
    lum_mutex_lock(&object->context->lock);
    lum_result result = check_unmapped(object);
    if (result == LUM_OK) {
        lum_revoke(object);
    }
    lum_mutex_unlock(&object->context->lock);
    return result;
}

lum_result lum_tess_destroy(lum_tess tess) {
    return lum_destroy(__func__, tess.id, &lum_tess_kind, revoke_unless_mapped);
}

static lum_result check_has_part(const lum_tess_object *tess, lum_tess_part part) {
    LUM_TRY(lum_check_enum("the part", part, LUM_TESS_INSTANCES));
    return tess->first_of[part]
               ? LUM_OK
               : lum_fail(LUM_ERROR_TYPE, "it has no %s", lum_tess_part_name(part));
}

static lum_result find_part(const lum_tess_object *tess, lum_tess_part part, uint64_t *id) {
    LUM_TRY(check_has_part(tess, part));
    if (tess->deinterleaved && part != LUM_TESS_INDICES) {
        return lum_fail(LUM_ERROR_TYPE, "it is deinterleaved, so it has attributes, not whole %s",
                        lum_tess_part_name(part));
    }
    *id = tess->first_of[part]->base.handle;
    return LUM_OK;
}

static lum_buffer part_of(const char *function, lum_tess handle, lum_tess_part part) {
    lum_tess_object *tess = lum_acquire(handle.id, &lum_tess_kind);
    lum_buffer buffer = {0};
    lum_done(function, tess, tess ? find_part(tess, part, &buffer.id) : LUM_ERROR_HANDLE);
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

static lum_result find_attribute(const lum_tess_object *tess, const char *name, uint64_t *id) {
    if (!tess->deinterleaved) {
        return lum_fail(LUM_ERROR_TYPE,
                        "it is interleaved, so it has whole vertices, not attributes");
    }
    for (uint32_t i = 0; name && i < tess->buffer_count; i++) {
        if (tess->buffers[i].attribute && !strcmp(tess->buffers[i].attribute, name)) {
            *id = tess->buffers[i].buffer->base.handle;
            return LUM_OK;
        }
    }
    return lum_fail(LUM_ERROR_NOT_FOUND, "it has no attribute %s", name ? name : "(null)");
}

lum_buffer lum_tess_attribute(lum_tess handle, const char *name) {
    lum_tess_object *tess = lum_acquire(handle.id, &lum_tess_kind);
    lum_buffer buffer = {0};
    LUM_DONE(tess, find_attribute(tess, name, &buffer.id));
    return buffer;
}

uint32_t lum_tess_count(lum_tess handle, lum_tess_part part) {
    lum_tess_object *tess = lum_acquire(handle.id, &lum_tess_kind);
    bool has = tess && (size_t)part < LUM_COUNT(tess->first_of) && tess->first_of[part];
    uint32_t count = has ? lum_buffer_length(tess->first_of[part]) : 0;
    LUM_DONE(tess, lum_check_enum("the part", part, LUM_TESS_INSTANCES));
    return count;
}

/* Shows other threads the new count of these buffers; see revision.h. */
static void publish_count(lum_tess_object *tess, lum_buffer_object *const *buffers,
                          uint32_t buffer_count, uint32_t count) {
    lum_mutex_lock(&tess->base.context->lock);
    lum_revision_begin(&tess->base);
    for (uint32_t i = 0; i < buffer_count; i++) {
        lum_revision_begin(&buffers[i]->base);
    }
    for (uint32_t i = 0; i < buffer_count; i++) {
        buffers[i]->count = count;
    }
    lum_tess_count_up(tess);
    lum_revision_end(&tess->base);
    for (uint32_t i = 0; i < buffer_count; i++) {
        lum_revision_end(&buffers[i]->base);
    }
    lum_mutex_unlock(&tess->base.context->lock);
}

static lum_result rebuild(lum_tess_object *tess, lum_buffer_object *const *buffers,
                          uint32_t buffer_count, uint32_t old_count, uint32_t count) {
    lum_driver *driver = tess->base.context->driver;
    lum_result result = LUM_OK;
    uint32_t begun = 0;
    for (; result == LUM_OK && begun < buffer_count; begun++) {
        result = lum_ignore_loss(lum_buffer_begin_resize(buffers[begun], count));
    }
    lum_object_set_aside(&tess->base);
    if (result == LUM_OK) {
        result = lum_ignore_loss(build_tess(&tess->base, driver));
    }
    if (result == LUM_OK) {
        publish_count(tess, buffers, buffer_count, count);
    }
    lum_object_choose(&tess->base, driver, result == LUM_OK);
    for (uint32_t i = 0; i < begun; i++) {
        lum_buffer_end_resize(buffers[i], old_count, result == LUM_OK);
    }
    return result;
}

static lum_result resize(lum_tess_object *tess, lum_tess_part part, uint32_t count) {
    LUM_TRY(lum_context_enter(tess->base.context));
    LUM_TRY(check_has_part(tess, part));
    LUM_TRY(check_unmapped(&tess->base));
    LUM_TRY(lum_ignore_loss(lum_object_ready(&tess->base)));
    uint32_t old_count = tess->first_of[part]->count;
    if (count == old_count) {
        return LUM_OK;
    }
    lum_buffer_object *buffers[LUM_COUNT(tess->buffers)];
    uint32_t buffer_count = 0;
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        if (tess->buffers[i].part == part) {
            LUM_TRY(
                lum_buffer_check_count(tess->buffers[i].buffer, count, tess->base.context->caps));
            buffers[buffer_count++] = tess->buffers[i].buffer;
        }
    }
    for (uint32_t i = 0; i < tess->buffer_count; i++) {
        lum_touch(&tess->buffers[i].buffer->base);
    }
    return rebuild(tess, buffers, buffer_count, old_count, count);
}

lum_result lum_tess_resize(lum_tess handle, lum_tess_part part, uint32_t count) {
    lum_tess_object *tess = lum_acquire(handle.id, &lum_tess_kind);
    return LUM_DONE(tess, resize(tess, part, count));
}
