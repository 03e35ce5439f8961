/* Fences. A mark is a fence's number, counted from 1 in the order of issue. When a mark is reached,
 * the device has finished all calls made before that fence, and so all earlier marks are
 * reached. */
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
    /* The last mark issued, and the last known to be reached. The device may be further on. */
    uint64_t issued, reached;
    uint64_t frames; /* the number of frames ended */
    uint64_t frame_marks[LGL_FRAMES_IN_FLIGHT];
} gl_fences;

/* The mark of the next fence, which will cover the calls being made now. */
static inline uint64_t gl_next_mark(const gl_fences *fences) {
    return fences->issued + 1;
}

/* `signal` and `wait` of lum_backend_async. Both update `reached`. Only a mark that has been issued
 * may be waited for. */
lum_result gl_signal(lum_device *device, uint64_t *mark);
lum_result gl_wait(lum_device *device, uint64_t mark, uint64_t nanoseconds);

/* Fences and flushes the frame, and waits until at most LGL_FRAMES_IN_FLIGHT are unfinished. */
lum_result gl_pace_frame(lum_device *device);

void gl_fences_destroy(lum_device *device);

#endif
