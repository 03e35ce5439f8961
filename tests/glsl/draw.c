/* Draws the cases on a backend.
 *
 * usage: glsl-draw [--verbose] [--from N] [--no-results] BACKEND FILE...
 * The options are as lum-conformance's. */
#include "driver_log.h"
#include "resources.h"
#include "run.h"

#include <lum/headless.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 8 };

static bool verbose;
static bool device_gives_results = true;
static const char *backend;
static const glsl_case *cases;
static lum_context context;
static lum_framebuffer target;

static void start(void) {
    context = lum_headless_create(
        0, 0, &(lum_context_desc){.backend = backend, .logger = driver_log_note});
    ck_assert_msg(context.id, "%s", lum_last_error_message());
    target = lum_framebuffer_create(context, &(lum_framebuffer_desc){
                                                 .size = {SIDE, SIDE},
                                                 .color[0].format = LUM_FORMAT_RGBA8,
                                                 .depth.format = LUM_FORMAT_DEPTH32F,
                                             });
    ck_assert_msg(target.id, "%s", lum_last_error_message());
}

static void stop(void) {
    lum_context_destroy(context);
}

#define ASSERT_DONE(entry, holds)                                                                  \
    ck_assert_msg(holds, "%s: %s", (entry)->title, lum_last_error_message())

/* OpenGL 3.3 lacks storage and compute. Its extensions and Vulkan's optional features are left to
 * the device, and the conformance suite checks that the backend claims those that Mesa has. */
static bool is_rightly_refused(const char *message) {
    lum_features may_lack = 0;
    if (strcmp(backend, "gl33") == 0) {
        may_lack = LUM_FEATURE_STORAGE | LUM_FEATURE_COMPUTE | LUM_FEATURE_TESSELLATION |
                   LUM_FEATURE_GLSL_4;
    } else if (strcmp(backend, "vulkan") == 0) {
        may_lack = LUM_FEATURE_GEOMETRY | LUM_FEATURE_TESSELLATION | LUM_FEATURE_DOUBLES;
        /* No lum feature stands for this one, so the device is named. */
        if (strstr(message, "shaderImageGatherExtended, which SwiftShader")) {
            return true;
        }
    }
    lum_features lacked = may_lack & ~lum_context_info(context)->features;
    for (; lacked; lacked &= lacked - 1) {
        if (strstr(message, ": error: ") && strstr(message, lum_feature_name(lacked))) {
            return true;
        }
    }
    return false;
}

/* Null only for a case that needs what the device lacks, which is then named as skipped. */
static lum_program compile(const glsl_case *entry, lum_sources sources) {
    lum_program program = lum_program_create(context, &(lum_program_desc){.sources = sources});
    if (!program.id && lum_last_error() == LUM_ERROR_UNSUPPORTED) {
        ASSERT_DONE(entry, is_rightly_refused(lum_last_error_message()));
        printf("SKIP %s: %s\n", entry->title, lum_last_error_message());
    } else {
        ASSERT_DONE(entry, program.id);
    }
    return program;
}

static bool dispatch(const glsl_case *entry, resource_set *resources) {
    lum_program program = compile(entry, case_compute_sources(entry));
    if (!program.id) {
        return false;
    }
    const lum_reflection *reflection = lum_program_reflection(program);
    resources_create(resources, context, entry, reflection);
    lum_compute gate = lum_compute_begin(context, program);
    resources_apply(resources, gate.pipeline, gate.shading, entry, reflection);
    lum_compute_dispatch(gate, 1, 1, 1);
    ASSERT_DONE(entry, lum_compute_end(gate) == LUM_OK && lum_program_destroy(program) == LUM_OK);
    return true;
}

static lum_tess create_tess(const glsl_case *entry) {
    static const char *const modes[LUM_MODE_COUNT] = {
        "point", "line", "line-strip", "triangle", "triangle-strip", "triangle-fan", "patch"};
    lum_tess_desc desc = {.mode = LUM_MODE_TRIANGLE, .vertex_count = 3};
    for (int mode = 0; mode < LUM_MODE_COUNT; mode++) {
        const case_setting *setting = case_find(entry, "mode", modes[mode]);
        if (setting) {
            desc.mode = (lum_mode)mode;
            desc.vertex_count = (uint32_t)strtoul(setting->value, NULL, 10);
        }
    }
    const case_setting *instances = case_find(entry, "instances", NULL);
    desc.instance_count = instances ? (uint32_t)strtoul(instances->name, NULL, 10) : 1;
    return lum_tess_create(context, &desc);
}

static void assert_green(const glsl_case *entry) {
    uint8_t pixels[SIDE * SIDE][4];
    ASSERT_DONE(entry,
                lum_framebuffer_read(target, lum_out_bytes(pixels, sizeof pixels)) == LUM_OK);
    for (size_t i = 0; device_gives_results && i < LUM_COUNT(pixels); i++) {
        const uint8_t *pixel = pixels[i];
        ck_assert_msg(memcmp(pixel, "\0\xff\0\xff", 4) == 0, "%s: pixel %d is %d %d %d %d",
                      entry->title, (int)i, pixel[0], pixel[1], pixel[2], pixel[3]);
    }
}

static void draw(const glsl_case *entry, resource_set *resources) {
    lum_program program = compile(entry, case_draw_sources(entry));
    if (!program.id) {
        return;
    }
    const lum_reflection *reflection = lum_program_reflection(program);
    resources_create(resources, context, entry, reflection);
    lum_tess tess = create_tess(entry);
    lum_pipeline pipeline = lum_pipeline_begin(context, target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, program);
    resources_apply(resources, pipeline, shading, entry, reflection);
    lum_render gate = lum_render_begin(shading, NULL);
    lum_render_draw(gate, tess);
    lum_render_end(gate);
    lum_shading_end(shading);
    ASSERT_DONE(entry, lum_pipeline_end(pipeline) == LUM_OK);
    assert_green(entry);
    ASSERT_DONE(entry, lum_tess_destroy(tess) == LUM_OK && lum_program_destroy(program) == LUM_OK);
}

START_TEST(a_case_draws_green) {
    const glsl_case *entry = &cases[_i];
    resource_set resources = {0};
    driver_log_clear();
    if (verbose) {
        printf("glsl/%s[0]\n", entry->title);
        (void)fflush(stdout);
    }
    if (!entry->stages[LUM_STAGE_COMPUTE] || dispatch(entry, &resources)) {
        draw(entry, &resources);
    }
    resources_destroy(&resources);
    ck_assert_msg(!driver_log_first()[0], "%s: %s", entry->title, driver_log_first());
}
END_TEST

int main(int argc, char **argv) {
    int count = 0;
    int from = 0;
    for (; argc > 1 && argv[1][0] == '-'; argc--, argv++) {
        if (strcmp(argv[1], "--verbose") == 0) {
            verbose = true;
        } else if (strcmp(argv[1], "--no-results") == 0) {
            device_gives_results = false;
        } else if (strcmp(argv[1], "--from") == 0 && argc > 2) {
            from = (int)strtoul(argv[2], NULL, 10);
            argc--;
            argv++;
        } else {
            (void)fprintf(stderr, "glsl-draw: unknown or incomplete option %s\n", argv[1]);
            return EXIT_FAILURE;
        }
    }
    backend = argc > 1 ? argv[1] : NULL;
    cases = cases_read(argv + 2, argc - 2, &count);
    if (from > 0 && from == count) { /* the last case crashed, and Check fails a run of no tests */
        puts("0 passed, 0 failed");
        return EXIT_SUCCESS;
    }
    Suite *suite = suite_create("glsl");
    TCase *tests = tcase_create("draw");
    tcase_add_unchecked_fixture(tests, start, stop);
    tcase_add_loop_test(tests, a_case_draws_green, from, count);
    suite_add_tcase(suite, tests);
    return test_run(suite);
}
