/* Memory that carries uniforms and uploads to the device: chunks that are filled in turn, and used
 * again once the device has passed their mark. */
#ifndef LUM_GL_RING_H
#define LUM_GL_RING_H

#include <glad/gl.h>
#include <lum/backend.h>

#define LGL_MAX_CHUNKS 32

typedef struct gl_chunk {
    GLuint store;  /* 0 if this entry is free */
    void *mapping; /* where the version keeps one */
    size_t size, used;
    uint64_t mark;
    uint64_t frame; /* of the last write */
} gl_chunk;

typedef struct gl_ring {
    gl_chunk chunks[LGL_MAX_CHUNKS];
    uint32_t current;
    size_t size; /* of all chunks */
} gl_ring;

typedef struct gl_span {
    GLuint store;
    size_t offset; /* a multiple of the uniform alignment */
} gl_span;

/* Copies bytes for the calls that come before the next mark. Waits only if the device is hundreds
 * of megabytes behind. */
lum_result gl_ring_push(lum_device *device, const void *bytes, size_t size, gl_span *span);

/* Whether to write into an object that is in use until `mark` by way of the ring. */
bool gl_ring_suits(const lum_device *device, uint64_t mark, size_t size);

/* After a write that did not go through the ring, for which the driver may have needed memory. */
lum_result gl_check_write(lum_device *device, size_t size);

/* Frees the chunks that no recent frame has used. */
void gl_ring_trim(lum_device *device);
void gl_ring_destroy(lum_device *device);

#endif
