#include "scene.h"

LUM_COLOR_SEMANTICS(Surface, (albedo, vec4), (glow, vec4), (id, uint));
LUM_FRAMEBUFFER(GBuffer, 2d, Surface, none, (id, r32ui), (glow, rgba8), (albedo, rgba8));
LUM_PROGRAM(Deferred, none, Surface, none);

static GBuffer filled_gbuffer(const char *outputs) {
    Deferred program = lum_new_program(
        Deferred, context, .vertex.text = cover_shader, .defines = &(lum_define){"OUTS", outputs},
        .define_count = 1,
        .fragment.text = "OUTS void main() {\n"
                         "    albedo = vec4(1, 0, 0, 1); glow = vec4(0, 0, 1, 1); id = 70000u;\n"
                         "}");
    GBuffer gbuffer = lum_new_framebuffer(GBuffer, context, LUM_SIZE_2D(1, 1));
    DRAW(gbuffer, program, cover);
    return gbuffer;
}

START_TEST(outputs_find_their_slots_in_any_order) {
    const char *const orders[] = {"out vec4 albedo; out vec4 glow; out uint id;",
                                  "out vec4 glow; out vec4 albedo; out uint id;",
                                  "out uint id; out vec4 glow; out vec4 albedo;"};
    for (size_t i = 0; i < LUM_COUNT(orders); i++) {
        GBuffer gbuffer = filled_gbuffer(orders[i]);
        uint32_t id = 0;
        EXPECT_PIXEL(gbuffer.slots.albedo, 0, 0, RED);
        EXPECT_PIXEL(gbuffer.slots.glow, 0, 0, BLUE);
        EXPECT_OK(lum_download(gbuffer.slots.id, LUM_WHOLE, &id, 1));
        ck_assert_uint_eq(id, 70000);
    }
}

START_TEST(a_blit_picks_slots_by_name) {
    GBuffer from = filled_gbuffer("out vec4 albedo, glow; out uint id;");
    GBuffer to = lum_new_framebuffer(GBuffer, context, LUM_SIZE_2D(1, 1));
    EXPECT_OK(lum_blit(context, canvas, from));
    EXPECT_OK(lum_blit(context, canvas, from, LUM_FROM_SLOT(glow), .to_rect = {1, 0, 2, 1}));
    EXPECT_ROW(RED, BLUE, BLUE, RED);
    EXPECT_OK(lum_blit(context, to, from, LUM_TO_SLOT(glow)));
    EXPECT_PIXEL(to.slots.glow, 0, 0, RED);
    EXPECT_PIXEL(to.slots.albedo, 0, 0, BLACK);
}

static void paint(LUM_TARGET(default) target, lum_aspects keep, float green, float depth) {
    LUM_PIPELINE(pipeline, context, target, .keep = keep) {
        LUM_SHADE(shading, pipeline, painter) {
            lum_set(shading, paint, LUM_VEC4(1 - green, green, 0, 1));
            lum_set(shading, depth, depth);
            COVER(shading);
            lum_set(shading, depth, 0.0F);
        }
    }
}

START_TEST(a_framebuffer_can_draw_into_the_textures_of_another) {
    Canvas other =
        lum_new_framebuffer(Canvas, context, lum_size_of(canvas), LUM_DEPTH(canvas.depth));
    Canvas same = lum_new_framebuffer(Canvas, context, lum_size_of(canvas),
                                      LUM_SLOT(color, canvas.slots.color));
    paint(lum_target_of(canvas), 0, 0, 0);
    paint(lum_target_of(other), LUM_ASPECT_DEPTH, 1, 0.5F);
    EXPECT_PIXEL(other.slots.color, 0, 0, BLACK);
    paint(lum_target_of(other), LUM_ASPECT_DEPTH, 1, -0.5F);
    EXPECT_PIXEL(other.slots.color, 0, 0, GREEN);
    EXPECT_ALL(RED);
    paint(lum_target_of(same), 0, 1, 0);
    EXPECT_ALL(GREEN);
    EXPECT_OK(lum_destroy(other));
    EXPECT_OK(lum_destroy(same));
}

START_TEST(a_given_texture_that_is_null_is_refused) {
    const Image failed = {0};
    Canvas target =
        lum_new_framebuffer(Canvas, context, LUM_SIZE_2D(1, 1), LUM_SLOT(color, failed));
    ck_assert(!lum_ok(target) && !lum_ok(target.slots.color) && !lum_ok(target.depth));
    expect_error(LUM_ERROR_HANDLE, "Canvas", "texture");
}

START_TEST(slots_follow_a_resize_and_can_be_kept) {
    Canvas target = lum_new_framebuffer(Canvas, context, LUM_SIZE_2D(1, 1));
    EXPECT_OK(lum_resize_framebuffer(target, LUM_SIZE_2D(2, 3)));
    paint(lum_target_of(target), 0, 1, 0);
    EXPECT_OK(lum_keep(target.slots.color));
    EXPECT_OK(lum_destroy(target));
    ck_assert(!lum_is_alive(target.depth.id));
    EXPECT_PIXEL(target.slots.color, 1, 2, GREEN);
}

LUM_FRAMEBUFFER(Probe, cube, default, depth16, (color, rg8));
LUM_FRAMEBUFFER(Volume, 3d, default, depth32f, (color, rg8));

START_TEST(one_face_or_slice_is_a_target) {
    const uint8_t expected[6][2] = {[4] = {0, 255}};
    uint8_t texels[6][2];
    Probe probe = lum_new_framebuffer(Probe, context, LUM_SIZE_CUBE(1));
    paint(lum_new_layer(probe, LUM_FACE_POSITIVE_Z, 0), 0, 1, 0);
    EXPECT_OK(lum_download(probe.slots.color, LUM_WHOLE, texels));
    ck_assert_mem_eq(texels, expected, sizeof texels);

    float depth = 0;
    Volume volume = lum_new_framebuffer(Volume, context, LUM_SIZE_3D(1, 1, 6));
    paint(lum_new_layer(volume, 4, 0), 0, 1, 0.5F);
    EXPECT_OK(lum_download(volume.slots.color, LUM_WHOLE, texels));
    ck_assert_mem_eq(texels, expected, sizeof texels);
    EXPECT_OK(lum_download(volume.depth, LUM_LAYER(4), &depth, 1));
    ck_assert_float_eq(depth, 0.75F);
}

START_TEST(samples_are_averaged_into_the_slot) {
    const Vertex left_half[] = {
        {{200, 0, 0}, {0, -9}}, {{200, 0, 0}, {0, 9}}, {{200, 0, 0}, {-9, 0}}};
    Canvas smooth = lum_new_framebuffer(Canvas, context, LUM_SIZE_2D(1, 1), .samples = 4);
    DRAW(smooth, colored,
         lum_new_tess(Mesh, context, LUM_VERTICES(left_half), .mode = LUM_MODE_TRIANGLE));
    EXPECT_PIXEL(smooth.slots.color, 0, 0, 100 << 16);
}

START_TEST(the_screen_is_a_target_that_can_be_read) {
    const uint8_t green[] = {0, 255, 0, 255};
    uint8_t texels[4][4];
    lum_screen_buffer screen = lum_screen_of(lum_context_window(context));
    ck_assert_uint_eq(lum_size_of(screen).width, 4);
    paint(lum_target_of(lum_screen(context)), 0, 1, 0);
    EXPECT_OK(lum_download(lum_screen_color(screen), LUM_WHOLE, texels));
    ck_assert_mem_eq(texels[3], green, 4);
}

TCase *framebuffer_tests(void) {
    TCase *tests = scene_case("framebuffer");
    tcase_add_test(tests, outputs_find_their_slots_in_any_order);
    tcase_add_test(tests, a_blit_picks_slots_by_name);
    tcase_add_test(tests, a_framebuffer_can_draw_into_the_textures_of_another);
    tcase_add_test(tests, a_given_texture_that_is_null_is_refused);
    tcase_add_test(tests, slots_follow_a_resize_and_can_be_kept);
    tcase_add_test(tests, one_face_or_slice_is_a_target);
    tcase_add_test(tests, samples_are_averaged_into_the_slot);
    tcase_add_test(tests, the_screen_is_a_target_that_can_be_read);
    return tests;
}
