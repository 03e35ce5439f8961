#include "readback.h"

#include "buffer.h"
#include "version.h"

#include <string.h>

typedef struct transfer {
    GLuint store;              /* holds the bytes; or 0 to take them from `texture` */
    const gl_texture *texture; /* only for a read that is finished at once */
    size_t size;               /* of the `packed` box, or of a buffer's range */
    lum_format format;         /* LUM_FORMAT_NONE for a read from a buffer */
    lum_box wanted, packed;
} transfer;

static transfer plan(lum_device *device, const gl_texture *texture, const lum_box *box) {
    lum_box packed = gl_texture_packable_box(device, texture, box);
    return (transfer){.size = gl_box_bytes(texture->format, &packed),
                      .format = texture->format,
                      .wanted = *box,
                      .packed = packed};
}

static void crop(const transfer *read, const uint8_t *packed, uint8_t *out) {
    const lum_format_info *info = lum_format_describe(read->format);
    const lum_box *box = &read->wanted;
    size_t row_size = (size_t)lum_format_bytes(read->format, box->width, 1, 1);
    size_t stride = (size_t)lum_format_bytes(read->format, read->packed.width, 1, 1);
    size_t skipped = (size_t)((box->x - read->packed.x) / info->block_width) * info->size;
    for (uint32_t z = box->z; z < box->z + box->depth; z++) {
        const uint8_t *layer =
            gl_layer_start(read->format, &read->packed, packed, z - read->packed.z);
        for (uint32_t y = box->y; y < box->y + box->height; y += info->block_height) {
            size_t row = (y - read->packed.y) / info->block_height;
            memcpy(out, layer + row * stride + skipped, row_size);
            out += row_size;
        }
    }
}

/* Two depth formats have unused bits, which OpenGL leaves undefined and lum defines as zero. */
static void clear_unused_bits(const transfer *read, uint8_t *texels) {
    if (read->format != LUM_FORMAT_DEPTH24 && read->format != LUM_FORMAT_DEPTH32F_STENCIL8) {
        return;
    }
    uint32_t kept = read->format == LUM_FORMAT_DEPTH24 ? 0xffffff00U : 0xffU;
    size_t step = lum_format_describe(read->format)->size;
    size_t size = gl_box_bytes(read->format, &read->wanted);
    for (size_t at = step - sizeof kept; at < size; at += step) {
        uint32_t word = 0;
        memcpy(&word, texels + at, sizeof word);
        word &= kept;
        memcpy(texels + at, &word, sizeof word);
    }
}

static lum_result deliver(lum_device *device, const transfer *read, void *out) {
    bool cropped = memcmp(&read->wanted, &read->packed, sizeof(lum_box)) != 0;
    void *packed = cropped ? gl_allocate(device, read->size) : out;
    if (!packed) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    if (read->texture) {
        gl_texture_pack(device, read->texture, &read->packed, packed);
    } else {
        gl_store_read(device, read->store, 0, packed, read->size);
    }
    lum_result result = gl_check(device);
    if (result == LUM_OK) {
        if (cropped) {
            crop(read, packed, out);
        }
        clear_unused_bits(read, out);
    }
    if (cropped) {
        gl_free(device, packed);
    }
    return result;
}

lum_result gl_read_texels(lum_device *device, void *texture, const lum_box *box, void *texels) {
    transfer read = plan(device, texture, box);
    read.texture = texture;
    return deliver(device, &read, texels);
}

static lum_result finish_read(lum_device *device, void *ticket, void *bytes) {
    transfer *read = ticket;
    lum_result result = bytes ? deliver(device, read, bytes) : LUM_OK;
    device->gl.DeleteBuffers(1, &read->store);
    gl_free(device, read);
    return result;
}

/* Creates the buffer that a planned read goes into, and a copy of `read` that core keeps as the
 * ticket. */
static lum_result open_ticket(lum_device *device, transfer *read, void **ticket) {
    transfer *kept = gl_allocate(device, sizeof *kept);
    if (!kept) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    read->store = gl_store_create(device, read->size, GL_STORE_READBACK);
    *kept = *read;
    lum_result result = gl_check(device);
    if (result != LUM_OK) {
        finish_read(device, kept, NULL);
        return result;
    }
    *ticket = kept;
    return LUM_OK;
}

static lum_result read_buffer(lum_device *device, void *buffer, uint64_t offset, size_t size,
                              void **ticket) {
    transfer read = {.size = size};
    lum_result result = open_ticket(device, &read, ticket);
    if (result == LUM_OK) {
        gl_store_copy(device, gl_buffer_name(buffer), (size_t)offset, read.store, 0, size);
        gl_mark_used(device, buffer);
    }
    return result;
}

static lum_result read_texture(lum_device *device, void *texture, const lum_box *box,
                               void **ticket) {
    transfer read = plan(device, texture, box);
    lum_result result = open_ticket(device, &read, ticket);
    if (result == LUM_OK) {
        device->gl.BindBuffer(GL_PIXEL_PACK_BUFFER, read.store);
        gl_texture_pack(device, texture, &read.packed, NULL);
        device->gl.BindBuffer(GL_PIXEL_PACK_BUFFER, 0);
        gl_mark_used(device, texture);
    }
    return result;
}

const lum_backend_async gl_async_group = {
    .size = sizeof gl_async_group,
    .signal = gl_signal,
    .wait = gl_wait,
    .read_buffer = read_buffer,
    .read_texture = read_texture,
    .finish_read = finish_read,
};
