/* All five stages: tessellation turns 64 squares into an island, finer near the eye, and a geometry
 * shader gives each triangle its own normal and colour. */
#include "noise.h"
#include "runner.h"
#include "viewpoint.h"

const example_desc example_about = {
    .text = "An island from tessellation and geometry shaders. W shows its triangles.",
    .needs = LUM_FEATURE_TESSELLATION | LUM_FEATURE_GEOMETRY,
};

LUM_TEXTURE(Heights, 2d, r32f);
LUM_UNIFORMS(TerrainUniforms, (camera, mat4), (eye, vec3), (heights, sampler2D));
LUM_PROGRAM(Terrain, none, default, TerrainUniforms);

static Heights create_heights(lum_context context) {
    enum { SIDE = 128 };
    static float heights[SIDE][SIDE];
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            float u = (float)x / SIDE;
            float v = (float)y / SIDE;
            float inland = 1 - glm_smoothstep(0, 0.55F, hypotf(u - 0.5F, v - 0.5F));
            heights[y][x] = inland * (0.8F + 4.6F * noise_hills(u, v, 6, 4)) - 0.6F;
        }
    }
    return lum_new_texture(Heights, context, LUM_SIZE_2D(SIDE, SIDE), LUM_TEXELS(heights));
}

void example_run(example *app) {
    lum_sources sources =
        EXAMPLE_SOURCES("terrain.vert", "terrain.tesc", "terrain.tese", "terrain.geom", "lit.frag");
    Terrain program = lum_new_program(Terrain, app->context, LUM_WITH(sources));
    lum_attributeless patches =
        lum_new_tess(lum_attributeless, app->context, .mode = LUM_MODE_PATCH, .patch_size = 4,
                     .vertex_count = 8 * 8 * 4);
    Heights heights = create_heights(app->context);
    bool wireframe = false;
    while (example_frame(app)) {
        wireframe ^= example_pressed(GLFW_KEY_W);
        viewpoint view = viewpoint_orbit(0.5F + app->time * 0.1F, 14, 7, app->aspect);
        LUM_PIPELINE(pipeline, app->context, app->screen, .clear_color = {0.7F, 0.82F, 0.92F, 1}) {
            LUM_SHADE(shading, pipeline, program) {
                lum_set(shading, camera, view.camera);
                lum_set(shading, eye, view.eye);
                lum_set(shading, heights, lum_bind(pipeline, heights));
                LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK,
                           .wireframe =
                               wireframe && lum_context_has(app->context, LUM_FEATURE_WIREFRAME)) {
                    lum_draw(gate, patches);
                }
            }
        }
    }
}
