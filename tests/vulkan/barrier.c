/* Barriers around attachments, which older validation layers do not follow through dynamic
 * rendering. */
#include "scene.h"

#define COLOR_STAGE VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT
#define COLOR_WRITE VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT
#define DEPTH_STAGES                                                                               \
    (VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT)
#define DEPTH_WRITE VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT

static void assert_covers(stand_in_scope found, stand_in_scope needed) {
    ck_assert_uint_eq(needed.from_stages & ~found.from_stages, 0);
    ck_assert_uint_eq(needed.to_stages & ~found.to_stages, 0);
    ck_assert_uint_eq(needed.from_access & ~found.from_access, 0);
    ck_assert_uint_eq(needed.to_access & ~found.to_access, 0);
}

static void clear(lum_context context, lum_framebuffer target) {
    ASSERT_OK(lum_pipeline_end(lum_pipeline_begin(context, target, NULL)));
}

START_TEST(a_pass_waits_for_the_last_one_on_its_target) {
    scene own = scene_open();
    lum_framebuffer target = lum_framebuffer_create(
        own.context, &(lum_framebuffer_desc){.size = {SIDE, SIDE},
                                             .color = {{LUM_FORMAT_RGBA8}},
                                             .depth = {LUM_FORMAT_DEPTH32F}});
    clear(own.context, target);
    clear(own.context, target);
    assert_covers(seen.before_rendering,
                  (stand_in_scope){COLOR_STAGE | DEPTH_STAGES, COLOR_STAGE | DEPTH_STAGES,
                                   COLOR_WRITE | DEPTH_WRITE, COLOR_WRITE | DEPTH_WRITE});
    scene_close(own.context);
}
END_TEST

START_TEST(sampling_waits_for_drawing_and_drawing_for_sampling) {
    scene own = scene_open();
    scene second = scene_in(own.context);
    second.texture = lum_framebuffer_color(own.target, NULL);
    clear(own.context, second.target);
    ASSERT_OK(lum_present(own.context));
    scene_draw(&own);
    scene_draw(&second);
    assert_covers(seen.before_rendering,
                  (stand_in_scope){COLOR_STAGE, VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
                                   COLOR_WRITE, VK_ACCESS_2_SHADER_READ_BIT});
    clear(own.context, own.target);
    assert_covers(seen.before_rendering, (stand_in_scope){VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
                                                          COLOR_STAGE, 0, COLOR_WRITE});
    assert_target(&second, pattern(0));
    scene_close(own.context);
}
END_TEST

/* Vulkan resolves depth at the colour stage. */
START_TEST(a_read_waits_for_the_resolve_of_depth) {
    scene own = scene_open();
    lum_framebuffer target = lum_framebuffer_create(
        own.context,
        &(lum_framebuffer_desc){.size = {1, 1}, .depth = {LUM_FORMAT_DEPTH32F}, .samples = 4});
    clear(own.context, target);
    float depth[1] = {0};
    ASSERT_OK(lum_texture_read(lum_framebuffer_depth(target), NULL, LUM_OUT(depth)));
    ck_assert_float_eq(depth[0], 1);
    assert_covers(seen.before_read,
                  (stand_in_scope){COLOR_STAGE, VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, COLOR_WRITE,
                                   VK_ACCESS_2_TRANSFER_READ_BIT});
    scene_close(own.context);
}
END_TEST

void add_barrier_tests(TCase *tests) {
    tcase_add_test(tests, a_pass_waits_for_the_last_one_on_its_target);
    tcase_add_test(tests, sampling_waits_for_drawing_and_drawing_for_sampling);
    tcase_add_test(tests, a_read_waits_for_the_resolve_of_depth);
}
