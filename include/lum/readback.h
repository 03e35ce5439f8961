/* Reading without a stall: a readback holds contents as they were when it was made. Context thread,
 * except to destroy one. */
#ifndef LUM_READBACK_H
#define LUM_READBACK_H

#include <lum/fence.h>
#include <lum/texture.h>

LUM_BEGIN_DECLS

LUM_API lum_readback lum_readback_texture(lum_texture texture, const lum_region *region);
LUM_API lum_readback lum_readback_buffer(lum_buffer buffer, uint32_t first, uint32_t count);

/* Fills `out`, or returns LUM_BUSY if the time runs out first. It can be read again. */
LUM_API lum_result lum_readback_read(lum_readback readback, lum_out out, uint64_t nanoseconds);
LUM_API lum_result lum_readback_destroy(lum_readback readback);

LUM_END_DECLS

#endif
