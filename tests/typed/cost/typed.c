#include "types.h"

void draw(const LUM_RENDER_GATE(Lit) * gate, Mesh mesh, lum_mat4 *models, size_t count) {
    for (size_t i = 0; i < count; i++) {
        lum_set(*gate, model, models[i]);
        lum_draw(*gate, mesh);
    }
}

lum_result frame(lum_context context, Lit program, Mesh mesh, Image image, float time) {
    lum_result result;
    LUM_PIPELINE(pipeline, context, lum_screen(context), .clear_color = {0, 0, 1, 1},
                 LUM_RESULT(&result)) {
        LUM_SHADE(shading, pipeline, program) {
            lum_set(shading, time, time);
            lum_set(shading, skin, lum_bind(pipeline, image));
            LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
                lum_draw_view(gate, mesh, lum_view_sub(3));
            }
        }
    }
    return result;
}

void compute(lum_context context, Step program, float time) {
    LUM_COMPUTE(gate, context, program) {
        lum_set(gate, time, time);
        lum_dispatch(gate, 8, 1, 1);
    }
}

lum_result stream(Mesh mesh, const Vertex *vertices, size_t count) {
    return lum_replace(lum_vertices_of(mesh), vertices, count);
}

void map(Mesh mesh) {
    LUM_MAP(slice, lum_vertices_of(mesh), LUM_ACCESS_READ_WRITE) {
        slice.items[0].position[0] = 1;
    }
}

lum_result upload(Image image, const uint8_t *texels, size_t count) {
    return lum_upload(image, LUM_REGION(LUM_OFFSET_2D(1, 2), LUM_SIZE_2D(3, 4)), texels, count);
}

Mesh create_tess(lum_context context, const Vertex *vertices, size_t count) {
    return lum_new_tess(Mesh, context, LUM_VERTICES(vertices, count), .mode = LUM_MODE_LINE);
}

Image create_texture(lum_context context, const uint8_t *texels, size_t count) {
    return lum_new_texture(Image, context, LUM_SIZE_2D(3, 4), LUM_TEXELS(texels, count));
}
