/* Software drivers align uniforms to 16 bytes, and real GPUs to as many as 256. So a recording is
 * moved here to a backend that asks for 256, has no optional feature, and notes what each draw was
 * given. */
#include "fixture.h"
#include "null_backend.h"

#include <string.h>

enum { ALIGNMENT = 256, DRAW_COUNT = 5 };

static uint32_t color_offset;
static struct {
    uint32_t offset;
    float red;
} draws[DRAW_COUNT];
static uint32_t draw_count;

static void describe(lum_backend_caps *caps) {
    caps->uniform_alignment = ALIGNMENT;
    *caps->limits = (lum_limits){.texture_size = SIDE,
                                 .framebuffer_size = SIDE,
                                 .color_slots = 1,
                                 .uniform_blocks = 1,
                                 .uniform_block_size = 1024,
                                 .texture_bytes = 1024};
}

static void note_draws(const lum_pass *pass) {
    for (uint32_t i = 0; i < pass->command_count; i++) {
        uint32_t offset = pass->commands[i].slot;
        if (pass->commands[i].op == LUM_OP_DRAW) {
            ck_assert_uint_lt(draw_count, DRAW_COUNT);
            ck_assert_uint_le(offset + color_offset + sizeof(float), pass->uniform_size);
            draws[draw_count].offset = offset;
            memcpy(&draws[draw_count++].red, (const char *)pass->uniforms + offset + color_offset,
                   sizeof(float));
        }
    }
}

static uint32_t offset_of_color(lum_program program) {
    const lum_reflection *reflection = lum_program_reflection(program);
    ck_assert_uint_eq(reflection->uniform_count, 2);
    return reflection->uniforms[strcmp(reflection->uniforms[0].name, "color") != 0].offset;
}

static void record_reds(lum_commands commands, lum_framebuffer target, painter with,
                        const float *reds, size_t count) {
    lum_pipeline pipeline = lum_commands_begin_pipeline(commands, target, NULL);
    for (size_t i = 0; i < count; i++) {
        const float color[4] = {reds[i]};
        paint(pipeline, with, i > 0 && reds[i] == reds[i - 1] ? NULL : color, 0, NULL);
    }
    OK(lum_pipeline_end(pipeline));
}

static lum_context open_context_beside_wide(void) {
    static const lum_linked_backend wide = {.size = sizeof wide,
                                            .name = "wide",
                                            .shader_format = LUM_SHADER_FORMAT_SPIRV,
                                            .entry = null_backend_entry};
    static const lum_linked_backend *const linked[] = {&wide};
    null_backend = (null_backend_hooks){.describe = describe, .note_pass = note_draws};
    return open_context_with(
        (lum_context_desc){.backend = "gl33", .linked = linked, .linked_count = 1});
}

START_TEST(a_recording_follows_a_larger_uniform_alignment) {
    static const float reds[DRAW_COUNT] = {1, 2, 2, 3, 4};
    lum_context context = open_context_beside_wide();
    painter with = make_painter(context);
    color_offset = offset_of_color(with.program);
    lum_framebuffer target = make_target(context, LUM_FORMAT_NONE, 1);
    lum_commands commands = lum_commands_create(context, NULL);
    record_reds(commands, target, with, reds, 3);
    OK(lum_context_switch(context, "wide"));

    /* Before its first submission here, and after, it can still be added to. */
    record_reds(commands, target, with, reds + 3, 1);
    OK(lum_commands_submit(commands, NULL));
    record_reds(commands, target, with, reds + 4, 1);
    draw_count = 0;
    OK(lum_commands_submit(commands, NULL));

    ck_assert_uint_eq(draw_count, DRAW_COUNT);
    for (uint32_t i = 0; i < DRAW_COUNT; i++) {
        ck_assert_uint_eq(draws[i].offset % ALIGNMENT, 0);
        ck_assert_float_eq(draws[i].red, reds[i]);
    }
    close_context(context);
}
END_TEST

START_TEST(a_recording_that_needs_a_missing_feature_refuses_the_switch) {
    lum_context context = open_context_beside_wide();
    lum_commands commands = lum_commands_create(context, "outlines");
    lum_pipeline pipeline = lum_commands_begin_pipeline(commands, lum_back_buffer(context), NULL);
    paint(pipeline, make_painter(context), NULL, 0, &(lum_render_state){.wireframe = true});
    OK(lum_pipeline_end(pipeline));
    REFUSED(lum_context_switch(context, "wide"), LUM_ERROR_UNSUPPORTED,
            "command buffer \"outlines\": the backend wide does not support wireframe");
    OK(lum_commands_submit(commands, NULL));
    OK(lum_commands_reset(commands));
    OK(lum_context_switch(context, "wide"));
    close_context(context);
}
END_TEST

TCase *switch_recording_tests(void) {
    TCase *tests = tcase_create("switch-recording");
    tcase_add_test(tests, a_recording_follows_a_larger_uniform_alignment);
    tcase_add_test(tests, a_recording_that_needs_a_missing_feature_refuses_the_switch);
    return tests;
}
