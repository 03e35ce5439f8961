#include "setup/format.h"

#include "device.h"
#include "setup/caps.h"

/* clang-format off */
#define ROW(lum, vulkan) [LUM_FORMAT_##lum] = VK_FORMAT_##vulkan,
#define CHANNELS(bits, suffix, kind) \
    ROW(R##bits##suffix, R##bits##_##kind) \
    ROW(RG##bits##suffix, R##bits##G##bits##_##kind) \
    ROW(RGBA##bits##suffix, R##bits##G##bits##B##bits##A##bits##_##kind)
#define BLOCKS(lum, vulkan) ROW(lum, vulkan##_UNORM_BLOCK) ROW(lum##_SRGB, vulkan##_SRGB_BLOCK)
#define SIGNED_BLOCKS(lum, vulkan) \
    ROW(lum, vulkan##_UNORM_BLOCK) ROW(lum##_SNORM, vulkan##_SNORM_BLOCK)
#define ASTC(width, height) BLOCKS(ASTC_##width##X##height, ASTC_##width##x##height)

static const VkFormat formats[LUM_FORMAT_COUNT] = {
    CHANNELS(8, , UNORM) CHANNELS(8, _SNORM, SNORM) CHANNELS(8, UI, UINT) CHANNELS(8, I, SINT)
    CHANNELS(16, , UNORM) CHANNELS(16, _SNORM, SNORM) CHANNELS(16, UI, UINT) CHANNELS(16, I, SINT)
    CHANNELS(16, F, SFLOAT) CHANNELS(32, UI, UINT) CHANNELS(32, I, SINT) CHANNELS(32, F, SFLOAT)
    ROW(SRGBA8, R8G8B8A8_SRGB)
    ROW(R11G11B10F, B10G11R11_UFLOAT_PACK32) ROW(RGB10A2, A2B10G10R10_UNORM_PACK32)
    ROW(DEPTH16, D16_UNORM) ROW(DEPTH24, X8_D24_UNORM_PACK32) ROW(DEPTH32F, D32_SFLOAT)
    ROW(DEPTH24_STENCIL8, D24_UNORM_S8_UINT) ROW(DEPTH32F_STENCIL8, D32_SFLOAT_S8_UINT)
    BLOCKS(BC1, BC1_RGBA) BLOCKS(BC2, BC2) BLOCKS(BC3, BC3) BLOCKS(BC7, BC7)
    SIGNED_BLOCKS(BC4, BC4) SIGNED_BLOCKS(BC5, BC5)
    ROW(BC6H_UFLOAT, BC6H_UFLOAT_BLOCK) ROW(BC6H_SFLOAT, BC6H_SFLOAT_BLOCK)
    BLOCKS(ETC2_RGB8, ETC2_R8G8B8) BLOCKS(ETC2_RGB8A1, ETC2_R8G8B8A1)
    BLOCKS(ETC2_RGBA8, ETC2_R8G8B8A8)
    SIGNED_BLOCKS(EAC_R11, EAC_R11) SIGNED_BLOCKS(EAC_RG11, EAC_R11G11)
    ASTC(4, 4) ASTC(5, 4) ASTC(5, 5) ASTC(6, 5) ASTC(6, 6) ASTC(8, 5) ASTC(8, 6) ASTC(8, 8)
    ASTC(10, 5) ASTC(10, 6) ASTC(10, 8) ASTC(10, 10) ASTC(12, 10) ASTC(12, 12)
};

#define VECTORS(one, stem, bits, kind) \
    [LUM_VERTEX_##one] = VK_FORMAT_R##bits##_##kind, \
    [LUM_VERTEX_##stem##2] = VK_FORMAT_R##bits##G##bits##_##kind, \
    [LUM_VERTEX_##stem##3] = VK_FORMAT_R##bits##G##bits##B##bits##_##kind, \
    [LUM_VERTEX_##stem##4] = VK_FORMAT_R##bits##G##bits##B##bits##A##bits##_##kind,

static const VkFormat vertex_formats[LUM_VERTEX_FORMAT_COUNT] = {
    VECTORS(FLOAT, VEC, 32, SFLOAT) VECTORS(INT, IVEC, 32, SINT) VECTORS(UINT, UVEC, 32, UINT)
    VECTORS(I8, I8X, 8, SINT) VECTORS(U8, U8X, 8, UINT)
    VECTORS(I16, I16X, 16, SINT) VECTORS(U16, U16X, 16, UINT)
    VECTORS(SNORM8, SNORM8X, 8, SNORM) VECTORS(UNORM8, UNORM8X, 8, UNORM)
    VECTORS(SNORM16, SNORM16X, 16, SNORM) VECTORS(UNORM16, UNORM16X, 16, UNORM)
    VECTORS(F16, F16X, 16, SFLOAT)
};
/* clang-format on */

VkFormat lvk_format_of(lum_format format) {
    return (size_t)format < LUM_COUNT(formats) ? formats[format] : VK_FORMAT_UNDEFINED;
}

VkFormat lvk_vertex_format_of(lum_vertex_format format) {
    return (size_t)format < LUM_COUNT(vertex_formats) ? vertex_formats[format]
                                                      : VK_FORMAT_UNDEFINED;
}

VkImageAspectFlags lvk_aspects_of(lum_aspects aspects) {
    return (aspects & LUM_ASPECT_COLOR ? VK_IMAGE_ASPECT_COLOR_BIT : 0U) |
           (aspects & LUM_ASPECT_DEPTH ? VK_IMAGE_ASPECT_DEPTH_BIT : 0U) |
           (aspects & LUM_ASPECT_STENCIL ? VK_IMAGE_ASPECT_STENCIL_BIT : 0U);
}

bool lvk_is_integer(lum_format format) {
    lum_encoding encoding = lum_format_describe(format)->encoding;
    return encoding == LUM_ENCODING_UINT || encoding == LUM_ENCODING_SINT;
}

VkFormatFeatureFlags lvk_format_features(const lum_device *device, VkFormat format) {
    VkFormatProperties properties = {0};
    if (format != VK_FORMAT_UNDEFINED) {
        device->vk.GetPhysicalDeviceFormatProperties(device->adapter.handle, format, &properties);
    }
    return properties.optimalTilingFeatures;
}

VkImageCreateInfo lvk_image_info(lum_format format, lum_dimension dimension, bool renders,
                                 bool storage, bool multisampled) {
    VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = lvk_format_of(format),
        .tiling = VK_IMAGE_TILING_OPTIMAL,
    };
    if (dimension == LUM_DIM_1D || dimension == LUM_DIM_1D_ARRAY) {
        info.imageType = VK_IMAGE_TYPE_1D;
    } else if (dimension == LUM_DIM_3D) {
        info.imageType = VK_IMAGE_TYPE_3D;
        info.flags = renders ? VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT : 0;
    } else if (dimension == LUM_DIM_CUBE) {
        info.flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    }
    if (format == LUM_FORMAT_SRGBA8) {
        info.flags |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    }
    if (!multisampled) {
        info.usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                     VK_IMAGE_USAGE_TRANSFER_DST_BIT | (storage ? VK_IMAGE_USAGE_STORAGE_BIT : 0U);
    }
    if (renders) {
        info.usage |= lum_format_aspects(format) == LUM_ASPECT_COLOR
                          ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                          : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    }
    return info;
}

/* The sample counts that images like `kind` can have; 0 if the device cannot create them. */
static VkSampleCountFlags samples_of(const lum_device *device, VkImageCreateInfo kind) {
    VkImageFormatProperties properties;
    VkResult result = device->vk.GetPhysicalDeviceImageFormatProperties(
        device->adapter.handle, kind.format, kind.imageType, kind.tiling, kind.usage, kind.flags,
        &properties);
    return result == VK_SUCCESS ? properties.sampleCounts : 0;
}

bool lvk_has_1d_depth_images(const lum_device *device) {
    /* Every device can render to DEPTH16 in 2D, so a refusal is due to the dimension. */
    return samples_of(device, lvk_image_info(LUM_FORMAT_DEPTH16, LUM_DIM_1D, true, false, false));
}

lum_dimension lvk_stored_dimension(const lum_device *device, lum_dimension dimension) {
    if (!device->adapter.stores_1d_as_2d) {
        return dimension;
    }
    return dimension == LUM_DIM_1D         ? LUM_DIM_2D
           : dimension == LUM_DIM_1D_ARRAY ? LUM_DIM_2D_ARRAY
                                           : dimension;
}

static bool has_all(VkFlags flags, VkFlags wanted) {
    return (flags & wanted) == wanted;
}

bool lvk_needs_packing(const lum_device *device, lum_format format) {
    return format == LUM_FORMAT_R11G11B10F &&
           !(lvk_format_features(device, lvk_format_of(format)) & VK_FORMAT_FEATURE_BLIT_DST_BIT);
}

static lum_format_support render_support(const lum_device *device, lum_format format,
                                         lum_dimension dimension, VkFormatFeatureFlags features) {
    VkFormatFeatureFlags needed = lum_format_aspects(format) == LUM_ASPECT_COLOR
                                      ? VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT |
                                            VK_FORMAT_FEATURE_BLIT_SRC_BIT |
                                            VK_FORMAT_FEATURE_BLIT_DST_BIT
                                      : VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
    /* The slices of a 3D image are drawn to through 2D views. */
    bool has_views = dimension != LUM_DIM_3D || device->adapter.portability.imageView2DOn3DImage;
    if (!has_all(features, needed) || !has_views ||
        !samples_of(device, lvk_image_info(format, lvk_stored_dimension(device, dimension), true,
                                           false, false))) {
        return 0;
    }
    lum_format_support support = LUM_SUPPORT_RENDER;
    if (features & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT) {
        support |= LUM_SUPPORT_BLEND;
    }
    if (dimension == LUM_DIM_2D &&
        has_all(samples_of(device, lvk_image_info(format, dimension, true, false, true)),
                lvk_sample_counts(device))) {
        support |= LUM_SUPPORT_MULTISAMPLE;
    }
    return support;
}

/* Vulkan has no compressed 1D images and no shadow sampler for 3D images. */
static bool fits_dimension(lum_format format, lum_dimension dimension) {
    lum_format_kind kind = lum_format_describe(format)->kind;
    if (kind == LUM_FORMAT_KIND_COMPRESSED) {
        return dimension != LUM_DIM_1D && dimension != LUM_DIM_1D_ARRAY;
    }
    return dimension != LUM_DIM_3D || lum_format_aspects(format) == LUM_ASPECT_COLOR;
}

lum_format_support lvk_format_support(lum_device *device, lum_format format,
                                      lum_dimension dimension) {
    VkFormatFeatureFlags features = lvk_format_features(device, lvk_format_of(format));
    lum_dimension stored = lvk_stored_dimension(device, dimension);
    if (!has_all(features, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT |
                               VK_FORMAT_FEATURE_TRANSFER_SRC_BIT |
                               VK_FORMAT_FEATURE_TRANSFER_DST_BIT) ||
        !fits_dimension(format, dimension) ||
        !samples_of(device, lvk_image_info(format, stored, false, false, false))) {
        return 0;
    }
    features |= lvk_needs_packing(device, format) ? VK_FORMAT_FEATURE_BLIT_DST_BIT : 0U;
    lum_format_support support =
        LUM_SUPPORT_SAMPLE | render_support(device, format, dimension, features);
    bool renders = support & LUM_SUPPORT_RENDER;
    bool color = lum_format_aspects(format) == LUM_ASPECT_COLOR;
    if (features & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT) {
        bool blits =
            has_all(features, VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT);
        support |= LUM_SUPPORT_FILTER | (color && blits ? LUM_SUPPORT_GENERATE_MIPMAPS : 0U);
    }
    if ((features & VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT) && color && format != LUM_FORMAT_SRGBA8 &&
        samples_of(device, lvk_image_info(format, stored, renders, true, false))) {
        support |= LUM_SUPPORT_STORAGE;
    }
    return support;
}
