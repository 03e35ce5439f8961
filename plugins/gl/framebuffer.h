/* Render targets, and the clear and resolve that begin and end a pass. */
#ifndef LUM_GL_FRAMEBUFFER_H
#define LUM_GL_FRAMEBUFFER_H

#include "device.h"

lum_result gl_target_create(lum_device *device, const lum_backend_target_desc *desc,
                            void **created);
void gl_target_destroy(lum_device *device, void *object);

/* Binds and clears the pass's target, and gives the number of its colour slots. */
uint32_t gl_target_begin(lum_device *device, const lum_pass *pass);
/* Resolves the pass's target, if it is multisampled. */
void gl_target_end(lum_device *device, const lum_pass *pass);

/* Clears one colour slot of the framebuffer that is bound for drawing. */
void gl_clear_color(const lum_device *device, uint32_t slot, lum_format format,
                    const lum_clear_value *value);

#endif
