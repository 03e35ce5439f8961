#include "gl/bind_to_edit.h"
#include "gl/version.h"

#include <string.h>

static GLuint create(lum_device *device, size_t size, GLenum hint) {
    GLuint store = gl_bound_store_create(device);
    device->gl.BufferData(GL_COPY_WRITE_BUFFER, (GLsizeiptr)size, NULL, hint);
    return store;
}

GLuint gl_store_create(lum_device *device, size_t size, gl_store_use use) {
    static const GLenum hints[] = {
        [GL_STORE_STATIC] = GL_STATIC_DRAW,
        [GL_STORE_DYNAMIC] = GL_DYNAMIC_DRAW,
        [GL_STORE_READBACK] = GL_STREAM_READ,
    };
    return create(device, size, hints[use]);
}

void gl_store_write(lum_device *device, GLuint store, size_t offset, const void *bytes,
                    size_t size) {
    gl_bound_store_write(device, store, offset, bytes, size);
}

void gl_store_read(lum_device *device, GLuint store, size_t offset, void *bytes, size_t size) {
    gl_bound_store_read(device, store, offset, bytes, size);
}

void gl_store_copy(lum_device *device, GLuint from, size_t from_offset, GLuint to, size_t to_offset,
                   size_t size) {
    gl_bound_store_copy(device, from, from_offset, to, to_offset, size);
}

void gl_chunk_allocate(lum_device *device, gl_chunk *chunk) {
    chunk->store = create(device, chunk->size, GL_STREAM_DRAW);
}

bool gl_chunk_write(lum_device *device, const gl_chunk *chunk, size_t offset, const void *bytes,
                    size_t size) {
    const GladGLContext *gl = &device->gl;
    GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_UNSYNCHRONIZED_BIT;
    gl->BindBuffer(GL_COPY_WRITE_BUFFER, chunk->store);
    void *range =
        gl->MapBufferRange(GL_COPY_WRITE_BUFFER, (GLintptr)offset, (GLsizeiptr)size, access);
    if (!range) {
        return false;
    }
    memcpy(range, bytes, size);
    return gl->UnmapBuffer(GL_COPY_WRITE_BUFFER);
}
