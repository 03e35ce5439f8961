/* lum_context_format_support() says yes to exactly what can be made, in every format and dimension,
 * also where a format is stored as another. */
#include "harness/expect.h"

static lum_format_support expected;

/* Takes the handle of a creation that needs `wanted`, and gives whether it succeeded. */
static bool agrees(lum_format_support wanted, const char *what, uint64_t made) {
    bool claimed = (expected & wanted) == wanted;
    if (claimed != (made != 0)) {
        fail_test("%s %s, and the support is %#x: %s", what, made ? "was made" : "was refused",
                  expected, made ? "" : lum_last_error_message());
    }
    if (!made) {
        expect_error(LUM_ERROR_UNSUPPORTED, "");
    }
    return claimed;
}

static lum_texture try_texture(lum_format_support wanted, const char *what, lum_texture_desc desc) {
    lum_texture texture = lum_texture_create(context, &desc);
    return agrees(wanted | LUM_SUPPORT_SAMPLE, what, texture.id) ? own_texture(texture) : texture;
}

static void try_target(lum_format_support wanted, const char *what, const lum_texture_desc *like,
                       lum_slot_desc slot, uint32_t samples) {
    lum_framebuffer_desc desc = {
        .dimension = like->dimension, .size = like->size, .samples = samples};
    *(lum_format_aspects(like->format) == LUM_ASPECT_COLOR ? &desc.color[0] : &desc.depth) = slot;
    lum_framebuffer target = lum_framebuffer_create(context, &desc);
    if (agrees(wanted | LUM_SUPPORT_RENDER, what, target.id)) {
        own_framebuffer(target);
    }
}

static void try_textures(lum_texture_desc plain) {
    lum_texture_desc desc = plain;
    desc.sampler.mag_filter = LUM_FILTER_LINEAR;
    try_texture(LUM_SUPPORT_FILTER, "a filtered texture", desc);
    desc = plain;
    desc.usage = LUM_USAGE_STORAGE;
    try_texture(LUM_SUPPORT_STORAGE, "a storage image", desc);
    desc = plain;
    desc.mipmaps = 1;
    try_texture(LUM_SUPPORT_GENERATE_MIPMAPS, "a texture with generated mipmaps", desc);
}

static void try_targets(const lum_texture_desc *plain, lum_texture existing) {
    /* The depth slot of a 3D framebuffer is a 2D array. */
    if (plain->dimension == LUM_DIM_3D && lum_format_aspects(plain->format) != LUM_ASPECT_COLOR) {
        ck_assert_uint_eq(expected, 0);
        return;
    }
    try_target(0, "a framebuffer", plain, (lum_slot_desc){plain->format}, 0);
    if (existing.id) {
        try_target(0, "a framebuffer on a texture", plain, (lum_slot_desc){.texture = existing}, 0);
    }
    if (plain->dimension == LUM_DIM_2D) {
        try_target(LUM_SUPPORT_MULTISAMPLE, "a multisampled framebuffer", plain,
                   (lum_slot_desc){plain->format}, 4);
    } else {
        ck_assert_uint_eq(expected & LUM_SUPPORT_MULTISAMPLE, 0);
    }
}

TEST_EACH(support_agrees_with_creation_for_every_format, TEXTURES | FRAMEBUFFERS, 0,
          LUM_DIM_COUNT) {
    lum_dimension dimension = (lum_dimension)item;
    for (lum_format format = 1; format < LUM_FORMAT_COUNT; format++) {
        subject("%s in dimension %d", lum_format_describe(format)->name, item);
        expected = lum_context_format_support(context, format, dimension);
        lum_texture_desc plain = {
            .dimension = dimension, .format = format, .size = size_in(dimension, 4, 4, 2)};
        lum_texture existing = try_texture(0, "a texture", plain);
        try_textures(plain);
        try_targets(&plain, existing);
    }
}

/* Devices need not draw to signed normalised formats, and lum then converts the texture. */
TEST(a_texture_keeps_its_texels_when_it_becomes_a_slot, DRAWING) {
    lum_texture texture = TEXTURE(.format = LUM_FORMAT_RG8_SNORM, .size = {2, 1},
                                  .data = ARRAY(int8_t, -127, 5, 127, 0), .sampler = {NEAREST});
    lum_tess quad = make_quad();
    gates open =
        open_gates(make_canvas(2, 1), NULL, shared_program(cover_stage, image_stage), NULL);
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, texture);
    lum_render_draw(open.render, quad);
    lum_framebuffer target = FRAMEBUFFER(.color = {{.texture = texture}});
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    EXPECT_PICTURE(open.target, "?R");
    PAINT(target, NULL, {0, -1, 0, 1}, {1, 0, 1, 1});
    EXPECT_BYTES(texture, NULL, ARRAY(int8_t, -127, 5, 0, -127));
}

TEST(mipmaps_on_demand_work_where_the_format_is_stored_as_another, TEXTURES) {
    if (has_format(LUM_FORMAT_R16_SNORM, LUM_DIM_2D, LUM_SUPPORT_GENERATE_MIPMAPS)) {
        lum_data base = ARRAY(int16_t, -32767, 0);
        lum_texture texture = TEXTURE(.format = LUM_FORMAT_R16_SNORM, .size = {2, 1}, .data = base,
                                      .mipmaps = 1, .manual_mipmaps = true);
        OK(lum_texture_generate_mipmaps(texture));
        EXPECT_BYTES(texture, NULL, base);
        expect_near(
            texel_decode(LUM_FORMAT_R16_SNORM, read_region(texture, REGION(.level = 1)).bytes),
            (rgba){{-0.5, 0, 0, 1}}, 0.001);
    }
}
