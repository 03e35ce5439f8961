/* A write to a buffer is a memcpy() if its memory is mapped and no batch uses it. Otherwise the
 * write goes through staging memory and a queue. A mapped buffer that is rewritten while in use
 * rotates between a few VkBuffers (buffer renaming), so that streamed data needs no staging
 * either. */
#include "resource/buffer.h"

#include "device.h"
#include "resource/readback.h"
#include "submission/reclaim.h"
#include "submission/transfer_queue.h"

#include <string.h>

enum { SPARES = 3, LARGEST_WITH_SPARES = 32 << 20, MAX_PRESERVED_BYTES = 256 };

typedef struct spare {
    lvk_backing backing;
    uint64_t last_use;
} spare;

typedef struct lvk_buffer {
    lvk_resource resource;
    lvk_backing backing;
    VkDeviceSize size;
    VkBufferUsageFlags usage;
    /* This range covers all that copy commands have written to `backing`; `copied_to` is 0 if it is
     * empty. The host must not read the range through the mapping, as the copies may be pending. */
    uint64_t copied_from, copied_to;
    /* The SPARES other backings of the rotation; null until one is needed. */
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

static lum_result add_backing(lum_device *device, const lvk_buffer *buffer, lvk_allocator allocate,
                              lvk_backing *backing) {
    LVK_TRY(
        lvk_backing_create(device, buffer->size, buffer->usage, LVK_FOR_BUFFER, allocate, backing));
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

static lum_result make(lum_device *device, const lum_backend_buffer_desc *desc,
                       lvk_allocator allocate, void **made) {
    size_t length = desc->label ? strlen(desc->label) : 0;
    lvk_buffer *buffer = lvk_alloc(device, sizeof *buffer + length + 1);
    if (!buffer) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    memcpy(buffer->label, desc->label ? desc->label : "", length);
    buffer->size = desc->bytes;
    buffer->usage = usage_of(desc->usage);
    lum_result result = add_backing(device, buffer, allocate, &buffer->backing);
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
    return make(device, desc, lvk_allocate_or_wait, buffer);
}

static void destroy(lum_device *device, void *object) {
    lvk_buffer *buffer = object;
    uint64_t *last_use = &buffer->resource.object.last_use;
    for (size_t i = 0; buffer->spares && i < SPARES; i++) {
        *last_use = buffer->spares[i].last_use > *last_use ? buffer->spares[i].last_use : *last_use;
    }
    lvk_free_when_unused(device, &buffer->resource.object, buffer->size);
}

lum_result lvk_buffer_scratch(lum_device *device, size_t size, lvk_resource **scratch) {
    void *buffer = NULL;
    LVK_TRY(make(device, &(lum_backend_buffer_desc){.bytes = size}, lvk_memory_allocate, &buffer));
    *scratch = buffer;
    (*scratch)->object.last_use = device->timeline.serial;
    destroy(device, buffer);
    return LUM_OK;
}

/* Returns a mapped backing that no batch uses. On any failure it returns null, and the caller falls
 * back to staging. */
static spare *find_idle_spare(lum_device *device, lvk_buffer *buffer) {
    if (!buffer->spares) {
        buffer->spares = lvk_alloc(device, SPARES * sizeof *buffer->spares);
    }
    for (size_t i = 0; buffer->spares && i < SPARES; i++) {
        spare *candidate = &buffer->spares[i];
        if (!candidate->backing.handle &&
            add_backing(device, buffer, lvk_memory_allocate, &candidate->backing) != LUM_OK) {
            return NULL;
        }
        if (candidate->last_use <= device->timeline.completed && candidate->backing.memory.mapped) {
            return candidate;
        }
    }
    return NULL;
}

/* Switches the buffer to an idle backing before a write, and copies over the few bytes that the
 * write does not cover. Returns false if there are too many, or if the device may have written
 * them. */
static bool change_backing(lum_device *device, lvk_buffer *buffer, size_t offset, size_t size) {
    size_t rest = (size_t)buffer->size - size;
    bool covers = buffer->copied_to == 0 ||
                  (offset <= buffer->copied_from && offset + size >= buffer->copied_to);
    bool host_has_rest = covers && !(buffer->usage & VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    if (buffer->size > LARGEST_WITH_SPARES || rest > (host_has_rest ? MAX_PRESERVED_BYTES : 0)) {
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
    if (buffer->backing.memory.mapped && !resource->transfer_serial &&
        (resource->object.last_use <= device->timeline.completed ||
         change_backing(device, buffer, (size_t)offset, size))) {
        memcpy(buffer->backing.memory.mapped + offset, bytes, size);
        return LUM_OK;
    }
    bool on_transfer_queue = async && lvk_has_transfer_queue(device);
    if (on_transfer_queue) {
        LVK_TRY(lvk_batch_begin(device));
    } else {
        LVK_TRY(lvk_batch_begin_using(device, resource, NULL));
    }
    lvk_staged staged;
    LVK_TRY(lvk_stage(device, size, &staged));
    VkCommandBuffer commands = VK_NULL_HANDLE;
    LVK_TRY(lvk_prepare_upload(device, resource, on_transfer_queue, &commands));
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
    LVK_TRY(lvk_batch_begin_using(device, from, to));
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
