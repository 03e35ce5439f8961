/* Deferred shading: a model is drawn once into a G-buffer, and twelve lamps then light each pixel.
 */
#include "model.h"
#include "runner.h"
#include "viewpoint.h"

#include <stdlib.h>

const example_desc example_about = {
    .text = "A model under twelve moving lamps, with deferred shading.",
    .file_about = "a glTF model, or any other that Assimp reads, in place of built-in shapes",
};

enum { LAMP_COUNT = 12 };

LUM_COLOR_SEMANTICS(Surface, (albedo, vec4), (direction, vec3));
LUM_FRAMEBUFFER(GBuffer, 2d, Surface, depth32f, (albedo, srgba8), (direction, rgba16f));
LUM_UNIFORMS(SurfaceUniforms, (camera, mat4), (model, mat4), (skin, sampler2D), (color, vec4));
LUM_PROGRAM(SurfaceProgram, Solid, Surface, SurfaceUniforms);
LUM_UNIFORMS(LightingUniforms, (albedo, sampler2D), (direction, sampler2D), (depth, sampler2D),
             (camera_inverse, mat4), (eye, vec3), (lamps, vec3, LAMP_COUNT));
LUM_PROGRAM(LightingProgram, none, default, LightingUniforms);

static void draw_surfaces(lum_context context, GBuffer gbuffer, SurfaceProgram program,
                          const model *shown, const viewpoint *view) {
    LUM_PIPELINE(pipeline, context, gbuffer, .srgb = true) {
        LUM_SHADE(shading, pipeline, program) {
            lum_set(shading, camera, view->camera);
            lum_set(shading, model, shown->fit);
            LUM_RENDER(gate, shading) {
                for (uint32_t i = 0; i < shown->count; i++) {
                    lum_set(gate, skin, lum_bind(pipeline, shown->parts[i].skin));
                    lum_set(gate, color, shown->parts[i].color);
                    lum_draw(gate, shown->parts[i].mesh);
                }
            }
        }
    }
}

static void light_surfaces(const example *app, GBuffer gbuffer, LightingProgram program,
                           lum_attributeless cover, viewpoint *view) {
    vec3 lamps[LAMP_COUNT];
    for (int i = 0; i < LAMP_COUNT; i++) {
        float angle = 2 * GLM_PIf * (float)i / LAMP_COUNT + app->time * 0.7F;
        glm_vec3_copy((vec3){1.5F * sinf(angle), 0.5F + 0.8F * sinf(angle * 3), 1.5F * cosf(angle)},
                      lamps[i]);
    }
    mat4 inverse;
    glm_mat4_inv(view->camera, inverse);
    LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = {0.007F, 0.008F, 0.015F, 1},
                 .srgb = true) {
        LUM_SHADE(shading, pipeline, program) {
            lum_set(shading, albedo, lum_bind(pipeline, gbuffer.slots.albedo));
            lum_set(shading, direction, lum_bind(pipeline, gbuffer.slots.direction));
            lum_set(shading, depth, lum_bind(pipeline, gbuffer.depth));
            lum_set(shading, camera_inverse, inverse);
            lum_set(shading, eye, view->eye);
            lum_set(shading, lamps, lamps);
            LUM_RENDER(gate, shading) {
                lum_draw(gate, cover);
            }
        }
    }
}

void example_run(example *app) {
    lum_context context = app->context;
    model shown = app->file ? model_read(context, app->file) : model_built_in(context);
    SurfaceProgram surface = lum_new_program(
        SurfaceProgram, context, LUM_WITH(EXAMPLE_SOURCES("textured.vert", "surface.frag")));
    LightingProgram lighting = lum_new_program(
        LightingProgram, context, LUM_WITH(EXAMPLE_SOURCES("screen.vert", "lighting.frag")));
    lum_attributeless cover = shape_cover(context);
    GBuffer gbuffer = lum_new_framebuffer(
        GBuffer, context, lum_size_of(app->screen),
        .sampler = {.min_filter = LUM_FILTER_NEAREST, .mag_filter = LUM_FILTER_NEAREST});
    while (example_frame(app)) {
        lum_size_2d size = lum_size_of(gbuffer);
        if (size.width != app->width || size.height != app->height) {
            lum_resize_framebuffer(gbuffer, LUM_SIZE_2D(app->width, app->height));
        }
        viewpoint view = viewpoint_orbit(0.7F + app->time * 0.2F, 2.6F, 1.1F, app->aspect);
        draw_surfaces(context, gbuffer, surface, &shown, &view);
        light_surfaces(app, gbuffer, lighting, cover, &view);
    }
    free(shown.parts);
}
