/* Multisampled framebuffers. Every backend that draws must have four samples. */
#include "harness/expect.h"

#include <string.h>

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

/* In these tests the right pixel holds an edge: two of its four samples are red, at depth 0.25 and
 * with stencil 9, as the whole left pixel is. The other two are black, at depth 1, with stencil 0.
 */
static void draw_edge(lum_framebuffer target) {
    gates open = open_gates(target, NULL, brush_program(),
                            STATE(.stencil = {.reference = 9, .pass = LUM_STENCIL_REPLACE}));
    brush_to_the_middle(open, (stroke){RED, .depth = 0.25F});
    OK(close_gates(open));
}

static lum_framebuffer make_edge(void) {
    lum_framebuffer target = make_smooth(LUM_FORMAT_RGBA8, LUM_FORMAT_DEPTH24_STENCIL8);
    draw_edge(target);
    return target;
}

static lum_framebuffer share_depth(lum_texture depth, uint32_t samples) {
    return FRAMEBUFFER(.samples = samples, .color = {{LUM_FORMAT_RGBA8}},
                       .depth = {.texture = depth});
}

/* Shows in green which part of each pixel's samples passes a test, changing no depth or stencil. */
static void expect_passing(lum_framebuffer target, const lum_render_state *test, double left,
                           double right) {
    gates open = open_gates(target, PIPELINE(.keep = LUM_ASPECT_DEPTH | LUM_ASPECT_STENCIL),
                            brush_program(), test);
    BRUSH(open, GREEN, .depth = 0.5F);
    OK(close_gates(open));
    EXPECT_PIXEL(target, 0, 0, BYTE_STEP, 0, left, 0, 1);
    EXPECT_PIXEL(target, 1, 0, BYTE_STEP, 0, right, 0, 1);
}

#define NEARER STATE(.depth_test = LUM_COMPARE_GREATER, .depth_write = LUM_OFF)
#define MARKED STATE(.depth_test = LUM_COMPARE_OFF, .stencil = {LUM_COMPARE_EQUAL, 9})

static void expect_edge_in_depth_and_stencil(lum_framebuffer target) {
    expect_passing(target, NEARER, 1, 0.5);
    expect_passing(target, MARKED, 1, 0.5);
}

/* The maximum with 0.5 gives (1 + 0.5) / 2 from separate samples, and 0.5 from their average. */
static void expect_edge_in_color(lum_framebuffer target) {
    PAINT(target, STATE(.depth_test = LUM_COMPARE_OFF, .blend = {LUM_BLEND_MAX}), {0.5F, 0, 0, 1});
    EXPECT_PIXEL(target, 1, 0, BYTE_STEP, 0.75, 0, 0, 1);
}

TEST(framebuffers_that_share_a_depth_slot_share_its_samples, DRAWING) {
    lum_framebuffer first = make_smooth(LUM_FORMAT_RGBA8, LUM_FORMAT_DEPTH24_STENCIL8);
    lum_framebuffer before = share_depth(lum_framebuffer_depth(first), 4);
    draw_edge(first);
    lum_framebuffer after = share_depth(lum_framebuffer_depth(first), 4);
    expect_edge_in_depth_and_stencil(before);
    expect_edge_in_depth_and_stencil(after);
    expect_edge_in_color(first);
    expect_edge_in_depth_and_stencil(first);
}

TEST(framebuffers_that_share_a_colour_slot_share_its_samples, DRAWING) {
    lum_framebuffer first = make_edge();
    expect_edge_in_color(FRAMEBUFFER(.samples = 4, .color = {{.texture = color_of(first)}}));
}

TEST(samples_outlast_the_framebuffer_that_drew_them, DRAWING) {
    lum_texture depth = TEXTURE(.format = LUM_FORMAT_DEPTH32F_STENCIL8, .size = {2, 1});
    lum_framebuffer first = share_depth(depth, 4);
    draw_edge(first);
    OK(lum_framebuffer_destroy(first));
    expect_edge_in_depth_and_stencil(share_depth(depth, 4));
}

TEST(samples_that_no_framebuffer_uses_go_when_their_slot_is_resized, DRAWING) {
    lum_texture depth = TEXTURE(.format = LUM_FORMAT_DEPTH32F_STENCIL8, .size = {2, 1});
    uint64_t bytes = current_stats().texture_bytes;
    lum_framebuffer first = share_depth(depth, 4);
    draw_edge(first);
    OK(lum_framebuffer_destroy(first));
    OK(lum_texture_resize(depth, (lum_size){2, 1}, 0, (lum_data){0}));
    ck_assert_uint_eq(current_stats().texture_bytes, bytes);
    expect_passing(share_depth(depth, 4), MARKED, 0, 0);
}

TEST_EACH(changing_the_colour_slot_keeps_the_samples_of_the_depth_slot, DRAWING | BLIT, 0, 4) {
    lum_framebuffer target = make_edge();
    lum_framebuffer blue = FRAMEBUFFER(.color = {{.texture = make_image("BB")}});
    OK(item == 0   ? lum_texture_write(color_of(target), NULL, texels_of("BB"))
       : item == 1 ? lum_texture_clear(color_of(target), NULL, texels_of("B"))
       : item == 2 ? COPY_TEXTURE(color_of(blue), color_of(target))
                   : BLIT_FRAMEBUFFER(blue, target));
    PAINT(target, NEARER, GREEN, .depth = 0.5F);
    EXPECT_PIXEL(target, 1, 0, BYTE_STEP, 0, 0.5, 0.5, 1);
    expect_edge_in_depth_and_stencil(target);
}

TEST(writing_the_depth_slot_keeps_the_samples_of_the_colour_slot, DRAWING) {
    lum_framebuffer target = make_edge();
    OK(lum_texture_clear(lum_framebuffer_depth(target), NULL, ARRAY(uint32_t, 0x40000008)));
    expect_edge_in_color(target);
    expect_passing(target, NEARER, 1, 1);
    expect_passing(target, MARKED, 0, 0);
}

TEST(writing_part_of_a_slot_keeps_the_samples_of_the_rest, DRAWING) {
    lum_framebuffer target = make_edge();
    const lum_region *left = REGION(.size = {1, 1});
    OK(lum_texture_write(color_of(target), left, texels_of("B")));
    OK(lum_texture_write(lum_framebuffer_depth(target), left, ARRAY(uint32_t, 0xc0000008)));
    expect_edge_in_color(target);
    EXPECT_PIXEL(target, 0, 0, BYTE_STEP, 0.5, 0, 1, 1);
    expect_passing(target, NEARER, 0, 0.5);
    expect_passing(target, MARKED, 0, 0.5);
}

/* The left half of the first pixel and the right half of the third are red. */
TEST(a_write_reaches_all_samples_of_its_pixel_and_none_beside_it, DRAWING) {
    lum_framebuffer target =
        FRAMEBUFFER(.size = {4, 1}, .samples = 4, .color = {{LUM_FORMAT_RGBA8}});
    gates open = open_gates(target, NULL, brush_program(), NULL);
    open.size = (lum_size){8, 1};
    brush(open, (stroke){RED, {0, 0, 1, 1}});
    brush(open, (stroke){RED, {5, 0, 1, 1}});
    OK(close_gates(open));
    OK(lum_texture_write(color_of(target), REGION(.offset = {1}, .size = {1, 1}), texels_of("B")));
    PAINT(target, NULL, GREEN, {3, 0, 1, 1});
    EXPECT_PICTURE(target, "?B?G");
    EXPECT_PIXEL(target, 0, 0, BYTE_STEP, 0.5, 0, 0, 1);
    EXPECT_PIXEL(target, 2, 0, BYTE_STEP, 0.5, 0, 0, 1);
}

TEST_EACH(each_of_many_small_writes_reaches_the_samples, DRAWING, 0, 3) {
    enum { SIDE = 48 }; /* every other texel is more than core remembers one by one */
    static const lum_format formats[] = {LUM_FORMAT_R8, LUM_FORMAT_R8UI, LUM_FORMAT_R8I};
    if (!has_format(formats[item], LUM_DIM_2D, LUM_SUPPORT_RENDER | LUM_SUPPORT_MULTISAMPLE)) {
        return;
    }
    lum_framebuffer target =
        FRAMEBUFFER(.size = {SIDE, SIDE}, .samples = 4, .color = {{formats[item]}});
    uint8_t wanted[SIDE * SIDE] = {0};
    for (uint32_t step = 101; step > 0; step = step == 2 ? 0 : 2) {
        OK(clear_target(target, NULL));
        memset(wanted, 0, sizeof wanted);
        for (uint32_t i = 1; i < SIDE * SIDE; i += step) {
            wanted[i] = (uint8_t)(i % 100 + 1);
            OK(lum_texture_write(color_of(target),
                                 REGION(.offset = {i % SIDE, i / SIDE}, .size = {1, 1}),
                                 lum_bytes(&wanted[i], 1)));
        }
        OK(clear_target(target, PIPELINE(.clear_scissor = {0, 0, 1, 1})));
        EXPECT_BYTES(color_of(target), NULL, LUM_DATA(wanted));
    }
}

TEST(a_blit_of_depth_alone_keeps_the_samples_of_the_stencil, DRAWING | BLIT) {
    lum_framebuffer target = make_edge();
    lum_framebuffer cleared = FRAMEBUFFER(.size = {2, 1}, .depth = {LUM_FORMAT_DEPTH24_STENCIL8});
    OK(clear_target(cleared, NULL));
    OK(BLIT_FRAMEBUFFER(cleared, target, .aspects = LUM_ASPECT_DEPTH));
    expect_passing(target, NEARER, 0, 0);
    expect_passing(target, MARKED, 1, 0.5);
}

TEST(mipmaps_and_a_refused_resize_keep_the_samples, DRAWING) {
    lum_framebuffer target =
        FRAMEBUFFER(.size = {2, 1}, .samples = 4, .mipmaps = 1, .color = {{LUM_FORMAT_RGBA8}});
    draw_edge(target);
    OK(lum_texture_generate_mipmaps(color_of(target)));
    OK(lum_texture_write(color_of(target), REGION(.level = 1), texels_of("B")));
    REFUSED(lum_framebuffer_resize(target, (lum_size){limits()->framebuffer_size + 1, 1}), LIMIT,
            "");
    expect_edge_in_color(target);
}

TEST(a_framebuffer_with_one_sample_replaces_only_the_samples_that_it_may_write, DRAWING) {
    lum_framebuffer smooth = make_edge();
    lum_framebuffer plain = share_depth(lum_framebuffer_depth(smooth), 1);
    PAINT(plain, NEARER, GREEN, .depth = 0.5F);
    expect_edge_in_depth_and_stencil(smooth);
    PAINT(plain, STATE(.depth_test = LUM_COMPARE_ALWAYS, .scissor = {0, 0, 1, 1}), GREEN,
          .depth = 0.75F);
    expect_passing(smooth, NEARER, 0, 0.5);
    expect_passing(smooth, MARKED, 1, 0.5);
    PAINT(plain, STATE(.depth_test = LUM_COMPARE_OFF, .stencil = {.pass = LUM_STENCIL_REPLACE}),
          GREEN);
    expect_passing(smooth, NEARER, 0, 0.5);
    expect_passing(smooth, MARKED, 0, 0);
    OK(clear_target(plain, PIPELINE(.clear_depth = 0.25F)));
    expect_passing(smooth, NEARER, 1, 1);
}

TEST(what_a_shader_stores_in_a_slot_is_drawn_over, DRAWING | COMPUTE | STORAGE) {
    lum_framebuffer target =
        FRAMEBUFFER(.size = {2, 1}, .samples = 4, .usage = LUM_USAGE_STORAGE,
                    .color = {{LUM_FORMAT_RGBA8}}, .depth = {LUM_FORMAT_DEPTH24_STENCIL8});
    draw_edge(target);
    lum_program fill = PROGRAM(
            .sources.compute.text =
                "#version 430\n"
                "layout(local_size_x = 2) in;\n"
                "layout(rgba8) uniform writeonly image2D slot;\n"
                "void main() { imageStore(slot, ivec2(gl_LocalInvocationID), vec4(0, 0, 1, 1)); }");
    lum_compute gate = lum_compute_begin(context, fill);
    set_image((gates){gate.pipeline, gate.shading}, "slot", LUM_TYPE_IMAGE_2D, color_of(target), 0);
    lum_compute_dispatch(gate, 1, 1, 1);
    OK(lum_compute_end(gate));
    PAINT(target, NEARER, GREEN, .depth = 0.5F);
    EXPECT_PIXEL(target, 1, 0, BYTE_STEP, 0, 0.5, 0.5, 1);
}

TEST(after_a_switch_every_sample_has_the_value_of_its_pixel, DRAWING) {
    use_context(make_context());
    lum_texture depth = TEXTURE(.format = LUM_FORMAT_DEPTH32F_STENCIL8, .size = {2, 1});
    lum_framebuffer gone = share_depth(depth, 4);
    draw_edge(gone);
    OK(lum_framebuffer_destroy(gone));
    lum_framebuffer target = make_edge();
    OK(lum_context_switch(context, NULL));
    PAINT(target, STATE(.depth_test = LUM_COMPARE_OFF, .blend = {LUM_BLEND_MAX}), {0.5F, 0, 0, 1});
    EXPECT_PIXEL(target, 1, 0, BYTE_STEP, 0.5, 0, 0, 1);
    lum_framebuffer again = share_depth(depth, 4);
    PAINT(again, MARKED, GREEN);
    EXPECT_PICTURE(again, "G?");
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
