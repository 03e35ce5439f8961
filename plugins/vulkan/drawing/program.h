/* Programs: shader modules, the pipeline layout, and the pipelines made from them. */
#ifndef LVK_DRAWING_PROGRAM_H
#define LVK_DRAWING_PROGRAM_H

#include "drawing/descriptor.h"
#include "submission/batch.h"

/* Which primitives reach the rasteriser. */
typedef enum lvk_output {
    LVK_OUTPUT_AS_DRAWN,
    LVK_OUTPUT_TRIANGLES,
    LVK_OUTPUT_POINTS_OR_LINES
} lvk_output;

typedef struct lvk_program {
    lvk_object object;
    lvk_bindings bindings;
    VkPipelineLayout layout;
    uint32_t uniform_size;
    VkShaderStageFlags push_stages; /* 0 unless its loose uniforms are push constants */
    lvk_uniform_visibility visibility;
    lvk_output output;
    bool lacks_base_vertex; /* it reads gl_BaseVertex, and shaderDrawParameters is missing */
    uint32_t locations;     /* a mask of the attributes that it reads */
    bool reads_matrix;      /* one of those attributes is a matrix */
    VkShaderModule modules[LUM_STAGE_COUNT];
    /* The vertex stage for every topology but points; null if there is no such variant. */
    VkShaderModule vertex_without_point_size;
    VkPipeline compute;
    lvk_table pipelines; /* graphics pipelines, by lvk_pipeline_key */
    char label[];
} lvk_program;

lum_result lvk_program_create(lum_device *device, const lum_backend_program_desc *desc,
                              void **made);
void lvk_program_destroy(lum_device *device, void *program);

static inline VkShaderStageFlagBits lvk_stage_bit(lum_stage stage) {
    /* lum_stage and VkShaderStageFlagBits have the same order. */
    return (VkShaderStageFlagBits)(1U << stage);
}

#endif
