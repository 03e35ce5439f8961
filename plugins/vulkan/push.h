/* A small block of loose uniforms goes to the device as push constants, which cost a driver less
 * than a descriptor's offset. */
#ifndef LUM_VULKAN_PUSH_H
#define LUM_VULKAN_PUSH_H

#include "base.h"

/* What every device takes, so that a program goes the same way on all. */
enum { VK_MOST_PUSHED = 128 };

/* Fills `pushed` with copies of the stages that read the loose uniforms as push constants. They are
 * in `*memory`, for vk_free(). That stays null if the program must keep its uniform buffer.
 * The program must use no resource: the loose uniforms are then all that its stages bind. */
lum_result vk_push_uniforms(lum_device *device, const lum_backend_program_desc *desc,
                            lum_backend_code pushed[LUM_STAGE_COUNT], void **memory);

#endif
