#include "barrier.h"
#include "gl/bind_to_edit.h"
#include "gl/version.h"
#include "workarounds.h"

#include <string.h>

static bool binds_to_edit(const lum_device *device) {
    return device->workarounds & GL_WORKAROUND_BUFFERS;
}

static GLuint create(lum_device *device, size_t size, GLbitfield flags) {
    GLuint store = 0;
    if (binds_to_edit(device)) {
        store = gl_bound_store_create(device);
        device->gl.BufferStorage(GL_COPY_WRITE_BUFFER, (GLsizeiptr)size, NULL, flags);
    } else {
        device->gl.CreateBuffers(1, &store);
        device->gl.NamedBufferStorage(store, (GLsizeiptr)size, NULL, flags);
    }
    return store;
}

GLuint gl_store_create(lum_device *device, size_t size, gl_store_use use) {
    GLbitfield host_memory = GL_MAP_READ_BIT | GL_CLIENT_STORAGE_BIT;
    return create(device, size, use == GL_STORE_READBACK ? host_memory : GL_DYNAMIC_STORAGE_BIT);
}

void gl_store_write(lum_device *device, GLuint store, size_t offset, const void *bytes,
                    size_t size) {
    gl_barrier(device, GL_BUFFER_UPDATE_BARRIER_BIT);
    if (binds_to_edit(device)) {
        gl_bound_store_write(device, store, offset, bytes, size);
    } else {
        device->gl.NamedBufferSubData(store, (GLintptr)offset, (GLsizeiptr)size, bytes);
    }
}

void gl_store_read(lum_device *device, GLuint store, size_t offset, void *bytes, size_t size) {
    gl_barrier(device, GL_BUFFER_UPDATE_BARRIER_BIT);
    if (binds_to_edit(device)) {
        gl_bound_store_read(device, store, offset, bytes, size);
    } else {
        device->gl.GetNamedBufferSubData(store, (GLintptr)offset, (GLsizeiptr)size, bytes);
    }
}

void gl_store_copy(lum_device *device, GLuint from, size_t from_offset, GLuint to, size_t to_offset,
                   size_t size) {
    gl_barrier(device, GL_BUFFER_UPDATE_BARRIER_BIT);
    if (binds_to_edit(device)) {
        gl_bound_store_copy(device, from, from_offset, to, to_offset, size);
    } else {
        device->gl.CopyNamedBufferSubData(from, to, (GLintptr)from_offset, (GLintptr)to_offset,
                                          (GLsizeiptr)size);
    }
}

/* A chunk stays mapped until it is deleted. */
void gl_chunk_allocate(lum_device *device, gl_chunk *chunk) {
    GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    chunk->store = create(device, chunk->size, access);
    if (binds_to_edit(device)) {
        chunk->mapping =
            device->gl.MapBufferRange(GL_COPY_WRITE_BUFFER, 0, (GLsizeiptr)chunk->size, access);
    } else {
        chunk->mapping =
            device->gl.MapNamedBufferRange(chunk->store, 0, (GLsizeiptr)chunk->size, access);
    }
}

bool gl_chunk_write(lum_device *device, const gl_chunk *chunk, size_t offset, const void *bytes,
                    size_t size) {
    (void)device;
    if (!chunk->mapping) {
        return false;
    }
    memcpy((uint8_t *)chunk->mapping + offset, bytes, size);
    return true;
}
