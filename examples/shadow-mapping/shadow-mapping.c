/* A framebuffer with a depth slot alone is drawn from the lamp, and then read through a sampler
 * that compares. */
#include "runner.h"
#include "still_life.h"

const example_desc example_about = {"Shadows from a lamp that circles the table."};

LUM_FRAMEBUFFER(ShadowMap, 2d, none, depth32f);
LUM_PROGRAM(Caster, Solid, none, Placed);
LUM_UNIFORMS(ShadowedUniforms, (camera, mat4), (model, mat4), (color, vec3), (light, vec3),
             (light_camera, mat4), (shadow_map, sampler2DShadow));
LUM_PROGRAM(Shadowed, Solid, default, ShadowedUniforms);

static void cast(lum_context context, ShadowMap map, Caster caster, const still_life *scene,
                 const viewpoint *lamp) {
    LUM_PIPELINE(pipeline, context, map) {
        LUM_SHADE(shading, pipeline, caster) {
            lum_set(shading, camera, lamp->camera);
            LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK, .depth_bias_slope = 2) {
                for (int i = 0; i < PROP_COUNT; i++) {
                    lum_set(gate, model, scene->props[i].model);
                    lum_draw(gate, scene->props[i].mesh);
                }
            }
        }
    }
}

void example_run(example *app) {
    still_life scene = still_life_create(app->context);
    Caster caster = lum_new_program(Caster, app->context,
                                    LUM_WITH(EXAMPLE_SOURCES("model.vert", "depth.frag")));
    Shadowed shadowed = lum_new_program(Shadowed, app->context,
                                        LUM_WITH(EXAMPLE_SOURCES("model.vert", "shadowed.frag")));
    ShadowMap map = lum_new_framebuffer(
        ShadowMap, app->context, LUM_SIZE_2D(1024, 1024),
        .sampler = {.min_filter = LUM_FILTER_LINEAR, .compare = LUM_COMPARE_LESS_EQUAL});
    while (example_frame(app)) {
        viewpoint lamp = viewpoint_orbit(-1.1F + app->time * 0.5F, 8, 7, 1);
        viewpoint view = still_life_view(0, app->aspect);
        cast(app->context, map, caster, &scene, &lamp);
        LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = EXAMPLE_BACKDROP) {
            LUM_SHADE(shading, pipeline, shadowed) {
                lum_set(shading, camera, view.camera);
                lum_set(shading, light, lamp.eye);
                lum_set(shading, light_camera, lamp.camera);
                lum_set(shading, shadow_map, lum_bind_shadow(pipeline, map.depth));
                LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
                    for (int i = 0; i < PROP_COUNT; i++) {
                        lum_set(gate, model, scene.props[i].model);
                        lum_set(gate, color, scene.props[i].color);
                        lum_draw(gate, scene.props[i].mesh);
                    }
                }
            }
        }
    }
}
