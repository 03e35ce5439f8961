/* A cubemap, uploaded face by face, as the backdrop and as what a mirror shows. */
#include "noise.h"
#include "runner.h"
#include "shapes.h"
#include "viewpoint.h"

const example_desc example_about = {"A chrome ring under a painted sky."};

LUM_TEXTURE(Sky, cube, rgb8);
LUM_UNIFORMS(SkyUniforms, (camera, mat4), (eye, vec3), (sky, samplerCube));
LUM_UNIFORMS(MirrorUniforms, (camera, mat4), (eye, vec3), (sky, samplerCube), (model, mat4),
             (color, vec3));
LUM_PROGRAM(SkyProgram, Solid, default, SkyUniforms);
LUM_PROGRAM(MirrorProgram, Solid, default, MirrorUniforms);

enum { SIDE = 256 };

/* Clouds above, and a chequered floor that fades into the haze below. */
static void paint(vec3 direction, uint8_t texel[3]) {
    float height = fabsf(direction[1]);
    float x = direction[0] / (height + 0.02F);
    float z = direction[2] / (height + 0.02F);
    vec3 color = {0.8F, 0.45F, 0.3F};
    if (direction[1] > 0) {
        float cloud = glm_smoothstep(0.5F, 0.75F, noise_hills(x * 0.1F, z * 0.1F, 6, 3));
        glm_vec3_lerp((vec3){0.2F, 0.45F, 0.85F}, GLM_VEC3_ONE, cloud, color);
    } else {
        glm_vec3_scale(color, 0.7F + glm_clamp(sinf(x * 4) * sinf(z * 4) * 2, -0.2F, 0.2F), color);
    }
    glm_vec3_lerp((vec3){0.95F, 0.88F, 0.8F}, color, glm_smoothstep(0, 0.3F, height), color);
    for (int i = 0; i < 3; i++) {
        texel[i] = (uint8_t)(color[i] * UINT8_MAX);
    }
}

static Sky create_sky(lum_context context) {
    static uint8_t texels[SIDE][SIDE][3];
    Sky sky =
        lum_new_texture(Sky, context, LUM_SIZE_CUBE(SIDE), .sampler.min_filter = LUM_FILTER_LINEAR);
    for (uint32_t face = LUM_FACE_POSITIVE_X; face <= LUM_FACE_NEGATIVE_Z; face++) {
        for (int row = 0; row < SIDE; row++) {
            for (int column = 0; column < SIDE; column++) {
                /* How OpenGL, Vulkan and so lum lay the faces out. */
                float s = ((float)column + 0.5F) / SIDE * 2 - 1;
                float t = ((float)row + 0.5F) / SIDE * 2 - 1;
                vec3 directions[] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                     {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};
                glm_vec3_normalize(directions[face]);
                paint(directions[face], texels[row][column]);
            }
        }
        lum_upload(sky, LUM_FACE(face), texels);
    }
    return sky;
}

void example_run(example *app) {
    SkyProgram backdrop = lum_new_program(SkyProgram, app->context,
                                          LUM_WITH(EXAMPLE_SOURCES("sky.vert", "sky.frag")));
    MirrorProgram mirror = lum_new_program(MirrorProgram, app->context,
                                           LUM_WITH(EXAMPLE_SOURCES("model.vert", "mirror.frag")));
    Mesh cube = shape_into_mesh(app->context, shape_cube());
    Mesh ring = shape_into_mesh(app->context, shape_torus());
    Sky sky = create_sky(app->context);
    while (example_frame(app)) {
        viewpoint view = viewpoint_orbit(app->time * 0.15F, 3.6F, 0.1F, app->aspect);
        mat4 model;
        glm_rotate_make(model, 1 + app->time * 0.4F, (vec3){1, 0, 0.5F});
        LUM_PIPELINE(pipeline, app->context, app->screen) {
            LUM_SHADE(shading, pipeline, mirror) {
                lum_set(shading, camera, view.camera);
                lum_set(shading, eye, view.eye);
                lum_set(shading, sky, lum_bind(pipeline, sky));
                lum_set(shading, model, model);
                lum_set(shading, color, LUM_VEC3(0.8, 0.82, 0.88));
                LUM_RENDER(gate, shading, .cull = LUM_CULL_BACK) {
                    lum_draw(gate, ring);
                }
            }
            LUM_SHADE(shading, pipeline, backdrop) {
                lum_set(shading, camera, view.camera);
                lum_set(shading, eye, view.eye);
                lum_set(shading, sky, lum_bind(pipeline, sky));
                LUM_RENDER(gate, shading, .depth_test = LUM_COMPARE_LESS_EQUAL) {
                    lum_draw(gate, cube);
                }
            }
        }
    }
}
