/* Work that was recorded or begun on one backend is finished on the next. */
#include "fixture.h"

static const float red[4] = {1, 0, 0, 1};
static const float green[4] = {0, 1, 0, 1};

/* Its program and tess have no handles left. Green on the left of `to`, red on its right. */
static lum_commands record(lum_context context, lum_framebuffer to) {
    painter with = make_painter(context);
    lum_framebuffer from = make_target(context, LUM_FORMAT_NONE, 1);
    lum_commands commands = lum_commands_create(context, "recorded");
    lum_pipeline pipeline = lum_commands_begin_pipeline(commands, from, NULL);
    paint(pipeline, with, red, 0, NULL);
    paint(pipeline, with, green, 0, &(lum_render_state){.scissor = {0, 0, 4, 8}});
    OK(lum_pipeline_end(pipeline));
    OK(lum_commands_blit(commands, &(lum_blit_desc){.from = from, .to = to}));
    OK(lum_program_destroy(with.program));
    OK(lum_tess_destroy(with.cover));
    OK(lum_framebuffer_destroy(from));
    return commands;
}

static void measure(lum_context context, painter with, lum_query query, uint32_t width) {
    lum_pipeline pipeline = lum_pipeline_begin(context, lum_back_buffer(context), NULL);
    lum_pipeline_begin_query(pipeline, query);
    paint(pipeline, with, green, 0, &(lum_render_state){.scissor = {0, 0, width, SIDE}});
    OK(lum_pipeline_end(pipeline));
}

static uint64_t samples_of(lum_context context, lum_query query) {
    uint64_t samples = 0;
    OK(lum_fence_wait(lum_fence_create(context), LUM_FOREVER));
    OK(lum_query_read(query, &samples));
    return samples;
}

START_TEST(recordings_and_pending_results_cross_every_pair) {
    static const uint32_t words[4] = {1, 2, 3, 4};
    lum_context context = open_context(backends[_i / BACKEND_COUNT]);
    painter with = make_painter(context);
    lum_framebuffer target = make_target(context, LUM_FORMAT_NONE, 1);
    lum_commands commands = record(context, target);
    lum_query query = lum_query_create(context, LUM_QUERY_OCCLUSION, NULL);
    measure(context, with, query, 3);
    lum_readback readback =
        lum_readback_texture(lum_framebuffer_color(lum_back_buffer(context), NULL), NULL);
    lum_fence fence = lum_fence_create(context);
    lum_buffer buffer = lum_buffer_create(context, &(lum_buffer_desc){.data = LUM_DATA(words)});
    lum_mapping mapping;
    OK(lum_buffer_map(buffer, LUM_ACCESS_READ_WRITE, 1, 2, &mapping));

    OK(lum_context_switch(context, backends[_i % BACKEND_COUNT]));

    OK(lum_fence_wait(fence, 0));
    uint8_t pixels[PIXEL_COUNT * 4];
    OK(lum_readback_read(readback, LUM_OUT(pixels), 0));
    ck_assert(pixels[2 * 4 + 1] == 255 && pixels[3 * 4 + 1] == 0);
    ck_assert_uint_eq(samples_of(context, query), 3 * SIDE);
    measure(context, with, query, 5);
    ck_assert_uint_eq(samples_of(context, query), 5 * SIDE);

    ((uint32_t *)mapping.elements)[1] = 30;
    OK(lum_buffer_unmap(buffer));
    uint32_t got[4];
    OK(lum_buffer_read(buffer, 0, LUM_OUT(got)));
    ck_assert(got[0] == 1 && got[1] == 2 && got[2] == 30 && got[3] == 4);

    OK(lum_commands_submit(commands, NULL));
    ck_assert_uint_eq(pixel_at(target, 3, 0), 0x00ff00ff);
    ck_assert_uint_eq(pixel_at(target, 4, 0), 0xff0000ff);
    close_context(context);
}
END_TEST

START_TEST(what_compute_wrote_crosses_and_its_recording_goes_on) {
    static const char *const names[] = {"gl46", "vulkan"};
    lum_context context = open_context(names[_i]);
    lum_program_desc desc = {
        .sources.compute.text = "#version 430\n"
                                "layout(local_size_x = 1) in;\n"
                                "layout(std430) buffer Sum { uint sum; };\n"
                                "layout(r32ui) uniform uimage2D tally;\n"
                                "void main() { sum += 5u; imageAtomicAdd(tally, ivec2(0), 7u); }\n",
    };
    lum_program program = lum_program_create(context, &desc);
    lum_buffer sum = lum_buffer_create(
        context, &(lum_buffer_desc){.usage = LUM_USAGE_STORAGE, .element_size = 4, .count = 1});
    lum_texture_desc image = {
        .format = LUM_FORMAT_R32UI, .size = {1, 1}, .usage = LUM_USAGE_STORAGE};
    lum_texture tally = lum_texture_create(context, &image);
    lum_commands commands = lum_commands_create(context, NULL);
    lum_compute gate = lum_commands_begin_compute(commands, program);
    lum_binding bound[] = {lum_pipeline_bind_buffer(gate.pipeline, sum),
                           lum_pipeline_bind_image(gate.pipeline, tally, 0)};
    lum_shading_set_named(gate.shading, "Sum", LUM_TYPE_STORAGE_BLOCK, &bound[0], sizeof *bound);
    lum_shading_set_named(gate.shading, "tally", LUM_TYPE_UIMAGE_2D, &bound[1], sizeof *bound);
    lum_compute_dispatch(gate, 1, 1, 1);
    OK(lum_compute_end(gate));

    OK(lum_commands_submit(commands, NULL));
    OK(lum_context_switch(context, names[1 - _i]));
    OK(lum_commands_submit(commands, NULL));

    uint32_t got[2];
    OK(lum_buffer_read(sum, 0, LUM_OUT_ITEMS(&got[0], 1)));
    OK(lum_texture_read(tally, NULL, LUM_OUT_ITEMS(&got[1], 1)));
    ck_assert_uint_eq(got[0], 10);
    ck_assert_uint_eq(got[1], 14);
    close_context(context);
}
END_TEST

TCase *switch_work_tests(void) {
    TCase *tests = tcase_create("switch-work");
    tcase_add_loop_test(tests, recordings_and_pending_results_cross_every_pair, 0, PAIR_COUNT);
    tcase_add_loop_test(tests, what_compute_wrote_crosses_and_its_recording_goes_on, 0, 2);
    return tests;
}
