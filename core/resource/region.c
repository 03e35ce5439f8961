/* Turning the caller's sizes and regions, whose fields differ by dimension, into extents and
 * boxes. */
#include "resource/texture.h"

#include "base/arithmetic.h"

typedef struct shape {
    const char *name;
    bool has_y, has_z, has_layers;
} shape;

static const shape shapes[LUM_DIM_COUNT] = {
    [LUM_DIM_1D] = {"1D", false, false, false},
    [LUM_DIM_2D] = {"2D", true, false, false},
    [LUM_DIM_3D] = {"3D", true, true, false},
    [LUM_DIM_CUBE] = {"cubemap", true, false, true},
    [LUM_DIM_1D_ARRAY] = {"1D array", false, false, true},
    [LUM_DIM_2D_ARRAY] = {"2D array", true, false, true},
};

enum { FACES = 6 };

const char *lcore_dimension_name(lum_dimension dimension) {
    return shapes[dimension].name;
}

/* A field that the dimension lacks may be 0 or, in a size, 1. */
static lum_result check_fields(lum_dimension dimension, lum_offset offset, lum_size size) {
    const shape *form = &shapes[dimension];
    const char *unexpected = NULL;
    if (!form->has_y && (offset.y || size.height > 1)) {
        unexpected = "y or height";
    } else if (!form->has_z && (offset.z || size.depth > 1)) {
        unexpected = "z or depth";
    } else if (!form->has_layers && (offset.layer || size.layers > 1)) {
        unexpected = "layers";
    }
    return unexpected ? lcore_fail(LUM_ERROR_TYPE, "a %s texture has no %s", form->name, unexpected)
                      : LUM_OK;
}

lum_result lcore_extent_from(lum_dimension dimension, lum_size size, uint32_t mipmaps,
                             lcore_extent *extent) {
    LCORE_TRY(lcore_check_enum("dimension", dimension, LUM_DIM_COUNT - 1));
    LCORE_TRY(check_fields(dimension, (lum_offset){0}, size));
    const shape *form = &shapes[dimension];
    if (dimension == LUM_DIM_CUBE) {
        if ((size.height && size.height != size.width) || (size.layers && size.layers != FACES)) {
            return lcore_fail(LUM_ERROR_TYPE, "a cubemap has 6 square faces; got %u of %ux%u",
                              size.layers ? size.layers : FACES, size.width, size.height);
        }
        size = (lum_size){.width = size.width, .height = size.width, .layers = FACES};
    }
    *extent = (lcore_extent){
        .width = size.width,
        .height = form->has_y ? size.height : 1,
        .depth = form->has_z        ? size.depth
                 : form->has_layers ? size.layers
                                    : 1,
    };
    if (!extent->width || !extent->height || !extent->depth) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "a %s texture needs %s above 0", form->name,
                          !extent->width    ? "a width"
                          : !extent->height ? "a height"
                          : form->has_z     ? "a depth"
                                            : "a count of layers");
    }
    uint32_t most = 0;
    uint32_t longest = lcore_max(lcore_max(extent->width, extent->height), size.depth);
    while (longest >> most > 1) {
        most++;
    }
    if (mipmaps != LUM_ALL && mipmaps > most) {
        return lcore_fail(LUM_ERROR_RANGE, "expected at most %u mipmaps for this size, got %u",
                          most, mipmaps);
    }
    extent->levels = lcore_min(mipmaps, most) + 1;
    return LUM_OK;
}

lum_size lcore_size_from(lum_dimension dimension, lum_box box) {
    bool slices = shapes[dimension].has_z;
    return (lum_size){box.width, box.height, slices ? box.depth : 1, slices ? 1 : box.depth};
}

lcore_extent lcore_texture_extent(const lcore_texture_object *texture) {
    for (;;) {
        uint32_t revision = lcore_revision_read(&texture->base);
        lcore_extent extent = {texture->width, texture->height, texture->depth, texture->levels};
        if (texture->base.revision == revision) {
            return extent;
        }
    }
}

void lcore_texture_set_extent(lcore_texture_object *texture, lcore_extent extent) {
    texture->width = extent.width;
    texture->height = extent.height;
    texture->depth = extent.depth;
    texture->levels = extent.levels;
}

lum_box lcore_extent_level(lum_dimension dimension, lcore_extent extent, uint32_t level) {
    return (lum_box){
        .level = level,
        .width = lcore_max(extent.width >> level, 1),
        .height = lcore_max(extent.height >> level, 1),
        .depth = lcore_max(extent.depth >> (shapes[dimension].has_z ? level : 0), 1),
    };
}

lum_result lcore_extent_check_level(lcore_extent extent, uint32_t level) {
    if (level >= extent.levels) {
        return lcore_fail(LUM_ERROR_RANGE, "expected a level from 0 to %u, got %u",
                          extent.levels - 1, level);
    }
    return LUM_OK;
}

lum_result lcore_texture_check_level(const lcore_texture_object *texture, uint32_t level) {
    return lcore_extent_check_level(lcore_texture_extent(texture), level);
}

static lum_result fit_axis(const char *axis, uint32_t start, uint32_t *length, uint32_t limit,
                           uint32_t block) {
    if (start >= limit || *length > limit - start) {
        return lcore_fail(LUM_ERROR_RANGE, "the region has %u from %s %u, and the level has %u",
                          *length, axis, start, limit);
    }
    *length = *length ? *length : limit - start;
    if (start % block || (*length % block && start + *length != limit)) {
        return lcore_fail(
            LUM_ERROR_RANGE,
            "the region has %u from %s %u, which is not on the borders of blocks of %u", *length,
            axis, start, block);
    }
    return LUM_OK;
}

lum_result lcore_texture_box(const lcore_texture_object *texture, const lum_region *region,
                             lum_box *box) {
    lum_region part = region ? *region : (lum_region){.level = 0};
    const lum_format_info *info = lum_format_describe(texture->format);
    bool slices = shapes[texture->dimension].has_z;
    LCORE_TRY(check_fields(texture->dimension, part.offset, part.size));
    lcore_extent extent = lcore_texture_extent(texture);
    LCORE_TRY(lcore_extent_check_level(extent, part.level));
    lum_box full_level = lcore_extent_level(texture->dimension, extent, part.level);
    *box = (lum_box){
        .level = part.level,
        .x = part.offset.x,
        .y = part.offset.y,
        .z = slices ? part.offset.z : part.offset.layer,
        .width = part.size.width,
        .height = part.size.height,
        .depth = slices ? part.size.depth : part.size.layers,
    };
    LCORE_TRY(fit_axis("x", box->x, &box->width, full_level.width, info->block_width));
    LCORE_TRY(fit_axis("y", box->y, &box->height, full_level.height, info->block_height));
    return fit_axis(slices ? "z" : "layer", box->z, &box->depth, full_level.depth, 1);
}
