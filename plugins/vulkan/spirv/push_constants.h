/* A small block of loose uniforms goes to the device as push constants, which cost a driver less
 * than a descriptor's offset. */
#ifndef LVK_SPIRV_PUSH_CONSTANTS_H
#define LVK_SPIRV_PUSH_CONSTANTS_H

#include "base/host.h"

/* What every device takes, so that a program goes the same way on all. */
enum { LVK_MOST_PUSHED = 128 };

/* Fills `pushed` with copies of the stages that read the loose uniforms as push constants. They are
 * in `*memory`, for lvk_free(). That stays null if the program must keep its uniform buffer.
 * The program must use no resource: the loose uniforms are then all that its stages bind. */
lum_result lvk_push_uniforms(lum_device *device, const lum_backend_program_desc *desc,
                             lum_backend_code pushed[LUM_STAGE_COUNT], void **memory);

#endif
