#include "types.h"

enum { TIME, MODEL, SKIN };

typedef struct gates {
    lum_render render;
    lum_shading shading;
} gates;

void draw(const gates *gate, lum_tess mesh, lum_mat4 *models, size_t count) {
    for (size_t i = 0; i < count; i++) {
        lum_shading_set(gate->shading, MODEL, LUM_TYPE_MAT4, models[i], sizeof models[i]);
        lum_render_draw(gate->render, mesh);
    }
}

lum_result frame(lum_context context, lum_program program, lum_tess mesh, lum_texture image,
                 float time) {
    lum_pipeline pipeline = lum_pipeline_begin(context, lum_back_buffer(context),
                                               &(lum_pipeline_desc){.clear_color = {0, 0, 1, 1}});
    lum_shading shading = lum_shading_begin(pipeline, program);
    lum_shading_set(shading, TIME, LUM_TYPE_FLOAT, &time, sizeof time);
    lum_binding skin = lum_pipeline_bind_texture(pipeline, image);
    lum_shading_set(shading, SKIN, LUM_TYPE_SAMPLER_2D, &skin, sizeof skin);
    lum_render render = lum_render_begin(shading, &(lum_render_state){.cull = LUM_CULL_BACK});
    lum_render_draw_view(render, mesh, lum_view_sub(3));
    lum_render_end(render);
    lum_shading_end(shading);
    return lum_pipeline_end(pipeline);
}

void compute(lum_context context, lum_program program, float time) {
    lum_compute gate = lum_compute_begin(context, program);
    lum_shading_set(gate.shading, TIME, LUM_TYPE_FLOAT, &time, sizeof time);
    lum_compute_dispatch(gate, 8, 1, 1);
    lum_compute_end(gate);
}

lum_result stream(lum_tess mesh, const Vertex *vertices, size_t count) {
    return lum_buffer_write(lum_tess_vertices(mesh), 0, LUM_ITEMS(vertices, count));
}

void map(lum_tess mesh) {
    lum_buffer buffer = lum_tess_vertices(mesh);
    lum_mapping mapping;
    if (lum_buffer_map(buffer, LUM_ACCESS_READ_WRITE, 0, LUM_ALL, &mapping) == LUM_OK) {
        ((Vertex *)mapping.elements)[0].position[0] = 1;
        lum_buffer_unmap(buffer);
    }
}

lum_result upload(lum_texture image, const uint8_t *texels, size_t count) {
    lum_region region = {.offset = {.x = 1, .y = 2}, .size = {.width = 3, .height = 4}};
    return lum_texture_write(image, &region, LUM_ITEMS(texels, count));
}

lum_tess create_tess(lum_context context, const Vertex *vertices, size_t count) {
    static const lum_attribute attribute = {"position", LUM_VERTEX_VEC2};
    static const lum_vertex_semantics semantics = {"Attributes", &attribute, 1};
    static const lum_vertex_field field = {"position", 0};
    static const lum_vertex_layout layout = {"Vertex", &field, 1, sizeof(Vertex)};
    return lum_tess_create(context, &(lum_tess_desc){.label = "Mesh",
                                                     .semantics = &semantics,
                                                     .mode = LUM_MODE_LINE,
                                                     .vertex_layout = &layout,
                                                     .vertices = LUM_ITEMS(vertices, count)});
}

lum_texture create_texture(lum_context context, const uint8_t *texels, size_t count) {
    return lum_texture_create(context, &(lum_texture_desc){.label = "Image",
                                                           .format = LUM_FORMAT_RGBA8,
                                                           .size = {.width = 3, .height = 4},
                                                           .data = LUM_ITEMS(texels, count)});
}
