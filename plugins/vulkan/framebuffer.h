/* Targets: views of their attachments, for dynamic rendering. */
#ifndef LUM_VULKAN_FRAMEBUFFER_H
#define LUM_VULKAN_FRAMEBUFFER_H

#include "texture.h"

/* What a pipeline must know of its target. */
typedef struct vk_target_formats {
    uint8_t colors[LUM_MAX_COLOR_SLOTS]; /* lum_format */
    uint8_t depth;
    uint8_t color_count;
    uint8_t samples;
    uint8_t unused;
} vk_target_formats;

/* Arrays of two are by lum_pass.srgb. */
typedef struct vk_attachment {
    vk_texture *texture;
    VkImageView views[2];
} vk_attachment;

typedef struct vk_target {
    vk_object object;
    vk_target_formats formats[2];
    uint32_t width, height, layers;
    uint32_t count; /* the colours, then depth if there is any */
    struct {
        vk_attachment drawn, resolved;
    } slots[];
} vk_target;

lum_result vk_target_create(lum_device *device, const lum_backend_target_desc *desc, void **made);
void vk_target_destroy(lum_device *device, void *target);

void vk_target_expect(lum_device *device, const vk_target *target);

/* Sends the barriers gathered so far with its own, begins rendering, and clears. */
void vk_target_begin(lum_device *device, vk_target *target, const lum_pass *pass);

#endif
