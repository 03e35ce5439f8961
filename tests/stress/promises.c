/* What the manual says of waiting for the device and of splitting passes, as counts. */
#include "faulty.h"
#include "scene.h"

static scene own;
static unsigned waits;

static void start(int backend) {
    const lum_linked_backend *linked = faulty_wrap(backends[backend]);
    lum_context_desc desc = {.backend = FAULTY, .linked = &linked, .linked_count = 1};
    own = (scene){.context = lum_headless_create(SIDE, SIDE, &desc), .color = {10, 20, 30}};
    REQUIRE_OK(MADE(own.context));
    REQUIRE_OK(scene_create(&own));
    REQUIRE_OK(scene_draw(&own, own.target));
    waits = faulty_wait_count();
}

static void stop(void) {
    REQUIRE_OK(lum_context_destroy(own.context));
}

static void require_waiting(bool expected, const char *call) {
    REQUIRE((faulty_wait_count() > waits) == expected, "%s %s", call,
            expected ? "did not wait" : "waited");
    waits = faulty_wait_count();
}

#define NEVER_WAITS(call) (REQUIRE_OK(call), require_waiting(false, #call))
#define WAITS(call) (REQUIRE_OK(call), require_waiting(true, #call))

static lum_framebuffer make_target(lum_format format, uint32_t samples) {
    lum_framebuffer_desc desc = {.size = {SIDE, SIDE}, .color = {{format}}, .samples = samples};
    lum_framebuffer target = lum_framebuffer_create(own.context, &desc);
    REQUIRE_OK(MADE(target));
    return target;
}

static lum_tess make_indices(bool mappable) {
    static const uint16_t indices[] = {0, 1, 2};
    lum_tess tess = lum_tess_create(
        own.context, &(lum_tess_desc){.indices = LUM_DATA(indices), .mappable = mappable});
    REQUIRE_OK(MADE(tess));
    return tess;
}

static lum_result copy_all(lum_buffer from, lum_buffer to) {
    return lum_buffer_copy(&(lum_buffer_copy_desc){.from = from, .to = to, .count = LUM_ALL});
}

START_TEST(writing_copying_and_destroying_do_not_wait) {
    start(_i);
    const uint8_t texel[3] = {1, 2, 3};
    lum_framebuffer other = make_target(LUM_FORMAT_RGBA8, 1);
    lum_buffer spare =
        lum_buffer_create(own.context, &(lum_buffer_desc){.element_size = 4, .count = 4});
    lum_texture_copy_desc slots = {lum_framebuffer_color(own.target, NULL),
                                   lum_framebuffer_color(other, NULL)};
    NEVER_WAITS(scene_fill(&own));
    NEVER_WAITS(lum_texture_write(own.skin, &(lum_region){.size = {1, 1}}, LUM_DATA(texel)));
    NEVER_WAITS(lum_texture_clear(own.skin, NULL, LUM_DATA(texel)));
    NEVER_WAITS(copy_all(own.tint, spare));
    NEVER_WAITS(lum_texture_copy(&slots));
    NEVER_WAITS(lum_framebuffer_blit(&(lum_blit_desc){own.target, other}));
    NEVER_WAITS(lum_commands_submit(own.commands, NULL));
    NEVER_WAITS(lum_framebuffer_resize(other, (lum_size){1, 1}));
    NEVER_WAITS(lum_tess_resize(own.quad, LUM_TESS_VERTICES, 9));
    NEVER_WAITS(lum_fence_destroy(lum_fence_create(own.context)));
    scene_destroy(&own);
    require_waiting(false, "destroying");
    stop();
}
END_TEST

START_TEST(reading_waits_only_as_the_manual_says) {
    start(_i);
    lum_buffer bare = lum_tess_indices(make_indices(false));
    lum_buffer vertices = lum_tess_vertices(own.quad);
    lum_mapping mapping;
    picture pixels;
    uint16_t index = 0;
    uint64_t value = 0;
    NEVER_WAITS(lum_buffer_map(vertices, LUM_ACCESS_WRITE, 0, 1, &mapping));
    NEVER_WAITS(lum_buffer_unmap(vertices));
    NEVER_WAITS(lum_buffer_map(own.tint, LUM_ACCESS_READ, 0, 1, &mapping));
    NEVER_WAITS(lum_buffer_unmap(own.tint));
    NEVER_WAITS(MADE(lum_readback_texture(own.skin, NULL)));
    NEVER_WAITS(MADE(lum_readback_buffer(vertices, 0, 1)));
    ck_assert_int_eq(lum_buffer_try_map(vertices, LUM_ACCESS_READ, 0, 1, &mapping), LUM_BUSY);
    ck_assert_int_eq(
        lum_query_read(lum_query_create(own.context, LUM_QUERY_OCCLUSION, NULL), &value), LUM_BUSY);
    require_waiting(false, "polling");
    WAITS(lum_framebuffer_read(own.target, LUM_OUT(pixels.bytes)));
    WAITS(lum_buffer_read(bare, 0, lum_out_bytes(&index, sizeof index)));
    WAITS(lum_buffer_map(bare, LUM_ACCESS_READ, 0, 1, &mapping));
    NEVER_WAITS(lum_buffer_unmap(bare));
    NEVER_WAITS(lum_buffer_read(bare, 0, lum_out_bytes(&index, sizeof index)));
    stop();
}
END_TEST

START_TEST(the_calls_that_go_through_host_memory_are_those_that_the_manual_lists) {
    start(_i);
    lum_buffer to = lum_tess_indices(make_indices(false));
    lum_framebuffer smooth = make_target(LUM_FORMAT_RGBA8, 4);
    const lum_pipeline_desc corner = {.clear_scissor = {0, 0, 1, 1}};
    WAITS(copy_all(lum_tess_indices(make_indices(false)), to));
    NEVER_WAITS(copy_all(lum_tess_indices(make_indices(true)), to));
    WAITS(lum_tess_resize(own.quad, LUM_TESS_INDICES, 9));
    WAITS(lum_framebuffer_blit(&(lum_blit_desc){own.target, make_target(LUM_FORMAT_RGB8, 1)}));
    NEVER_WAITS(scene_draw(&own, smooth));
    NEVER_WAITS(lum_pipeline_end(lum_pipeline_begin(own.context, smooth, &corner)));
    NEVER_WAITS(lum_framebuffer_blit(&(lum_blit_desc){own.target, smooth}));
    WAITS(lum_pipeline_end(lum_pipeline_begin(own.context, smooth, &corner)));
    stop();
}
END_TEST

enum { BLOCK_BYTES = 8192, DRAWS_IN_16_MIB = (16 << 20) / BLOCK_BYTES };

/* Each draw follows the setting of a uniform. Its one point is clipped. */
static uint64_t count_passes(int draws, bool recorded) {
    const lum_program_desc desc = {
        .sources.vertex.text = "uniform vec4 places[512];\n"
                               "void main() { gl_Position = places[gl_VertexID]; }",
        .sources.fragment.text = "out vec4 color; void main() { color = vec4(1); }",
    };
    const float outside[4] = {2, 2, 2, 1};
    lum_program program = lum_program_create(own.context, &desc);
    lum_tess point = lum_tess_create(own.context, &(lum_tess_desc){.vertex_count = 1});
    lum_commands commands = lum_commands_create(own.context, NULL);
    REQUIRE_OK(lum_present(own.context));
    lum_pipeline pipeline = recorded ? lum_commands_begin_pipeline(commands, own.target, NULL)
                                     : lum_pipeline_begin(own.context, own.target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, program);
    for (int i = 0; i < draws; i++) {
        lum_shading_set_named(shading, "places", LUM_TYPE_VEC4, outside, sizeof outside);
        lum_render render =
            lum_render_begin(shading, &(lum_render_state){.cull = i % 2 ? LUM_CULL_BACK : 0});
        lum_render_draw(render, point);
        lum_render_end(render);
    }
    lum_shading_end(shading);
    REQUIRE_OK(lum_pipeline_end(pipeline));
    REQUIRE_OK(lum_commands_submit(commands, NULL));
    REQUIRE_OK(lum_present(own.context));
    lum_stats stats;
    REQUIRE_OK(lum_context_stats(own.context, &stats));
    return stats.passes;
}

START_TEST(uniforms_split_a_pass_of_the_context_only_past_16_mib) {
    start(0);
    ck_assert_uint_eq(count_passes(DRAWS_IN_16_MIB - 8, false), 1);
    ck_assert_uint_eq(count_passes(DRAWS_IN_16_MIB + 8, false), 2);
    ck_assert_uint_eq(count_passes(DRAWS_IN_16_MIB + 8, true), 1);
    stop();
}
END_TEST

/* Between two draws of one pipeline. */
static void interpose(bool with_used_buffer) {
    const float green = 1;
    lum_buffer unused = lum_buffer_create(own.context, &(lum_buffer_desc){.count = 4});
    REQUIRE_OK(lum_buffer_write(unused, 0, LUM_ITEMS(&green, 1)));
    REQUIRE_OK(lum_buffer_destroy(unused));
    ck_assert_int_eq(lum_tess_resize(own.quad, LUM_TESS_VERTICES, UINT32_MAX), LUM_ERROR_LIMIT);
    ck_assert_int_eq(lum_texture_resize(own.skin, (lum_size){INT32_MAX, 1}, 0, (lum_data){0}),
                     LUM_ERROR_LIMIT);
    if (with_used_buffer) {
        REQUIRE_OK(lum_buffer_write(own.tint, 1, LUM_ITEMS(&green, 1)));
    }
}

START_TEST(only_a_change_to_what_the_pass_has_used_splits_it) {
    start(0);
    REQUIRE_OK(lum_present(own.context));
    lum_pipeline pipeline = lum_pipeline_begin(own.context, own.target, NULL);
    scene_paint(&own, pipeline);
    interpose(_i);
    scene_paint(&own, pipeline);
    REQUIRE_OK(lum_pipeline_end(pipeline));
    REQUIRE_OK(lum_present(own.context));
    lum_stats stats;
    REQUIRE_OK(lum_context_stats(own.context, &stats));
    ck_assert_uint_eq(stats.passes, _i ? 2 : 1);
    stop();
}
END_TEST

void add_promise_tests(Suite *suite) {
    TCase *tests = stress_case(suite, "promises");
    tcase_add_loop_test(tests, writing_copying_and_destroying_do_not_wait, 0, backend_count);
    tcase_add_loop_test(tests, reading_waits_only_as_the_manual_says, 0, backend_count);
    tcase_add_test(tests, the_calls_that_go_through_host_memory_are_those_that_the_manual_lists);
    tcase_add_test(tests, uniforms_split_a_pass_of_the_context_only_past_16_mib);
    tcase_add_loop_test(tests, only_a_change_to_what_the_pass_has_used_splits_it, 0, 2);
}
