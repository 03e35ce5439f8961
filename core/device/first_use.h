/* Tracks when a driver may have run some of its code for the first time.
 *
 * A driver builds static objects on first use, and exit() destroys them in reverse order, mixed
 * with the application's handlers. A handler may therefore call the driver only if it is newer than
 * all of them. Nobody is told when they are built, so core assumes it at the first call of each
 * plugin function and at the first pass with each program, and tells os/service.h. Context thread.
 */
#ifndef LCORE_DEVICE_FIRST_USE_H
#define LCORE_DEVICE_FIRST_USE_H

#include "discovery/discovery.h"

#include <stddef.h>

typedef struct lcore_first_use {
    /* The driver may do a call's work only after a submission, on a thread of its own. */
    bool is_deferred;
    bool in_this_call; /* the call under way, or else the next one, is a first use */
    /* Deferred work of a first use has finished after a wait, or when this many more frames have
     * ended. It is 0 if there is no such work. */
    uint32_t frames_left;
    bool submitted; /* that work may have been started; false if there is none */
    bool call_waits;
    bool called[sizeof(lcore_module) / sizeof(void *)]; /* by a function's place in the module */
} lcore_first_use;

/* One of the first two may precede a call of the plugin, and the third follows it. They run inside
 * LCORE_SERVICE_DRIVER. `offset` is that of the function in lcore_module. */
void lcore_first_use_note_call(lcore_first_use *use, size_t offset);
void lcore_first_use_note_frame(lcore_first_use *use);
void lcore_first_use_end_call(lcore_first_use *use, lum_result result);

#endif
