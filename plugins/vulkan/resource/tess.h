/* Tessellations, lum's name for vertex and index buffers together with their layout. */
#ifndef LVK_RESOURCE_TESS_H
#define LVK_RESOURCE_TESS_H

#include "base/table.h"

/* The vertex input and input assembly state of a pipeline. Equal layouts are one object, which
 * lives as long as the device, so layouts are compared by pointer. */
typedef struct lvk_vertex_layout {
    VkPrimitiveTopology topology;
    VkBool32 restart;
    uint32_t patch_size;
    uint32_t stream_count, attribute_count;
    uint32_t unused;
    VkVertexInputBindingDescription streams[LUM_MAX_ATTRIBUTES];
    VkVertexInputAttributeDescription attributes[LUM_MAX_ATTRIBUTES];
} lvk_vertex_layout;

typedef struct lvk_tess {
    const lvk_vertex_layout *layout;
    const void *indices;
    VkIndexType index_type;
    uint32_t stream_count;
    const void *streams[];
} lvk_tess;

lum_result lvk_tess_create(lum_device *device, const lum_backend_tess_desc *desc, void **made);
void lvk_tess_destroy(lum_device *device, void *tess);
bool lvk_supports_vertex_format(lum_device *device, lum_vertex_format format);

void lvk_vertex_layouts_stop(lum_device *device);

#endif
