#include "resource/blit_packed.h"

#include "device.h"
#include "resource/texture_transfer.h"

#include <string.h>

/* Converts a half float to an 11-bit or 10-bit float, which has the same exponent, no sign, and
 * `dropped` fewer bits of mantissa. */
static uint32_t half_to_small_float(uint32_t half, uint32_t dropped) {
    const uint32_t sign = 0x8000;
    const uint32_t infinity = 0x7C00;
    uint32_t size = half & ~sign;
    if (size > infinity) {
        return infinity >> dropped | 1;
    }
    if (half & sign) {
        return 0;
    }
    uint32_t largest = (infinity >> dropped) - (size != infinity);
    return lvk_min((size + (1U << (dropped - 1))) >> dropped, largest);
}

static lum_result pack(lum_device *device, const lvk_texture_box *halves,
                       const lvk_texture_box *to) {
    size_t count = (size_t)to->box.width * to->box.height * to->box.depth;
    uint16_t half[4];
    uint8_t *texels = lvk_alloc(device, count * sizeof half);
    lum_result result = texels ? lvk_texture_read(device, halves->texture, &halves->box, texels)
                               : LUM_ERROR_OUT_OF_MEMORY;
    if (result == LUM_OK) {
        for (size_t i = 0; i < count; i++) {
            memcpy(half, texels + i * sizeof half, sizeof half);
            uint32_t word = half_to_small_float(half[0], 4) |
                            half_to_small_float(half[1], 4) << 11 |
                            half_to_small_float(half[2], 5) << 22;
            memcpy(texels + i * sizeof word, &word, sizeof word);
        }
        result = lvk_texture_write(device, to->texture, &to->box, texels, false);
    }
    lvk_free(device, texels);
    return result;
}

static lum_result create_halves(lum_device *device, lum_dimension dimension, const lum_box *box,
                                uint32_t levels, void **halves) {
    lum_backend_texture_desc desc = {
        .dimension = dimension,
        .format = LUM_FORMAT_RGBA16F,
        .width = box->width,
        .height = box->height,
        .depth = box->depth,
        .levels = levels,
        .samples = 1,
        .sampler = {.compare = LUM_COMPARE_OFF, .anisotropy = 1},
    };
    return lvk_texture_create(device, &desc, halves);
}

lum_result lvk_packed_blit(lum_device *device, const lvk_texture_box *from,
                           const lvk_texture_box *to, bool linear) {
    lum_box box = {.width = to->box.width, .height = to->box.height, .depth = 1};
    void *halves = NULL;
    LVK_TRY(create_halves(device, LUM_DIM_2D, &box, 1, &halves));
    lum_result result =
        lvk_blit(device, from->texture, &from->box, halves, &box, LUM_ASPECT_COLOR, linear);
    if (result == LUM_OK) {
        result = pack(device, &(lvk_texture_box){halves, box}, to);
    }
    lvk_texture_destroy(device, halves);
    return result;
}

lum_result lvk_packed_mipmaps(lum_device *device, lvk_texture *texture) {
    lum_dimension dimension = texture->type == VK_IMAGE_TYPE_1D   ? LUM_DIM_1D_ARRAY
                              : texture->type == VK_IMAGE_TYPE_2D ? LUM_DIM_2D_ARRAY
                                                                  : LUM_DIM_3D;
    lum_box box = lvk_texture_level(texture, 0);
    void *halves = NULL;
    LVK_TRY(create_halves(device, dimension, &box, texture->levels, &halves));
    lum_result result = lvk_blit_base(device, texture, halves);
    if (result == LUM_OK) {
        result = lvk_generate_mipmaps(device, halves);
    }
    for (uint32_t level = 1; result == LUM_OK && level < texture->levels; level++) {
        box = lvk_texture_level(texture, level);
        result = pack(device, &(lvk_texture_box){halves, box}, &(lvk_texture_box){texture, box});
    }
    lvk_texture_destroy(device, halves);
    return result;
}
