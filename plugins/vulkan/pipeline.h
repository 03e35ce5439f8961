/* Pipeline objects. Whatever Vulkan 1.3 lets commands set is left out of them; see render_state.h.
 */
#ifndef LUM_VULKAN_PIPELINE_H
#define LUM_VULKAN_PIPELINE_H

#include "framebuffer.h"
#include "program.h"
#include "tess.h"

/* With a program, it names one pipeline. */
typedef struct vk_pipeline_key {
    union {
        const vk_vertex_layout *vertices;
        uint64_t whole_word;
    };
    uint64_t wireframe;
    vk_target_formats formats;
    lum_backend_blend slots[LUM_MAX_COLOR_SLOTS];
} vk_pipeline_key;

lum_result vk_pipeline_find(lum_device *device, vk_program *program, const vk_pipeline_key *key,
                            VkPipeline *found);
lum_result vk_pipeline_compute(lum_device *device, vk_program *program);
void vk_pipelines_destroy(lum_device *device, vk_program *program);

#endif
