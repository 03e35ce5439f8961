/* Render targets. With dynamic rendering, a target is only the image views of its attachments. */
#ifndef LVK_RESOURCE_FRAMEBUFFER_H
#define LVK_RESOURCE_FRAMEBUFFER_H

#include "resource/texture.h"

/* The part of a pipeline's key that depends on the target. */
typedef struct lvk_target_formats {
    uint8_t colors[LUM_MAX_COLOR_SLOTS]; /* lum_format */
    uint8_t depth;
    uint8_t color_count;
    uint8_t samples;
    uint8_t unused;
} lvk_target_formats;

/* `views` here and `formats` in lvk_target are indexed by lum_pass.srgb. Only an sRGB texture has
 * the second view. */
typedef struct lvk_attachment {
    lvk_texture *texture;
    VkImageView views[2];
} lvk_attachment;

typedef struct lvk_target {
    lvk_object object;
    lvk_target_formats formats[2];
    uint32_t width, height, layers;
    uint32_t count; /* of `slots`: the colour attachments, then depth if there is any */
    struct {
        lvk_attachment drawn, resolved;
    } slots[];
} lvk_target;

lum_result lvk_target_create(lum_device *device, const lum_backend_target_desc *desc, void **made);
void lvk_target_destroy(lum_device *device, void *target);

/* Calls lvk_will_use() for each attachment that can be uploaded to. */
void lvk_target_will_use(lum_device *device, const lvk_target *target);

/* Records the queued barriers together with those of the attachments, begins rendering, and
 * clears. */
void lvk_target_begin(lum_device *device, lvk_target *target, const lum_pass *pass);

#endif
