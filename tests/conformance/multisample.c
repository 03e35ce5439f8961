/* Multisampled framebuffers. Every backend that draws must have four samples. */
#include "harness/expect.h"

static lum_framebuffer make_smooth(lum_format color, lum_format depth) {
    return FRAMEBUFFER(.label = "smooth", .size = {2, 1}, .samples = 4, .color = {{color}},
                       .depth = {depth});
}

/* Covers the left pixel and half of the samples of the right one. */
static void brush_to_the_middle(gates open, stroke mark) {
    open.size = (lum_size){4, 1};
    mark.rect = (lum_rect){0, 0, 3, 1};
    brush(open, mark);
}

TEST_EACH(an_edge_resolves_to_the_average_of_its_samples, DRAWING, 0, 5) {
    static const lum_format formats[] = {LUM_FORMAT_RGBA8, LUM_FORMAT_RGB8, LUM_FORMAT_RGBA16F,
                                         LUM_FORMAT_SRGBA8, LUM_FORMAT_SRGBA8};
    bool srgb = item == 4;
    lum_framebuffer target = make_smooth(formats[item], LUM_FORMAT_NONE);
    gates open = open_gates(target, PIPELINE(.srgb = srgb), brush_program(), NULL);
    brush_to_the_middle(open, (stroke){RED});
    OK(close_gates(open));
    EXPECT_PICTURE(target, "R?");
    /* OpenGL and Vulkan recommend averaging sRGB samples as light, and allow averaging the bytes.
     */
    bool as_light = srgb && read_texel(color_of(target), 1, 0).at[0] > 0.6;
    EXPECT_PIXEL(target, 1, 0, 2 * BYTE_STEP, as_light ? linear_to_srgb(0.5) : 0.5, 0, 0, 1);
}

TEST(samples_and_their_depth_last_from_pipeline_to_pipeline, DRAWING) {
    lum_framebuffer target = make_smooth(LUM_FORMAT_RGBA8, LUM_FORMAT_DEPTH24_STENCIL8);
    gates open = open_gates(target, NULL, brush_program(),
                            STATE(.stencil = {.reference = 9, .pass = LUM_STENCIL_REPLACE}));
    brush_to_the_middle(open, (stroke){RED, .depth = 0.25F});
    OK(close_gates(open));
    PAINT(target, NULL, GREEN, .depth = 0.5F);
    EXPECT_PIXEL(target, 1, 0, BYTE_STEP, 0.5, 0.5, 0, 1);
    EXPECT_DEPTH_STENCIL(target, 0, 0, 0.25, 9);
}

TEST(integers_resolve_to_one_of_their_samples, DRAWING) {
    if (has_format(LUM_FORMAT_R8UI, LUM_DIM_2D, LUM_SUPPORT_RENDER | LUM_SUPPORT_MULTISAMPLE)) {
        lum_framebuffer target = make_smooth(LUM_FORMAT_R8UI, LUM_FORMAT_NONE);
        lum_program program =
            shared_program("void main() { gl_Position = vec4(1.5 * (gl_VertexID & 1) - 1.0,"
                           "                                 (gl_VertexID & 2) - 1, 0, 1); }",
                           "out uint id; void main() { id = 200u; }");
        OK(draw_tess(target, program, make_quad()));
        const uint8_t *ids = read_region(color_of(target), NULL).bytes;
        ck_assert_uint_eq(ids[0], 200);
        ck_assert(ids[1] == 0 || ids[1] == 200);
    }
}

TEST(every_slot_is_resolved, DRAWING) {
    lum_framebuffer target = FRAMEBUFFER(.size = {1, 1}, .samples = 4, .semantics = &two_slots,
                                         .color = {{LUM_FORMAT_RGBA8}, {LUM_FORMAT_RGBA16F}});
    lum_tess quad = make_quad();
    gates open = open_gates(target, NULL, make_two_slot_program(), NULL);
    SET_FLOATS(open, "first_color", VEC4, 1, 0, 0, 1);
    SET_FLOATS(open, "second_color", VEC4, 0, 0, 1, 1);
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    EXPECT_PICTURE(target, "R");
    EXPECT_TEXELS(lum_framebuffer_color(target, "second"), NULL, "B");
}

TEST(a_new_or_resized_framebuffer_has_zero_samples, DRAWING) {
    lum_framebuffer target = make_smooth(LUM_FORMAT_RGBA8, LUM_FORMAT_NONE);
    PAINT(target, NULL, RED, {0, 0, 1, 1});
    EXPECT_PICTURE(target, "R0");
    OK(lum_framebuffer_resize(target, (lum_size){3, 1}));
    PAINT(target, NULL, GREEN, {2, 0, 1, 1});
    EXPECT_PICTURE(target, "00G");
}

TEST(what_is_written_to_a_slot_is_drawn_over, DRAWING) {
    lum_framebuffer target = make_smooth(LUM_FORMAT_SRGBA8, LUM_FORMAT_DEPTH24_STENCIL8);
    OK(clear_target(target, NULL));
    OK(lum_texture_write(color_of(target), NULL, ARRAY(uint8_t, 10, 100, 200, 255, 0, 0, 0, 255)));
    OK(lum_texture_write(lum_framebuffer_depth(target), NULL,
                         ARRAY(uint32_t, 0x400000a5, 0xc00000a5)));
    PAINT(target, STATE(.stencil = {LUM_COMPARE_EQUAL, 0xa5}), GREEN, .depth = 0.5F);
    EXPECT_BYTES(color_of(target), NULL, ARRAY(uint8_t, 10, 100, 200, 255, 0, 255, 0, 255));
    EXPECT_DEPTH_STENCIL(target, 0, 0, 0.25, 0xa5);
}

TEST(every_sample_count_of_the_device_works_and_no_other, FRAMEBUFFERS) {
    for (uint32_t samples = 2; samples <= 128; samples *= 2) {
        lum_framebuffer target =
            TRY_FRAMEBUFFER(.size = {1, 1}, .samples = samples, .color = {{LUM_FORMAT_RGBA8}});
        if (limits()->sample_counts & samples) {
            OK(clear_target(own_framebuffer(target), PIPELINE(.clear_color = BLUE)));
            EXPECT_PICTURE(target, "B");
            NO_HANDLE(lum_framebuffer_create_layer(target, 0, 0), STATE, "multisampled");
        } else {
            NO_HANDLE(target, UNSUPPORTED, "sample counts");
        }
    }
    NO_HANDLE(TRY_FRAMEBUFFER(.size = {1, 1}, .samples = 3, .color = {{LUM_FORMAT_RGBA8}}),
              ARGUMENT, "power of two");
    NO_HANDLE(TRY_FRAMEBUFFER(.dimension = LUM_DIM_CUBE, .size = {1}, .samples = 4,
                              .color = {{LUM_FORMAT_RGBA8}}),
              ARGUMENT, "2D");
}

TEST(the_back_buffer_can_be_multisampled, DRAWING) {
    lum_context_desc desc = watched_desc();
    desc.samples = 4;
    use_context(own_context(lum_headless_create(2, 1, &desc)));
    lum_framebuffer target = lum_back_buffer(context);
    gates open = open_gates(target, NULL, brush_program(), NULL);
    brush_to_the_middle(open, (stroke){RED});
    OK(close_gates(open));
    OK(lum_present(context));
    EXPECT_PIXEL(target, 1, 0, 2 * BYTE_STEP, 0.5, 0, 0, 1);
}
