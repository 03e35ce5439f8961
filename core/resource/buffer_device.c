/* A buffer's backing: building it, filling it, and copying its contents in a resize or a switch. */
#include "resource/buffer.h"

#include "base/arithmetic.h"
#include "resource/indices.h"
#include "resource/vertex_convert.h"

#include <inttypes.h>
#include <string.h>

enum { DEVICE_ALIGNMENT = 16, ZERO_BYTES = 256 << 10, CHUNK_BYTES = 16 << 20 };

static uint64_t device_bytes(uint32_t count, uint32_t stride) {
    return count ? lcore_align((uint64_t)count * stride, DEVICE_ALIGNMENT) : DEVICE_ALIGNMENT;
}

static lum_result write_zeros(lcore_driver *driver, void *target, uint64_t start, uint64_t end) {
    /* Never written. It is not const, so that it takes no space in the library's file. */
    static uint8_t zeros[ZERO_BYTES];
    for (; start < end; start += sizeof zeros) {
        size_t size = end - start < sizeof zeros ? (size_t)(end - start) : sizeof zeros;
        LCORE_TRY(LCORE_CALL(driver, buffers.write, target, start, zeros, size, false));
    }
    return LUM_OK;
}

lum_result lcore_buffer_check_count(const lcore_buffer_object *buffer, uint32_t count,
                                    const lcore_caps *caps) {
    LCORE_TRY(lcore_caps_need(caps, LUM_FEATURE_BUFFERS));
    LCORE_TRY(lcore_caps_need(caps, buffer->usage & LUM_USAGE_STORAGE ? LUM_FEATURE_STORAGE : 0));
    LCORE_TRY(lcore_caps_need(caps, buffer->usage & LUM_USAGE_INDIRECT ? LUM_FEATURE_INDIRECT : 0));
    lcore_conversion conversion;
    lcore_conversion_plan(buffer, caps, &conversion);
    if (conversion.stride && (buffer->usage & LUM_USAGE_STORAGE)) {
        return lcore_fail(LUM_ERROR_UNSUPPORTED,
                          "it cannot be storage, as the backend %s draws it from a converted copy; "
                          "use 32-bit attributes, and 16- or 32-bit indices",
                          caps->info.backend);
    }
    uint64_t bytes = device_bytes(count, lcore_max(buffer->element.size, conversion.stride));
    if (bytes > caps->limits.buffer_size || count > INT32_MAX) {
        return lcore_fail(LUM_ERROR_LIMIT,
                          "expected at most %" PRIu64 " bytes and %d elements, got %" PRIu64
                          " and %u",
                          caps->limits.buffer_size, INT32_MAX, bytes, count);
    }
    return LUM_OK;
}

static lum_result check_buffer(const lcore_object *object, const lcore_caps *caps) {
    const lcore_buffer_object *buffer = (const lcore_buffer_object *)object;
    return lcore_buffer_check_count(buffer, buffer->count, caps);
}

static lum_result build_one(lcore_buffer_object *buffer, lcore_driver *driver, uint32_t count,
                            uint32_t stride, void **built) {
    lum_backend_buffer_desc desc = {
        .size = sizeof desc,
        .label = buffer->base.label,
        .usage = buffer->usage,
        .bytes = device_bytes(count, stride),
    };
    void *created = NULL;
    LCORE_TRY(LCORE_CALL(driver, buffers.create, &desc, &created));
    *built = created;
    buffer->base.backing.bytes += desc.bytes;
    driver->buffer_bytes += desc.bytes;
    return write_zeros(driver, created, (uint64_t)count * stride, desc.bytes);
}

static lum_result build_with_count(lcore_buffer_object *buffer, lcore_driver *driver,
                                   uint32_t count) {
    lcore_backing *backing = &buffer->base.backing;
    lcore_conversion conversion;
    lcore_conversion_plan(buffer, driver->caps, &conversion);
    LCORE_TRY(build_one(buffer, driver, count, buffer->element.size, &backing->ref.object));
    return conversion.stride
               ? build_one(buffer, driver, count, conversion.stride, &backing->converted.object)
               : LUM_OK;
}

static lum_result build_buffer(lcore_object *object, lcore_driver *driver) {
    lcore_buffer_object *buffer = (lcore_buffer_object *)object;
    return build_with_count(buffer, driver, buffer->count);
}

void lcore_buffer_cancel_pending_read(lcore_buffer_object *buffer) {
    if (buffer->pending_read) {
        lcore_driver_drop_ticket(buffer->base.context->driver, buffer->pending_read);
        buffer->pending_read = NULL;
    }
}

static void destroy_buffer_backing(lcore_object *object, lcore_driver *driver) {
    lcore_buffer_cancel_pending_read((lcore_buffer_object *)object);
    lcore_driver_destroy(driver, driver->module->buffers.destroy, object->backing.ref.object);
    lcore_driver_destroy(driver, driver->module->buffers.destroy, object->backing.converted.object);
    driver->buffer_bytes -= object->backing.bytes;
}

static lum_result upload_converted(lcore_buffer_object *buffer, lcore_driver *driver,
                                   uint64_t first, const void *elements, uint64_t count,
                                   bool async) {
    void *target = buffer->base.backing.converted.object;
    lcore_conversion conversion;
    lcore_conversion_plan(buffer, driver->caps, &conversion);
    if (!elements) {
        return write_zeros(driver, target, first * conversion.stride,
                           (first + count) * conversion.stride);
    }
    size_t size = (size_t)(count * conversion.stride);
    void *converted = lcore_context_scratch(driver->context, size);
    if (!converted) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lcore_conversion_apply(buffer, &conversion, converted, elements, (size_t)count);
    return LCORE_CALL(driver, buffers.write, target, first * conversion.stride, converted, size,
                      async);
}

lum_result lcore_buffer_upload(lcore_buffer_object *buffer, lcore_driver *driver, uint32_t first,
                               const void *elements, uint32_t count, bool async) {
    void *target = buffer->base.backing.ref.object;
    uint64_t offset = (uint64_t)first * buffer->element.size;
    size_t size = (size_t)count * buffer->element.size;
    if (count == 0) {
        return LUM_OK;
    }
    if (buffer->base.backing.converted.object) {
        LCORE_TRY(upload_converted(buffer, driver, first, elements, count, async));
    }
    return elements ? LCORE_CALL(driver, buffers.write, target, offset, elements, size, async)
                    : write_zeros(driver, target, offset, offset + size);
}

/* Copies the first `count` elements from `old_backing` to `backing`, and zeroes the others up to
 * `total`. */
static lum_result copy_old_contents(lcore_buffer_object *buffer, lcore_driver *from,
                                    lcore_driver *to, uint32_t count, uint32_t total) {
    void *source = buffer->base.old_backing.ref.object;
    size_t size = buffer->element.size;
    LCORE_TRY(lcore_buffer_upload(buffer, to, count, NULL, total - count, false));
    if (count == 0) {
        return LUM_OK;
    }
    if (from == to && to->module->buffers.copy && !buffer->base.backing.converted.object) {
        return LCORE_CALL(to, buffers.copy, source, 0, buffer->base.backing.ref.object, 0,
                          count * size);
    }
    uint32_t step = lcore_min(count, lcore_max((uint32_t)(CHUNK_BYTES / size), 1));
    void *chunk = lcore_realloc(NULL, step * size);
    lum_result result = chunk ? LUM_OK : LUM_ERROR_OUT_OF_MEMORY;
    for (uint32_t first = 0; result == LUM_OK && first < count; first += step) {
        uint32_t part = lcore_min(step, count - first);
        result = LCORE_CALL(from, buffers.read, source, first * size, chunk, part * size);
        if (result == LUM_OK) {
            result = lcore_buffer_upload(buffer, to, first, chunk, part, false);
        }
    }
    lcore_free(chunk);
    return result;
}

static lum_result migrate_buffer(lcore_object *object, lcore_driver *from, lcore_driver *to) {
    lcore_buffer_object *buffer = (lcore_buffer_object *)object;
    return copy_old_contents(buffer, from, to, from ? buffer->count : 0, buffer->count);
}

static void buffer_migrated(lcore_object *object, bool with_contents) {
    lcore_buffer_object *buffer = (lcore_buffer_object *)object;
    if (!with_contents) {
        lcore_buffer_invalidate_mirror(buffer);
        buffer->index_bound = 1;
    }
}

static void free_buffer(lcore_object *object) {
    lcore_buffer_object *buffer = (lcore_buffer_object *)object;
    lcore_arena_free(&buffer->arena);
    lcore_free_elements(buffer->mirror);
    lcore_indices_free_group_bounds(buffer);
}

const lcore_kind lcore_buffer_kind = {
    .name = "buffer",
    .build_order = LCORE_ORDER_STORAGE,
    .check = check_buffer,
    .build = build_buffer,
    .destroy_backing = destroy_buffer_backing,
    .migrate = migrate_buffer,
    .migrated = buffer_migrated,
    .free = free_buffer,
};

void lcore_buffer_invalidate_mirror(lcore_buffer_object *buffer) {
    lcore_buffer_cancel_pending_read(buffer);
    lcore_indices_free_group_bounds(buffer);
    buffer->mirror_valid = false;
    buffer->index_bound = 0;
}

lum_result lcore_buffer_begin_resize(lcore_buffer_object *buffer, uint32_t count) {
    lcore_driver *driver = buffer->base.context->driver;
    lcore_object_begin_rebuild(&buffer->base);
    LCORE_TRY(build_with_count(buffer, driver, count));
    return copy_old_contents(buffer, driver, driver, lcore_min(count, buffer->count), count);
}

void lcore_buffer_end_resize(lcore_buffer_object *buffer, uint32_t old_count, bool keep_new) {
    lcore_object_end_rebuild(&buffer->base, buffer->base.context->driver, keep_new);
    if (!keep_new) {
        return;
    }
    /* The mirror only saves time, so it may be lost for lack of memory. */
    uint8_t *mirror =
        buffer->mirror_valid ? lcore_alloc_elements((size_t)lcore_buffer_bytes(buffer)) : NULL;
    if (mirror) {
        memcpy(mirror, buffer->mirror,
               (size_t)lcore_min(old_count, buffer->count) * buffer->element.size);
    }
    lcore_free_elements(buffer->mirror);
    lcore_indices_free_group_bounds(buffer);
    buffer->mirror = mirror;
    buffer->mirror_valid = mirror != NULL;
}
