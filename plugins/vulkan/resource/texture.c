#include "resource/texture.h"

#include "device.h"
#include "setup/format.h"
#include "submission/reclaim.h"

lvk_region lvk_region_of(const lvk_texture *texture, const lum_box *box,
                         VkImageAspectFlags aspects) {
    bool slices = texture->type == VK_IMAGE_TYPE_3D;
    return (lvk_region){
        .layers = {aspects, box->level, slices ? 0 : box->z, slices ? 1 : box->depth},
        .offset = {(int32_t)box->x, (int32_t)box->y, slices ? (int32_t)box->z : 0},
        .extent = {box->width, box->height, slices ? box->depth : 1},
    };
}

lum_box lvk_texture_level(const lvk_texture *texture, uint32_t level) {
    bool slices = texture->type == VK_IMAGE_TYPE_3D;
    return (lum_box){
        .level = level,
        .width = lvk_max(texture->width >> level, 1),
        .height = lvk_max(texture->height >> level, 1),
        .depth = slices ? lvk_max(texture->depth >> level, 1) : texture->depth,
    };
}

lum_result lvk_view_create(lum_device *device, const lvk_texture *texture, VkImageViewType type,
                           VkFormat format, VkImageSubresourceRange range, VkImageView *view) {
    VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = texture->resource.image,
        .viewType = type,
        .format = format,
        .subresourceRange = range,
    };
    return LVK_CREATE(device, ImageView, &info, view);
}

static void free_texture(lum_device *device, lvk_object *object) {
    lvk_texture *texture = (lvk_texture *)object;
    for (uint32_t i = 0; i < texture->level_view_count; i++) {
        LVK_DESTROY(device, ImageView, texture->level_views[i]);
    }
    LVK_DESTROY(device, ImageView, texture->sampled.image.imageView);
    LVK_DESTROY(device, Image, texture->resource.image);
    lvk_sampler_unref(device, texture->sampler);
    lvk_memory_free(device, &texture->memory);
    lvk_free(device, texture);
}

static lum_result create_image(lum_device *device, const VkImageCreateInfo *info,
                               lvk_allocator allocate, lvk_texture *texture) {
    texture->resource.object.free = free_texture;
    texture->resource.aspects = lvk_aspects_of(lum_format_aspects(texture->format));
    texture->image_format = info->format;
    texture->type = info->imageType;
    texture->width = info->extent.width;
    texture->height = info->extent.height;
    texture->depth = info->extent.depth * info->arrayLayers;
    texture->levels = info->mipLevels;
    LVK_TRY(LVK_CREATE(device, Image, info, &texture->resource.image));
    VkImage image = texture->resource.image;
    VkMemoryRequirements needs;
    device->vk.GetImageMemoryRequirements(device->handle, image, &needs);
    LVK_TRY(allocate(device, &needs, LVK_FOR_IMAGE, &texture->memory));
    return LVK_CALL(device, BindImageMemory, image, texture->memory.memory, texture->memory.offset);
}

static lum_result create_views(lum_device *device, const lum_backend_texture_desc *desc,
                               lvk_texture *texture) {
    static const VkImageViewType types[LUM_DIM_COUNT] = {
        [LUM_DIM_1D] = VK_IMAGE_VIEW_TYPE_1D,
        [LUM_DIM_2D] = VK_IMAGE_VIEW_TYPE_2D,
        [LUM_DIM_3D] = VK_IMAGE_VIEW_TYPE_3D,
        [LUM_DIM_CUBE] = VK_IMAGE_VIEW_TYPE_CUBE,
        [LUM_DIM_1D_ARRAY] = VK_IMAGE_VIEW_TYPE_1D_ARRAY,
        [LUM_DIM_2D_ARRAY] = VK_IMAGE_VIEW_TYPE_2D_ARRAY,
    };
    VkImageViewType type = types[lvk_stored_dimension(device, desc->dimension)];
    VkFormat format = lvk_format_of(desc->format);
    VkImageSubresourceRange range = {
        .aspectMask = texture->resource.aspects & ~(VkImageAspectFlags)VK_IMAGE_ASPECT_STENCIL_BIT,
        .levelCount = desc->levels,
        .layerCount = desc->dimension == LUM_DIM_3D ? 1 : desc->depth,
    };
    VkDescriptorImageInfo *sampled = &texture->sampled.image;
    LVK_TRY(lvk_view_create(device, texture, type, format, range, &sampled->imageView));
    range.levelCount = 1;
    for (; range.baseMipLevel < texture->level_view_count; range.baseMipLevel++) {
        LVK_TRY(lvk_view_create(device, texture, type, format, range,
                                &texture->level_views[range.baseMipLevel]));
    }
    lum_sampler sampler = desc->sampler;
    if (lvk_stored_dimension(device, desc->dimension) != desc->dimension) {
        sampler.wrap_t = LUM_WRAP_CLAMP_TO_EDGE; /* shaders sample the only row at its edge */
    }
    LVK_TRY(lvk_sampler_ref(device, &sampler, desc->format, &texture->sampler));
    sampled->sampler = texture->sampler->handle;
    sampled->imageLayout = texture->resource.resting_layout;
    return LUM_OK;
}

/* Checks the limits of the image's format, which may be lower than the device's general limits. */
static lum_result check_size(lum_device *device, const VkImageCreateInfo *info) {
    VkImageFormatProperties most;
    VkResult result = device->vk.GetPhysicalDeviceImageFormatProperties(
        device->adapter.handle, info->format, info->imageType, info->tiling, info->usage,
        info->flags, &most);
    LVK_TRY(lvk_check(device, result, "vkGetPhysicalDeviceImageFormatProperties"));
    if (info->extent.width > most.maxExtent.width || info->extent.height > most.maxExtent.height ||
        info->extent.depth > most.maxExtent.depth || info->arrayLayers > most.maxArrayLayers ||
        info->mipLevels > most.maxMipLevels) {
        return LVK_FAIL(device, LUM_ERROR_LIMIT,
                        "in this format the device allows %ux%ux%u texels, %u layers and %u levels",
                        most.maxExtent.width, most.maxExtent.height, most.maxExtent.depth,
                        most.maxArrayLayers, most.maxMipLevels);
    }
    return LUM_OK;
}

/* An image that is larger than any framebuffer must not have an attachment's usage. */
static bool may_be_attached(lum_device *device, const lum_backend_texture_desc *desc) {
    const VkPhysicalDeviceLimits *most = &device->adapter.properties.limits;
    return desc->width <= most->maxFramebufferWidth && desc->height <= most->maxFramebufferHeight &&
           (lvk_format_support(device, desc->format, desc->dimension) & LUM_SUPPORT_RENDER);
}

static lum_result build(lum_device *device, const lum_backend_texture_desc *desc,
                        lvk_texture *texture) {
    static const VkFormat both[] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB};
    static const VkImageFormatListCreateInfo views = {
        VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, NULL, LUM_COUNT(both), both};
    bool storage = desc->usage & LUM_USAGE_STORAGE;
    bool slices = desc->dimension == LUM_DIM_3D;
    VkImageCreateInfo info =
        lvk_image_info(desc->format, lvk_stored_dimension(device, desc->dimension),
                       may_be_attached(device, desc), storage, desc->samples > 1);
    info.extent = (VkExtent3D){desc->width, desc->height, slices ? desc->depth : 1};
    info.arrayLayers = slices ? 1 : desc->depth;
    info.mipLevels = desc->levels;
    info.samples = (VkSampleCountFlagBits)desc->samples;
    if (desc->format == LUM_FORMAT_SRGBA8) {
        /* lum's blits copy sRGB bytes unconverted, which needs a UNORM image. Mipmaps are made by
         * blits too, but must be averaged in linear light, which needs an SRGB image. */
        info.pNext = &views;
        info.format = both[desc->levels > 1];
    }
    texture->resource.resting_layout = desc->samples > 1 ? VK_IMAGE_LAYOUT_UNDEFINED
                                       : storage         ? VK_IMAGE_LAYOUT_GENERAL
                                                         : VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    LVK_TRY(check_size(device, &info));
    LVK_TRY(create_image(device, &info, lvk_allocate_or_wait, texture));
    lvk_label(device, VK_OBJECT_TYPE_IMAGE, (uint64_t)texture->resource.image, desc->label);
    return desc->samples > 1 ? LUM_OK : create_views(device, desc, texture);
}

lum_result lvk_texture_create(lum_device *device, const lum_backend_texture_desc *desc,
                              void **made) {
    uint32_t views = desc->usage & LUM_USAGE_STORAGE ? desc->levels : 0;
    lvk_texture *texture = lvk_alloc(device, sizeof *texture + views * sizeof(VkImageView));
    if (!texture) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    texture->format = desc->format;
    texture->level_view_count = views;
    lum_result result = build(device, desc, texture);
    if (result != LUM_OK) {
        free_texture(device, &texture->resource.object);
        return result;
    }
    *made = texture;
    return LUM_OK;
}

void lvk_texture_destroy(lum_device *device, void *object) {
    lvk_texture *texture = object;
    lvk_free_when_unused(device, &texture->resource.object, texture->memory.size);
}

lum_result lvk_texture_scratch(lum_device *device, const lvk_texture *like, VkFormat image_format,
                               uint32_t width, uint32_t height, lvk_texture **scratch) {
    lvk_texture *texture = lvk_alloc(device, sizeof *texture);
    if (!texture) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    VkImageCreateInfo info = lvk_image_info(like->format, LUM_DIM_2D, false, false, false);
    info.flags = 0;
    info.format = image_format;
    info.extent = (VkExtent3D){width, height, 1};
    info.arrayLayers = info.mipLevels = 1;
    info.samples = VK_SAMPLE_COUNT_1_BIT;
    texture->format = like->format;
    lum_result result = create_image(device, &info, lvk_memory_allocate, texture);
    texture->resource.object.last_use = result == LUM_OK ? device->timeline.serial : 0;
    *scratch = result == LUM_OK ? texture : NULL;
    lvk_texture_destroy(device, texture);
    return result;
}
