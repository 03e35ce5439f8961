#include "scene.h"

#define KERNEL(source) .compute.text = "#version 430\nlayout(local_size_x = 1) in;\n" source

LUM_STD430(Particle, (mass, float), (at, vec3), (trail, vec2, 2));
LUM_STORAGE(Particles, Particle);
LUM_READBACK(Census, Particles);
LUM_UNIFORMS(StepParams, (Particles, storage(Particle)), (seconds, float));
LUM_COMPUTE_PROGRAM(Step, StepParams);
LUM_INDIRECT(Dispatches, dispatch_args);

static Step new_step(void) {
    return lum_new_program(Step, context,
                           KERNEL("struct Particle { float mass; vec3 at; vec2 trail[2]; };\n"
                                  "layout(std430) buffer Particles { Particle all[]; };\n"
                                  "uniform float seconds;\n"
                                  "void main() {\n"
                                  "    uint i = gl_GlobalInvocationID.x;\n"
                                  "    all[i].at.z += all[i].mass * seconds;\n"
                                  "    all[i].trail[1].y = all[i].at.z;\n"
                                  "}"));
}

START_TEST(each_dispatch_sees_the_storage_that_the_last_one_left) {
    Particle values[] = {{.mass = 1}, {.mass = 3, .at = {0, 0, 1}}};
    Particles particles = lum_new_buffer(Particles, context, LUM_ELEMENTS(values));
    Dispatches first_only =
        lum_new_buffer(Dispatches, context, LUM_ELEMENTS(&((lum_dispatch_args){1, 1, 1}), 1));
    lum_result result = LUM_BUSY;
    LUM_COMPUTE(gate, context, new_step(), LUM_RESULT(&result)) {
        lum_set(gate, Particles, lum_bind(gate, particles));
        lum_set(gate, seconds, 2.0);
        lum_dispatch(gate, 2, 1, 1);
        lum_set(gate, seconds, 0.5);
        lum_dispatch_indirect(gate, first_only, 0);
        break;
    }
    EXPECT_OK(result);
    EXPECT_OK(lum_read(particles, 0, values));
    ck_assert_float_eq(values[0].trail[1][1], 2.5F);
    ck_assert_float_eq(values[1].trail[1][1], 7);
}

START_TEST(a_recorded_compute_gate_runs_at_each_submission) {
    Particle value = {.mass = 1};
    Particles particles = lum_new_buffer(Particles, context, LUM_ELEMENTS(&value, 1));
    lum_commands commands = lum_commands_create(context, "step");
    LUM_COMPUTE(gate, commands, new_step()) {
        lum_set(gate, Particles, lum_bind(gate, particles));
        lum_set(gate, seconds, 2.0);
        lum_dispatch(gate, 1, 1, 1);
    }
    EXPECT_OK(lum_commands_submit(commands, NULL));
    EXPECT_OK(lum_commands_submit(commands, NULL));
    Census census = lum_start_read(Census, particles, 0, 1);
    EXPECT_OK(lum_commands_submit(commands, NULL));
    EXPECT_OK(lum_finish_read(census, LUM_FOREVER, &value, 1));
    ck_assert_float_eq(value.at[2], 4);
}

START_TEST(goto_out_of_a_compute_gate_closes_it) {
    Particle value = {.mass = 1};
    Particles particles = lum_new_buffer(Particles, context, LUM_ELEMENTS(&value, 1));
    lum_result result = LUM_BUSY;
    LUM_COMPUTE(gate, context, new_step(), LUM_RESULT(&result)) {
        lum_set(gate, Particles, lum_bind(gate, particles));
        lum_set(gate, seconds, 3.0);
        lum_dispatch(gate, 1, 1, 1);
        goto out;
    }
out:
    EXPECT_OK(result);
    EXPECT_OK(lum_get(particles, 0, &value));
    ck_assert_float_eq(value.at[2], 3);
}

LUM_UNIFORMS(FillParams, (picture, image2D));
LUM_COMPUTE_PROGRAM(Fill, FillParams);

START_TEST(a_kernel_writes_an_image) {
    Fill fill = lum_new_program(
        Fill, context,
        KERNEL("layout(rgba8) writeonly uniform image2D picture;\n"
               "void main() { imageStore(picture, ivec2(1, 0), vec4(0, 0, 1, 1)); }"));
    Image image = lum_new_texture(Image, context, LUM_SIZE_2D(2, 1), .usage = LUM_USAGE_STORAGE);
    LUM_COMPUTE(gate, context, fill) {
        lum_set(gate, picture, lum_bind_image(gate, image, 0));
        lum_dispatch(gate, 1, 1, 1);
    }
    EXPECT_PIXEL(image, 0, 0, BLACK);
    EXPECT_PIXEL(image, 1, 0, BLUE);
}

LUM_VERTEX_SEMANTICS(Sparks, (position, vec2), (color, unorm8x4), (age, float));
LUM_VERTEX(Spark, Sparks, position, color, age);
LUM_TESS(Swarm, Spark, none, none, interleaved);
LUM_PROGRAM(Glow, Sparks, default, none);
LUM_INDIRECT(Draws, draw_args);
LUM_UNIFORMS(SpawnParams, (Vertices, storage(Spark)), (Draws, storage(draw_args)));
LUM_COMPUTE_PROGRAM(Spawn, SpawnParams);

START_TEST(a_kernel_writes_vertices_and_the_draw_of_them) {
    Spawn spawn = lum_new_program(
        Spawn, context,
        KERNEL("struct Spark { vec2 position; uint color; float age; };\n"
               "layout(std430) buffer Vertices { Spark sparks[]; };\n"
               "layout(std430) buffer Draws { uint count, instances, first, first_instance; };\n"
               "void main() {\n"
               "    uint i = gl_GlobalInvocationID.x;\n"
               "    sparks[i] = Spark(vec2(i / 2.0 - 0.75, 0), 255u << 8u * i, 0);\n"
               "    if (i == 0u) { count = 2u; instances = 1u; first = 1u; }\n"
               "}"));
    Glow glow = lum_new_program(
        Glow, context,
        .vertex.text = "in vec2 position; in vec4 color; out vec4 tint;\n"
                       "void main() { gl_Position = vec4(position, 0, 1); tint = color; }",
        .fragment.text = "in vec4 tint; out vec4 frag; void main() { frag = tint; }");
    Swarm swarm = lum_new_tess(Swarm, context, LUM_VERTICES(NULL, 3), .usage = LUM_USAGE_STORAGE);
    Draws draws = lum_new_buffer(Draws, context, .count = 1, .usage = LUM_USAGE_STORAGE);
    LUM_COMPUTE(gate, context, spawn) {
        lum_set(gate, Vertices, lum_bind(gate, lum_vertices_of(swarm)));
        lum_set(gate, Draws, lum_bind(gate, draws));
        lum_dispatch(gate, 3, 1, 1);
    }
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(shading, pipeline, glow) {
            LUM_RENDER(gate, shading) {
                lum_draw_indirect(gate, swarm, draws, 0, 1);
            }
        }
    }
    EXPECT_ROW(BLACK, GREEN, BLUE, BLACK);
}

LUM_VERTEX_SEMANTICS(Solid, (position, vec3), (normal, vec3), (color, unorm8x4));
LUM_VERTEX(Fitting, Solid, position, color);
LUM_VERTEX(Crowded, Solid, position, normal);
LUM_UNIFORMS(FittingParams, (Vertices, storage(Fitting)));
LUM_UNIFORMS(CrowdedParams, (Vertices, storage(Crowded)));
LUM_COMPUTE_PROGRAM(MoveFitting, FittingParams);
LUM_COMPUTE_PROGRAM(MoveCrowded, CrowdedParams);

#define MOVE(member)                                                                               \
    KERNEL("struct V { vec3 position; " member "; };\n"                                            \
           "layout(std430) buffer Vertices { V all[]; };\n"                                        \
           "void main() { all[0].position.x = 1; }")

START_TEST(a_vertex_is_storage_only_where_std430_agrees_with_it) {
    ck_assert(lum_ok(lum_new_program(MoveFitting, context, MOVE("uint color"))));
    ck_assert(!lum_ok(lum_new_program(MoveCrowded, context, MOVE("vec3 normal"))));
    expect_error(LUM_ERROR_TYPE, "16 in the shader", "12");
}

TCase *compute_tests(void) {
    TCase *tests = scene_case("compute");
    tcase_add_test(tests, a_vertex_is_storage_only_where_std430_agrees_with_it);
    tcase_add_test(tests, each_dispatch_sees_the_storage_that_the_last_one_left);
    tcase_add_test(tests, a_recorded_compute_gate_runs_at_each_submission);
    tcase_add_test(tests, goto_out_of_a_compute_gate_closes_it);
    tcase_add_test(tests, a_kernel_writes_an_image);
    tcase_add_test(tests, a_kernel_writes_vertices_and_the_draw_of_them);
    return tests;
}
