#include "device/first_use.h"

#include "os/service.h"

/* The end of one frame submits the work, and the end of the next waits for it. */
enum { FRAMES_TO_FINISH = 2 };

void lcore_first_use_note_call(lcore_first_use *use, size_t offset) {
    bool *called = &use->called[offset / sizeof(void *)];
    if (!*called) {
        *called = true;
        use->in_this_call = true;
    }
    if (use->in_this_call && use->is_deferred) {
        use->frames_left = FRAMES_TO_FINISH;
    }
    if (use->frames_left > 0) {
        use->submitted = use->submitted || offset == offsetof(lcore_module, async.signal);
        use->call_waits = offset == offsetof(lcore_module, textures.read) ||
                          offset == offsetof(lcore_module, buffers.read) ||
                          offset == offsetof(lcore_module, async.wait);
    }
}

void lcore_first_use_note_frame(lcore_first_use *use) {
    if (use->frames_left > 1) {
        use->frames_left--;
        use->submitted = true;
    } else {
        use->call_waits = use->frames_left == 1;
    }
}

void lcore_first_use_end_call(lcore_first_use *use, lum_result result) {
    bool finished = use->call_waits && result == LUM_OK;
    if (finished) {
        use->frames_left = 0;
        use->submitted = false;
    }
    if (finished || use->in_this_call) {
        lcore_service_note_driver_setup();
    }
    use->in_this_call = false;
    use->call_waits = false;
}
