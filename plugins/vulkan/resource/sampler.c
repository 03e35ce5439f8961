#include "resource/sampler.h"

#include "device.h"
#include "setup/format.h"

_Static_assert(sizeof(lvk_sampler_key) % 8 == 0, "the size of a table's key");

/* As a maximum LOD, this selects level 0 but still lets the sampler choose between the minification
 * and magnification filters. */
#define BASE_LEVEL_LOD 0.25F

static VkSamplerAddressMode wrap_of(lum_wrap wrap) {
    static const VkSamplerAddressMode modes[] = {
        [LUM_WRAP_CLAMP_TO_EDGE] = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        [LUM_WRAP_REPEAT] = VK_SAMPLER_ADDRESS_MODE_REPEAT,
        [LUM_WRAP_MIRRORED_REPEAT] = VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT,
        [LUM_WRAP_CLAMP_TO_BORDER] = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
    };
    return modes[wrap];
}

static VkBorderColor border_of(const float color[4], bool integer) {
    bool grey = color[0] == color[1] && color[1] == color[2];
    if (grey && color[0] == 0 && color[3] == 0) {
        return integer ? VK_BORDER_COLOR_INT_TRANSPARENT_BLACK
                       : VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
    }
    if (grey && color[0] == 0 && color[3] == 1) {
        return integer ? VK_BORDER_COLOR_INT_OPAQUE_BLACK : VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK;
    }
    if (grey && color[0] == 1 && color[3] == 1) {
        return integer ? VK_BORDER_COLOR_INT_OPAQUE_WHITE : VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
    }
    return integer ? VK_BORDER_COLOR_INT_CUSTOM_EXT : VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
}

static float clamped(float value, float low, float high) {
    return value < low ? low : value > high ? high : value;
}

static VkClearColorValue custom_border(const float color[4], lum_encoding encoding) {
    /* The largest floats below 2^31 and 2^32. */
    const float most_int = 2147483520.0F;
    const float most_uint = 4294967040.0F;
    VkClearColorValue value;
    for (size_t i = 0; i < 4; i++) {
        if (encoding == LUM_ENCODING_SINT) {
            value.int32[i] = (int32_t)clamped(color[i], (float)INT32_MIN, most_int);
        } else if (encoding == LUM_ENCODING_UINT) {
            value.uint32[i] = (uint32_t)clamped(color[i], 0, most_uint);
        } else if (encoding == LUM_ENCODING_FLOAT) {
            value.float32[i] = color[i];
        } else {
            value.float32[i] = clamped(color[i], encoding == LUM_ENCODING_SNORM ? -1.0F : 0, 1);
        }
    }
    return value;
}

static lum_result create(lum_device *device, lum_format format, lvk_sampler *sampler) {
    const lum_sampler *desc = &sampler->key.sampler;
    lum_filter min = desc->min_filter;
    bool linear = min == LUM_FILTER_LINEAR || min >= LUM_FILTER_LINEAR_MIPMAP_NEAREST;
    bool blend = min == LUM_FILTER_NEAREST_MIPMAP_LINEAR || min == LUM_FILTER_LINEAR_MIPMAP_LINEAR;
    float most = min <= LUM_FILTER_LINEAR ? BASE_LEVEL_LOD : VK_LOD_CLAMP_NONE;
    VkSamplerCustomBorderColorCreateInfoEXT border = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT,
        .customBorderColor =
            custom_border(desc->border_color, lum_format_describe(format)->encoding),
        .format = sampler->key.format,
    };
    VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .pNext = sampler->key.format ? &border : NULL,
        .magFilter = desc->mag_filter == LUM_FILTER_LINEAR ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .minFilter = linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .mipmapMode = blend ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST,
        .addressModeU = wrap_of(desc->wrap_s),
        .addressModeV = wrap_of(desc->wrap_t),
        .addressModeW = wrap_of(desc->wrap_r),
        .anisotropyEnable = desc->anisotropy > 1,
        .maxAnisotropy = desc->anisotropy,
        .compareEnable = desc->compare != LUM_COMPARE_OFF,
        .compareOp = lvk_compare_of(desc->compare),
        .minLod = clamped(desc->min_lod, 0, most),
        .maxLod = clamped(desc->max_lod, 0, most),
        .borderColor = border_of(desc->border_color, sampler->key.integer),
    };
    LVK_TRY(LVK_CREATE(device, Sampler, &info, &sampler->handle));
    return lvk_table_add(device, &device->samplers, &sampler->entry, &sampler->key,
                         sizeof sampler->key);
}

static bool is_below_limits(const lum_device *device, bool custom) {
    const lvk_adapter *adapter = &device->adapter;
    return device->samplers.count < adapter->properties.limits.maxSamplerAllocationCount &&
           (!custom || device->custom_borders < adapter->max_custom_borders);
}

static lum_result add(lum_device *device, const lvk_sampler_key *key, lum_format format,
                      lvk_sampler **added) {
    bool custom = key->format != VK_FORMAT_UNDEFINED;
    if (!is_below_limits(device, custom)) {
        LVK_TRY(lvk_timeline_finish(device));
    }
    if (!is_below_limits(device, custom)) {
        return LVK_FAIL(device, LUM_ERROR_LIMIT,
                        "the device allows %u different samplers, %u of them with a border colour",
                        device->adapter.properties.limits.maxSamplerAllocationCount,
                        device->adapter.max_custom_borders);
    }
    lvk_sampler *sampler = lvk_alloc(device, sizeof *sampler);
    if (!sampler) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    sampler->key = *key;
    lum_result result = create(device, format, sampler);
    if (result != LUM_OK) {
        LVK_DESTROY(device, Sampler, sampler->handle);
        lvk_free(device, sampler);
        return result;
    }
    device->custom_borders += custom;
    *added = sampler;
    return LUM_OK;
}

lum_result lvk_sampler_ref(lum_device *device, const lum_sampler *desc, lum_format format,
                           lvk_sampler **sampler) {
    bool custom = border_of(desc->border_color, false) == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
    lvk_sampler_key key = {*desc, lvk_is_integer(format),
                           custom ? lvk_format_of(format) : VK_FORMAT_UNDEFINED, 0};
    *sampler = lvk_table_find(&device->samplers, &key, sizeof key);
    if (!*sampler) {
        LVK_TRY(add(device, &key, format, sampler));
    }
    (*sampler)->ref_count++;
    return LUM_OK;
}

void lvk_sampler_unref(lum_device *device, lvk_sampler *sampler) {
    if (sampler && --sampler->ref_count == 0) {
        device->custom_borders -= sampler->key.format != VK_FORMAT_UNDEFINED;
        lvk_table_remove(&device->samplers, &sampler->entry);
        LVK_DESTROY(device, Sampler, sampler->handle);
        lvk_free(device, sampler);
    }
}
