/* Uploads on a transfer queue. The stand-in checks every change of owner; these tests see to it
 * that there are some, and that the pixels are right. */
#include "scene.h"

#include <pthread.h>

enum { GRAPHICS, TRANSFER };

static scene open_on_card(void) {
    stand_in.card = true;
    return scene_open();
}

static void write_async(lum_texture texture, picture texels) {
    ASSERT_OK(lum_texture_write_async(texture, NULL, lum_bytes(&texels, sizeof texels)));
}

static void assert_ownership_transfers(uint64_t to_transfer, uint64_t to_graphics) {
    ck_assert_uint_eq(seen.releases[GRAPHICS], to_transfer);
    ck_assert_uint_eq(seen.acquires[TRANSFER], to_transfer);
    ck_assert_uint_eq(seen.releases[TRANSFER], to_transfer);
    ck_assert_uint_eq(seen.acquires[GRAPHICS], to_graphics);
}

START_TEST(an_upload_goes_to_the_transfer_queue_in_program_order) {
    scene own = open_on_card();
    scene later = scene_in(own.context);
    later.texture = own.texture;
    scene_draw(&own);
    write_async(own.texture, pattern(1));
    scene_draw(&later);
    assert_target(&own, pattern(0));
    assert_target(&later, pattern(1));
    ck_assert_uint_eq(seen.copies[TRANSFER], 1);
    ck_assert_uint_eq(seen.graphics_waits, 1);
    assert_ownership_transfers(1, 1);
    scene_close(own.context);
}
END_TEST

START_TEST(drawing_waits_for_an_upload_only_once_it_needs_it) {
    scene own = open_on_card();
    lum_texture streamed = scene_in(own.context).texture;
    write_async(streamed, pattern(2));
    for (int frame = 0; frame < 3; frame++) {
        scene_draw(&own);
        ASSERT_OK(lum_present(own.context));
    }
    ck_assert_uint_eq(seen.graphics_waits, 0);
    assert_ownership_transfers(1, 0);
    own.texture = streamed;
    scene_draw(&own);
    assert_target(&own, pattern(2));
    assert_ownership_transfers(1, 1);
    scene_close(own.context);
}
END_TEST

START_TEST(the_uploads_of_a_frame_share_one_submission_and_keep_the_other_texels) {
    scene own = open_on_card();
    lum_texture other = scene_in(own.context).texture;
    picture expected = pattern(0);
    for (uint32_t row = 1; row < SIDE; row++) {
        memcpy(expected.at[row], pattern(row).at[row], sizeof expected.at[row]);
        ASSERT_OK(lum_texture_write_async(own.texture,
                                          &(lum_region){.offset.y = row, .size.height = 1},
                                          lum_bytes(expected.at[row], sizeof expected.at[row])));
        write_async(other, pattern(row));
    }
    assert_texture(own.texture, expected);
    assert_texture(other, pattern(SIDE - 1));
    ck_assert_uint_eq(seen.submits[TRANSFER], 1);
    assert_ownership_transfers(2, 2);
    scene_close(own.context);
}
END_TEST

START_TEST(every_kind_of_use_takes_a_texture_back) {
    scene own = open_on_card();
    lum_texture slot = lum_framebuffer_color(own.target, NULL);
    write_async(slot, pattern(1));
    ASSERT_OK(lum_present(own.context));
    write_async(slot, pattern(2)); /* while it is still away */
    scene_draw(&own);
    assert_target(&own, pattern(0));

    picture texels = pattern(4);
    write_async(own.texture, pattern(3));
    ASSERT_OK(lum_texture_write(own.texture, NULL, lum_bytes(&texels, sizeof texels)));
    write_async(slot, pattern(5));
    ASSERT_OK(lum_texture_copy(&(lum_texture_copy_desc){.from = own.texture, .to = slot}));
    assert_target(&own, texels);

    lum_texture chain = lum_texture_create(
        own.context, &(lum_texture_desc){.size = {SIDE, SIDE}, .mipmaps = LUM_ALL});
    write_async(chain, pattern(6));
    uint8_t average[4];
    ASSERT_OK(lum_texture_read(chain, &(lum_region){.level = 2}, LUM_OUT(average)));
    ck_assert_uint_eq(average[1], 6);
    assert_ownership_transfers(5, 5);
    scene_close(own.context);
}
END_TEST

START_TEST(a_fence_covers_an_upload_and_its_texture_may_go_at_once) {
    scene own = open_on_card();
    write_async(own.texture, pattern(1));
    ASSERT_OK(lum_texture_destroy(own.texture));
    ASSERT_OK(lum_fence_wait(lum_fence_create(own.context), LUM_FOREVER));
    ck_assert_uint_eq(seen.transfers_awaited, 1);
    assert_ownership_transfers(1, 0);
    scene_close(own.context);
}
END_TEST

static void *write_vertices(void *user) {
    const scene *own = user;
    lum_result result =
        lum_buffer_write(lum_tess_vertices(own->triangle), 0, lum_bytes(covering, sizeof covering));
    return result == LUM_OK ? user : NULL;
}

START_TEST(the_vertices_of_another_thread_go_the_same_way) {
    static const float nowhere[3][2];
    scene own = open_on_card();
    ASSERT_OK(
        lum_buffer_write(lum_tess_vertices(own.triangle), 0, lum_bytes(nowhere, sizeof nowhere)));
    pthread_t thread;
    void *result = NULL;
    ck_assert_int_eq(pthread_create(&thread, NULL, write_vertices, &own), 0);
    ck_assert_int_eq(pthread_join(thread, &result), 0);
    ck_assert_ptr_nonnull(result);
    scene_draw(&own);
    assert_target(&own, pattern(0));
    ck_assert_uint_eq(seen.copies[TRANSFER], 1);
    assert_ownership_transfers(1, 1);
    scene_close(own.context);
}
END_TEST

START_TEST(depth_stays_on_the_graphics_queue) {
    scene own = open_on_card();
    lum_texture texture = lum_texture_create(
        own.context, &(lum_texture_desc){.format = LUM_FORMAT_DEPTH32F, .size = {1, 1}});
    float depth[1] = {0.25F};
    ASSERT_OK(lum_texture_write_async(texture, NULL, LUM_DATA(depth)));
    depth[0] = 0;
    ASSERT_OK(lum_texture_read(texture, NULL, LUM_OUT(depth)));
    ck_assert_float_eq(depth[0], 0.25F);
    ck_assert_uint_eq(seen.submits[TRANSFER], 0);
    scene_close(own.context);
}
END_TEST

void add_transfer_tests(TCase *tests) {
    tcase_add_test(tests, an_upload_goes_to_the_transfer_queue_in_program_order);
    tcase_add_test(tests, drawing_waits_for_an_upload_only_once_it_needs_it);
    tcase_add_test(tests, the_uploads_of_a_frame_share_one_submission_and_keep_the_other_texels);
    tcase_add_test(tests, every_kind_of_use_takes_a_texture_back);
    tcase_add_test(tests, a_fence_covers_an_upload_and_its_texture_may_go_at_once);
    tcase_add_test(tests, the_vertices_of_another_thread_go_the_same_way);
    tcase_add_test(tests, depth_stays_on_the_graphics_queue);
}
