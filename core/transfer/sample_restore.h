/* Redrawing a multisampled slot's stale samples from its texture; see resource/slot_samples.h.
 * Context thread. */
#ifndef LCORE_TRANSFER_SAMPLE_RESTORE_H
#define LCORE_TRANSFER_SAMPLE_RESTORE_H

#include "resource/framebuffer.h"

/* Call this before the pass `next` runs on the framebuffer. It leaves alone the slots that are
 * stale only in what that pass clears everywhere. */
lum_result lcore_samples_restore(const lcore_framebuffer_object *framebuffer, const lum_pass *next);

#endif
