/* Fences and reads. A read copies into host memory of its own, which its ticket holds. */
#ifndef LVK_SUBMISSION_READBACK_H
#define LVK_SUBMISSION_READBACK_H

#include "base/host.h"

extern const lum_backend_async lvk_async_functions;

lum_result lvk_read_buffer(lum_device *device, void *buffer, uint64_t offset, size_t size,
                           void **made);
lum_result lvk_read_texture(lum_device *device, void *object, const lum_box *box, void **made);

/* Waits for the read, and frees the ticket. */
lum_result lvk_read_now(lum_device *device, void *object, void *bytes);

#endif
