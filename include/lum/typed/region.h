/* Sizes, offsets and regions by dimension: lum_size_2d, lum_offset_cube, lum_region_3d and so on.
 */
#ifndef LUM_TYPED_REGION_H
#define LUM_TYPED_REGION_H

#include <lum/texture.h>
#include <lum/typed/language.h>

/* clang-format off */
#define LUM_SIZE_1D(width) LUM_SIZE_(1d, width, 0, 0, 0)
#define LUM_SIZE_2D(width, height) LUM_SIZE_(2d, width, height, 0, 0)
#define LUM_SIZE_3D(width, height, depth) LUM_SIZE_(3d, width, height, depth, 0)
#define LUM_SIZE_CUBE(side) LUM_SIZE_(cube, side, 0, 0, 0)
#define LUM_SIZE_1D_ARRAY(width, layers) LUM_SIZE_(1d_array, width, 0, 0, layers)
#define LUM_SIZE_2D_ARRAY(width, height, layers) LUM_SIZE_(2d_array, width, height, 0, layers)

#define LUM_OFFSET_1D(x) LUM_OFFSET_(1d, x, 0, 0, 0)
#define LUM_OFFSET_2D(x, y) LUM_OFFSET_(2d, x, y, 0, 0)
#define LUM_OFFSET_3D(x, y, z) LUM_OFFSET_(3d, x, y, z, 0)
#define LUM_OFFSET_CUBE(x, y, face) LUM_OFFSET_(cube, x, y, 0, face)
#define LUM_OFFSET_1D_ARRAY(x, layer) LUM_OFFSET_(1d_array, x, 0, 0, layer)
#define LUM_OFFSET_2D_ARRAY(x, y, layer) LUM_OFFSET_(2d_array, x, y, 0, layer)

/* Regions. The last three take a level as an optional last argument. A box in a cubemap lies on
 * one face, and has a cube's size or a 2D one. */
#define LUM_WHOLE LUM_LEVEL(0)
#define LUM_LEVEL(level) LUM_MAKE_(lum_region_level, lum_layers_(0, 0, level))
#define LUM_FACE(/* face, level */...) LUM_LAYER_(lum_region_cube, __VA_ARGS__, 0, ~)
#define LUM_LAYER(/* layer, level */...) LUM_LAYER_(lum_region_layer, __VA_ARGS__, 0, ~)
#define LUM_REGION(/* offset, size, level */...) LUM_REGION_(__VA_ARGS__, 0, ~)

/* Private from here on. X(NAME, name, what follows...) */
#define LUM_DIMENSIONS_(X, ...) \
    X(1D, 1d, __VA_ARGS__) \
    X(2D, 2d, __VA_ARGS__) \
    X(3D, 3d, __VA_ARGS__) \
    X(CUBE, cube, __VA_ARGS__) \
    X(1D_ARRAY, 1d_array, __VA_ARGS__) \
    X(2D_ARRAY, 2d_array, __VA_ARGS__)

#define LUM_REGION_TYPE_(name, mask) \
    typedef union lum_region_##name { lum_region plain; LUM_FACT_(dimensions_, mask); } lum_region_##name
#define LUM_DECLARE_DIMENSION_(NAME, name, unused) \
    typedef union lum_size_##name { \
        lum_size plain; \
        LUM_EXTENSION_ struct { uint32_t width, height, depth, layers; }; \
    } lum_size_##name; \
    typedef union lum_offset_##name { lum_offset plain; struct lum_dimension_##name *dimension_; } lum_offset_##name; \
    LUM_REGION_TYPE_(name, 1 << LUM_DIM_##NAME); \
    struct lum_dimension_##name { \
        LUM_FACT_(dimension, LUM_DIM_##NAME); \
        lum_size_##name *size; \
        lum_offset_##name *offset; \
        lum_region_##name *region; \
    };
LUM_DIMENSIONS_(LUM_DECLARE_DIMENSION_, ~)
LUM_REGION_TYPE_(level, (1 << LUM_DIM_COUNT) - 1);
LUM_REGION_TYPE_(layer, 1 << LUM_DIM_1D_ARRAY | 1 << LUM_DIM_2D_ARRAY);

#define LUM_SIZE_(name, ...) LUM_MAKE_(lum_size_##name, lum_size_from_(__VA_ARGS__))
#define LUM_OFFSET_(name, ...) LUM_MAKE_(lum_offset_##name, lum_offset_from_(__VA_ARGS__))
#define LUM_LAYER_(Region, layer, level, ...) \
    LUM_MAKE_(Region, (LUM_CHECK_REST_("only a level can follow a face or a layer", __VA_ARGS__) lum_layers_(layer, 1, level)))
#define LUM_REGION_(start, extent, level, ...) \
    (LUM_CHECK_REST_("only a level can follow the offset and the size", __VA_ARGS__) \
     LUM_CHECK_KIND_(start, lum_offset, "a region is an offset, then a size"), \
     LUM_CHECK_(LUM_HAS_TYPE_(extent, LUM_POINTEE_((start).dimension_->size)) || \
                (LUM_HAS_TYPE_(start, lum_offset_cube) && LUM_HAS_TYPE_(extent, lum_size_2d)), \
                "the offset and the size are not of one dimension"), \
     LUM_MAKE_(LUM_POINTEE_((start).dimension_->region), \
               lum_box_((start).plain, (extent).plain, level, LUM_HAS_TYPE_(start, lum_offset_cube))))

/* The plain size, offset or region, if it is of the dimension of a texture or framebuffer. */
#define LUM_DIMENSION_OF_(object) LUM_NUMBER_((object).dimension_->dimension)
#define LUM_SIZE_FOR_(object, extent) \
    (LUM_CHECK_(LUM_HAS_TYPE_(extent, LUM_POINTEE_((object).dimension_->size)), \
                "the size is of the wrong dimension"), (extent).plain)
#define LUM_OFFSET_FOR_(object, start) \
    (LUM_CHECK_(LUM_HAS_TYPE_(start, LUM_POINTEE_((object).dimension_->offset)), \
                "the offset is of the wrong dimension"), (start).plain)
#define LUM_REGION_FOR_(object, region) \
    (LUM_CHECK_KIND_(region, lum_region, "expected a region, such as LUM_WHOLE"), \
     LUM_CHECK_((LUM_NUMBER_((region).dimensions_) >> LUM_DIMENSION_OF_(object)) & 1, \
                "the region is of the wrong dimension"), LUM_LIST_(lum_region, (region).plain))
/* clang-format on */

LUM_INLINE_ lum_size lum_size_from_(uint32_t width, uint32_t height, uint32_t depth,
                                    uint32_t layers) {
    lum_size size = {width, height, depth, layers};
    return size;
}

LUM_INLINE_ lum_offset lum_offset_from_(uint32_t x, uint32_t y, uint32_t z, uint32_t layer) {
    lum_offset offset = {x, y, z, layer};
    return offset;
}

LUM_INLINE_ lum_region lum_layers_(uint32_t first, uint32_t count, uint32_t level) {
    lum_region region = {{0, 0, 0, first}, {0, 0, 0, count}, level};
    return region;
}

LUM_INLINE_ lum_region lum_box_(lum_offset offset, lum_size size, uint32_t level, bool on_face) {
    lum_region region = {offset, size, level};
    if (on_face) {
        region.size.height = size.height ? size.height : size.width;
        region.size.layers = 1;
    }
    return region;
}

#endif
