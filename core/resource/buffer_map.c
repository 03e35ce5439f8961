/* Mapping gives a buffer's mirror in host memory, never the device's own: so it works alike on
 * every backend, lasts through a switch, and need not wait for draws that only read the buffer. */
#include "resource/buffer.h"

static lum_result allocate_mirror(lcore_buffer_object *buffer) {
    if (!buffer->mirror) {
        buffer->mirror = lcore_alloc_elements((size_t)lcore_buffer_bytes(buffer));
    }
    return buffer->mirror ? LUM_OK : LUM_ERROR_OUT_OF_MEMORY;
}

/* Returns LUM_OK if the device is idle, so that a plain read will not wait. Otherwise it starts an
 * asynchronous read and returns LUM_BUSY. */
static lum_result start_async_read(lcore_buffer_object *buffer, lcore_driver *driver) {
    LCORE_TRY(lcore_driver_signal(driver, &buffer->pending_read_mark));
    lum_result result = lcore_driver_wait(driver, buffer->pending_read_mark, 0);
    if (result != LUM_BUSY) {
        return result;
    }
    void *ticket = NULL;
    LCORE_TRY(LCORE_CALL(driver, async.read_buffer, buffer->base.backing.ref.object, 0,
                         (size_t)lcore_buffer_bytes(buffer), &ticket));
    result = lcore_driver_signal(driver, &buffer->pending_read_mark);
    if (result != LUM_OK) {
        lcore_driver_drop_ticket(driver, ticket);
        return result;
    }
    buffer->pending_read = ticket;
    return LUM_BUSY;
}

lum_result lcore_buffer_fill_mirror(lcore_buffer_object *buffer, bool may_wait) {
    lcore_driver *driver = buffer->base.context->driver;
    LCORE_TRY(lcore_object_ready(&buffer->base));
    LCORE_TRY(allocate_mirror(buffer));
    if (buffer->mirror_valid) {
        return LUM_OK;
    }
    if (buffer->pending_read) {
        LCORE_TRY(lcore_driver_wait(driver, buffer->pending_read_mark, may_wait ? LUM_FOREVER : 0));
        void *ticket = buffer->pending_read;
        buffer->pending_read = NULL;
        LCORE_TRY(LCORE_CALL(driver, async.finish_read, ticket, buffer->mirror));
    } else {
        if (!may_wait && buffer->count != 0) {
            LCORE_TRY(start_async_read(buffer, driver));
        }
        LCORE_TRY(lcore_buffer_load(buffer, 0, buffer->mirror, buffer->count));
    }
    buffer->mirror_valid = true;
    return LUM_OK;
}

/* Other threads may have destroyed the buffer, or queued writes to it, while the mirror was being
 * filled. From here on they can do neither. */
static lum_result mark_mapped(lcore_buffer_object *buffer) {
    lcore_context_object *context = buffer->base.context;
    lcore_mutex_lock(&context->lock);
    buffer->mapped = buffer->base.id != LCORE_DEAD_ID;
    lcore_mutex_unlock(&context->lock);
    if (!buffer->mapped) {
        return lcore_fail(LUM_ERROR_HANDLE, "another thread has just destroyed it");
    }
    lcore_queue_drain(context);
    return LUM_OK;
}

static lum_result map(lcore_buffer_object *buffer, lum_access access, uint32_t first,
                      uint32_t count, bool may_wait, lum_mapping *mapping) {
    if (!mapping) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a place for the mapping, got null");
    }
    LCORE_TRY(lcore_context_enter(buffer->base.context));
    LCORE_TRY(lcore_check_enum("access", access, LUM_ACCESS_WRITE));
    LCORE_TRY(lcore_buffer_check_range(buffer, first, &count));
    LCORE_TRY(lcore_buffer_check_unmapped(buffer));
    lcore_flush_if_used(&buffer->base);
    LCORE_TRY(access == LUM_ACCESS_WRITE ? allocate_mirror(buffer)
                                         : lcore_buffer_fill_mirror(buffer, may_wait));
    LCORE_TRY(mark_mapped(buffer));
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
    lcore_buffer_object *buffer = lcore_acquire(handle.id, &lcore_buffer_kind);
    return LCORE_FINISH_CALL(buffer, map(buffer, access, first, count, true, mapping));
}

lum_result lum_buffer_try_map(lum_buffer handle, lum_access access, uint32_t first, uint32_t count,
                              lum_mapping *mapping) {
    lcore_buffer_object *buffer = lcore_acquire(handle.id, &lcore_buffer_kind);
    return LCORE_FINISH_CALL(buffer, map(buffer, access, first, count, false, mapping));
}

static lum_result unmap(lcore_buffer_object *buffer) {
    LCORE_TRY(lcore_context_enter(buffer->base.context));
    if (!buffer->mapped) {
        return lcore_fail(LUM_ERROR_STATE, "it is not mapped");
    }
    if (buffer->map_access != LUM_ACCESS_READ) {
        const uint8_t *changed = buffer->mirror + (size_t)buffer->map_first * buffer->element.size;
        LCORE_TRY(lcore_ignore_loss(
            lcore_buffer_store(buffer, buffer->map_first, changed, buffer->map_count, false)));
    }
    buffer->mapped = false;
    return LUM_OK;
}

lum_result lum_buffer_unmap(lum_buffer handle) {
    lcore_buffer_object *buffer = lcore_acquire(handle.id, &lcore_buffer_kind);
    return LCORE_FINISH_CALL(buffer, unmap(buffer));
}
