#include "scene.h"

const lum_sources scene_sources = {
    .vertex.text = "uniform vec2 point;\n"
                   "void main() { gl_Position = vec4((point.x + 0.5) / 128.0 - 1.0, 0, 0, 1); }\n",
    .fragment.text = "uniform vec2 point;\n"
                     "out vec4 color;\n"
                     "void main() { color = vec4(point.y / 255.0, 0, 0, 1); }\n",
};

scene scene_open(void) {
    scene own = {.context = spy_context(backend, false)};
    own.row = lum_framebuffer_create(
        own.context, &(lum_framebuffer_desc){.label = "a row",
                                             .size = {SCENE_WIDTH, 1},
                                             .color = {{.format = LUM_FORMAT_RGBA8}}});
    ASSERT_MADE(own.row);
    own.program = lum_program_create(
        own.context, &(lum_program_desc){.label = "a painter", .sources = scene_sources});
    ASSERT_MADE(own.program);
    own.point = lum_tess_create(own.context, &(lum_tess_desc){.label = "a dot", .vertex_count = 1});
    ASSERT_MADE(own.point);
    return own;
}

void scene_draw(const scene *own, unsigned count, unsigned shift) {
    lum_pipeline pipeline =
        lum_pipeline_begin(own->context, own->row, &(lum_pipeline_desc){.label = "a pass"});
    lum_shading shading = lum_shading_begin(pipeline, own->program);
    lum_render render = lum_render_begin(shading, NULL);
    for (unsigned i = 0; i < count; i++) {
        const float point[2] = {(float)(i % SCENE_WIDTH), (float)((i + shift) % 256)};
        lum_shading_set_named(shading, "point", LUM_TYPE_VEC2, point, sizeof point);
        lum_render_draw(render, own->point);
    }
    lum_render_end(render);
    lum_shading_end(shading);
    ASSERT_OK(lum_pipeline_end(pipeline));
}

void scene_check(const scene *own, unsigned shift) {
    uint8_t pixels[SCENE_WIDTH][4];
    uint8_t expected[SCENE_WIDTH][4] = {{0}};
    for (unsigned x = 0; x < SCENE_WIDTH; x++) {
        expected[x][0] = (uint8_t)(x + shift);
        expected[x][3] = 255;
    }
    ASSERT_OK(lum_framebuffer_read(own->row, lum_out_bytes(pixels, sizeof pixels)));
    ck_assert_mem_eq(pixels, expected, sizeof pixels);
}
