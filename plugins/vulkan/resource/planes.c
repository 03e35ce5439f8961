#include "resource/planes.h"

#include <string.h>

enum { WORD = sizeof(uint32_t) };

static size_t texels_in(const lum_box *box) {
    return (size_t)box->width * box->height * box->depth;
}

static bool has_stencil(lum_format format) {
    return lum_format_aspects(format) & LUM_ASPECT_STENCIL;
}

static bool is_plain(lum_format format) {
    return lum_format_aspects(format) == LUM_ASPECT_COLOR || format == LUM_FORMAT_DEPTH16 ||
           format == LUM_FORMAT_DEPTH32F;
}

size_t lvk_planes_size(lum_format format, const lum_box *box) {
    return has_stencil(format)
               ? texels_in(box) * (WORD + 1)
               : (size_t)lum_format_bytes(format, box->width, box->height, box->depth);
}

uint32_t lvk_planes_copies(const lvk_texture *texture, const lum_box *box,
                           VkImageAspectFlags aspects, VkDeviceSize offset,
                           VkBufferImageCopy copies[2]) {
    uint32_t count = 0;
    for (VkImageAspectFlags aspect = 1; aspect <= VK_IMAGE_ASPECT_STENCIL_BIT; aspect *= 2) {
        if (aspects & aspect) {
            lvk_region region = lvk_region_of(texture, box, aspect);
            size_t start = aspect == VK_IMAGE_ASPECT_STENCIL_BIT ? texels_in(box) * WORD : 0;
            copies[count++] = (VkBufferImageCopy){
                offset + start, 0, 0, region.layers, region.offset, region.extent};
        }
    }
    return count;
}

static uint32_t load(const uint8_t *bytes) {
    uint32_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static void store(uint8_t *bytes, uint32_t word) {
    memcpy(bytes, &word, sizeof word);
}

void lvk_planes_from_texels(lum_format format, const lum_box *box, uint8_t *planes,
                            const uint8_t *texels) {
    if (is_plain(format)) {
        memcpy(planes, texels, lvk_planes_size(format, box));
        return;
    }
    const lum_format_info *info = lum_format_describe(format);
    size_t count = texels_in(box);
    bool floats = info->encoding == LUM_ENCODING_FLOAT;
    for (size_t i = 0; i < count; i++) {
        uint32_t word = load(texels + i * info->size);
        store(planes + i * WORD, floats ? word : word >> 8);
    }
    for (size_t i = 0; has_stencil(format) && i < count; i++) {
        planes[count * WORD + i] = (uint8_t)load(texels + (i + 1) * info->size - WORD);
    }
}

void lvk_planes_to_texels(lum_format format, const lum_box *box, uint8_t *texels,
                          const uint8_t *planes) {
    if (is_plain(format)) {
        memcpy(texels, planes, lvk_planes_size(format, box));
        return;
    }
    size_t count = texels_in(box);
    for (size_t i = 0; i < count; i++) {
        uint32_t depth = load(planes + i * WORD);
        uint32_t stencil = format == LUM_FORMAT_DEPTH24 ? 0 : planes[count * WORD + i];
        if (format == LUM_FORMAT_DEPTH32F_STENCIL8) {
            store(texels + 2 * i * WORD, depth);
            store(texels + (2 * i + 1) * WORD, stencil);
        } else {
            store(texels + i * WORD, depth << 8 | stencil);
        }
    }
}
