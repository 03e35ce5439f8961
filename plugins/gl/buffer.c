#include "buffer.h"

#include "debug.h"
#include "version.h"

typedef struct gl_buffer {
    gl_resource resource;
    bool hinted_static; /* OpenGL 3.3 has only hints, and drivers remark on a broken one */
    uint32_t direct_writes;
} gl_buffer;

/* Enough to zero a buffer and then fill it. */
enum { STATIC_WRITES = 2 };

static void destroy(lum_device *device, void *object) {
    gl_resource *buffer = object;
    device->gl.DeleteBuffers(1, &buffer->name);
    gl_free(device, buffer);
}

static lum_result create(lum_device *device, const lum_backend_buffer_desc *desc, void **created) {
    gl_buffer *whole = gl_allocate(device, sizeof *whole);
    if (!whole) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    gl_resource *buffer = &whole->resource;
    gl_store_use use = desc->usage & LUM_USAGE_UNIFORM ? GL_STORE_DYNAMIC : GL_STORE_STATIC;
    whole->hinted_static = use == GL_STORE_STATIC && gl_version_needed < GLAD_MAKE_VERSION(4, 0);
    buffer->name = gl_store_create(device, (size_t)desc->bytes, use);
    lum_result result = gl_check(device);
    if (result != LUM_OK) {
        destroy(device, buffer);
        return result;
    }
    gl_label(device, GL_BUFFER, buffer->name, desc->label);
    *created = buffer;
    return LUM_OK;
}

static lum_result write_bytes(lum_device *device, void *object, uint64_t offset, const void *bytes,
                              size_t size, bool async) {
    (void)async;
    gl_buffer *whole = object;
    gl_resource *buffer = &whole->resource;
    bool rewritten = whole->hinted_static && whole->direct_writes >= STATIC_WRITES;
    if (!gl_ring_suits(device, rewritten ? UINT64_MAX : buffer->mark, size)) {
        whole->direct_writes += whole->direct_writes < STATIC_WRITES;
        gl_store_write(device, buffer->name, (size_t)offset, bytes, size);
        return gl_check_write(device, size);
    }
    gl_span span;
    lum_result result = gl_ring_push(device, bytes, size, &span);
    if (result == LUM_OK) {
        gl_store_copy(device, span.store, span.offset, buffer->name, (size_t)offset, size);
        gl_touch(device, buffer);
    }
    return result;
}

static lum_result read_bytes(lum_device *device, void *buffer, uint64_t offset, void *bytes,
                             size_t size) {
    gl_store_read(device, gl_buffer_name(buffer), (size_t)offset, bytes, size);
    return gl_check(device);
}

static lum_result copy(lum_device *device, void *from, uint64_t from_offset, void *to,
                       uint64_t to_offset, uint64_t size) {
    gl_store_copy(device, gl_buffer_name(from), (size_t)from_offset, gl_buffer_name(to),
                  (size_t)to_offset, (size_t)size);
    gl_touch(device, from);
    gl_touch(device, to);
    return LUM_OK;
}

const lum_backend_buffers gl_buffer_group = {
    .size = sizeof gl_buffer_group,
    .create = create,
    .destroy = destroy,
    .write = write_bytes,
    .read = read_bytes,
    .copy = copy,
};
