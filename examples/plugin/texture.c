/* The textures group. `zero` and `copy` are left out: core does them with `write` and `read`. */
#include "cpu.h"

#include <string.h>

uint8_t *cpu_texel_at(const cpu_texture *texture, uint32_t level, uint32_t x, uint32_t y,
                      uint32_t z) {
    const cpu_level *image = &texture->levels[level];
    size_t index = ((size_t)z * image->height + y) * image->width + x;
    return image->texels + index * lum_format_describe(texture->format)->size;
}

/* Claim only what works: core refuses the rest with a message, and lum-conformance skips it. */
static lum_format_support support(lum_device *device, lum_format format, lum_dimension dimension) {
    (void)device;
    (void)dimension;
    const lum_format_info *info = lum_format_describe(format);
    if (info->kind == LUM_FORMAT_KIND_COMPRESSED) {
        return 0;
    }
    if (info->encoding == LUM_ENCODING_UINT || info->encoding == LUM_ENCODING_SINT) {
        return LUM_SUPPORT_SAMPLE | LUM_SUPPORT_RENDER;
    }
    lum_format_support stored = LUM_SUPPORT_SAMPLE | LUM_SUPPORT_FILTER;
    if (info->kind == LUM_FORMAT_KIND_COLOR) {
        return stored | LUM_SUPPORT_RENDER | LUM_SUPPORT_GENERATE_MIPMAPS;
    }
    return info->kind == LUM_FORMAT_KIND_PACKED ? stored : stored | LUM_SUPPORT_RENDER;
}

static void destroy(lum_device *device, void *object) {
    cpu_texture *texture = object;
    for (uint32_t level = 0; level < texture->level_count; level++) {
        cpu_free(device->host, texture->levels[level].texels);
    }
    cpu_free(device->host, texture);
}

static uint32_t shrink(uint32_t size, uint32_t level) {
    return size >> level ? size >> level : 1;
}

static lum_result create(lum_device *device, const lum_backend_texture_desc *desc, void **object) {
    cpu_texture *texture = cpu_allocate(device->host, sizeof *texture);
    if (!texture) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    *texture = (cpu_texture){.format = desc->format};
    for (uint32_t level = 0; level < desc->levels; level++) {
        cpu_level *image = &texture->levels[level];
        image->width = shrink(desc->width, level);
        image->height = shrink(desc->height, level);
        image->depth = desc->dimension == LUM_DIM_3D ? shrink(desc->depth, level) : desc->depth;
        image->texels = cpu_allocate(device->host, lum_format_bytes(desc->format, image->width,
                                                                    image->height, image->depth));
        if (!image->texels) {
            destroy(device, texture); /* a failed call leaves nothing half made */
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        texture->level_count++;
    }
    *object = texture;
    return LUM_OK;
}

/* Rows are counted through all slices of the box. */
static uint8_t *row_of(const cpu_texture *texture, const lum_box *box, uint32_t row) {
    return cpu_texel_at(texture, box->level, box->x, box->y + row % box->height,
                        box->z + row / box->height);
}

static size_t row_size(const cpu_texture *texture, const lum_box *box) {
    return (size_t)lum_format_bytes(texture->format, box->width, 1, 1);
}

static lum_result write_box(lum_device *device, void *texture, const lum_box *box,
                            const void *texels, bool async) {
    (void)device;
    (void)async; /* only a hint */
    size_t size = row_size(texture, box);
    for (uint32_t row = 0; row < box->height * box->depth; row++) {
        memcpy(row_of(texture, box, row), (const uint8_t *)texels + row * size, size);
    }
    return LUM_OK;
}

static lum_result read_box(lum_device *device, void *texture, const lum_box *box, void *texels) {
    (void)device;
    size_t size = row_size(texture, box);
    for (uint32_t row = 0; row < box->height * box->depth; row++) {
        memcpy((uint8_t *)texels + row * size, row_of(texture, box, row), size);
    }
    return LUM_OK;
}

/* One of the two texels above this one, along an axis that may have stopped shrinking. */
static uint32_t parent(uint32_t index, uint32_t which, uint32_t size, uint32_t parent_size) {
    return size == parent_size ? index : 2 * index + which;
}

static void average_texel(const cpu_texture *texture, uint32_t level, uint32_t x, uint32_t y,
                          uint32_t z) {
    const cpu_level *image = &texture->levels[level];
    const cpu_level *above = image - 1;
    double average[4] = {0};
    for (uint32_t corner = 0; corner < 8; corner++) {
        const uint8_t *texel =
            cpu_texel_at(texture, level - 1, parent(x, corner & 1, image->width, above->width),
                         parent(y, corner >> 1 & 1, image->height, above->height),
                         parent(z, corner >> 2, image->depth, above->depth));
        double color[4] = {0};
        cpu_load_color(texture->format, texel, true, color);
        for (size_t channel = 0; channel < 4; channel++) {
            average[channel] += color[channel] / 8;
        }
    }
    cpu_store_color(texture->format, average, true, cpu_texel_at(texture, level, x, y, z));
}

static lum_result generate_mipmaps(lum_device *device, void *object) {
    (void)device;
    const cpu_texture *texture = object;
    for (uint32_t level = 1; level < texture->level_count; level++) {
        const cpu_level *image = &texture->levels[level];
        for (uint32_t row = 0; row < image->height * image->depth; row++) {
            for (uint32_t x = 0; x < image->width; x++) {
                average_texel(texture, level, x, row % image->height, row / image->height);
            }
        }
    }
    return LUM_OK;
}

const lum_backend_textures cpu_textures = {
    .size = sizeof cpu_textures,
    .support = support,
    .create = create,
    .destroy = destroy,
    .write = write_box,
    .read = read_box,
    .generate_mipmaps = generate_mipmaps,
};
