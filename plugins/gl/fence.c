#include "device.h"

#include <string.h>

/* A long wait is split into steps, so that a reset is noticed, and because drivers overflow on huge
 * timeouts. */
#define WAIT_STEP_NANOSECONDS 250000000U

/* Waits for pending[index]. If that fence is reached in time, deletes it and all earlier fences. */
static GLenum wait_for_fence(lum_device *device, uint32_t index, uint64_t nanoseconds) {
    gl_fences *fences = &device->fences;
    GLenum status = device->gl.ClientWaitSync(fences->pending[index].sync, 0, nanoseconds);
    if (status == GL_ALREADY_SIGNALED || status == GL_CONDITION_SATISFIED) {
        fences->reached = fences->pending[index].mark;
        for (uint32_t i = 0; i <= index; i++) {
            device->gl.DeleteSync(fences->pending[i].sync);
        }
        fences->count -= index + 1;
        memmove(fences->pending, fences->pending + index + 1, fences->count * sizeof(gl_fence));
    }
    return status;
}

static lum_result fail_sync(lum_device *device) {
    lum_result result = gl_check(device);
    if (result != LUM_OK) {
        return result;
    }
    return device->host->fail(device->host, LUM_ERROR_BACKEND, "an OpenGL sync object failed");
}

lum_result gl_signal(lum_device *device, uint64_t *mark) {
    gl_fences *fences = &device->fences;
    GLsync sync = device->gl.FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (!sync) {
        return fail_sync(device);
    }
    device->gl.Flush();
    for (uint32_t before = 0; fences->count > 0 && fences->count != before;) {
        before = fences->count;
        wait_for_fence(device, 0, 0);
    }
    if (fences->count == LGL_MAX_FENCES) {
        /* The list is full, so the new fence replaces the newest. Waiting for a later fence is
         * safe. */
        device->gl.DeleteSync(fences->pending[--fences->count].sync);
    }
    *mark = ++fences->issued;
    fences->pending[fences->count++] = (gl_fence){sync, *mark};
    return LUM_OK;
}

lum_result gl_wait(lum_device *device, uint64_t mark, uint64_t nanoseconds) {
    const gl_fences *fences = &device->fences;
    if (mark <= fences->reached) {
        return gl_check_reset(device);
    }
    uint32_t index = 0;
    while (fences->pending[index].mark < mark) {
        index++;
    }
    for (;;) {
        uint64_t step = nanoseconds < WAIT_STEP_NANOSECONDS ? nanoseconds : WAIT_STEP_NANOSECONDS;
        if (wait_for_fence(device, index, step) == GL_WAIT_FAILED) {
            return fail_sync(device);
        }
        lum_result result = gl_check_reset(device);
        if (result != LUM_OK || mark <= fences->reached) {
            return result;
        }
        nanoseconds -= step;
        if (nanoseconds == 0) {
            return LUM_BUSY;
        }
    }
}

lum_result gl_pace_frame(lum_device *device) {
    gl_fences *fences = &device->fences;
    uint64_t *mark = &fences->frame_marks[fences->frames++ % LGL_FRAMES_IN_FLIGHT];
    uint64_t oldest = *mark;
    lum_result result = gl_signal(device, mark);
    if (result != LUM_OK || oldest <= fences->reached) {
        return result;
    }
    return gl_wait(device, oldest, UINT64_MAX);
}

void gl_fences_destroy(lum_device *device) {
    for (uint32_t i = 0; i < device->fences.count; i++) {
        device->gl.DeleteSync(device->fences.pending[i].sync);
    }
}
