/* Occlusion and time queries. */
#include "harness/expect.h"

static lum_query make_query(lum_query_kind kind) {
    return own_query(lum_query_create(context, kind, "probe"));
}

static uint64_t finished_value(lum_query query) {
    uint64_t value = 0;
    finish_work();
    require_results(); /* or the driver may wait for the value until it gives the device up */
    OK(lum_query_read(query, &value));
    return value;
}

TEST(occlusion_counts_the_samples_that_pass_between_begin_and_end, DRAWING | QUERIES) {
    lum_query seen = make_query(LUM_QUERY_OCCLUSION);
    lum_query hidden = make_query(LUM_QUERY_OCCLUSION);
    uint64_t value = 0;
    ck_assert_int_eq(lum_query_read(seen, &value), LUM_BUSY);
    gates open = open_gates(make_deep_canvas(4, 4), NULL, brush_program(), NULL);
    BRUSH(open, RED, {0, 0, 3, 2}, 0.25F);
    lum_pipeline_begin_query(open.pipeline, seen);
    BRUSH(open, GREEN, .depth = 0.5F);
    lum_pipeline_end_query(open.pipeline, seen);
    BRUSH(open, BLUE, .depth = 0.125F);
    lum_pipeline_begin_query(open.pipeline, hidden);
    BRUSH(open, WHITE, .depth = 0.75F);
    OK(close_gates(open));
    EXPECT_SAMPLES(finished_value(seen), 16 - 6);
    EXPECT_SAMPLES(finished_value(hidden), 0);
}

TEST(occlusion_counts_each_sample_and_outlasts_an_update, DRAWING | QUERIES) {
    lum_query query = make_query(LUM_QUERY_OCCLUSION);
    lum_texture image = make_image("R");
    lum_framebuffer target =
        FRAMEBUFFER(.size = {3, 1}, .samples = 4, .color = {{LUM_FORMAT_RGBA8}});
    gates open = open_gates(target, NULL, shared_program(cover_stage, image_stage), NULL);
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, image);
    lum_pipeline_begin_query(open.pipeline, query);
    cover(open);
    OK(lum_texture_write(image, NULL, texels_of("G")));
    OK(draw_pixel(open));
    EXPECT_SAMPLES(finished_value(query), (uint64_t)2 * 3 * 4);
}

TEST(a_framebuffer_with_no_slots_still_has_samples_to_count, DRAWING | QUERIES) {
    lum_query query = make_query(LUM_QUERY_OCCLUSION);
    gates open = open_gates(FRAMEBUFFER(.size = {3, 2}), NULL,
                            shared_program(cover_stage, "void main() {}"), NULL);
    lum_pipeline_begin_query(open.pipeline, query);
    OK(draw_pixel(open));
    EXPECT_SAMPLES(finished_value(query), 6);
}

TEST(one_query_serves_every_frame_and_gives_the_newest_value, DRAWING | QUERIES) {
    enum { FRAMES = 20 };
    require_results();
    lum_query query = make_query(LUM_QUERY_OCCLUSION);
    lum_framebuffer target = make_canvas(FRAMES, 1);
    uint64_t last = 0;
    for (uint32_t frame = 1; frame <= FRAMES; frame++) {
        gates open = open_gates(target, NULL, brush_program(), NULL);
        lum_pipeline_begin_query(open.pipeline, query);
        BRUSH(open, RED, {0, 0, frame, 1});
        OK(close_gates(open));
        OK(lum_present(context));
        uint64_t value = last;
        lum_result result = frame > FRAMES / 2 ? lum_query_read(query, &value) : LUM_BUSY;
        ck_assert(result == LUM_OK || result == LUM_BUSY);
        ck_assert(!results_are_exact || (value >= last && value <= frame));
        last = value;
    }
    EXPECT_SAMPLES(finished_value(query), FRAMES);
}

TEST(a_recorded_query_measures_each_submission, DRAWING | QUERIES) {
    lum_query query = make_query(LUM_QUERY_OCCLUSION);
    lum_commands commands = make_commands();
    gates open = record_gates(commands, make_deep_canvas(3, 1), KEEP_ALL, brush_program());
    lum_pipeline_begin_query(open.pipeline, query);
    BRUSH(open, RED, .depth = 0.5F);
    OK(close_gates(open));
    OK(clear_target(open.target, NULL));
    OK(lum_commands_submit(commands, NULL));
    EXPECT_SAMPLES(finished_value(query), 3);
    OK(lum_commands_submit(commands, NULL));
    EXPECT_SAMPLES(finished_value(query), 0);
    OK(lum_query_destroy(query));
    OK(lum_commands_submit(commands, NULL));
}

TEST(time_passes_on_the_device_beside_an_occlusion_query, DRAWING | QUERIES | TIME_QUERIES) {
    lum_query time = make_query(LUM_QUERY_TIME);
    lum_query samples = make_query(LUM_QUERY_OCCLUSION);
    gates open = open_gates(make_canvas(512, 512), NULL, brush_program(), NULL);
    lum_pipeline_begin_query(open.pipeline, time);
    lum_pipeline_begin_query(open.pipeline, samples);
    BRUSH(open, RED);
    lum_pipeline_end_query(open.pipeline, time);
    BRUSH(open, GREEN);
    OK(close_gates(open));
    uint64_t hour = UINT64_C(3600000000000);
    uint64_t nanoseconds = finished_value(time);
    ck_assert_uint_ge(nanoseconds, results_are_exact); /* a coarse clock may not have ticked */
    ck_assert_uint_lt(nanoseconds, hour);
    EXPECT_SAMPLES(finished_value(samples), (uint64_t)2 * 512 * 512);
}

TEST(queries_out_of_turn_are_refused, FRAMEBUFFERS | QUERIES) {
    lum_query query = make_query(LUM_QUERY_OCCLUSION);
    lum_framebuffer target = make_canvas(1, 1);
    lum_pipeline pipeline = lum_pipeline_begin(context, target, NULL);
    lum_pipeline_end_query(pipeline, query);
    REFUSED(lum_pipeline_end(pipeline), STATE, "probe|not running");
    pipeline = lum_pipeline_begin(context, target, NULL);
    lum_pipeline_begin_query(pipeline, query);
    lum_pipeline_begin_query(pipeline, make_query(LUM_QUERY_OCCLUSION));
    REFUSED(lum_pipeline_end(pipeline), STATE, "still running");
    EXPECT_SAMPLES(finished_value(query), 0);
    REFUSED(lum_query_read(query, NULL), ARGUMENT, "null");
    NO_HANDLE(lum_query_create(context, (lum_query_kind)2, NULL), ARGUMENT, "kind");
}
