#ifndef LUM_VULKAN_PROGRAM_H
#define LUM_VULKAN_PROGRAM_H

#include "batch.h"
#include "descriptor.h"

/* Which primitives reach the rasteriser. */
typedef enum vk_output {
    VK_OUTPUT_AS_DRAWN,
    VK_OUTPUT_TRIANGLES,
    VK_OUTPUT_POINTS_OR_LINES
} vk_output;

typedef struct vk_program {
    vk_object object;
    vk_bindings bindings;
    VkPipelineLayout layout;
    uint32_t uniform_size;
    VkShaderStageFlags pushed_to; /* 0 unless its loose uniforms are push constants */
    vk_audience audience;
    vk_output output;
    bool lacks_base_vertex; /* it reads gl_BaseVertex, and the device has no draw parameters */
    uint32_t locations;     /* a mask of the attributes that it reads */
    VkShaderModule modules[LUM_STAGE_COUNT];
    VkShaderModule sizeless_vertex; /* for all but points; or null */
    VkPipeline compute;
    vk_table pipelines; /* for drawing, made as they are needed */
    char label[];
} vk_program;

lum_result vk_program_create(lum_device *device, const lum_backend_program_desc *desc, void **made);
void vk_program_destroy(lum_device *device, void *program);

static inline VkShaderStageFlagBits vk_stage_bit(lum_stage stage) {
    /* Both list the stages in one order. */
    return (VkShaderStageFlagBits)(1U << stage);
}

#endif
