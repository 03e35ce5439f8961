/* OpenGL orders everything by itself except what shaders write to storage. Each kind of access
 * after such a write needs its barrier, once. */
#ifndef LUM_GL46_BARRIER_H
#define LUM_GL46_BARRIER_H

#include "gl/device.h"

/* Before an access of these kinds. */
static inline void gl_barrier(lum_device *device, GLbitfield kinds) {
    GLbitfield needed = device->barriers & kinds;
    if (needed) {
        device->gl.MemoryBarrier(needed);
        device->barriers &= ~needed;
    }
}

/* gl_execute(), with the barriers that the pass needs and leaves owing. */
lum_result gl_execute_in_order(lum_device *device, const lum_pass *pass);

#endif
