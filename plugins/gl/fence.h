/* Marks: numbers that count up along the stream of calls, over OpenGL's sync objects. */
#ifndef LUM_GL_FENCE_H
#define LUM_GL_FENCE_H

#include <glad/gl.h>
#include <lum/backend.h>

#define LGL_FRAMES_IN_FLIGHT 2
#define LGL_MAX_FENCES 64

typedef struct gl_fence {
    GLsync sync;
    uint64_t mark;
} gl_fence;

typedef struct gl_fences {
    gl_fence pending[LGL_MAX_FENCES]; /* oldest first */
    uint32_t count;
    uint64_t issued, reached;
    uint64_t frames; /* ended so far */
    uint64_t frame_marks[LGL_FRAMES_IN_FLIGHT];
} gl_fences;

/* The mark that will follow the calls being made. */
static inline uint64_t gl_next_mark(const gl_fences *fences) {
    return fences->issued + 1;
}

/* As in lum_backend_async. Both bring `reached` up to date. */
lum_result gl_signal(lum_device *device, uint64_t *mark);
lum_result gl_wait(lum_device *device, uint64_t mark, uint64_t nanoseconds);

/* Sends the frame off, and waits until no more than LGL_FRAMES_IN_FLIGHT are unfinished. */
lum_result gl_pace_frame(lum_device *device);

void gl_fences_destroy(lum_device *device);

#endif
