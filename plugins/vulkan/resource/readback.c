#include "resource/readback.h"

#include "device.h"
#include "resource/buffer.h"
#include "resource/planes.h"
#include "submission/reclaim.h"

#include <string.h>

typedef struct ticket {
    lvk_object object;
    lvk_backing backing;
    size_t size;
    lum_format format; /* LUM_FORMAT_NONE for a read from a buffer */
    lum_box box;
} ticket;

static void free_ticket(lum_device *device, lvk_object *object) {
    lvk_backing_destroy(device, &((ticket *)object)->backing);
    lvk_free(device, object);
}

static lum_result start_read(lum_device *device, lvk_resource *source, size_t size, ticket **made) {
    ticket *read = lvk_alloc(device, sizeof *read);
    if (!read) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_result result = lvk_backing_create(device, size, VK_BUFFER_USAGE_TRANSFER_DST_BIT,
                                           LVK_FOR_READBACK, lvk_allocate_or_wait, &read->backing);
    if (result == LUM_OK) {
        result = lvk_batch_begin_using(device, source, NULL);
    }
    if (result != LUM_OK) {
        free_ticket(device, &read->object);
        return result;
    }
    read->object = (lvk_object){device->timeline.serial, free_ticket, NULL};
    read->size = size;
    device->timeline.open->host_reads = true;
    lvk_use_for_transfer(device, source, NULL);
    *made = read;
    return LUM_OK;
}

lum_result lvk_read_buffer(lum_device *device, void *buffer, uint64_t offset, size_t size,
                           void **made) {
    ticket *read = NULL;
    LVK_TRY(start_read(device, buffer, size, &read));
    VkBufferCopy region = {offset, 0, size};
    device->vk.CmdCopyBuffer(device->timeline.commands, lvk_buffer_handle(buffer),
                             read->backing.handle, 1, &region);
    *made = read;
    return LUM_OK;
}

lum_result lvk_read_texture(lum_device *device, void *object, const lum_box *box, void **made) {
    lvk_texture *texture = object;
    lvk_resource *image = &texture->resource;
    ticket *read = NULL;
    LVK_TRY(start_read(device, image, lvk_planes_size(texture->format, box), &read));
    read->format = texture->format;
    read->box = *box;
    VkBufferImageCopy copies[2];
    uint32_t count = lvk_planes_copies(texture, box, image->aspects, 0, copies);
    device->vk.CmdCopyImageToBuffer(device->timeline.commands, image->image, image->layout,
                                    read->backing.handle, count, copies);
    *made = read;
    return LUM_OK;
}

static lum_result finish_read(lum_device *device, void *object, void *bytes) {
    ticket *read = object;
    if (bytes && read->format) {
        lvk_planes_to_texels(read->format, &read->box, bytes, read->backing.memory.mapped);
    } else if (bytes) {
        memcpy(bytes, read->backing.memory.mapped, read->size);
    }
    lvk_free_when_unused(device, &read->object, read->size);
    return LUM_OK;
}

lum_result lvk_read_now(lum_device *device, void *object, void *bytes) {
    lum_result result = lvk_batch_wait(device, ((ticket *)object)->object.last_use, UINT64_MAX);
    finish_read(device, object, result == LUM_OK ? bytes : NULL);
    return result;
}

/* A mark, core's fence value, is the last submitted serial plus one, because it must not be 0. */
static lum_result make_mark(lum_device *device, uint64_t *mark) {
    LVK_TRY(lvk_batch_submit(device));
    *mark = device->timeline.serial;
    return LUM_OK;
}

static lum_result wait_for_mark(lum_device *device, uint64_t mark, uint64_t nanoseconds) {
    return lvk_batch_wait(device, mark - 1, nanoseconds);
}

const lum_backend_async lvk_async_functions = {
    .size = sizeof lvk_async_functions,
    .signal = make_mark,
    .wait = wait_for_mark,
    .read_buffer = lvk_read_buffer,
    .read_texture = lvk_read_texture,
    .finish_read = finish_read,
};
