/* Mapping gives a buffer's mirror in host memory, never the device's own: so it works alike on
 * every backend, lasts through a switch, and need not wait for draws that only read the buffer. */
#include "buffer.h"

static lum_result allocate_mirror(lum_buffer_object *buffer) {
    if (!buffer->mirror) {
        buffer->mirror = lum_alloc_elements((size_t)lum_buffer_bytes(buffer));
    }
    return buffer->mirror ? LUM_OK : LUM_ERROR_OUT_OF_MEMORY;
}

/* LUM_OK if the device is idle, so that reading is no wait. */
static lum_result start_fetch(lum_buffer_object *buffer, lum_driver *driver) {
    LUM_TRY(lum_driver_signal(driver, &buffer->fetch_mark));
    lum_result result = lum_driver_wait(driver, buffer->fetch_mark, 0);
    if (result != LUM_BUSY) {
        return result;
    }
    void *ticket = NULL;
    LUM_TRY(LUM_CALL(driver, async.read_buffer, buffer->base.on.ref.object, 0,
                     (size_t)lum_buffer_bytes(buffer), &ticket));
    result = lum_driver_signal(driver, &buffer->fetch_mark);
    if (result != LUM_OK) {
        lum_driver_drop_ticket(driver, ticket);
        return result;
    }
    buffer->fetch = ticket;
    return LUM_BUSY;
}

lum_result lum_buffer_fill_mirror(lum_buffer_object *buffer, bool may_wait) {
    lum_driver *driver = buffer->base.context->driver;
    LUM_TRY(lum_object_ready(&buffer->base));
    LUM_TRY(allocate_mirror(buffer));
    if (buffer->mirror_valid) {
        return LUM_OK;
    }
    if (buffer->fetch) {
        LUM_TRY(lum_driver_wait(driver, buffer->fetch_mark, may_wait ? LUM_FOREVER : 0));
        void *ticket = buffer->fetch;
        buffer->fetch = NULL;
        LUM_TRY(LUM_CALL(driver, async.finish_read, ticket, buffer->mirror));
    } else {
        LUM_TRY(may_wait || buffer->count == 0 ? LUM_OK : start_fetch(buffer, driver));
        LUM_TRY(lum_buffer_load(buffer, 0, buffer->mirror, buffer->count));
    }
    buffer->mirror_valid = true;
    return LUM_OK;
}

/* Other threads may have destroyed the buffer, or queued writes to it, while the mirror was being
 * filled. From here on they can do neither. */
static lum_result mark_mapped(lum_buffer_object *buffer) {
    lum_context_object *context = buffer->base.context;
    lum_mutex_lock(&context->lock);
    buffer->mapped = buffer->base.id != LUM_DEAD_ID;
    lum_mutex_unlock(&context->lock);
    if (!buffer->mapped) {
        return lum_fail(LUM_ERROR_HANDLE, "another thread has just destroyed it");
    }
    lum_drain(context);
    return LUM_OK;
}

static lum_result map(lum_buffer_object *buffer, lum_access access, uint32_t first, uint32_t count,
                      bool may_wait, lum_mapping *mapping) {
    if (!mapping) {
        return lum_fail(LUM_ERROR_ARGUMENT, "expected a place for the mapping, got null");
    }
    LUM_TRY(lum_context_enter(buffer->base.context));
    LUM_TRY(lum_check_enum("access", access, LUM_ACCESS_WRITE));
    LUM_TRY(lum_buffer_check_range(buffer, first, &count));
    LUM_TRY(lum_buffer_check_unmapped(buffer));
    lum_touch(&buffer->base);
    LUM_TRY(access == LUM_ACCESS_WRITE ? allocate_mirror(buffer)
                                       : lum_buffer_fill_mirror(buffer, may_wait));
    LUM_TRY(mark_mapped(buffer));
    buffer->map_access = access;
    buffer->map_first = first;
    buffer->map_count = count;
    *mapping = (lum_mapping){
        .elements = buffer->mirror + (size_t)first * buffer->element.size,
        .count = count,
        .element_size = buffer->element.size,
    };
    return LUM_OK;
}

lum_result lum_buffer_map(lum_buffer handle, lum_access access, uint32_t first, uint32_t count,
                          lum_mapping *mapping) {
    lum_buffer_object *buffer = lum_acquire(handle.id, &lum_buffer_kind);
    return LUM_DONE(buffer, map(buffer, access, first, count, true, mapping));
}

lum_result lum_buffer_try_map(lum_buffer handle, lum_access access, uint32_t first, uint32_t count,
                              lum_mapping *mapping) {
    lum_buffer_object *buffer = lum_acquire(handle.id, &lum_buffer_kind);
    return LUM_DONE(buffer, map(buffer, access, first, count, false, mapping));
}

static lum_result unmap(lum_buffer_object *buffer) {
    LUM_TRY(lum_context_enter(buffer->base.context));
    if (!buffer->mapped) {
        return lum_fail(LUM_ERROR_STATE, "it is not mapped");
    }
    if (buffer->map_access != LUM_ACCESS_READ) {
        const uint8_t *changed = buffer->mirror + (size_t)buffer->map_first * buffer->element.size;
        LUM_TRY(lum_ignore_loss(
            lum_buffer_store(buffer, buffer->map_first, changed, buffer->map_count, false)));
    }
    buffer->mapped = false;
    return LUM_OK;
}

lum_result lum_buffer_unmap(lum_buffer handle) {
    lum_buffer_object *buffer = lum_acquire(handle.id, &lum_buffer_kind);
    return LUM_DONE(buffer, unmap(buffer));
}
