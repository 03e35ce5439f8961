/* A small block of loose uniforms goes to the device as push constants, which cost a driver less
 * than a descriptor's offset. */
#ifndef LVK_SPIRV_PUSH_CONSTANTS_H
#define LVK_SPIRV_PUSH_CONSTANTS_H

#include "base/host.h"

/* Vulkan's guaranteed minimum, so that a program takes the same path on every device. */
enum { LVK_MAX_PUSH_CONSTANT_BYTES = 128 };

/* Fills `pushed` with copies of the stages that read the loose uniforms as push constants. The
 * caller frees `*memory`, which holds the copies, with lvk_free(). `*memory` is null if the program
 * must keep its uniform buffer. The program must have no resources, because every uniform block is
 * rewritten. */
lum_result lvk_push_uniforms(lum_device *device, const lum_backend_program_desc *desc,
                             lum_backend_code pushed[LUM_STAGE_COUNT], void **memory);

#endif
