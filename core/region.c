/* Sizes and regions: from the caller's fields, which differ by dimension, to boxes. */
#include "texture.h"

#include "arithmetic.h"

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

const char *lum_dimension_name(lum_dimension dimension) {
    return shapes[dimension].name;
}

/* A field that the dimension lacks may be 0 or, in a size, 1. */
static lum_result check_fields(lum_dimension dimension, lum_offset offset, lum_size size) {
    const shape *form = &shapes[dimension];
    const char *extra = NULL;
    if (!form->has_y && (offset.y || size.height > 1)) {
        extra = "y or height";
    } else if (!form->has_z && (offset.z || size.depth > 1)) {
        extra = "z or depth";
    } else if (!form->has_layers && (offset.layer || size.layers > 1)) {
        extra = "layers";
    }
    return extra ? lum_fail(LUM_ERROR_TYPE, "a %s texture has no %s", form->name, extra) : LUM_OK;
}

lum_result lum_extent_from(lum_dimension dimension, lum_size size, uint32_t mipmaps,
                           lum_extent *extent) {
    LUM_TRY(lum_check_enum("dimension", dimension, LUM_DIM_COUNT - 1));
    LUM_TRY(check_fields(dimension, (lum_offset){0}, size));
    const shape *form = &shapes[dimension];
    if (dimension == LUM_DIM_CUBE) {
        if ((size.height && size.height != size.width) || (size.layers && size.layers != FACES)) {
            return lum_fail(LUM_ERROR_TYPE, "a cubemap has 6 square faces; got %u of %ux%u",
                            size.layers ? size.layers : FACES, size.width, size.height);
        }
        size = (lum_size){.width = size.width, .height = size.width, .layers = FACES};
    }
    *extent = (lum_extent){
        .width = size.width,
        .height = form->has_y ? size.height : 1,
        .depth = form->has_z        ? size.depth
                 : form->has_layers ? size.layers
                                    : 1,
    };
    if (!extent->width || !extent->height || !extent->depth) {
        return lum_fail(LUM_ERROR_ARGUMENT, "a %s texture needs %s above 0", form->name,
                        !extent->width    ? "a width"
                        : !extent->height ? "a height"
                        : form->has_z     ? "a depth"
                                          : "a count of layers");
    }
    uint32_t most = 0;
    uint32_t longest = lum_max(lum_max(extent->width, extent->height), size.depth);
    while (longest >> most > 1) {
        most++;
    }
    if (mipmaps != LUM_ALL && mipmaps > most) {
        return lum_fail(LUM_ERROR_RANGE, "expected at most %u mipmaps for this size, got %u", most,
                        mipmaps);
    }
    extent->levels = lum_min(mipmaps, most) + 1;
    return LUM_OK;
}

lum_size lum_size_from(lum_dimension dimension, lum_box box) {
    bool slices = shapes[dimension].has_z;
    return (lum_size){box.width, box.height, slices ? box.depth : 1, slices ? 1 : box.depth};
}

lum_extent lum_texture_extent(const lum_texture_object *texture) {
    for (;;) {
        uint32_t revision = lum_revision_read(&texture->base);
        lum_extent extent = {texture->width, texture->height, texture->depth, texture->levels};
        if (texture->base.revision == revision) {
            return extent;
        }
    }
}

void lum_texture_set_extent(lum_texture_object *texture, lum_extent extent) {
    texture->width = extent.width;
    texture->height = extent.height;
    texture->depth = extent.depth;
    texture->levels = extent.levels;
}

lum_box lum_extent_level(lum_dimension dimension, lum_extent extent, uint32_t level) {
    return (lum_box){
        .level = level,
        .width = lum_max(extent.width >> level, 1),
        .height = lum_max(extent.height >> level, 1),
        .depth = lum_max(extent.depth >> (shapes[dimension].has_z ? level : 0), 1),
    };
}

lum_result lum_extent_check_level(lum_extent extent, uint32_t level) {
    if (level >= extent.levels) {
        return lum_fail(LUM_ERROR_RANGE, "expected a level from 0 to %u, got %u", extent.levels - 1,
                        level);
    }
    return LUM_OK;
}

lum_result lum_texture_check_level(const lum_texture_object *texture, uint32_t level) {
    return lum_extent_check_level(lum_texture_extent(texture), level);
}

static lum_result fit_axis(const char *axis, uint32_t start, uint32_t *length, uint32_t limit,
                           uint32_t block) {
    if (start >= limit || *length > limit - start) {
        return lum_fail(LUM_ERROR_RANGE, "the region has %u from %s %u, and the level has %u",
                        *length, axis, start, limit);
    }
    *length = *length ? *length : limit - start;
    if (start % block || (*length % block && start + *length != limit)) {
        return lum_fail(LUM_ERROR_RANGE,
                        "the region has %u from %s %u, which is not on the borders of blocks of %u",
                        *length, axis, start, block);
    }
    return LUM_OK;
}

lum_result lum_texture_box(const lum_texture_object *texture, const lum_region *region,
                           lum_box *box) {
    lum_region part = region ? *region : (lum_region){.level = 0};
    const lum_format_info *info = lum_format_describe(texture->format);
    bool slices = shapes[texture->dimension].has_z;
    LUM_TRY(check_fields(texture->dimension, part.offset, part.size));
    lum_extent extent = lum_texture_extent(texture);
    LUM_TRY(lum_extent_check_level(extent, part.level));
    lum_box whole = lum_extent_level(texture->dimension, extent, part.level);
    *box = (lum_box){
        .level = part.level,
        .x = part.offset.x,
        .y = part.offset.y,
        .z = slices ? part.offset.z : part.offset.layer,
        .width = part.size.width,
        .height = part.size.height,
        .depth = slices ? part.size.depth : part.size.layers,
    };
    LUM_TRY(fit_axis("x", box->x, &box->width, whole.width, info->block_width));
    LUM_TRY(fit_axis("y", box->y, &box->height, whole.height, info->block_height));
    return fit_axis(slices ? "z" : "layer", box->z, &box->depth, whole.depth, 1);
}
