/* Textures by dimension and pixel format. Every pair has a type, such as lum_texture_2d_rgba8.
 *
 * Texels are data of the format's numbers: flat, or as texels (uint8_t[n][4]), or as rows of those.
 * A packed format takes uint32_t, a compressed one bytes, and depth32f_stencil8 lum_depth_stencil.
 */
#ifndef LUM_TYPED_TEXTURE_H
#define LUM_TYPED_TEXTURE_H

#include <lum/typed/argument.h>
#include <lum/typed/region.h>
#include <lum/typed/value.h>

/* As in lum_texture_desc. */
typedef struct lum_texture_options {
    const char *label; /* the type's name */
    uint32_t mipmaps;
    lum_sampler sampler;
    bool manual_mipmaps;
    lum_usage usage;
} lum_texture_options;

/* clang-format off */
/* Another name for such a type. The dimension is 1d, 2d, 3d, cube, 1d_array or 2d_array. */
#define LUM_TEXTURE(Name, dimension, format) typedef lum_texture_##dimension##_##format Name

/* lum_new_texture(Type, context, size, LUM_TEXELS(data...), lum_texture_options...). Several
 * LUM_TEXELS() are the levels, base first. */
#define lum_new_texture(...) LUM_NEW_TEXTURE_(__VA_ARGS__, )
#define LUM_TEXELS(...) (LUM_KEYWORD_, TEXELS_, __VA_ARGS__)

/* Each takes (texture, region, data...). lum_fill() takes one texel. */
#define lum_upload(texture, region, ...) LUM_SEND_(lum_texture_write, texture, region, __VA_ARGS__)
#define lum_upload_async(texture, region, ...) LUM_SEND_(lum_texture_write_async, texture, region, __VA_ARGS__)
#define lum_fill(texture, region, ...) LUM_SEND_(lum_texture_clear, texture, region, __VA_ARGS__)
#define lum_download(texture, region, ...) \
    (LUM_CHECK_TEXTURE_(texture), \
     lum_texture_read((texture).plain, LUM_REGION_FOR_(texture, region), LUM_ROOM_FOR_TEXELS_(texture, __VA_ARGS__)))

/* lum_resize_texture(texture, size, mipmaps, LUM_TEXELS(data...)); with no texels it becomes zero. */
#define lum_resize_texture(...) LUM_RESIZE_TEXTURE_(__VA_ARGS__, )

/* Private from here on. What a sampler gives for each encoding. */
#define LUM_SAMPLED_UNORM F32
#define LUM_SAMPLED_SNORM F32
#define LUM_SAMPLED_FLOAT F32
#define LUM_SAMPLED_SRGB F32
#define LUM_SAMPLED_UINT U32
#define LUM_SAMPLED_SINT I32

#define LUM_DECLARE_TEXTURE_(DIMENSION, dimension, format, sampled) \
    typedef union lum_texture_##dimension##_##format { \
        LUM_HANDLE_MEMBERS_(lum_texture); \
        struct lum_dimension_##dimension *dimension_; \
        struct lum_pixel_format_##format *format_; \
        union lum_SAMPLER_##sampled##_##DIMENSION *bound_; \
    } lum_texture_##dimension##_##format;
#define LUM_DECLARE_FORMAT_(NAME, name, scalar, channels, encoding, size, width, height, kind_name) \
    struct lum_pixel_format_##name { \
        LUM_FACT_(format, LUM_FORMAT_##NAME); \
        LUM_FACT_(kind, LUM_FORMAT_KIND_##kind_name); \
        LUM_FACT_(sampled, LUM_JOIN_(LUM_SCALAR_, LUM_SAMPLED_##encoding)); \
        lum_scalar_##scalar##_ (*texel)[(size) / sizeof(lum_scalar_##scalar##_)]; \
    }; \
    LUM_DIMENSIONS_(LUM_DECLARE_TEXTURE_, name, LUM_SAMPLED_##encoding)
LUM_FORMATS(LUM_DECLARE_FORMAT_)

#define LUM_CHECK_TEXTURE_(texture) LUM_CHECK_KIND_(texture, lum_texture, "expected a texture")
#define LUM_FORMAT_OF_(texture) ((lum_format)LUM_NUMBER_((texture).format_->format))
#define LUM_IS_DEPTH_(texture) \
    (LUM_NUMBER_((texture).format_->kind) == LUM_FORMAT_KIND_DEPTH || \
     LUM_NUMBER_((texture).format_->kind) == LUM_FORMAT_KIND_DEPTH_STENCIL)

/* Whether Item is a number of the texel, the texel, or a row of texels. */
#ifdef __cplusplus
template <class Item, class Texel> constexpr bool lum_is_texels_ =
    std::is_same_v<Item, std::remove_extent_t<Texel>> || std::is_same_v<Item, Texel> ||
    std::is_same_v<std::remove_extent_t<Item>, Texel> ||
    (std::extent_v<Texel> == 1 && std::is_same_v<std::remove_extent_t<Item>, std::remove_extent_t<Texel>>);
#define LUM_IS_TEXELS_(Item, texel) (lum_is_texels_<Item, LUM_POINTEE_(texel)>)
#else
#define LUM_IS_TEXELS_(Item, texel) \
    (LUM_IS_(Item, __typeof__(**(texel))) || LUM_IS_(Item, __typeof__(*(texel))) || \
     LUM_IS_(Item, __typeof__(__typeof__(*(texel))[])) || \
     (sizeof(*(texel)) == sizeof(**(texel)) && LUM_IS_(Item, __typeof__(__typeof__(**(texel))[]))))
#endif
#define LUM_CHECK_TEXELS_(texture, pointer) \
    LUM_CHECK_(LUM_IS_TEXELS_(LUM_POINTEE_(pointer), (texture).format_->texel), \
               "the texels are not of the encoding of the pixel format")
#define LUM_TEXELS_OF_(texture, ...) \
    (LUM_CHECK_TEXELS_(texture, LUM_POINTER_(__VA_ARGS__)), \
     lum_bytes(LUM_POINTER_(__VA_ARGS__), LUM_TEXEL_BYTES_(__VA_ARGS__)))
#define LUM_ROOM_FOR_TEXELS_(texture, ...) \
    (LUM_CHECK_TEXELS_(texture, LUM_POINTER_(__VA_ARGS__)), \
     LUM_CHECK_(!LUM_HAS_TYPE_(LUM_POINTER_(__VA_ARGS__), const LUM_POINTEE_(LUM_POINTER_(__VA_ARGS__)) *), \
                "the destination is const"), \
     lum_out_bytes(LUM_POINTER_(__VA_ARGS__), LUM_TEXEL_BYTES_(__VA_ARGS__)))
#define LUM_TEXEL_BYTES_(...) \
    lum_data_of(NULL, LUM_ITEM_COUNT_(LUM_POINTEE_(LUM_POINTER_(__VA_ARGS__)), __VA_ARGS__), \
                sizeof(*LUM_POINTER_(__VA_ARGS__)), LUM_SCALAR_UNKNOWN).size

#define LUM_SEND_(function, texture, region, ...) \
    (LUM_CHECK_TEXTURE_(texture), \
     function((texture).plain, LUM_REGION_FOR_(texture, region), LUM_TEXELS_OF_(texture, __VA_ARGS__)))

#define LUM_NEW_TEXTURE_(Type, context, size, ...) \
    (LUM_CHECK_KEYWORDS_(0, LUM_KEY_TEXELS_, __VA_ARGS__), \
     LUM_MAKE_(Type, lum_new_texture_(context, #Type, (lum_dimension)LUM_DIMENSION_OF_(LUM_SOME_(Type)), \
                                      LUM_FORMAT_OF_(LUM_SOME_(Type)), LUM_SIZE_FOR_(LUM_SOME_(Type), size), \
                                      LUM_OPTIONS_(lum_texture_options, __VA_ARGS__), \
                                      LUM_KEYWORD_LIST_(lum_data, LUM_LEVEL_FROM_, LUM_SOME_(Type), __VA_ARGS__))))
#define LUM_LEVEL_FROM_TEXELS_(texture, ...) ~, LUM_TEXELS_OF_(texture, __VA_ARGS__)

#define LUM_RESIZE_TEXTURE_(texture, size, mipmaps, ...) \
    (LUM_CHECK_TEXTURE_(texture), LUM_CHECK_NO_OPTIONS_(__VA_ARGS__), LUM_CHECK_KEYWORDS_(LUM_KEY_TEXELS_, 0, __VA_ARGS__), \
     lum_texture_resize((texture).plain, LUM_SIZE_FOR_(texture, size), mipmaps, \
                        LUM_KEYWORD_OR_(LUM_LEVEL_FROM_, texture, LUM_NO_DATA_, __VA_ARGS__)))
/* clang-format on */

LUM_INLINE_ lum_texture lum_new_texture_(lum_context context, const char *name,
                                         lum_dimension dimension, lum_format format, lum_size size,
                                         lum_texture_options options, const lum_data *levels,
                                         uint32_t level_count) {
    lum_texture_desc desc = LUM_ZERO_;
    desc.label = options.label ? options.label : name;
    desc.dimension = dimension;
    desc.format = format;
    desc.size = size;
    desc.mipmaps = options.mipmaps;
    desc.sampler = options.sampler;
    desc.manual_mipmaps = options.manual_mipmaps;
    desc.usage = options.usage;
    if (level_count == 1) {
        desc.data = levels[0];
    } else {
        desc.levels = levels;
        desc.level_count = level_count;
    }
    return lum_texture_create(context, &desc);
}

#endif
