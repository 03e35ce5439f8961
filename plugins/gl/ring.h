/* Staging memory for uniforms and uploads: a ring of buffers, called chunks, that are filled one
 * after another. Writes to a chunk are unsynchronised, so its space is reused only once the device
 * has reached the chunk's mark. */
#ifndef LUM_GL_RING_H
#define LUM_GL_RING_H

#include <glad/gl.h>
#include <lum/backend.h>

#define LGL_MAX_CHUNKS 32

typedef struct gl_chunk {
    GLuint store;  /* 0 if this entry is free */
    void *mapping; /* persistent in gl46; null in gl33 */
    size_t size, used;
    uint64_t mark;
    uint64_t frame; /* the frame of the last write */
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

/* Copies bytes into the ring, and gives their place. Only calls made before the next fence may read
 * them. This waits only if the device is hundreds of megabytes behind. */
lum_result gl_ring_push(lum_device *device, const void *bytes, size_t size, gl_span *span);

/* Whether a write to an object that is in use until `mark` should be staged through the ring,
 * because a direct write could stall. */
bool gl_should_stage(const lum_device *device, uint64_t mark, size_t size);

/* Checks for errors after a direct write, if it was so large that the driver may have run out of
 * memory. */
lum_result gl_check_write(lum_device *device, size_t size);

/* Frees the chunks that no recent frame has used. */
void gl_ring_trim(lum_device *device);
void gl_ring_destroy(lum_device *device);

#endif
