#include "buffer.h"
#include "texel.h"
#include "texture.h"

#include <string.h>

/* Its ticket, while it has one, is its form on the device. */
typedef struct readback_object {
    lum_object base;
    uint64_t mark;
    uint8_t *bytes; /* as the device stores them */
    bool ready;
    size_t size; /* as the caller gets them */
    lum_element element;
    lum_format format, stored; /* LUM_FORMAT_NONE for a buffer */
} readback_object;

static lum_result collect(readback_object *readback, uint64_t nanoseconds) {
    lum_driver *driver = readback->base.context->driver;
    void *ticket = readback->base.on.ref.object;
    if (readback->ready) {
        return LUM_OK;
    }
    if (!ticket) {
        return lum_fail(LUM_ERROR_DEVICE_LOST, "the device was lost before it gave this data");
    }
    LUM_TRY(lum_driver_wait(driver, readback->mark, nanoseconds));
    readback->base.on.ref.object = NULL;
    LUM_TRY(LUM_CALL(driver, async.finish_read, ticket, readback->bytes));
    readback->ready = true;
    return LUM_OK;
}

static lum_result settle_readback(lum_object *object) {
    return object->on.ref.object ? collect((readback_object *)object, LUM_FOREVER) : LUM_OK;
}

static void demolish_readback(lum_object *object, lum_driver *driver) {
    lum_driver_drop_ticket(driver, object->on.ref.object);
}

static void free_readback(lum_object *object) {
    lum_free(((readback_object *)object)->bytes);
}

static const lum_kind readback_kind = {
    .name = "readback",
    .demolish = demolish_readback,
    .settle = settle_readback,
    .free = free_readback,
};

static lum_result prepare(readback_object *readback, size_t stored_size) {
    readback->bytes = lum_realloc(NULL, stored_size ? stored_size : 1);
    return readback->bytes ? lum_object_publish(&readback->base) : LUM_ERROR_OUT_OF_MEMORY;
}

static lum_result await(readback_object *readback, void *ticket) {
    readback->base.on.ref.object = ticket;
    return lum_driver_signal(readback->base.context->driver, &readback->mark);
}

static lum_result start_texture(readback_object *readback, const lum_texture_object *texture,
                                const lum_box *box) {
    lum_driver *driver = texture->base.context->driver;
    void *source = texture->base.on.ref.object;
    readback->format = texture->format;
    readback->stored = texture->base.on.stored;
    readback->element = lum_format_element(texture->format);
    readback->size = lum_box_bytes(texture->format, box);
    LUM_TRY(prepare(readback, lum_box_bytes(readback->stored, box)));
    if (!driver->module->async.read_texture) {
        readback->ready = true;
        return LUM_CALL(driver, textures.read, source, box, readback->bytes);
    }
    void *ticket = NULL;
    LUM_TRY(LUM_CALL(driver, async.read_texture, source, box, &ticket));
    return await(readback, ticket);
}

static lum_result start_buffer(readback_object *readback, lum_buffer_object *buffer, uint32_t first,
                               uint32_t count) {
    lum_driver *driver = buffer->base.context->driver;
    readback->element = buffer->element;
    readback->element.name = "its elements";
    readback->size = (size_t)count * buffer->element.size;
    LUM_TRY(prepare(readback, readback->size));
    if (!driver->module->async.read_buffer || buffer->mirror_valid || count == 0) {
        readback->ready = true;
        return lum_buffer_load(buffer, first, readback->bytes, count);
    }
    void *ticket = NULL;
    LUM_TRY(LUM_CALL(driver, async.read_buffer, buffer->base.on.ref.object,
                     (uint64_t)first * buffer->element.size, readback->size, &ticket));
    return await(readback, ticket);
}

static lum_result new_readback(lum_object *source, readback_object **readback) {
    lum_touch(source);
    LUM_TRY(lum_object_ready(source));
    *readback = lum_object_new(source->context, &readback_kind, sizeof **readback, source->label);
    return *readback ? LUM_OK : lum_failure();
}

static lum_result read_texture(lum_texture_object *texture, const lum_region *region,
                               uint64_t *id) {
    lum_box box;
    readback_object *readback = NULL;
    LUM_TRY(lum_context_enter(texture->base.context));
    LUM_TRY(lum_texture_box(texture, region, &box));
    LUM_TRY(new_readback(&texture->base, &readback));
    return lum_object_created(readback, start_texture(readback, texture, &box), id);
}

lum_readback lum_readback_texture(lum_texture handle, const lum_region *region) {
    lum_texture_object *texture = lum_acquire(handle.id, &lum_texture_kind);
    lum_readback readback = {0};
    LUM_DONE(texture, read_texture(texture, region, &readback.id));
    return readback;
}

static lum_result read_buffer(lum_buffer_object *buffer, uint32_t first, uint32_t count,
                              uint64_t *id) {
    readback_object *readback = NULL;
    LUM_TRY(lum_context_enter(buffer->base.context));
    LUM_TRY(lum_buffer_check_range(buffer, first, &count));
    LUM_TRY(lum_buffer_check_unmapped(buffer));
    LUM_TRY(new_readback(&buffer->base, &readback));
    return lum_object_created(readback, start_buffer(readback, buffer, first, count), id);
}

lum_readback lum_readback_buffer(lum_buffer handle, uint32_t first, uint32_t count) {
    lum_buffer_object *buffer = lum_acquire(handle.id, &lum_buffer_kind);
    lum_readback readback = {0};
    LUM_DONE(buffer, read_buffer(buffer, first, count, &readback.id));
    return readback;
}

static lum_result deliver(readback_object *readback, lum_out out, uint64_t nanoseconds) {
    LUM_TRY(lum_context_enter(readback->base.context));
    LUM_TRY(lum_check_data(lum_data_from_out(out), &readback->element, readback->size));
    LUM_TRY(collect(readback, nanoseconds));
    if (readback->format != LUM_FORMAT_NONE) {
        lum_texels_convert(out.bytes, readback->format, readback->bytes, readback->stored,
                           readback->size / readback->element.size);
    } else if (readback->size) {
        memcpy(out.bytes, readback->bytes, readback->size);
    }
    return LUM_OK;
}

lum_result lum_readback_read(lum_readback handle, lum_out out, uint64_t nanoseconds) {
    readback_object *readback = lum_acquire(handle.id, &readback_kind);
    return LUM_DONE(readback, deliver(readback, out, nanoseconds));
}

lum_result lum_readback_destroy(lum_readback readback) {
    return lum_destroy(__func__, readback.id, &readback_kind, NULL);
}
