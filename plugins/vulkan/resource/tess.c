#include "resource/tess.h"

#include "device.h"
#include "resource/buffer.h"
#include "setup/format.h"

_Static_assert(sizeof(lvk_vertex_layout) % 8 == 0, "the size of a table's key");

typedef struct known_layout {
    lvk_entry entry;
    lvk_vertex_layout layout;
} known_layout;

static void describe(const lum_backend_tess_desc *desc, lvk_vertex_layout *layout) {
    static const VkPrimitiveTopology topologies[LUM_MODE_COUNT] = {
        [LUM_MODE_POINT] = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
        [LUM_MODE_LINE] = VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
        [LUM_MODE_LINE_STRIP] = VK_PRIMITIVE_TOPOLOGY_LINE_STRIP,
        [LUM_MODE_TRIANGLE] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
        [LUM_MODE_TRIANGLE_STRIP] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
        [LUM_MODE_TRIANGLE_FAN] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN,
        [LUM_MODE_PATCH] = VK_PRIMITIVE_TOPOLOGY_PATCH_LIST,
    };
    *layout = (lvk_vertex_layout){
        .topology = topologies[desc->mode],
        /* Primitive restart has no effect without indices, so it is on for non-indexed draws too,
         * and both kinds share a pipeline. */
        .restart = desc->mode == LUM_MODE_LINE_STRIP || desc->mode == LUM_MODE_TRIANGLE_STRIP ||
                   desc->mode == LUM_MODE_TRIANGLE_FAN,
        .patch_size = desc->mode == LUM_MODE_PATCH ? desc->patch_size : 0,
        .stream_count = desc->stream_count,
        .attribute_count = desc->attribute_count,
    };
    for (uint32_t i = 0; i < desc->stream_count; i++) {
        const lum_backend_stream *stream = &desc->streams[i];
        layout->streams[i] = (VkVertexInputBindingDescription){
            i, stream->stride,
            stream->per_instance ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX};
    }
    for (uint32_t i = 0; i < desc->attribute_count; i++) {
        const lum_backend_attribute *attribute = &desc->attributes[i];
        layout->attributes[i] = (VkVertexInputAttributeDescription){
            attribute->location, attribute->stream, lvk_vertex_format_of(attribute->format),
            attribute->offset};
    }
}

static lum_result find_layout(lum_device *device, const lum_backend_tess_desc *desc,
                              const lvk_vertex_layout **found) {
    lvk_vertex_layout layout;
    describe(desc, &layout);
    known_layout *known = lvk_table_find(&device->vertex_layouts, &layout, sizeof layout);
    if (!known) {
        known = lvk_alloc(device, sizeof *known);
        if (!known) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        known->layout = layout;
        if (lvk_table_add(device, &device->vertex_layouts, &known->entry, &known->layout,
                          sizeof layout) != LUM_OK) {
            lvk_free(device, known);
            return LUM_ERROR_OUT_OF_MEMORY;
        }
    }
    *found = &known->layout;
    return LUM_OK;
}

static lum_result check_portability(lum_device *device, const lum_backend_tess_desc *desc) {
    const lvk_adapter *adapter = &device->adapter;
    if (desc->mode == LUM_MODE_TRIANGLE_FAN && !adapter->portability.triangleFans) {
        return LVK_FAIL(device, LUM_ERROR_UNSUPPORTED, "%s cannot draw triangle fans",
                        adapter->properties.deviceName);
    }
    for (uint32_t i = 0; i < desc->stream_count; i++) {
        if (desc->streams[i].stride % adapter->vertex_stride_alignment) {
            return LVK_FAIL(device, LUM_ERROR_UNSUPPORTED,
                            "expected a multiple of %u bytes in a vertex on %s, got %u",
                            adapter->vertex_stride_alignment, adapter->properties.deviceName,
                            desc->streams[i].stride);
        }
    }
    return LUM_OK;
}

/* Core keeps indices within the vertices, and some devices take indices of only 24 bits. */
static lum_result check_index_range(lum_device *device, const lum_backend_tess_desc *desc) {
    uint32_t most = device->adapter.properties.limits.maxDrawIndexedIndexValue;
    for (uint32_t i = 0; desc->index_type == LUM_INDEX_U32 && i < desc->stream_count; i++) {
        const lum_backend_stream *stream = &desc->streams[i];
        /* The last 16 bytes may be padding. */
        if (!stream->per_instance && stream->stride &&
            (lvk_buffer_size(stream->buffer) - 16) / stream->stride > most) {
            return LVK_FAIL(device, LUM_ERROR_LIMIT,
                            "the device's indices go up to %u, and there are more vertices", most);
        }
    }
    return LUM_OK;
}

lum_result lvk_tess_create(lum_device *device, const lum_backend_tess_desc *desc, void **made) {
    const lvk_vertex_layout *layout = NULL;
    LVK_TRY(check_portability(device, desc));
    LVK_TRY(check_index_range(device, desc));
    LVK_TRY(find_layout(device, desc, &layout));
    lvk_tess *tess = lvk_alloc(device, sizeof *tess + desc->stream_count * sizeof(void *));
    if (!tess) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    tess->layout = layout;
    tess->indices = desc->indices;
    tess->index_type =
        desc->index_type == LUM_INDEX_U16 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
    tess->stream_count = desc->stream_count;
    for (uint32_t i = 0; i < desc->stream_count; i++) {
        tess->streams[i] = desc->streams[i].buffer;
    }
    *made = tess;
    return LUM_OK;
}

void lvk_tess_destroy(lum_device *device, void *tess) {
    lvk_free(device, tess);
}

bool lvk_supports_vertex_format(lum_device *device, lum_vertex_format format) {
    /* Core widens the formats that would give a stream a stride that the device cannot have. */
    const lum_vertex_format_info *info = lum_vertex_format_describe(format);
    if (info->rows * lum_scalar_size(info->scalar) % device->adapter.vertex_stride_alignment) {
        return false;
    }
    VkFormatProperties properties = {0};
    VkFormat native = lvk_vertex_format_of(format);
    if (native != VK_FORMAT_UNDEFINED) {
        device->vk.GetPhysicalDeviceFormatProperties(device->adapter.handle, native, &properties);
    }
    return properties.bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT;
}

void lvk_vertex_layouts_stop(lum_device *device) {
    for (lvk_entry *rest = lvk_table_free(device, &device->vertex_layouts); rest;) {
        lvk_entry *known = rest;
        rest = known->next;
        lvk_free(device, known);
    }
}
