/* Bringing stale samples up to date from their slot; see samples.h. Context thread. */
#ifndef LUM_CORE_MULTISAMPLE_H
#define LUM_CORE_MULTISAMPLE_H

#include "framebuffer.h"

/* Call this before the pass `next` runs on the framebuffer. It leaves alone the slots that are
 * stale only in what that pass clears everywhere. */
lum_result lum_samples_restore(const lum_framebuffer_object *framebuffer, const lum_pass *next);

#endif
