/* The framebuffers group. Without the drawing group, a pass has no commands: it only clears. */
#include "cpu.h"

#include <string.h>

/* A target is a copy of its descriptor. Core destroys it before the textures that it points to. */
static lum_result create(lum_device *device, const lum_backend_target_desc *desc, void **object) {
    lum_backend_target_desc *target = cpu_allocate(device->host, sizeof *target);
    if (!target) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    /* Another release of lum may have a shorter or a longer descriptor than this plugin. */
    *target = (lum_backend_target_desc){0};
    memcpy(target, desc, desc->size < sizeof *target ? desc->size : sizeof *target);
    target->label = NULL; /* valid during the call only */
    *object = target;
    return LUM_OK;
}

static void destroy(lum_device *device, void *target) {
    cpu_free(device->host, target);
}

/* The texels that a pass clears, counted along rows and then through layers. */
static uint64_t cleared_count(const lum_pass *pass) {
    const lum_backend_target_desc *target = pass->target;
    uint64_t layers = target->layered ? target->layers : 1;
    return layers * pass->clear_rect.width * pass->clear_rect.height;
}

static uint8_t *cleared_texel(const lum_pass *pass, const cpu_texture *texture, uint64_t index) {
    const lum_backend_target_desc *target = pass->target;
    const lum_rect *rect = &pass->clear_rect;
    uint32_t row = (uint32_t)(index / rect->width);
    return cpu_texel_at(texture, target->level, (uint32_t)rect->x + (uint32_t)(index % rect->width),
                        (uint32_t)rect->y + row % rect->height,
                        target->layered ? row / rect->height : target->layer);
}

static void clear_color(const lum_pass *pass, const cpu_texture *texture,
                        const lum_clear_value *value) {
    const lum_format_info *info = lum_format_describe(texture->format);
    double color[4];
    for (size_t channel = 0; channel < 4; channel++) {
        color[channel] = info->encoding == LUM_ENCODING_UINT   ? (double)value->u[channel]
                         : info->encoding == LUM_ENCODING_SINT ? (double)value->i[channel]
                                                               : (double)value->f[channel];
    }
    uint8_t texel[CPU_MAX_TEXEL_SIZE];
    cpu_store_color(texture->format, color, pass->srgb, texel);
    for (uint64_t i = 0; i < cleared_count(pass); i++) {
        memcpy(cleared_texel(pass, texture, i), texel, info->size);
    }
}

static void clear_depth(const lum_pass *pass, const cpu_texture *texture) {
    for (uint64_t i = 0; i < cleared_count(pass); i++) {
        cpu_store_depth(texture->format, pass->clear, pass->clear_depth, pass->clear_stencil,
                        cleared_texel(pass, texture, i));
    }
}

static lum_result execute(lum_device *device, const lum_pass *pass) {
    (void)device;
    const lum_backend_target_desc *target = pass->target;
    if (pass->clear & LUM_ASPECT_COLOR) {
        for (uint32_t slot = 0; slot < target->color_count; slot++) {
            clear_color(pass, target->colors[slot].texture, &pass->clear_colors[slot]);
        }
    }
    if (pass->clear & (LUM_ASPECT_DEPTH | LUM_ASPECT_STENCIL)) {
        clear_depth(pass, target->depth.texture);
    }
    return LUM_OK;
}

const lum_backend_framebuffers cpu_framebuffers = {
    .size = sizeof cpu_framebuffers,
    .create = create,
    .destroy = destroy,
    .execute = execute,
};
