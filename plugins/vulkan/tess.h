#ifndef LUM_VULKAN_TESS_H
#define LUM_VULKAN_TESS_H

#include "table.h"

/* What a pipeline must know of a tess. Equal ones are one object, which lasts as the device does.
 */
typedef struct vk_vertex_layout {
    VkPrimitiveTopology topology;
    VkBool32 restart;
    uint32_t patch_size;
    uint32_t stream_count, attribute_count;
    uint32_t unused;
    VkVertexInputBindingDescription streams[LUM_MAX_ATTRIBUTES];
    VkVertexInputAttributeDescription attributes[LUM_MAX_ATTRIBUTES];
} vk_vertex_layout;

typedef struct vk_tess {
    const vk_vertex_layout *layout;
    const void *indices;
    VkIndexType index_type;
    uint32_t stream_count;
    const void *streams[];
} vk_tess;

lum_result vk_tess_create(lum_device *device, const lum_backend_tess_desc *desc, void **made);
void vk_tess_destroy(lum_device *device, void *tess);
bool vk_supports_vertex_format(lum_device *device, lum_vertex_format format);

void vk_vertex_layouts_stop(lum_device *device);

#endif
