/* OpenGL orders everything by itself except what shaders write to storage. Each kind of access
 * after such a write needs its barrier, once. */
#ifndef LUM_GL46_BARRIER_H
#define LUM_GL46_BARRIER_H

#include "gl/device.h"

/* Issues those of the barrier bits `kinds` that are still pending. Call it before such an
 * access. */
static inline void gl_barrier(lum_device *device, GLbitfield kinds) {
    GLbitfield needed = device->pending_barriers & kinds;
    if (needed) {
        device->gl.MemoryBarrier(needed);
        device->pending_barriers &= ~needed;
    }
}

/* gl_execute(), after the barriers that the pass needs. If the pass writes storage, every barrier
 * bit is pending afterwards. */
lum_result gl_execute_in_order(lum_device *device, const lum_pass *pass);

#endif
