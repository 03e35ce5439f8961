/* A switch is all or nothing. */
#include "fixture.h"

static const float red[4] = {1, 0, 0, 1};
static const float green[4] = {0, 1, 0, 1};

static painter draw_red(lum_context context) {
    painter with = make_painter(context);
    lum_pipeline pipeline = lum_pipeline_begin(context, lum_back_buffer(context), NULL);
    paint(pipeline, with, red, 0, NULL);
    OK(lum_pipeline_end(pipeline));
    return with;
}

static void expect_to_go_on(lum_context context, painter with, const char *backend) {
    lum_framebuffer target = lum_back_buffer(context);
    ck_assert_str_eq(lum_context_info(context)->backend, backend);
    lum_pipeline pipeline =
        lum_pipeline_begin(context, target, &(lum_pipeline_desc){.keep = LUM_ASPECT_ALL});
    paint(pipeline, with, green, -0.5F, &(lum_render_state){.scissor = {0, 0, 1, 1}});
    OK(lum_pipeline_end(pipeline));
    ck_assert_uint_eq(pixel_at(target, 0, 0), 0x00ff00ff);
    ck_assert_uint_eq(pixel_at(target, 1, 1), 0xff0000ff);
}

START_TEST(an_unknown_backend_leaves_the_old_one_running) {
    lum_context context = open_context(backends[_i]);
    painter with = draw_red(context);
    REFUSED(lum_context_switch(context, "metal"), LUM_ERROR_NOT_FOUND, "gl33");
    expect_to_go_on(context, with, backends[_i]);
    close_context(context);
}
END_TEST

START_TEST(an_object_that_the_backend_cannot_hold_is_named) {
    const char *backend = backends[_i];
    lum_context context = open_context(backend);
    painter with = draw_red(context);
    lum_program_desc compute = {
        .label = "simulation",
        .sources.compute.text = "#version 430\nlayout(local_size_x = 1) in;\nvoid main() {}\n",
    };
    lum_program program = lum_program_create(context, &compute);
    REFUSED(lum_context_switch(context, "gl33"), LUM_ERROR_UNSUPPORTED, "program \"simulation\"");
    OK(lum_program_destroy(program));

    lum_buffer_desc indirect = {
        .label = "arguments", .usage = LUM_USAGE_INDIRECT, .element_size = 16, .count = 1};
    lum_buffer buffer = lum_buffer_create(context, &indirect);
    REFUSED(lum_context_switch(context, "gl33"), LUM_ERROR_UNSUPPORTED, "buffer \"arguments\"");
    OK(lum_buffer_destroy(buffer));

    lum_texture_desc image = {.label = "canvas", .size = {1, 1}, .usage = LUM_USAGE_STORAGE};
    lum_texture texture = lum_texture_create(context, &image);
    REFUSED(lum_context_switch(context, "gl33"), LUM_ERROR_UNSUPPORTED, "texture \"canvas\"");
    expect_to_go_on(context, with, backend);

    OK(lum_context_switch(context, "gl33,vulkan"));
    expect_to_go_on(context, with, "vulkan");
    OK(lum_texture_destroy(texture));
    OK(lum_context_switch(context, "gl33,vulkan"));
    expect_to_go_on(context, with, "gl33");
    close_context(context);
}
END_TEST

START_TEST(a_switch_inside_a_gate_is_refused_and_the_gate_goes_on) {
    lum_context context = open_context("gl33");
    painter with = make_painter(context);
    lum_pipeline pipeline = lum_pipeline_begin(context, lum_back_buffer(context), NULL);
    REFUSED(lum_context_switch(context, "gl46"), LUM_ERROR_GATE, "still open");
    paint(pipeline, with, red, 0, NULL);
    OK(lum_pipeline_end(pipeline));
    expect_to_go_on(context, with, "gl33");
    close_context(context);
}
END_TEST

TCase *switch_refusal_tests(void) {
    TCase *tests = tcase_create("switch-refusal");
    tcase_add_loop_test(tests, an_unknown_backend_leaves_the_old_one_running, 0, BACKEND_COUNT);
    tcase_add_loop_test(tests, an_object_that_the_backend_cannot_hold_is_named, 1, BACKEND_COUNT);
    tcase_add_test(tests, a_switch_inside_a_gate_is_refused_and_the_gate_goes_on);
    return tests;
}
