/* Device memory, on a card. */
#include "scene.h"

#include <stdlib.h>

#define MEBIBYTES(count) ((uint64_t)(count) << 20)

static scene open_on_card(lum_toggle debug) {
    stand_in.card = true;
    scene own = scene_in(context_open((lum_context_desc){.debug = debug}));
    ASSERT_OK(books.first_error);
    return own;
}

static lum_texture tiny_texture(lum_context context, unsigned seed, float min_lod) {
    picture texels = pattern(seed);
    return lum_texture_create(context,
                              &(lum_texture_desc){.size = {SIDE, SIDE},
                                                  .sampler = {.min_filter = LUM_FILTER_NEAREST,
                                                              .mag_filter = LUM_FILTER_NEAREST,
                                                              .min_lod = min_lod},
                                                  .data = lum_bytes(&texels, sizeof texels)});
}

static lum_texture large_texture(lum_context context, uint32_t mebibytes) {
    return lum_texture_create(context, &(lum_texture_desc){.size = {1024, 256 * mebibytes}});
}

START_TEST(ten_thousand_tiny_textures_take_a_few_allocations_and_one_sampler) {
    enum { COUNT = 10000 };
    static lum_texture textures[COUNT];
    scene own = open_on_card(LUM_OFF);
    long samplers = seen.samplers;
    for (unsigned i = 0; i < COUNT; i++) {
        textures[i] = tiny_texture(own.context, i, 0);
        ck_assert_uint_ne(textures[i].id, 0);
    }
    /* At 64 KiB each they fill blocks of 8, 8, 16, 32, 64 and four times 128 MiB. */
    ck_assert_int_le(seen.allocations, 9 + 2);
    ck_assert_int_eq(seen.samplers, samplers + 1);

    lum_pipeline pipeline = lum_pipeline_begin(own.context, own.target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, own.program);
    lum_shading_set_named(shading, "gain", LUM_TYPE_FLOAT, &(float){1}, sizeof(float));
    lum_render render = lum_render_begin(shading, NULL);
    for (unsigned i = 0; i < COUNT; i++) {
        lum_binding image = lum_pipeline_bind_texture(pipeline, textures[i]);
        lum_shading_set_named(shading, "image", LUM_TYPE_SAMPLER_2D, &image, sizeof image);
        lum_render_draw_view(render, own.triangle, lum_view_sub(i == COUNT - 2 ? 3 : 2));
    }
    lum_render_end(render);
    lum_shading_end(shading);
    ASSERT_OK(lum_pipeline_end(pipeline));
    assert_target(&own, pattern(COUNT - 2));

    for (unsigned i = 0; i < COUNT; i++) {
        ASSERT_OK(lum_texture_destroy(textures[i]));
    }
    ck_assert_uint_le(seen.allocated_bytes, MEBIBYTES(128 + 4 * 8));
    scene_close(own.context);
}
END_TEST

static uint32_t next_random(uint32_t *state) {
    *state = *state * 1664525 + 1013904223;
    return *state >> 8;
}

static void assert_filled(lum_buffer buffer, uint8_t value, uint8_t *room) {
    uint32_t size = lum_buffer_count(buffer);
    ASSERT_OK(lum_buffer_read(buffer, 0, lum_out_bytes(room, size)));
    ck_assert_msg(room[0] == value && !memcmp(room, room + 1, size - 1), "it was overwritten");
}

START_TEST(buffers_of_random_sizes_never_overlap_and_their_holes_merge) {
    enum { ALIVE = 100, LARGEST = 1 << 18 };
    static uint8_t bytes[LARGEST];
    scene own = open_on_card(LUM_OFF);
    lum_buffer buffers[ALIVE] = {{0}};
    uint32_t state = 1;
    for (int round = 0; round < 1500; round++) {
        uint32_t index = next_random(&state) % ALIVE;
        uint32_t size = 1 + next_random(&state) % ((uint32_t)LARGEST >> next_random(&state) % 12);
        if (buffers[index].id) {
            assert_filled(buffers[index], (uint8_t)index, bytes);
        }
        ASSERT_OK(lum_buffer_destroy(buffers[index]));
        memset(bytes, (int)index, size);
        buffers[index] =
            lum_buffer_create(own.context, &(lum_buffer_desc){.usage = LUM_USAGE_STORAGE,
                                                              .data = lum_bytes(bytes, size)});
    }
    for (uint32_t i = 0; i < ALIVE; i++) {
        assert_filled(buffers[i], (uint8_t)i, bytes);
        ASSERT_OK(lum_buffer_destroy(buffers[i]));
    }
    uint64_t calls = seen.allocate_calls;
    ck_assert_uint_le(calls, 5);
    ASSERT_MADE(lum_buffer_create(
        own.context, &(lum_buffer_desc){.usage = LUM_USAGE_STORAGE, .count = 7 << 20}));
    ck_assert_uint_le(seen.allocate_calls, calls + 1); /* for staging its zeros */
    scene_close(own.context);
}
END_TEST

START_TEST(memory_stays_bounded_in_a_program_that_never_presents) {
    scene own = open_on_card(LUM_OFF);
    uint64_t most = 0;
    for (int i = 0; i < 60; i++) {
        lum_texture texture = large_texture(own.context, 16);
        ASSERT_MADE(texture);
        ASSERT_OK(lum_texture_destroy(texture));
        most = seen.allocated_bytes > most ? seen.allocated_bytes : most;
    }
    ck_assert_uint_le(most, MEBIBYTES(512));
    ck_assert_uint_eq(seen.idle_waits, 0);
    scene_close(own.context);
}
END_TEST

START_TEST(a_full_device_reuses_what_was_destroyed_before_it_refuses) {
    scene own = open_on_card(LUM_ON);
    stand_in.memory_budget = seen.allocated_bytes + MEBIBYTES(30);
    lum_texture first = large_texture(own.context, 20);
    ASSERT_MADE(first);
    ck_assert_uint_eq(large_texture(own.context, 20).id, 0);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_OUT_OF_MEMORY);
    ASSERT_CONTAINS(lum_last_error_message(), "out of device memory");

    ASSERT_OK(lum_texture_clear(first, &(lum_region){.size = {1, 1}}, lum_bytes("rgba", 4)));
    ASSERT_OK(lum_texture_destroy(first));
    ASSERT_MADE(large_texture(own.context, 24));
    scene_draw(&own);
    assert_target(&own, pattern(0));
    scene_close(own.context);
}
END_TEST

START_TEST(too_many_different_samplers_are_refused_until_one_goes) {
    scene own = open_on_card(LUM_OFF);
    lum_texture last = {0};
    for (long i = seen.samplers; i < 4000; i++) {
        last = tiny_texture(own.context, 0, (float)i / 8);
        ck_assert_uint_ne(last.id, 0);
    }
    ck_assert_uint_eq(tiny_texture(own.context, 0, 999).id, 0);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_LIMIT);
    ASSERT_CONTAINS(lum_last_error_message(), "4000 different samplers");
    ASSERT_OK(lum_texture_destroy(last));
    ASSERT_MADE(tiny_texture(own.context, 0, 999));
    scene_close(own.context);
}
END_TEST

void add_memory_tests(TCase *tests) {
    tcase_add_test(tests, ten_thousand_tiny_textures_take_a_few_allocations_and_one_sampler);
    tcase_add_test(tests, buffers_of_random_sizes_never_overlap_and_their_holes_merge);
    tcase_add_test(tests, memory_stays_bounded_in_a_program_that_never_presents);
    tcase_add_test(tests, a_full_device_reuses_what_was_destroyed_before_it_refuses);
    tcase_add_test(tests, too_many_different_samplers_are_refused_until_one_goes);
}
