/* Buffers. A write goes through staging memory and the queue, unless the host can reach the
 * buffer's memory and the device is not using it. A buffer that is rewritten whole while in use
 * takes turns between a few backings, so that this holds for streamed data too. */
#include "resource/buffer.h"

#include "device.h"
#include "submission/readback.h"
#include "submission/transfer_queue.h"

#include <string.h>

enum { SPARES = 3, LARGEST_WITH_SPARES = 32 << 20, MOST_CARRIED = 256 };

typedef struct spare {
    lvk_backing backing;
    uint64_t last_use;
} spare;

typedef struct lvk_buffer {
    lvk_resource resource;
    lvk_backing backing;
    VkDeviceSize size;
    VkBufferUsageFlags usage;
    uint64_t copied_from, copied_to; /* spans what the device wrote, which the host may not read */
    spare *spares;
    char label[];
} lvk_buffer;

VkDeviceSize lvk_buffer_size(const void *buffer) {
    return ((const lvk_buffer *)buffer)->size;
}

static void free_buffer(lum_device *device, lvk_object *object) {
    lvk_buffer *buffer = (lvk_buffer *)object;
    for (size_t i = 0; buffer->spares && i < SPARES; i++) {
        lvk_backing_destroy(device, &buffer->spares[i].backing);
    }
    lvk_backing_destroy(device, &buffer->backing);
    lvk_free(device, buffer->spares);
    lvk_free(device, buffer);
}

static lum_result add_backing(lum_device *device, const lvk_buffer *buffer, bool may_wait,
                              lvk_backing *backing) {
    LVK_TRY(
        lvk_backing_create(device, buffer->size, buffer->usage, LVK_FOR_BUFFER, may_wait, backing));
    lvk_label(device, VK_OBJECT_TYPE_BUFFER, (uint64_t)backing->handle,
              buffer->label[0] ? buffer->label : NULL);
    return LUM_OK;
}

static VkBufferUsageFlags usage_of(lum_usage usage) {
    return VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
           (usage & LUM_USAGE_UNIFORM ? VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT : 0U) |
           (usage & LUM_USAGE_STORAGE ? VK_BUFFER_USAGE_STORAGE_BUFFER_BIT : 0U) |
           (usage & LUM_USAGE_INDIRECT ? VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT : 0U) |
           (usage & LUM_USAGE_VERTICES ? VK_BUFFER_USAGE_VERTEX_BUFFER_BIT : 0U) |
           (usage & LUM_USAGE_INDICES ? VK_BUFFER_USAGE_INDEX_BUFFER_BIT : 0U);
}

static lum_result make(lum_device *device, const lum_backend_buffer_desc *desc, bool may_wait,
                       void **made) {
    size_t length = desc->label ? strlen(desc->label) : 0;
    lvk_buffer *buffer = lvk_alloc(device, sizeof *buffer + length + 1);
    if (!buffer) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    memcpy(buffer->label, desc->label ? desc->label : "", length);
    buffer->size = desc->bytes;
    buffer->usage = usage_of(desc->usage);
    lum_result result = add_backing(device, buffer, may_wait, &buffer->backing);
    if (result != LUM_OK) {
        lvk_free(device, buffer);
        return result;
    }
    buffer->resource.object.free = free_buffer;
    buffer->resource.buffer = buffer->backing.handle;
    *made = buffer;
    return LUM_OK;
}

static lum_result create(lum_device *device, const lum_backend_buffer_desc *desc, void **buffer) {
    return make(device, desc, true, buffer);
}

static void destroy(lum_device *device, void *object) {
    lvk_buffer *buffer = object;
    uint64_t *last_use = &buffer->resource.object.last_use;
    for (size_t i = 0; buffer->spares && i < SPARES; i++) {
        *last_use = buffer->spares[i].last_use > *last_use ? buffer->spares[i].last_use : *last_use;
    }
    lvk_release(device, &buffer->resource.object, buffer->size);
}

lum_result lvk_buffer_scratch(lum_device *device, size_t size, lvk_resource **scratch) {
    void *buffer = NULL;
    LVK_TRY(make(device, &(lum_backend_buffer_desc){.bytes = size}, false, &buffer));
    *scratch = buffer;
    (*scratch)->object.last_use = device->timeline.serial;
    destroy(device, buffer);
    return LUM_OK;
}

/* Null if there is none, for whatever reason: staging serves as well. */
static spare *find_idle_spare(lum_device *device, lvk_buffer *buffer) {
    if (!buffer->spares) {
        buffer->spares = lvk_alloc(device, SPARES * sizeof *buffer->spares);
    }
    for (size_t i = 0; buffer->spares && i < SPARES; i++) {
        spare *one = &buffer->spares[i];
        if (!one->backing.handle && add_backing(device, buffer, false, &one->backing) != LUM_OK) {
            return NULL;
        }
        if (one->last_use <= device->timeline.finished && one->backing.memory.mapped) {
            return one;
        }
    }
    return NULL;
}

/* Moves to an idle backing, taking along the few bytes that the write leaves alone. */
static bool change_backing(lum_device *device, lvk_buffer *buffer, size_t offset, size_t size) {
    size_t rest = (size_t)buffer->size - size;
    bool covers = buffer->copied_to == 0 ||
                  (offset <= buffer->copied_from && offset + size >= buffer->copied_to);
    bool host_has_rest = covers && !(buffer->usage & VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    if (buffer->size > LARGEST_WITH_SPARES || rest > (host_has_rest ? MOST_CARRIED : 0)) {
        return false;
    }
    spare *next = find_idle_spare(device, buffer);
    if (!next) {
        return false;
    }
    spare old = {buffer->backing, buffer->resource.object.last_use};
    uint8_t *to = next->backing.memory.mapped;
    memcpy(to, old.backing.memory.mapped, offset);
    memcpy(to + offset + size, old.backing.memory.mapped + offset + size, rest - offset);
    buffer->backing = next->backing;
    buffer->resource.buffer = next->backing.handle;
    buffer->resource.object.last_use = next->last_use;
    buffer->resource.history = (lvk_history){0};
    buffer->copied_to = 0;
    *next = old;
    return true;
}

static void note_copy(lvk_buffer *buffer, uint64_t offset, uint64_t size) {
    if (buffer->copied_to == 0 || offset < buffer->copied_from) {
        buffer->copied_from = offset;
    }
    if (offset + size > buffer->copied_to) {
        buffer->copied_to = offset + size;
    }
}

static lum_result write_bytes(lum_device *device, void *object, uint64_t offset, const void *bytes,
                              size_t size, bool async) {
    lvk_buffer *buffer = object;
    lvk_resource *resource = &buffer->resource;
    if (buffer->backing.memory.mapped && !resource->loan &&
        (resource->object.last_use <= device->timeline.finished ||
         change_backing(device, buffer, (size_t)offset, size))) {
        memcpy(buffer->backing.memory.mapped + offset, bytes, size);
        return LUM_OK;
    }
    bool lend = async && lvk_has_transfer_queue(device);
    LVK_TRY(lend ? lvk_begin(device) : lvk_begin_with(device, resource, NULL));
    lvk_staged staged;
    LVK_TRY(lvk_stage(device, size, &staged));
    VkCommandBuffer commands = VK_NULL_HANDLE;
    LVK_TRY(lvk_upload_to(device, resource, lend, &commands));
    memcpy(staged.bytes, bytes, size);
    VkBufferCopy region = {staged.offset, offset, size};
    device->vk.CmdCopyBuffer(commands, staged.buffer, resource->buffer, 1, &region);
    note_copy(buffer, offset, size);
    return LUM_OK;
}

static lum_result read_bytes(lum_device *device, void *buffer, uint64_t offset, void *bytes,
                             size_t size) {
    void *ticket = NULL;
    LVK_TRY(lvk_read_buffer(device, buffer, offset, size, &ticket));
    return lvk_read_now(device, ticket, bytes);
}

static lum_result copy(lum_device *device, void *from, uint64_t from_offset, void *to,
                       uint64_t to_offset, uint64_t size) {
    LVK_TRY(lvk_begin_with(device, from, to));
    lvk_use_for_transfer(device, from, to);
    VkBufferCopy region = {from_offset, to_offset, size};
    device->vk.CmdCopyBuffer(device->timeline.commands, lvk_buffer_handle(from),
                             lvk_buffer_handle(to), 1, &region);
    note_copy(to, to_offset, size);
    return LUM_OK;
}

const lum_backend_buffers lvk_buffer_functions = {
    .size = sizeof lvk_buffer_functions,
    .create = create,
    .destroy = destroy,
    .write = write_bytes,
    .read = read_bytes,
    .copy = copy,
};
