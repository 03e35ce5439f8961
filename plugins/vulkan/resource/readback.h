/* Fences, and reads from buffers and textures. Each read copies into a mapped buffer of its own,
 * held by a ticket that core keeps until it fetches the bytes. */
#ifndef LVK_RESOURCE_READBACK_H
#define LVK_RESOURCE_READBACK_H

#include "base/host.h"

extern const lum_backend_async lvk_async_functions;

lum_result lvk_read_buffer(lum_device *device, void *buffer, uint64_t offset, size_t size,
                           void **made);
lum_result lvk_read_texture(lum_device *device, void *object, const lum_box *box, void **made);

/* Waits for the read whose ticket is `object`, copies out its bytes, and frees the ticket. */
lum_result lvk_read_now(lum_device *device, void *object, void *bytes);

#endif
