#ifndef APP_GREEN_H
#define APP_GREEN_H

#include <lum/lum.h>

/* Covers the target of the pipeline with green. */
static inline void draw_green(lum_context context, lum_pipeline pipeline) {
    const lum_sources sources = {
        .vertex.text =
            "void main() {\n"
            "    gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1);\n"
            "}",
        .fragment.text = "out vec4 color; void main() { color = vec4(0, 1, 0, 1); }",
    };
    lum_program program = lum_program_create(context, &(lum_program_desc){.sources = sources});
    lum_tess triangle =
        lum_tess_create(context, &(lum_tess_desc){.mode = LUM_MODE_TRIANGLE, .vertex_count = 3});
    lum_shading shading = lum_shading_begin(pipeline, program);
    lum_render render = lum_render_begin(shading, NULL);
    lum_render_draw(render, triangle);
    lum_render_end(render);
    lum_shading_end(shading);
}

#endif
