/* A buffer on the device: building it, filling it, and carrying its contents over. */
#include "buffer.h"

#include "arithmetic.h"
#include "indices.h"
#include "twin.h"

#include <inttypes.h>
#include <string.h>

enum { DEVICE_ALIGNMENT = 16, ZERO_BYTES = 256 << 10, CHUNK_BYTES = 16 << 20 };

static uint64_t device_bytes(uint32_t count, uint32_t stride) {
    return count ? lum_align((uint64_t)count * stride, DEVICE_ALIGNMENT) : DEVICE_ALIGNMENT;
}

static lum_result write_zeros(lum_driver *driver, void *target, uint64_t start, uint64_t end) {
    static uint8_t
        zeros[ZERO_BYTES]; /* never written; not const, so it takes no room in the file */
    for (; start < end; start += sizeof zeros) {
        size_t size = end - start < sizeof zeros ? (size_t)(end - start) : sizeof zeros;
        LUM_TRY(LUM_CALL(driver, buffers.write, target, start, zeros, size, false));
    }
    return LUM_OK;
}

lum_result lum_buffer_check_count(const lum_buffer_object *buffer, uint32_t count,
                                  const lum_caps *caps) {
    LUM_TRY(lum_caps_need(caps, LUM_FEATURE_BUFFERS));
    LUM_TRY(lum_caps_need(caps, buffer->usage & LUM_USAGE_STORAGE ? LUM_FEATURE_STORAGE : 0));
    LUM_TRY(lum_caps_need(caps, buffer->usage & LUM_USAGE_INDIRECT ? LUM_FEATURE_INDIRECT : 0));
    lum_twin twin;
    lum_twin_plan(buffer, caps, &twin);
    if (twin.stride && (buffer->usage & LUM_USAGE_STORAGE)) {
        return lum_fail(LUM_ERROR_UNSUPPORTED,
                        "it cannot be storage, as the backend %s draws it from a converted copy; "
                        "use 32-bit attributes, and 16- or 32-bit indices",
                        caps->info.backend);
    }
    uint64_t bytes = device_bytes(count, lum_max(buffer->element.size, twin.stride));
    if (bytes > caps->limits.buffer_size || count > INT32_MAX) {
        return lum_fail(LUM_ERROR_LIMIT,
                        "expected at most %" PRIu64 " bytes and %d elements, got %" PRIu64
                        " and %u",
                        caps->limits.buffer_size, INT32_MAX, bytes, count);
    }
    return LUM_OK;
}

static lum_result check_buffer(const lum_object *object, const lum_caps *caps) {
    const lum_buffer_object *buffer = (const lum_buffer_object *)object;
    return lum_buffer_check_count(buffer, buffer->count, caps);
}

static lum_result build_one(lum_buffer_object *buffer, lum_driver *driver, uint32_t count,
                            uint32_t stride, void **built) {
    lum_backend_buffer_desc desc = {
        .size = sizeof desc,
        .label = buffer->base.label,
        .usage = buffer->usage,
        .bytes = device_bytes(count, stride),
    };
    void *created = NULL;
    LUM_TRY(LUM_CALL(driver, buffers.create, &desc, &created));
    *built = created;
    buffer->base.on.bytes += desc.bytes;
    driver->buffer_bytes += desc.bytes;
    return write_zeros(driver, created, (uint64_t)count * stride, desc.bytes);
}

static lum_result build_with_count(lum_buffer_object *buffer, lum_driver *driver, uint32_t count) {
    lum_residence *on = &buffer->base.on;
    lum_twin twin;
    lum_twin_plan(buffer, driver->caps, &twin);
    LUM_TRY(build_one(buffer, driver, count, buffer->element.size, &on->ref.object));
    return twin.stride ? build_one(buffer, driver, count, twin.stride, &on->extra.object) : LUM_OK;
}

static lum_result build_buffer(lum_object *object, lum_driver *driver) {
    lum_buffer_object *buffer = (lum_buffer_object *)object;
    return build_with_count(buffer, driver, buffer->count);
}

void lum_buffer_cancel_fetch(lum_buffer_object *buffer) {
    if (buffer->fetch) {
        lum_driver_drop_ticket(buffer->base.context->driver, buffer->fetch);
        buffer->fetch = NULL;
    }
}

static void demolish_buffer(lum_object *object, lum_driver *driver) {
    lum_buffer_cancel_fetch((lum_buffer_object *)object);
    lum_driver_destroy(driver, driver->module->buffers.destroy, object->on.ref.object);
    lum_driver_destroy(driver, driver->module->buffers.destroy, object->on.extra.object);
    driver->buffer_bytes -= object->on.bytes;
}

static lum_result upload_twin(lum_buffer_object *buffer, lum_driver *driver, uint64_t first,
                              const void *elements, uint64_t count, bool async) {
    void *target = buffer->base.on.extra.object;
    lum_twin twin;
    lum_twin_plan(buffer, driver->caps, &twin);
    if (!elements) {
        return write_zeros(driver, target, first * twin.stride, (first + count) * twin.stride);
    }
    size_t size = (size_t)(count * twin.stride);
    void *converted = lum_context_scratch(driver->context, size);
    if (!converted) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_twin_convert(buffer, &twin, converted, elements, (size_t)count);
    return LUM_CALL(driver, buffers.write, target, first * twin.stride, converted, size, async);
}

lum_result lum_buffer_upload(lum_buffer_object *buffer, lum_driver *driver, uint32_t first,
                             const void *elements, uint32_t count, bool async) {
    void *target = buffer->base.on.ref.object;
    uint64_t offset = (uint64_t)first * buffer->element.size;
    size_t size = (size_t)count * buffer->element.size;
    if (count == 0) {
        return LUM_OK;
    }
    if (buffer->base.on.extra.object) {
        LUM_TRY(upload_twin(buffer, driver, first, elements, count, async));
    }
    return elements ? LUM_CALL(driver, buffers.write, target, offset, elements, size, async)
                    : write_zeros(driver, target, offset, offset + size);
}

/* Copies the first `count` elements from the form that is set aside, and zeroes the rest of
 * `total`. */
static lum_result carry_over(lum_buffer_object *buffer, lum_driver *from, lum_driver *to,
                             uint32_t count, uint32_t total) {
    void *source = buffer->base.off.ref.object;
    size_t size = buffer->element.size;
    LUM_TRY(lum_buffer_upload(buffer, to, count, NULL, total - count, false));
    if (count == 0) {
        return LUM_OK;
    }
    if (from == to && to->module->buffers.copy && !buffer->base.on.extra.object) {
        return LUM_CALL(to, buffers.copy, source, 0, buffer->base.on.ref.object, 0, count * size);
    }
    uint32_t step = lum_min(count, lum_max((uint32_t)(CHUNK_BYTES / size), 1));
    void *chunk = lum_realloc(NULL, step * size);
    lum_result result = chunk ? LUM_OK : LUM_ERROR_OUT_OF_MEMORY;
    for (uint32_t first = 0; result == LUM_OK && first < count; first += step) {
        uint32_t part = lum_min(step, count - first);
        result = LUM_CALL(from, buffers.read, source, first * size, chunk, part * size);
        if (result == LUM_OK) {
            result = lum_buffer_upload(buffer, to, first, chunk, part, false);
        }
    }
    lum_free(chunk);
    return result;
}

static lum_result move_buffer(lum_object *object, lum_driver *from, lum_driver *to) {
    lum_buffer_object *buffer = (lum_buffer_object *)object;
    return carry_over(buffer, from, to, from ? buffer->count : 0, buffer->count);
}

static void buffer_moved(lum_object *object, bool with_contents) {
    lum_buffer_object *buffer = (lum_buffer_object *)object;
    if (!with_contents) {
        lum_buffer_forget_contents(buffer);
        buffer->index_bound = 1;
    }
}

static void free_buffer(lum_object *object) {
    lum_buffer_object *buffer = (lum_buffer_object *)object;
    lum_arena_free(&buffer->arena);
    lum_free_elements(buffer->mirror);
    lum_indices_drop_peaks(buffer);
}

const lum_kind lum_buffer_kind = {
    .name = "buffer",
    .rank = LUM_RANK_STORAGE,
    .check = check_buffer,
    .build = build_buffer,
    .demolish = demolish_buffer,
    .move = move_buffer,
    .moved = buffer_moved,
    .free = free_buffer,
};

void lum_buffer_forget_contents(lum_buffer_object *buffer) {
    lum_buffer_cancel_fetch(buffer);
    lum_indices_drop_peaks(buffer);
    buffer->mirror_valid = false;
    buffer->index_bound = 0;
}

lum_result lum_buffer_begin_resize(lum_buffer_object *buffer, uint32_t count) {
    lum_driver *driver = buffer->base.context->driver;
    lum_object_set_aside(&buffer->base);
    LUM_TRY(build_with_count(buffer, driver, count));
    return carry_over(buffer, driver, driver, lum_min(count, buffer->count), count);
}

void lum_buffer_end_resize(lum_buffer_object *buffer, uint32_t old_count, bool keep_new) {
    lum_object_choose(&buffer->base, buffer->base.context->driver, keep_new);
    if (!keep_new) {
        return;
    }
    /* The mirror only saves time, so it may be lost for lack of memory. */
    uint8_t *mirror =
        buffer->mirror_valid ? lum_alloc_elements((size_t)lum_buffer_bytes(buffer)) : NULL;
    if (mirror) {
        memcpy(mirror, buffer->mirror,
               (size_t)lum_min(old_count, buffer->count) * buffer->element.size);
    }
    lum_free_elements(buffer->mirror);
    lum_indices_drop_peaks(buffer);
    buffer->mirror = mirror;
    buffer->mirror_valid = mirror != NULL;
}
