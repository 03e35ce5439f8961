/* Blits that the device cannot do by itself. */
#include "scene.h"

/* Five bits of exponent, biased by 15, over six bits of fraction, or five for blue. */
#define PACKED(red, green, blue)                                                                   \
    ((uint32_t)(red) | (uint32_t)(green) << 11 | (uint32_t)(blue) << 22)

static lum_context open_card(void) {
    stand_in.card = true;
    lum_context context = context_open((lum_context_desc){0});
    ASSERT_MADE(context);
    return context;
}

START_TEST(packed_floats_get_their_mipmaps) {
    static const lum_texture_desc shapes[] = {
        {.dimension = LUM_DIM_1D, .size = {2}},
        {.dimension = LUM_DIM_2D, .size = {1, 2}},
        {.dimension = LUM_DIM_3D, .size = {1, 1, 2}},
    };
    /* (1, 4, 0) and (2, 4, 1) */
    const uint32_t texels[] = {PACKED(15 << 6, 17 << 6, 0), PACKED(16 << 6, 17 << 6, 15 << 5)};
    lum_context context = open_card();
    for (size_t i = 0; i < LUM_COUNT(shapes); i++) {
        lum_texture_desc desc = shapes[i];
        desc.format = LUM_FORMAT_R11G11B10F;
        desc.mipmaps = 1;
        desc.data = LUM_DATA(texels);
        uint32_t average[1];
        ASSERT_OK(lum_texture_read(lum_texture_create(context, &desc), &(lum_region){.level = 1},
                                   LUM_OUT(average)));
        ck_assert_uint_eq(average[0], PACKED(15 << 6 | 32, 17 << 6, 14 << 5));
    }
    scene_close(context);
}
END_TEST

START_TEST(a_blit_into_packed_floats_drops_the_sign_and_stays_finite) {
    const float color[] = {-3, 65500, 0.75F, 1};
    lum_context context = open_card();
    lum_framebuffer from = lum_framebuffer_create(
        context, &(lum_framebuffer_desc){.size = {1, 1}, .color = {{LUM_FORMAT_RGBA32F}}});
    lum_framebuffer to = lum_framebuffer_create(
        context, &(lum_framebuffer_desc){.size = {3, 1}, .color = {{LUM_FORMAT_R11G11B10F}}});
    ASSERT_OK(lum_texture_write(lum_framebuffer_color(from, NULL), NULL, LUM_DATA(color)));
    ASSERT_OK(
        lum_framebuffer_blit(&(lum_blit_desc){.from = from, .to = to, .to_rect = {1, 0, 2, 1}}));
    uint32_t found[3] = {0};
    const uint32_t packed = PACKED(0, 30 << 6 | 63, 14 << 5 | 16);
    ASSERT_OK(lum_framebuffer_read(to, LUM_OUT(found)));
    ck_assert_uint_eq(found[0], 0);
    ck_assert_uint_eq(found[1], packed);
    ck_assert_uint_eq(found[2], packed);
    scene_close(context);
}
END_TEST

START_TEST(depth_is_scaled_by_copies_and_leaves_the_stencil) {
    typedef struct {
        float depth;
        uint32_t stencil;
    } texel;
    const texel small[2][2] = {{{0.125F, 1}, {0.25F, 2}}, {{0.5F, 3}, {0.75F, 4}}};
    lum_context context = open_card();
    lum_framebuffer_desc desc = {.size = {2, 2}, .depth = {LUM_FORMAT_DEPTH32F_STENCIL8}};
    lum_framebuffer from = lum_framebuffer_create(context, &desc);
    desc.size = (lum_size){4, 6};
    lum_framebuffer to = lum_framebuffer_create(context, &desc);
    ASSERT_OK(lum_texture_write(lum_framebuffer_depth(from), NULL, lum_bytes(small, sizeof small)));
    ASSERT_OK(lum_pipeline_end(
        lum_pipeline_begin(context, to, &(lum_pipeline_desc){.clear_stencil = 9})));
    ASSERT_OK(lum_framebuffer_blit(
        &(lum_blit_desc){.from = from, .to = to, .aspects = LUM_ASPECT_DEPTH}));
    texel large[6][4];
    ASSERT_OK(
        lum_texture_read(lum_framebuffer_depth(to), NULL, lum_out_bytes(large, sizeof large)));
    for (size_t y = 0; y < 6; y++) {
        for (size_t x = 0; x < 4; x++) {
            ck_assert_float_eq(large[y][x].depth, small[y / 3][x / 2].depth);
            ck_assert_uint_eq(large[y][x].stencil, 9);
        }
    }
    scene_close(context);
}
END_TEST

void add_blit_tests(TCase *tests) {
    tcase_add_test(tests, packed_floats_get_their_mipmaps);
    tcase_add_test(tests, a_blit_into_packed_floats_drops_the_sign_and_stays_finite);
    tcase_add_test(tests, depth_is_scaled_by_copies_and_leaves_the_stencil);
}
