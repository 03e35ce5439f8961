/* A compute program moves the vertices that a tess then draws. lum places the barriers. */
#include "noise.h"
#include "runner.h"

#include <math.h>
#include <stdlib.h>

const example_desc example_about = {
    .text = "A galaxy that a compute program moves. The pointer's button pulls at it.",
    .needs = LUM_FEATURE_COMPUTE | LUM_FEATURE_STORAGE,
};

LUM_VERTEX_SEMANTICS(Motion, (position, vec2), (velocity, vec2));
LUM_VERTEX(Particle, Motion, position, velocity);
LUM_TESS(Particles, Particle, none, none, interleaved);
LUM_UNIFORMS(MoveUniforms, (particles, storage(Particle), LUM_NAMED("Particles")),
             (step_time, float), (attractor, vec2));
LUM_COMPUTE_PROGRAM(Move, MoveUniforms);
LUM_UNIFORMS(SparkUniforms, (aspect, float), (brightness, float));
LUM_PROGRAM(Spark, Motion, default, SparkUniforms);

enum { GROUP_SIZE = 64, GROUPS = 1024, COUNT = GROUP_SIZE * GROUPS };

/* Two arms, each particle at the speed that keeps it on a circle. */
static Particles create_galaxy(lum_context context) {
    Particle *stars = example_allocate(COUNT, sizeof *stars);
    for (uint32_t i = 0; i < COUNT; i++) {
        float radius = 0.02F + 1.1F * noise_at(i, 0) * (0.4F + 0.6F * noise_at(i, 2));
        float scatter = noise_at(i, 1) * 2 - 1;
        float angle = (float)(i % 2) * 3.1416F - radius * 6 + 1.6F * scatter * fabsf(scatter);
        float speed = radius * sqrtf(0.5F / (radius * radius + 0.03F));
        stars[i] = (Particle){{radius * cosf(angle), radius * sinf(angle)},
                              {-speed * sinf(angle), speed * cosf(angle)}};
    }
    Particles galaxy = lum_new_tess(Particles, context, LUM_VERTICES(stars, COUNT),
                                    .mode = LUM_MODE_POINT, .usage = LUM_USAGE_STORAGE);
    free(stars);
    return galaxy;
}

static void move_galaxy(const example *app, Move move, Particles galaxy) {
    float pull = app->pointer_down ? 1 : 0;
    LUM_COMPUTE(gate, app->context, move) {
        lum_set(gate, particles, lum_bind(gate, lum_vertices_of(galaxy)));
        lum_set(gate, step_time, fminf(app->step, 0.05F) * 0.25F);
        lum_set(gate, attractor,
                LUM_VEC2(pull * (app->pointer_x / (float)app->width * 2 - 1),
                         pull * (app->pointer_y / (float)app->height * 2 - 1)));
        lum_dispatch(gate, GROUPS, 1, 1);
    }
}

void example_run(example *app) {
    Move move = lum_new_program(Move, app->context, LUM_WITH(EXAMPLE_SOURCES("move.comp")));
    Spark spark =
        lum_new_program(Spark, app->context, LUM_WITH(EXAMPLE_SOURCES("spark.vert", "color.frag")));
    Particles galaxy = create_galaxy(app->context);
    while (example_frame(app)) {
        move_galaxy(app, move, galaxy);
        LUM_PIPELINE(pipeline, app->context, app->screen) {
            LUM_SHADE(shading, pipeline, spark) {
                lum_set(shading, aspect, app->aspect);
                /* On a smaller screen more particles share a pixel. */
                lum_set(shading, brightness, (float)app->height / 900);
                LUM_RENDER(gate, shading, .blend = {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ONE},
                           .depth_test = LUM_COMPARE_OFF) {
                    lum_draw(gate, galaxy);
                }
            }
        }
    }
}
