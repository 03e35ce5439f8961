/* Draws random programs on a backend, and compares them with their results on the CPU.
 *
 *     glsl-programs BACKEND FIRST_SEED COUNT
 *     glsl-programs print SEED
 *
 * Each is drawn twice: with its numbers as constants, which the compiler folds, and as uniforms. */
#include "../driver_log.h"
#include "program.h"
#include "run.h"

#include <lum/headless.h>
#include <lum/lum.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *backend;
static lum_context context;
static lum_framebuffer target;
static lum_tess triangle;
static random_program program;

static void start(void) {
    context = lum_headless_create(
        0, 0, &(lum_context_desc){.backend = backend, .logger = driver_log_note, .cache = LUM_OFF});
    ck_assert_msg(context.id, "%s", lum_last_error_message());
    target = lum_framebuffer_create(
        context, &(lum_framebuffer_desc){.size = {PROGRAM_TYPES, 1},
                                         .color[0].format = LUM_FORMAT_RGBA32UI});
    triangle =
        lum_tess_create(context, &(lum_tess_desc){.mode = LUM_MODE_TRIANGLE, .vertex_count = 3});
    ck_assert_msg(target.id && triangle.id, "%s", lum_last_error_message());
}

static void stop(void) {
    lum_context_destroy(context);
}

static lum_result draw(lum_program compiled) {
    lum_pipeline pipeline = lum_pipeline_begin(context, target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, compiled);
    lum_shading_set_named(shading, "floats", LUM_TYPE_FLOAT, program.floats, sizeof program.floats);
    lum_shading_set_named(shading, "ints", LUM_TYPE_INT, program.ints, sizeof program.ints);
    lum_shading_set_named(shading, "uints", LUM_TYPE_UINT, program.uints, sizeof program.uints);
    lum_render gate = lum_render_begin(shading, NULL);
    lum_render_draw(gate, triangle);
    lum_render_end(gate);
    lum_shading_end(shading);
    return lum_pipeline_end(pipeline);
}

START_TEST(a_random_program_gives_what_the_cpu_does) {
    int seed = _i / 2;
    const lum_define numbers = {"NUMBER(constant, variable)", _i % 2 ? "variable" : "constant"};
    random_program_write(&program, (uint64_t)seed);
    driver_log_clear();
    lum_program compiled = lum_program_create(
        context,
        &(lum_program_desc){.sources = {
                                .vertex.text = "void main() { gl_Position = vec4(gl_VertexID / 2 * "
                                               "4 - 1, gl_VertexID % 2 * 4 - 1, 0, 1); }",
                                .fragment.text = program.text,
                                .defines = &numbers,
                                .define_count = 1,
                            }});
    uint32_t pixels[PROGRAM_TYPES][4];
    ck_assert_msg(compiled.id && draw(compiled) == LUM_OK &&
                      lum_framebuffer_read(target, lum_out_bytes(pixels, sizeof pixels)) ==
                          LUM_OK &&
                      lum_program_destroy(compiled) == LUM_OK,
                  "seed %d, %s numbers: %s", seed, numbers.value, lum_last_error_message());
    for (int i = 0; i < 4 * PROGRAM_TYPES; i++) {
        ck_assert_msg(pixels[i / 4][i % 4] == program.expected[i / 4][i % 4],
                      "seed %d, %s numbers: checksum %d of type %d is %u, not %u", seed,
                      numbers.value, i % 4, i / 4, pixels[i / 4][i % 4],
                      program.expected[i / 4][i % 4]);
    }
    ck_assert_msg(!driver_log_first()[0], "seed %d: %s", seed, driver_log_first());
}
END_TEST

int main(int argc, char **argv) {
    int first = argc > 2 ? (int)strtol(argv[2], NULL, 10) : 0;
    if (argc == 3 && strcmp(argv[1], "print") == 0) {
        random_program_write(&program, (uint64_t)first);
        return fputs(program.text, stdout) < 0;
    }
    if (argc != 4) {
        (void)fputs("usage: glsl-programs BACKEND FIRST_SEED COUNT, or print SEED\n", stderr);
        return 2;
    }
    backend = argv[1];
    Suite *suite = suite_create("glsl");
    TCase *tests = tcase_create("programs");
    tcase_add_unchecked_fixture(tests, start, stop);
    tcase_add_loop_test(tests, a_random_program_gives_what_the_cpu_does, 2 * first,
                        2 * (first + (int)strtol(argv[3], NULL, 10)));
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
