/* Blits between framebuffers. */
#include "harness/expect.h"

static lum_framebuffer make_filled(const char *picture) {
    return FRAMEBUFFER(.label = "filled", .color = {{.texture = make_image(picture)}});
}

TEST(a_blit_scales_and_stays_upright, BLIT) {
    lum_framebuffer to = make_canvas(4, 4);
    OK(BLIT_FRAMEBUFFER(make_filled("RG BW"), to));
    EXPECT_PICTURE(to, "RRGG RRGG BBWW BBWW");
    OK(BLIT_FRAMEBUFFER(make_filled("... .YM"), to, .from_rect = {1, 0, 2, 1},
                        .to_rect = {2, 1, 2, 2}));
    EXPECT_PICTURE(to, "RRGG RRYM BBYM BBWW");
}

TEST(a_linear_blit_averages_stored_values, BLIT) {
    static const lum_format formats[] = {LUM_FORMAT_RGBA8, LUM_FORMAT_SRGBA8};
    for (size_t i = 0; i < 4; i++) {
        lum_framebuffer from = make_target(formats[i % 2], 2, 1);
        lum_framebuffer to = make_target(formats[i / 2], 1, 1);
        subject("from %s to %s", i % 2 ? "sRGB" : "linear", i / 2 ? "sRGB" : "linear");
        OK(lum_texture_write(color_of(from), NULL,
                             ARRAY(uint8_t, 0, 100, 200, 255, 200, 100, 0, 255)));
        OK(BLIT_FRAMEBUFFER(from, to, .filter = LUM_FILTER_LINEAR));
        EXPECT_PIXEL(to, 0, 0, BYTE_STEP, 100 / 255.0, 100 / 255.0, 100 / 255.0, 1);
    }
}

TEST(float_like_formats_convert_among_themselves, BLIT) {
    lum_framebuffer from = make_target(LUM_FORMAT_RGBA16F, 1, 1);
    OK(clear_target(from, PIPELINE(.clear_color = {2, 0.25F, -1, 0.5F})));
    lum_framebuffer bytes = make_canvas(1, 1);
    OK(BLIT_FRAMEBUFFER(from, bytes));
    EXPECT_PIXEL(bytes, 0, 0, BYTE_STEP, 1, 0.25, 0, 0.5);

    lum_framebuffer opaque = make_target(LUM_FORMAT_RGB8, 1, 1);
    OK(BLIT_FRAMEBUFFER(from, opaque));
    OK(BLIT_FRAMEBUFFER(opaque, bytes));
    EXPECT_PIXEL(bytes, 0, 0, BYTE_STEP, 1, 0.25, 0, 1);
}

TEST(integers_are_blitted_as_they_are, BLIT) {
    lum_framebuffer from = make_target(LUM_FORMAT_R32I, 1, 1);
    lum_framebuffer to = make_target(LUM_FORMAT_R32I, 2, 1);
    OK(lum_texture_write(color_of(from), NULL, ARRAY(int32_t, -2000000001)));
    OK(BLIT_FRAMEBUFFER(from, to));
    EXPECT_BYTES(color_of(to), NULL, ARRAY(int32_t, -2000000001, -2000000001));
    REFUSED(BLIT_FRAMEBUFFER(from, to, .filter = LUM_FILTER_LINEAR), TYPE, "r32i");
    REFUSED(BLIT_FRAMEBUFFER(from, make_canvas(1, 1)), TYPE, "r32i|rgba8");
}

TEST_EACH(only_the_named_aspects_are_blitted, BLIT, 1, LUM_ASPECT_ALL + 1) {
    lum_framebuffer from = make_deep_canvas(1, 1);
    lum_framebuffer to = make_deep_canvas(2, 1);
    OK(clear_target(from, PIPELINE(.clear_color = RED, .clear_depth = 0.25F, .clear_stencil = 7)));
    OK(clear_target(to, PIPELINE(.clear_stencil = 1)));
    OK(BLIT_FRAMEBUFFER(from, to, .aspects = (lum_aspects)item));
    EXPECT_PICTURE(to, item & LUM_ASPECT_COLOR ? "RR" : "..");
    EXPECT_DEPTH_STENCIL(to, 1, 0, item & LUM_ASPECT_DEPTH ? 0.25 : 1,
                         item & LUM_ASPECT_STENCIL ? 7 : 1);
}

TEST(a_blit_goes_between_named_slots, BLIT) {
    lum_framebuffer pair =
        FRAMEBUFFER(.semantics = &two_slots,
                    .color = {{.texture = make_image("R")}, {.texture = make_image("G")}});
    OK(BLIT_FRAMEBUFFER(pair, pair, "second", "first"));
    OK(BLIT_FRAMEBUFFER(make_filled("B"), pair, .to_slot = "second"));
    EXPECT_PICTURE(pair, "G");
    EXPECT_TEXELS(lum_framebuffer_color(pair, "second"), NULL, "B");
}

TEST_EACH(a_blit_reaches_one_layer_and_level, BLIT, 0, LUM_DIM_COUNT) {
    lum_dimension dimension = (lum_dimension)item;
    lum_framebuffer stack = FRAMEBUFFER(.dimension = dimension, .size = size_in(dimension, 2, 2, 4),
                                        .mipmaps = 1, .color = {{LUM_FORMAT_RGBA8}});
    lum_size size = lum_texture_size(color_of(stack), 1);
    uint32_t last = size.depth * size.layers - 1;
    lum_framebuffer one = own_framebuffer(lum_framebuffer_create_layer(stack, last, 1));
    lum_framebuffer to = make_canvas(2, 1);
    OK(BLIT_FRAMEBUFFER(make_filled("Y"), one));
    OK(BLIT_FRAMEBUFFER(one, to));
    EXPECT_PICTURE(to, "YY");
    EXPECT_TEXELS(color_of(stack), REGION(.level = 1), text("%.*sY", (int)last, "00000"));
    if (last > 0) {
        REFUSED(BLIT_FRAMEBUFFER(stack, to), TYPE, "layers");
    }
}

TEST(a_blit_that_does_not_fit_is_refused, BLIT) {
    lum_framebuffer from = make_filled("RR");
    lum_framebuffer to = make_canvas(2, 1);
    REFUSED(BLIT_FRAMEBUFFER(from, to, .from_rect = {1, 0, 2, 1}), RANGE, "filled");
    REFUSED(BLIT_FRAMEBUFFER(from, to, .to_rect = {-1, 0, 2, 1}), RANGE, "canvas");
    REFUSED(BLIT_FRAMEBUFFER(from, to, .to_slot = "glow"), NOT_FOUND, "glow");
    REFUSED(BLIT_FRAMEBUFFER(from, to, .aspects = LUM_ASPECT_ALL), NOT_FOUND, "depth");
    REFUSED(BLIT_FRAMEBUFFER(from, to, .aspects = 8), ARGUMENT, "aspects");
    REFUSED(BLIT_FRAMEBUFFER(from, to, .filter = LUM_FILTER_LINEAR_MIPMAP_LINEAR), ARGUMENT, "");
    REFUSED(BLIT_FRAMEBUFFER(to, to), ARGUMENT, "same");
    EXPECT_PICTURE(to, "00");
}
