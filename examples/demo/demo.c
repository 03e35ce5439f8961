/* A lighthouse at dusk. The island is drawn from the sun into a shadow map, once; then each frame
 * from under the water into a mirror, and from the camera into a multisampled target of floats,
 * which film.c brings to the screen. */
#include "film.h"
#include "island.h"
#include "runner.h"
#include "skins.h"
#include "viewpoint.h"

const example_desc example_about = {"A lighthouse at dusk, drawn alike by every backend."};

LUM_STD140(View, (camera, mat4), (eye, vec3), (time, float));
LUM_SHADER_DATA(ViewData, View);

LUM_UNIFORMS(SolidUniforms, (View, block(View)), (skin, sampler2D), (world_mapping, float),
             (drift, float), (to_light, vec3), (light_camera, mat4), (shadow_map, sampler2DShadow));
LUM_UNIFORMS(CasterUniforms, (View, block(View)));
LUM_UNIFORMS(SkyUniforms, (View, block(View)), (noise, sampler2D));
LUM_UNIFORMS(WaterUniforms, (View, block(View)), (noise, sampler2D), (mirror, sampler2D));
LUM_UNIFORMS(BeamUniforms, (View, block(View)), (lamp, vec3));
LUM_PROGRAM(SolidProgram, Solid, default, SolidUniforms);
LUM_PROGRAM(CasterProgram, Solid, none, CasterUniforms);
LUM_PROGRAM(SkyProgram, none, default, SkyUniforms);
LUM_PROGRAM(WaterProgram, none, default, WaterUniforms);
LUM_PROGRAM(BeamProgram, Solid, default, BeamUniforms);

LUM_FRAMEBUFFER(ShadowMap, 2d, none, depth16);
LUM_FRAMEBUFFER(Radiance, 2d, default, depth32f, (color, rgba16f));

typedef LUM_PIPELINE_GATE(default) Pipeline;

typedef struct scene {
    viewpoint light;
    island island;
    Skin skins[SKIN_COUNT];
    Noise noise;
    ViewData view;
    ShadowMap shadows;
    Radiance mirror, picture;
    lum_attributeless cover, sea;
    Mesh cone;
    SolidProgram solid;
    SkyProgram sky;
    WaterProgram water;
    BeamProgram beam;
} scene;

/* Draws that are already made keep the view that they had, so one buffer serves every pass. */
static void look_from(const scene *world, const viewpoint *from, float time) {
    View view = {.time = time};
    lum_pack(mat4, view.camera, from->camera);
    lum_pack(vec3, view.eye, from->eye);
    lum_put(world->view, 0, &view);
}

static void draw_shadows(lum_context context, scene *world) {
    mat4 view;
    mat4 projection;
    glm_vec3_normalize_to((vec3){-0.9F, 0.33F, 0.1F}, world->light.eye);
    glm_lookat(world->light.eye, GLM_VEC3_ZERO, GLM_YUP, view);
    glm_ortho(-16, 16, -10, 16, -30, 30, projection);
    glm_mat4_mul(projection, view, world->light.camera);
    look_from(world, &world->light, 0);

    CasterProgram caster = lum_new_program(CasterProgram, context,
                                           LUM_WITH(EXAMPLE_SOURCES("solid.vert", "depth.frag")));
    LUM_PIPELINE(pipeline, context, world->shadows, .label = "shadows") {
        LUM_SHADE(shading, pipeline, caster) {
            lum_set(shading, View, lum_bind(pipeline, world->view));
            LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK, .depth_bias_slope = 2) {
                for (int i = 0; i < PART_COUNT; i++) {
                    if (!world->island.parts[i].drifts) {
                        lum_draw(gate, world->island.parts[i].copies);
                    }
                }
            }
        }
    }
    lum_destroy(caster);
}

static scene create_scene(lum_context context) {
    static const lum_vec2 cone[] = {{0.012F, 0}, {0.03F, 0.3F}, {0.072F, 1}};
    uint32_t samples = lum_context_info(context)->limits->sample_counts & 4;
    scene world = {
        .island = island_create(context),
        .noise = skins_create_noise(context),
        .view = lum_new_buffer(ViewData, context, .count = 1),
        .shadows = lum_new_framebuffer(
            ShadowMap, context, LUM_SIZE_2D(1024, 1024),
            .sampler = {.min_filter = LUM_FILTER_LINEAR, .compare = LUM_COMPARE_LESS_EQUAL}),
        .mirror = lum_new_framebuffer(Radiance, context, LUM_SIZE_2D(1, 1), .label = "mirror",
                                      .sampler.min_filter = LUM_FILTER_LINEAR),
        .picture = lum_new_framebuffer(Radiance, context, LUM_SIZE_2D(1, 1), .samples = samples,
                                       .sampler.min_filter = LUM_FILTER_LINEAR),
        .cover = shape_cover(context),
        .sea = lum_new_tess(lum_attributeless, context, .mode = LUM_MODE_TRIANGLE_STRIP,
                            .vertex_count = 4),
        .cone = shape_into_mesh(context, shape_lathe(cone, LUM_COUNT(cone), 20, SHAPE_SMOOTH)),
        .solid = lum_new_program(SolidProgram, context,
                                 LUM_WITH(EXAMPLE_SOURCES("solid.vert", "solid.frag"))),
        .sky =
            lum_new_program(SkyProgram, context, LUM_WITH(EXAMPLE_SOURCES("sky.vert", "sky.frag"))),
        .water = lum_new_program(WaterProgram, context,
                                 LUM_WITH(EXAMPLE_SOURCES("water.vert", "water.frag"))),
        .beam = lum_new_program(BeamProgram, context,
                                LUM_WITH(EXAMPLE_SOURCES("beam.vert", "beam.frag"))),
    };
    for (int i = 0; i < SKIN_COUNT; i++) {
        world.skins[i] = skins_create(context, (skin_kind)i);
    }
    draw_shadows(context, &world);
    return world;
}

static void draw_island(Pipeline pipeline, const scene *world) {
    LUM_SHADE(shading, pipeline, world->solid) {
        lum_set(shading, View, lum_bind(pipeline, world->view));
        lum_set(shading, to_light, world->light.eye);
        lum_set(shading, light_camera, world->light.camera);
        lum_set(shading, shadow_map, lum_bind_shadow(pipeline, world->shadows.depth));
        LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
            for (int i = 0; i < PART_COUNT; i++) {
                const island_part *part = &world->island.parts[i];
                lum_set(gate, skin, lum_bind(pipeline, world->skins[part->skin]));
                lum_set(gate, world_mapping, part->skin == SKIN_ROCK ? 0.3F : 0);
                lum_set(gate, drift, part->drifts ? 0.25F : 0);
                lum_draw(gate, part->copies);
            }
        }
    }
}

static void draw_water(Pipeline pipeline, const scene *world) {
    LUM_SHADE(shading, pipeline, world->water) {
        lum_set(shading, View, lum_bind(pipeline, world->view));
        lum_set(shading, noise, lum_bind(pipeline, world->noise));
        lum_set(shading, mirror, lum_bind(pipeline, world->mirror.slots.color));
        LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
            lum_draw(gate, world->sea);
        }
    }
}

/* The sky comes after all that is solid, so that only what can be seen of it is shaded. */
static void draw_air(Pipeline pipeline, const scene *world) {
    LUM_SHADE(shading, pipeline, world->sky) {
        lum_set(shading, View, lum_bind(pipeline, world->view));
        lum_set(shading, noise, lum_bind(pipeline, world->noise));
        LUM_RENDER(gate, shading, .depth_test = LUM_COMPARE_LESS_EQUAL, .depth_write = LUM_OFF) {
            lum_draw(gate, world->cover);
        }
    }
    LUM_SHADE(shading, pipeline, world->beam) {
        lum_set(shading, View, lum_bind(pipeline, world->view));
        lum_set(shading, lamp, world->island.lamp);
        LUM_RENDER(gate, shading, .blend = {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ONE},
                   .depth_write = LUM_OFF, .cull = LUM_CULL_BACK) {
            lum_draw_view(gate, world->cone, lum_view_instanced(lum_view_whole(), 2));
        }
    }
}

static void draw_scene(const example *app, const scene *world) {
    float angle = 0.22F * sinf(app->time * 0.12F);
    vec3 eye = {33 * sinf(angle), 3.2F, 33 * cosf(angle)};
    vec3 target = {0.5F, 3.7F, 0};
    viewpoint above = viewpoint_at(eye, target, app->aspect);
    eye[1] = -eye[1];
    target[1] = -target[1];
    viewpoint below = viewpoint_at(eye, target, app->aspect);

    look_from(world, &below, app->time);
    LUM_PIPELINE(pipeline, app->context, world->mirror, .label = "mirror") {
        draw_island(pipeline, world);
        draw_air(pipeline, world);
    }
    look_from(world, &above, app->time);
    LUM_PIPELINE(pipeline, app->context, world->picture, .label = "picture") {
        draw_island(pipeline, world);
        draw_water(pipeline, world);
        draw_air(pipeline, world);
    }
}

void example_run(example *app) {
    scene world = create_scene(app->context);
    film print = film_create(app->context);
    while (example_frame(app)) {
        lum_size_2d size = lum_size_of(world.picture);
        if (size.width != app->width || size.height != app->height) {
            lum_resize_framebuffer(world.picture, LUM_SIZE_2D(app->width, app->height));
            lum_resize_framebuffer(world.mirror,
                                   LUM_SIZE_2D(app->width / 2 + 1, app->height / 2 + 1));
            film_resize(&print, app->width, app->height);
        }
        draw_scene(app, &world);
        film_develop(app->context, &print, world.picture.slots.color, app->screen);
    }
}
