/* Pipeline objects. State that Vulkan 1.3 can set dynamically is left out of them; see
 * render_state.h. */
#ifndef LVK_DRAWING_PIPELINE_H
#define LVK_DRAWING_PIPELINE_H

#include "drawing/program.h"
#include "resource/framebuffer.h"
#include "resource/tess.h"

/* Identifies one of a program's graphics pipelines. Render state that cannot be dynamic belongs
 * here, and set_state() in pass.c copies it in. Keys are compared as bytes. */
typedef struct lvk_pipeline_key {
    union {
        const lvk_vertex_layout *vertices;
        /* This pads the pointer to 8 bytes on 32-bit systems. */
        uint64_t padding;
    };
    uint64_t wireframe;
    lvk_target_formats formats;
    lum_backend_blend slots[LUM_MAX_COLOR_SLOTS];
} lvk_pipeline_key;

/* Finds the program's pipeline for `key`, and creates it on first use. */
lum_result lvk_pipeline_find(lum_device *device, lvk_program *program, const lvk_pipeline_key *key,
                             VkPipeline *found);
lum_result lvk_compute_pipeline_create(lum_device *device, lvk_program *program);
void lvk_pipelines_destroy(lum_device *device, lvk_program *program);

#endif
