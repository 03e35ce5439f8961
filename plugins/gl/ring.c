#include "debug.h"
#include "version.h"

#define SMALLEST_CHUNK ((size_t)256 << 10)
#define LARGE_WRITE ((size_t)64 << 10)
#define BUDGET ((size_t)256 << 20)
#define IDLE_FRAMES 120

/* This is safe for a chunk in use: OpenGL keeps a deleted buffer while the device reads it. */
static void release(lum_device *device, gl_chunk *chunk) {
    if (chunk->store) {
        device->gl.DeleteBuffers(1, &chunk->store);
        device->ring.size -= chunk->size;
    }
    *chunk = (gl_chunk){0};
}

/* The smallest chunk of at least `size` bytes that the device is done with, or null. */
static gl_chunk *find_idle(lum_device *device, size_t size) {
    gl_chunk *best = NULL;
    for (uint32_t i = 0; i < LGL_MAX_CHUNKS; i++) {
        gl_chunk *chunk = &device->ring.chunks[i];
        if (chunk->size >= size && chunk->mark <= device->fences.reached &&
            (!best || chunk->size < best->size)) {
            best = chunk;
        }
    }
    return best;
}

/* Returns a free entry if `size` more bytes fit the budget, or else the least recently used
 * chunk. */
static gl_chunk *find_free_or_oldest(gl_ring *ring, size_t size) {
    bool may_grow = ring->size == 0 || ring->size + size <= BUDGET;
    gl_chunk *oldest = NULL;
    for (uint32_t i = 0; i < LGL_MAX_CHUNKS; i++) {
        gl_chunk *chunk = &ring->chunks[i];
        if (!chunk->store && may_grow) {
            return chunk;
        }
        if (chunk->store && (!oldest || chunk->mark < oldest->mark)) {
            oldest = chunk;
        }
    }
    return oldest;
}

static lum_result allocate(lum_device *device, gl_chunk *chunk, size_t size) {
    chunk->size = size;
    gl_chunk_allocate(device, chunk);
    device->ring.size += chunk->store ? size : 0;
    lum_result result = gl_check(device);
    if (result != LUM_OK) {
        release(device, chunk);
        return result;
    }
    gl_label(device, GL_BUFFER, chunk->store, "lum uploads");
    return LUM_OK;
}

/* Chunks grow with the ring, so that a few of them reach the budget. */
static size_t new_chunk_size(const gl_ring *ring, size_t needed) {
    size_t size = SMALLEST_CHUNK;
    while (size < needed || size < ring->size / 4) {
        size *= 2;
    }
    return size;
}

/* Gets a chunk when none is known to be idle: polls the fences, then grows the ring, and at the
 * budget waits for the oldest chunk. */
static lum_result obtain(lum_device *device, size_t size, gl_chunk **obtained) {
    /* Without a mark here, a program that never ends a frame would never get a chunk back. */
    uint64_t mark = 0;
    lum_result result = device->ring.size > 0 ? gl_signal(device, &mark) : LUM_OK;
    while (result == LUM_OK) {
        *obtained = find_idle(device, size);
        if (*obtained) {
            break;
        }
        size_t new_size = new_chunk_size(&device->ring, size);
        gl_chunk *chunk = find_free_or_oldest(&device->ring, new_size);
        if (!chunk->store) {
            *obtained = chunk;
            return allocate(device, chunk, new_size);
        }
        result = gl_wait(device, chunk->mark, UINT64_MAX);
        if (chunk->size < size) {
            release(device, chunk);
        }
    }
    return result;
}

lum_result gl_ring_push(lum_device *device, const void *bytes, size_t size, gl_span *span) {
    gl_ring *ring = &device->ring;
    gl_chunk *chunk = &ring->chunks[ring->current];
    size_t aligned_size =
        (size + device->uniform_alignment - 1) & ~((size_t)device->uniform_alignment - 1);
    if (aligned_size > chunk->size - chunk->used) {
        chunk = find_idle(device, aligned_size);
        lum_result result = chunk ? LUM_OK : obtain(device, aligned_size, &chunk);
        if (result != LUM_OK) {
            return result;
        }
        chunk->used = 0;
        ring->current = (uint32_t)(chunk - ring->chunks);
    }
    if (!gl_chunk_write(device, chunk, chunk->used, bytes, size)) {
        release(device, chunk);
        lum_result result = gl_check(device);
        return result != LUM_OK ? result
                                : device->host->fail(device->host, LUM_ERROR_OUT_OF_MEMORY,
                                                     "the OpenGL driver cannot map a buffer");
    }
    *span = (gl_span){chunk->store, chunk->used};
    chunk->used += aligned_size;
    chunk->mark = gl_next_mark(&device->fences);
    chunk->frame = device->fences.frames;
    return LUM_OK;
}

bool gl_should_stage(const lum_device *device, uint64_t mark, size_t size) {
    /* A software renderer would make the second copy on this thread, and wait just the same. */
    size_t largest = device->software ? LARGE_WRITE : BUDGET / 4;
    return mark > device->fences.reached && size <= largest;
}

lum_result gl_check_write(lum_device *device, size_t size) {
    return size > LARGE_WRITE ? gl_check(device) : LUM_OK;
}

void gl_ring_trim(lum_device *device) {
    if (device->ring.size <= 4 * SMALLEST_CHUNK) {
        return; /* small chunks take many frames to fill, and are wanted again then */
    }
    for (uint32_t i = 0; i < LGL_MAX_CHUNKS; i++) {
        gl_chunk *chunk = &device->ring.chunks[i];
        if (chunk->store && device->fences.frames - chunk->frame > IDLE_FRAMES) {
            release(device, chunk);
        }
    }
}

void gl_ring_destroy(lum_device *device) {
    for (uint32_t i = 0; i < LGL_MAX_CHUNKS; i++) {
        release(device, &device->ring.chunks[i]);
    }
}
