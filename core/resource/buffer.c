/* Creating, writing and reading buffers. */
#include "resource/buffer.h"

#include "base/arithmetic.h"
#include "base/descriptor.h"
#include "format/layout.h"
#include "resource/indices.h"

#include <string.h>

lum_result lcore_buffer_check_range(const lcore_buffer_object *buffer, uint32_t first,
                                    uint32_t *count) {
    uint32_t length = lcore_buffer_length(buffer);
    if (*count == LUM_ALL) {
        *count = first <= length ? length - first : 0;
    }
    if (first > length || *count > length - first) {
        return lcore_fail(LUM_ERROR_RANGE, "it has %u elements; got %u from position %u", length,
                          *count, first);
    }
    return LUM_OK;
}

lum_result lcore_buffer_check_unmapped(const lcore_buffer_object *buffer) {
    return buffer->mapped ? lcore_fail(LUM_ERROR_STATE, "%s is mapped", buffer->base.name) : LUM_OK;
}

static void note_written(lcore_buffer_object *buffer, uint32_t first, const void *elements,
                         uint32_t count) {
    lcore_buffer_cancel_pending_read(buffer);
    if (buffer->mirror) {
        uint8_t *place = buffer->mirror + (size_t)first * buffer->element.size;
        if (elements && elements != place) {
            memcpy(place, elements, (size_t)count * buffer->element.size);
        }
        buffer->mirror_valid |= count == buffer->count;
    }
    if (buffer->usage & LUM_USAGE_INDICES) {
        lcore_indices_written(buffer, first, elements, count);
    }
    if (elements) {
        buffer->base.context->frame.bytes_uploaded += (uint64_t)count * buffer->element.size;
    }
}

lum_result lcore_buffer_store(lcore_buffer_object *buffer, uint32_t first, const void *elements,
                              uint32_t count, bool async) {
    LCORE_TRY(lcore_object_ready(&buffer->base));
    LCORE_TRY(
        lcore_buffer_upload(buffer, buffer->base.context->driver, first, elements, count, async));
    note_written(buffer, first, elements, count);
    return LUM_OK;
}

lum_result lcore_buffer_load(lcore_buffer_object *buffer, uint32_t first, void *elements,
                             uint32_t count) {
    size_t offset = (size_t)first * buffer->element.size;
    size_t size = (size_t)count * buffer->element.size;
    LCORE_TRY(lcore_object_ready(&buffer->base));
    if (count == 0) {
        return LUM_OK;
    }
    if (buffer->mirror_valid) {
        memcpy(elements, buffer->mirror + offset, size);
        return LUM_OK;
    }
    return LCORE_CALL(buffer->base.context->driver, buffers.read, buffer->base.backing.ref.object,
                      offset, elements, size);
}

/* The buffer may have been resized since another thread checked this write. The write then counts
 * as made just before that resize, which keeps the elements that fit. */
static lum_result run_write(const lcore_task *task) {
    lcore_buffer_object *buffer = (lcore_buffer_object *)task->object;
    uint32_t first = task->box.x;
    if (first >= buffer->count) {
        return LUM_OK;
    }
    lcore_flush_if_used(task->object);
    return lcore_buffer_store(buffer, first, task->bytes,
                              lcore_min(task->box.width, buffer->count - first), task->async);
}

static lum_result admit_write(const lcore_task *task) {
    return lcore_buffer_check_unmapped((const lcore_buffer_object *)task->object);
}

static lum_result run_first_write(const lcore_task *task) {
    lcore_buffer_object *buffer = (lcore_buffer_object *)task->object;
    uint32_t given = task->box.width;
    buffer->index_bound = 1;
    lum_result result = lcore_buffer_store(buffer, given, NULL, buffer->count - given, task->async);
    return result == LUM_OK ? lcore_buffer_store(buffer, 0, task->bytes, given, task->async)
                            : result;
}

lum_result lcore_buffer_publish(lcore_buffer_object *buffer, lum_data data, bool mappable) {
    LCORE_TRY(lcore_buffer_kind.check(&buffer->base, buffer->base.context->caps));
    size_t size = data.bytes ? data.size : 0;
    LCORE_TRY(lcore_queue_check_space(buffer->base.context, size));
    if (mappable) {
        buffer->mirror = lcore_alloc_elements((size_t)lcore_buffer_bytes(buffer));
        if (!buffer->mirror) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        buffer->mirror_valid = true;
    }
    LCORE_TRY(lcore_object_publish(&buffer->base));
    return lcore_task_submit(&(lcore_task){
        .run = run_first_write,
        .is_initial_upload = true,
        .object = &buffer->base,
        .box.width = (uint32_t)(size / buffer->element.size),
        .bytes = data.bytes,
        .size = size,
    });
}

static lum_result describe_element(lcore_buffer_object *buffer, const lum_buffer_desc *desc) {
    if (!desc->layout) {
        uint32_t size =
            desc->element_size ? desc->element_size : lcore_max(desc->data.item_size, 1);
        buffer->element = (lcore_element){.name = "its elements", .size = size, .untyped = true};
        return LUM_OK;
    }
    LCORE_TRY(lcore_layout_copy(&buffer->arena, desc->layout, &buffer->layout));
    if (desc->element_size && desc->element_size != buffer->layout->size) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "element_size is %u, but the layout's size is %u",
                          desc->element_size, buffer->layout->size);
    }
    buffer->layout_hash = lcore_layout_hash(buffer->layout);
    buffer->element = (lcore_element){
        .name = buffer->layout->name,
        .size = buffer->layout->size,
        .scalar = lcore_layout_scalar(buffer->layout),
    };
    return LUM_OK;
}

static lum_result initialise(lcore_buffer_object *buffer, const lum_buffer_desc *desc) {
    LCORE_TRY(lcore_check_enum("usage", desc->usage,
                               LUM_USAGE_UNIFORM | LUM_USAGE_STORAGE | LUM_USAGE_INDIRECT));
    buffer->usage = desc->usage ? desc->usage : LUM_USAGE_UNIFORM;
    LCORE_TRY(describe_element(buffer, desc));
    uint32_t given = 0;
    LCORE_TRY(lcore_count_elements(desc->data, &buffer->element, &given));
    buffer->count = desc->count ? desc->count : given;
    if (buffer->count == 0) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a count or some data, got neither");
    }
    LCORE_TRY(lcore_buffer_check_range(buffer, 0, &given));
    return lcore_buffer_publish(buffer, desc->data,
                                desc->mappable || buffer->usage == LUM_USAGE_UNIFORM);
}

static lum_result create(lcore_context_object *context, const lum_buffer_desc *user_desc,
                         size_t size, uint64_t *id) {
    lum_buffer_desc desc;
    if (!lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        return lcore_failure();
    }
    lcore_buffer_object *buffer =
        lcore_object_new(context, &lcore_buffer_kind, sizeof *buffer, desc.label);
    return lcore_object_created(buffer, buffer ? initialise(buffer, &desc) : LUM_OK, id);
}

lum_buffer lum_buffer_create_sized(lum_context handle, const lum_buffer_desc *desc, size_t size) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_buffer buffer = {0};
    LCORE_FINISH_CALL(context, create(context, desc, size, &buffer.id));
    return buffer;
}

/* Checking and revoking are one step under the lock, as the context thread may be about to map the
 * buffer. */
static lum_result revoke_unless_mapped(lcore_object *object) {
    const lcore_buffer_object *buffer = (const lcore_buffer_object *)object;
    if (buffer->usage & (LUM_USAGE_VERTICES | LUM_USAGE_INDICES)) {
        return lcore_fail(LUM_ERROR_STATE, "it is part of a tess, and goes with that");
    }
    lcore_mutex_lock(&object->context->lock);
    lum_result result = lcore_buffer_check_unmapped(buffer);
    if (result == LUM_OK) {
        lcore_revoke(object);
    }
    lcore_mutex_unlock(&object->context->lock);
    return result;
}

lum_result lum_buffer_destroy(lum_buffer buffer) {
    return lcore_destroy(__func__, buffer.id, &lcore_buffer_kind, revoke_unless_mapped);
}

uint32_t lum_buffer_count(lum_buffer handle) {
    lcore_buffer_object *buffer = lcore_acquire(handle.id, &lcore_buffer_kind);
    uint32_t count = buffer ? lcore_buffer_length(buffer) : 0;
    LCORE_FINISH_CALL(buffer, LUM_OK);
    return count;
}

uint32_t lum_buffer_element_size(lum_buffer handle) {
    lcore_buffer_object *buffer = lcore_acquire(handle.id, &lcore_buffer_kind);
    uint32_t size = buffer ? buffer->element.size : 0;
    LCORE_FINISH_CALL(buffer, LUM_OK);
    return size;
}

static lum_result check_transfer(const lcore_buffer_object *buffer, uint32_t first, lum_data data,
                                 uint32_t *count) {
    LCORE_TRY(lcore_check_data(data, &buffer->element, 0));
    LCORE_TRY(lcore_count_elements(data, &buffer->element, count));
    LCORE_TRY(lcore_buffer_check_range(buffer, first, count));
    return lcore_buffer_check_unmapped(buffer);
}

static lum_result write_elements(lcore_buffer_object *buffer, uint32_t first, lum_data data) {
    lcore_task task = {
        .run = run_write,
        .admit = admit_write,
        .object = &buffer->base,
        .box.x = first,
        .bytes = data.bytes,
        .size = data.size,
    };
    LCORE_TRY(check_transfer(buffer, first, data, &task.box.width));
    return task.size ? lcore_task_submit(&task) : LUM_OK;
}

lum_result lum_buffer_write(lum_buffer handle, uint32_t first, lum_data data) {
    lcore_buffer_object *buffer = lcore_acquire(handle.id, &lcore_buffer_kind);
    return LCORE_FINISH_CALL(buffer, write_elements(buffer, first, data));
}

static lum_result read_elements(lcore_buffer_object *buffer, uint32_t first, lum_out out) {
    uint32_t count = 0;
    LCORE_TRY(lcore_context_enter(buffer->base.context));
    LCORE_TRY(check_transfer(buffer, first, lcore_data_from_out(out), &count));
    lcore_flush_if_used(&buffer->base);
    return lcore_buffer_load(buffer, first, out.bytes, count);
}

lum_result lum_buffer_read(lum_buffer handle, uint32_t first, lum_out out) {
    lcore_buffer_object *buffer = lcore_acquire(handle.id, &lcore_buffer_kind);
    return LCORE_FINISH_CALL(buffer, read_elements(buffer, first, out));
}
