/* Readbacks: reading a buffer or texture without waiting for the device. */
#include "format/texel.h"
#include "resource/buffer.h"
#include "resource/texture.h"

#include <string.h>

/* While the read is under way, the backend's ticket for it is the object's backing. */
typedef struct readback_object {
    lcore_object base;
    uint64_t mark;
    uint8_t *bytes; /* as the device stores them */
    bool ready;
    size_t size; /* as the caller gets them */
    lcore_element element;
    lum_format format, stored_format; /* LUM_FORMAT_NONE for a buffer */
} readback_object;

static lum_result collect(readback_object *readback, uint64_t nanoseconds) {
    lcore_driver *driver = readback->base.context->driver;
    void *ticket = readback->base.backing.ref.object;
    if (readback->ready) {
        return LUM_OK;
    }
    if (!ticket) {
        return lcore_fail(LUM_ERROR_DEVICE_LOST, "the device was lost before it gave this data");
    }
    LCORE_TRY(lcore_driver_wait(driver, readback->mark, nanoseconds));
    readback->base.backing.ref.object = NULL;
    LCORE_TRY(LCORE_CALL(driver, async.finish_read, ticket, readback->bytes));
    readback->ready = true;
    return LUM_OK;
}

static lum_result finish_readback(lcore_object *object) {
    return object->backing.ref.object ? collect((readback_object *)object, LUM_FOREVER) : LUM_OK;
}

static void destroy_readback_backing(lcore_object *object, lcore_driver *driver) {
    lcore_driver_drop_ticket(driver, object->backing.ref.object);
}

static void free_readback(lcore_object *object) {
    lcore_free(((readback_object *)object)->bytes);
}

static const lcore_kind readback_kind = {
    .name = "readback",
    .destroy_backing = destroy_readback_backing,
    .finish_pending = finish_readback,
    .free = free_readback,
};

static lum_result prepare(readback_object *readback, size_t stored_size) {
    readback->bytes = lcore_realloc(NULL, stored_size ? stored_size : 1);
    return readback->bytes ? lcore_object_publish(&readback->base) : LUM_ERROR_OUT_OF_MEMORY;
}

static lum_result await(readback_object *readback, void *ticket) {
    readback->base.backing.ref.object = ticket;
    return lcore_driver_signal(readback->base.context->driver, &readback->mark);
}

static lum_result start_texture(readback_object *readback, const lcore_texture_object *texture,
                                const lum_box *box) {
    lcore_driver *driver = texture->base.context->driver;
    void *source = texture->base.backing.ref.object;
    readback->format = texture->format;
    readback->stored_format = texture->base.backing.stored_format;
    readback->element = lcore_format_element(texture->format);
    readback->size = lcore_box_bytes(texture->format, box);
    LCORE_TRY(prepare(readback, lcore_box_bytes(readback->stored_format, box)));
    if (!driver->module->async.read_texture) {
        readback->ready = true;
        return LCORE_CALL(driver, textures.read, source, box, readback->bytes);
    }
    void *ticket = NULL;
    LCORE_TRY(LCORE_CALL(driver, async.read_texture, source, box, &ticket));
    return await(readback, ticket);
}

static lum_result start_buffer(readback_object *readback, lcore_buffer_object *buffer,
                               uint32_t first, uint32_t count) {
    lcore_driver *driver = buffer->base.context->driver;
    readback->element = buffer->element;
    readback->element.name = "its elements";
    readback->size = (size_t)count * buffer->element.size;
    LCORE_TRY(prepare(readback, readback->size));
    if (!driver->module->async.read_buffer || buffer->mirror_valid || count == 0) {
        readback->ready = true;
        return lcore_buffer_load(buffer, first, readback->bytes, count);
    }
    void *ticket = NULL;
    LCORE_TRY(LCORE_CALL(driver, async.read_buffer, buffer->base.backing.ref.object,
                         (uint64_t)first * buffer->element.size, readback->size, &ticket));
    return await(readback, ticket);
}

static lum_result new_readback(lcore_object *source, readback_object **readback) {
    lcore_flush_if_used(source);
    LCORE_TRY(lcore_object_ready(source));
    *readback = lcore_object_new(source->context, &readback_kind, sizeof **readback, source->label);
    return *readback ? LUM_OK : lcore_failure();
}

static lum_result read_texture(lcore_texture_object *texture, const lum_region *region,
                               uint64_t *id) {
    lum_box box;
    readback_object *readback = NULL;
    LCORE_TRY(lcore_context_enter(texture->base.context));
    LCORE_TRY(lcore_texture_box(texture, region, &box));
    LCORE_TRY(new_readback(&texture->base, &readback));
    return lcore_object_created(readback, start_texture(readback, texture, &box), id);
}

lum_readback lum_readback_texture(lum_texture handle, const lum_region *region) {
    lcore_texture_object *texture = lcore_acquire(handle.id, &lcore_texture_kind);
    lum_readback readback = {0};
    LCORE_FINISH_CALL(texture, read_texture(texture, region, &readback.id));
    return readback;
}

static lum_result read_buffer(lcore_buffer_object *buffer, uint32_t first, uint32_t count,
                              uint64_t *id) {
    readback_object *readback = NULL;
    LCORE_TRY(lcore_context_enter(buffer->base.context));
    LCORE_TRY(lcore_buffer_check_range(buffer, first, &count));
    LCORE_TRY(lcore_buffer_check_unmapped(buffer));
    LCORE_TRY(new_readback(&buffer->base, &readback));
    return lcore_object_created(readback, start_buffer(readback, buffer, first, count), id);
}

lum_readback lum_readback_buffer(lum_buffer handle, uint32_t first, uint32_t count) {
    lcore_buffer_object *buffer = lcore_acquire(handle.id, &lcore_buffer_kind);
    lum_readback readback = {0};
    LCORE_FINISH_CALL(buffer, read_buffer(buffer, first, count, &readback.id));
    return readback;
}

static lum_result deliver(readback_object *readback, lum_out out, uint64_t nanoseconds) {
    LCORE_TRY(lcore_context_enter(readback->base.context));
    LCORE_TRY(lcore_check_data(lcore_data_from_out(out), &readback->element, readback->size));
    LCORE_TRY(collect(readback, nanoseconds));
    if (readback->format != LUM_FORMAT_NONE) {
        lcore_texels_convert(out.bytes, readback->format, readback->bytes, readback->stored_format,
                             readback->size / readback->element.size);
    } else if (readback->size) {
        memcpy(out.bytes, readback->bytes, readback->size);
    }
    return LUM_OK;
}

lum_result lum_readback_read(lum_readback handle, lum_out out, uint64_t nanoseconds) {
    readback_object *readback = lcore_acquire(handle.id, &readback_kind);
    return LCORE_FINISH_CALL(readback, deliver(readback, out, nanoseconds));
}

lum_result lum_readback_destroy(lum_readback readback) {
    return lcore_destroy(__func__, readback.id, &readback_kind, NULL);
}
