/* Pipeline objects. Whatever Vulkan 1.3 lets commands set is left out of them; see render_state.h.
 */
#ifndef LVK_DRAWING_PIPELINE_H
#define LVK_DRAWING_PIPELINE_H

#include "drawing/program.h"
#include "resource/framebuffer.h"
#include "resource/tess.h"

/* With a program, it names one pipeline. */
typedef struct lvk_pipeline_key {
    union {
        const lvk_vertex_layout *vertices;
        uint64_t whole_word;
    };
    uint64_t wireframe;
    lvk_target_formats formats;
    lum_backend_blend slots[LUM_MAX_COLOR_SLOTS];
} lvk_pipeline_key;

lum_result lvk_pipeline_find(lum_device *device, lvk_program *program, const lvk_pipeline_key *key,
                             VkPipeline *found);
lum_result lvk_pipeline_compute(lum_device *device, lvk_program *program);
void lvk_pipelines_destroy(lum_device *device, lvk_program *program);

#endif
