#include "buffer.h"

#include "debug.h"
#include "version.h"

typedef struct gl_buffer {
    gl_resource resource;
    /* In gl33, the buffer was created with a static usage hint. Drivers warn if such a buffer is
     * written often, so writes after the first STATIC_WRITES are staged where their size allows. */
    bool hinted_static;
    uint32_t direct_writes;
} gl_buffer;

/* Two writes are enough to zero a buffer and then fill it. */
enum { STATIC_WRITES = 2 };

static void destroy(lum_device *device, void *object) {
    gl_resource *buffer = object;
    device->gl.DeleteBuffers(1, &buffer->name);
    gl_free(device, buffer);
}

static lum_result create(lum_device *device, const lum_backend_buffer_desc *desc, void **created) {
    gl_buffer *buffer = gl_allocate(device, sizeof *buffer);
    if (!buffer) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    gl_resource *resource = &buffer->resource;
    gl_store_use use = desc->usage & LUM_USAGE_UNIFORM ? GL_STORE_DYNAMIC : GL_STORE_STATIC;
    buffer->hinted_static = use == GL_STORE_STATIC && gl_version_needed < GLAD_MAKE_VERSION(4, 0);
    resource->name = gl_store_create(device, (size_t)desc->bytes, use);
    lum_result result = gl_check(device);
    if (result != LUM_OK) {
        destroy(device, resource);
        return result;
    }
    gl_label(device, GL_BUFFER, resource->name, desc->label);
    *created = resource;
    return LUM_OK;
}

static lum_result write_bytes(lum_device *device, void *object, uint64_t offset, const void *bytes,
                              size_t size, bool async) {
    (void)async;
    gl_buffer *buffer = object;
    gl_resource *resource = &buffer->resource;
    bool rewritten = buffer->hinted_static && buffer->direct_writes >= STATIC_WRITES;
    if (!gl_should_stage(device, rewritten ? UINT64_MAX : resource->mark, size)) {
        buffer->direct_writes += buffer->direct_writes < STATIC_WRITES;
        gl_store_write(device, resource->name, (size_t)offset, bytes, size);
        return gl_check_write(device, size);
    }
    gl_span span;
    lum_result result = gl_ring_push(device, bytes, size, &span);
    if (result == LUM_OK) {
        gl_store_copy(device, span.store, span.offset, resource->name, (size_t)offset, size);
        gl_mark_used(device, resource);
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
    gl_mark_used(device, from);
    gl_mark_used(device, to);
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
