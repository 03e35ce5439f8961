/* Pipelines: clears, viewports, sRGB, conventions, and the order in which calls take effect. */
#include "harness/expect.h"

static bool has_stencil_format(void) {
    return has_format(LUM_FORMAT_DEPTH32F_STENCIL8, LUM_DIM_2D, LUM_SUPPORT_RENDER);
}

TEST(by_default_color_is_cleared_to_opaque_black, FRAMEBUFFERS) {
    lum_framebuffer target = make_canvas(2, 2);
    EXPECT_PICTURE(target, "00 00");
    OK(clear_target(target, NULL));
    EXPECT_PICTURE(target, ".. ..");
    OK(clear_target(target, PIPELINE(.label = "sky", .clear_color = BLUE)));
    EXPECT_PICTURE(target, "BB BB");
    OK(clear_target(target, PIPELINE(.clear_to_zero = LUM_ASPECT_COLOR)));
    EXPECT_PICTURE(target, "00 00");
}

TEST(by_default_depth_is_cleared_to_one_and_stencil_to_zero, FRAMEBUFFERS) {
    if (has_stencil_format()) {
        lum_framebuffer target = make_deep_canvas(1, 1);
        EXPECT_DEPTH_STENCIL(target, 0, 0, 0, 0);
        OK(clear_target(target, PIPELINE(.clear_depth = 0.5F, .clear_stencil = 255)));
        EXPECT_DEPTH_STENCIL(target, 0, 0, 0.5, 255);
        OK(clear_target(target, NULL));
        EXPECT_DEPTH_STENCIL(target, 0, 0, 1, 0);
        OK(clear_target(target, PIPELINE(.clear_to_zero = LUM_ASPECT_DEPTH)));
        EXPECT_DEPTH_STENCIL(target, 0, 0, 0, 0);
        EXPECT_PICTURE(target, ".");
    }
}

TEST_EACH(what_is_kept_is_not_cleared, FRAMEBUFFERS, 0, 2 * (LUM_ASPECT_ALL + 1)) {
    if (!has_stencil_format()) {
        return;
    }
    lum_aspects keep = (lum_aspects)item & LUM_ASPECT_ALL;
    bool scissored = item > LUM_ASPECT_ALL;
    lum_framebuffer target = make_deep_canvas(2, 1);
    OK(clear_target(target,
                    PIPELINE(.clear_color = RED, .clear_depth = 0.25F, .clear_stencil = 3)));
    OK(clear_target(target, PIPELINE(.clear_color = GREEN, .clear_depth = 0.75F, .clear_stencil = 9,
                                     .keep = keep, .clear_scissor = {0, 0, scissored, scissored})));
    const char *cleared = scissored ? "GR" : "GG";
    EXPECT_PICTURE(target, keep & LUM_ASPECT_COLOR ? "RR" : cleared);
    EXPECT_DEPTH_STENCIL(target, 0, 0, keep & LUM_ASPECT_DEPTH ? 0.25 : 0.75,
                         keep & LUM_ASPECT_STENCIL ? 3 : 9);
    if (scissored) {
        EXPECT_DEPTH_STENCIL(target, 1, 0, 0.25, 3);
    }
}

TEST(the_clear_scissor_starts_at_the_bottom_left_and_is_cut_to_the_target, FRAMEBUFFERS) {
    lum_framebuffer target = make_canvas(4, 3);
    OK(clear_target(target, PIPELINE(.clear_color = RED, .clear_scissor = {1, 0, 2, 1})));
    OK(clear_target(target, PIPELINE(.clear_color = GREEN, .clear_scissor = {-5, 2, 6, 100})));
    OK(clear_target(
        target, PIPELINE(.clear_color = BLUE, .clear_scissor = {3, 1, UINT32_MAX, UINT32_MAX})));
    OK(clear_target(target, PIPELINE(.clear_color = WHITE, .clear_scissor = {9, 9, 2, 2})));
    OK(clear_target(target, PIPELINE(.clear_color = WHITE, .clear_scissor = {1, 1, 0, 0})));
    EXPECT_PICTURE(target, "G00B 000B 0RR0");
}

TEST(the_viewport_does_not_limit_the_clear, FRAMEBUFFERS) {
    lum_framebuffer target = make_canvas(2, 2);
    OK(clear_target(target, PIPELINE(.clear_color = RED, .viewport = {0, 0, 1, 1})));
    EXPECT_PICTURE(target, "RR RR");
}

TEST(the_clear_scissor_does_not_limit_drawing, DRAWING) {
    lum_framebuffer target = make_canvas(3, 1);
    gates open = open_gates(target, PIPELINE(.clear_scissor = {0, 0, 1, 1}), brush_program(), NULL);
    BRUSH(open, GREEN, {2, 0, 1, 1});
    OK(close_gates(open));
    EXPECT_PICTURE(target, ".0G");
}

TEST(the_viewport_starts_at_the_bottom_left_and_may_reach_outside, DRAWING) {
    lum_framebuffer target = make_canvas(4, 4);
    gates open = open_gates(target, PIPELINE(.viewport = {1, 0, 2, 2}), brush_program(), NULL);
    BRUSH(open, RED);
    BRUSH(open, GREEN, {0, 2, 2, 2});
    OK(close_gates(open));
    EXPECT_PICTURE(target, ".... .... .GR. .RR.");
    open = open_gates(target, PIPELINE(.viewport = {-2, -1, 8, 8}), brush_program(), NULL);
    BRUSH(open, BLUE, {0, 0, 2, 2});
    OK(close_gates(open));
    EXPECT_PICTURE(target, ".... BB.. BB.. BB..");
    PAINT(target, NULL, WHITE, {3, 3, 1, 1});
    EXPECT_PICTURE(target, "...W BB.. BB.. BB..");
}

TEST(a_clear_depends_on_its_own_state_alone, DRAWING) {
    lum_framebuffer target = make_deep_canvas(2, 2);
    OK(clear_target(target, PIPELINE(.clear_depth = 0.5F, .clear_stencil = 5)));
    PAINT(target,
          STATE(.depth_write = LUM_OFF, .scissor = {0, 0, 1, 1}, .color_mask = LUM_CHANNEL_RED,
                .blend = {LUM_BLEND_MIN},
                .stencil = {.pass = LUM_STENCIL_ZERO, .write_mask = LUM_STENCIL_MASK_NONE}),
          RED);
    OK(clear_target(target, PIPELINE(.clear_color = GREEN, .clear_stencil = 200)));
    EXPECT_PICTURE(target, "GG GG");
    EXPECT_DEPTH_STENCIL(target, 0, 0, 1, 200);
    EXPECT_DEPTH_STENCIL(target, 1, 1, 1, 200);
}

TEST(transfers_do_not_depend_on_the_last_render_state, DRAWING | BLIT) {
    lum_framebuffer target = make_canvas(2, 1);
    lum_framebuffer source = make_canvas(2, 1);
    OK(clear_target(source, PIPELINE(.clear_color = BLUE)));
    const lum_render_state *narrow = STATE(.scissor = {0, 0, 1, 1}, .color_mask = LUM_CHANNEL_RED);
    PAINT(target, narrow, RED);
    OK(BLIT_FRAMEBUFFER(source, target));
    EXPECT_PICTURE(target, "BB");
    PAINT(target, narrow, RED);
    OK(COPY_TEXTURE(make_image("GW"), color_of(target)));
    EXPECT_PICTURE(target, "GW");
    PAINT(target, narrow, RED);
    EXPECT_PICTURE(make_canvas(2, 1), "00");
}

/* Half the light is stored as 188 when it is encoded, and as 128 when not. */
static double stored_half(bool encoded) {
    return (encoded ? 188 : 128) / 255.0;
}

TEST(a_clear_is_encoded_by_its_own_srgb_switch, FRAMEBUFFERS) {
    if (!has_format(LUM_FORMAT_SRGBA8, LUM_DIM_2D, LUM_SUPPORT_RENDER)) {
        return;
    }
    lum_framebuffer target = make_target(LUM_FORMAT_SRGBA8, 1, 1);
    for (int i = 0; i < 3; i++) {
        bool srgb = i != 1;
        OK(clear_target(target, PIPELINE(.clear_color = {0.5F, 0, 1, 0.5F}, .srgb = srgb)));
        EXPECT_PIXEL(target, 0, 0, BYTE_STEP, stored_half(srgb), 0, 1, stored_half(false));
    }
}

TEST_EACH(clearing_and_drawing_agree_about_srgb, DRAWING, 0, 8) {
    static const lum_format formats[] = {LUM_FORMAT_RGBA8, LUM_FORMAT_SRGBA8, LUM_FORMAT_SRGB8};
    bool srgb = item % 2;
    int kind = item / 2;
    lum_framebuffer target =
        kind == 3 ? lum_back_buffer(context) : make_target(formats[kind], 4, 4);
    gates open = open_gates(target, PIPELINE(.clear_color = {0.5F, 0.5F, 0.5F, 1}, .srgb = srgb),
                            brush_program(), NULL);
    BRUSH(open, {0.5F, 0.5F, 0.5F, 1}, {1, 0, 1, 1});
    OK(close_gates(open));
    double half = stored_half(srgb && kind != 0);
    EXPECT_PIXEL(target, 0, 0, BYTE_STEP, half, half, half, 1);
    EXPECT_PIXEL(target, 1, 0, BYTE_STEP, half, half, half, 1);
}

TEST_EACH(srgb_slots_blend_light_only_when_encoding, DRAWING, 0, 2) {
    lum_framebuffer target = make_target(LUM_FORMAT_SRGBA8, 1, 1);
    gates open = open_gates(target, PIPELINE(.clear_color = {0.25F, 0, 0, 1}, .srgb = item),
                            brush_program(), STATE(.blend = {.dst = LUM_FACTOR_ONE}));
    BRUSH(open, {0.25F, 0, 0, 0});
    OK(close_gates(open));
    EXPECT_PIXEL(target, 0, 0, 2 * BYTE_STEP, stored_half(item), 0, 0, 1);
}

TEST_EACH(a_drawn_picture_and_an_uploaded_one_are_both_upright, DRAWING, 0, 2) {
    lum_framebuffer drawn = make_canvas(2, 2);
    PAINT(drawn, NULL, BLUE);
    PAINT(drawn, NULL, RED, {0, 1, 2, 1});
    lum_texture sides[] = {color_of(drawn), make_image("RR BB")};
    lum_framebuffer target = item ? lum_back_buffer(context) : make_canvas(4, 4);
    lum_tess quad = make_quad();
    for (int i = 0; i < 2; i++) {
        gates open = open_gates(
            target, PIPELINE(.viewport = {2 * i, 0, 2, 2}, .keep = i ? LUM_ASPECT_ALL : 0),
            shared_program(cover_stage, image_stage), STATE(.cull = LUM_CULL_BACK));
        set_texture(open, "image", LUM_TYPE_SAMPLER_2D, sides[i]);
        lum_render_draw(open.render, quad);
        OK(close_gates(open));
    }
    PAINT(target, STATE(.cull = LUM_CULL_BACK), WHITE, .clockwise = true);
    EXPECT_PICTURE(target, ".... .... RRRR BBBB");
}

TEST(clip_z_runs_from_minus_one_to_one, DRAWING) {
    lum_framebuffer target = make_deep_canvas(4, 1);
    gates open = open_gates(target, NULL, brush_program(), STATE(.depth_test = LUM_COMPARE_ALWAYS));
    BRUSH(open, RED, {0, 0, 1, 1}, -0.05F);
    BRUSH(open, GREEN, {1, 0, 1, 1}, 0.05F);
    BRUSH(open, BLUE, {2, 0, 1, 1}, 0.95F);
    BRUSH(open, RED, {3, 0, 1, 1}, 1.05F);
    OK(close_gates(open));
    EXPECT_PICTURE(target, ".GB.");
    EXPECT_DEPTH_STENCIL(target, 1, 0, 0.05, 0);
    EXPECT_DEPTH_STENCIL(target, 2, 0, 0.95, 0);
}

TEST(fragment_coordinates_and_derivatives_start_at_the_bottom_left, DRAWING) {
    lum_program program =
        shared_program(cover_stage, "in vec2 uv; out vec4 result;\n"
                                    "void main() { result = vec4(gl_FragCoord.xyz, dFdy(uv.y)); }");
    lum_framebuffer target = make_target(LUM_FORMAT_RGBA32F, 4, 4);
    OK(draw_tess(target, program, make_quad()));
    EXPECT_PIXEL(target, 1, 0, 1e-5, 1.5, 0.5, 0.5, 0.25);
    EXPECT_PIXEL(target, 2, 3, 1e-5, 2.5, 3.5, 0.5, 0.25);
}

TEST(each_gate_may_be_entered_many_times_in_its_parent, DRAWING) {
    lum_framebuffer target = make_canvas(4, 1);
    lum_program programs[] = {
        shared_program(cover_stage, color_stage),
        shared_program(cover_stage, "out vec4 result; void main() { result = vec4(0, 0, 1, 1); }")};
    lum_tess quad = make_quad();
    lum_pipeline pipeline = lum_pipeline_begin(context, target, NULL);
    for (int i = 0; i < 3; i++) {
        lum_shading shading = lum_shading_begin(pipeline, programs[i % 2]);
        if (i == 0) {
            set_data(shading, "color", LUM_TYPE_VEC4, ARRAY(float, 1, 0, 0, 1));
        }
        lum_render_end(lum_render_begin(shading, STATE(.cull = LUM_CULL_BOTH)));
        lum_render render = lum_render_begin(shading, STATE(.scissor = {i, 0, 1, 1}));
        lum_render_draw(render, quad);
        lum_render_end(render);
        lum_shading_end(shading);
    }
    OK(lum_pipeline_end(pipeline));
    EXPECT_PICTURE(target, "RBR.");
}

TEST(each_draw_sees_the_texels_of_its_time, DRAWING) {
    lum_framebuffer target = make_deep_canvas(4, 1);
    lum_texture image = make_image("R");
    lum_texture other = make_image("W");
    lum_tess quad = make_quad();
    gates open =
        open_gates(target, PIPELINE(.clear_color = BLUE), shared_program(cover_stage, image_stage),
                   STATE(.scissor = {0, 0, 1, 1}));
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, image);
    lum_render_draw(open.render, quad);
    OK(lum_texture_write(image, NULL, texels_of("G")));
    /* The first pixel fails the depth test now, so depth outlasts the write too. */
    change_state(&open, STATE(.scissor = {0, 0, 2, 1}));
    lum_render_draw(open.render, quad);
    OK(COPY_TEXTURE(other, image));
    change_state(&open, STATE(.scissor = {0, 0, 3, 1}));
    lum_render_draw(open.render, quad);
    OK(lum_texture_clear(image, NULL, texels_of("M")));
    OK(close_gates(open));
    EXPECT_PICTURE(target, "RGWB");
}

TEST(a_read_inside_a_pipeline_sees_the_draws_before_it, DRAWING) {
    lum_framebuffer target = make_canvas(2, 1);
    gates open = open_gates(target, NULL, brush_program(), NULL);
    BRUSH(open, RED, {0, 0, 1, 1});
    EXPECT_PICTURE(target, "R.");
    BRUSH(open, GREEN, {1, 0, 1, 1});
    OK(close_gates(open));
    EXPECT_PICTURE(target, "RG");
}

TEST(two_framebuffers_can_feed_each_other_in_turn, DRAWING) {
    lum_framebuffer targets[] = {make_canvas(1, 1), make_canvas(1, 1)};
    lum_program program = shared_program(
        cover_stage, "uniform sampler2D image; in vec2 uv; out vec4 result;\n"
                     "void main() { result = texture(image, uv) + vec4(1, 2, 3, 4) / 255.0; }");
    lum_tess quad = make_quad();
    for (int i = 0; i < 20; i++) {
        gates open = open_gates(targets[i % 2], NULL, program, NULL);
        set_texture(open, "image", LUM_TYPE_SAMPLER_2D, color_of(targets[1 - i % 2]));
        lum_render_draw(open.render, quad);
        OK(close_gates(open));
    }
    EXPECT_BYTES(color_of(targets[1]), NULL, ARRAY(uint8_t, 20, 40, 60, 80));
}

TEST_EACH(what_a_draw_uses_may_be_destroyed_at_once, DRAWING, 0, 2) {
    lum_framebuffer target = make_canvas(1, 1);
    lum_texture kept = color_of(target);
    OK(lum_texture_keep(kept));
    own_texture(kept);
    lum_texture image = make_image("G");
    lum_tess quad = make_quad();
    lum_program program = PROGRAM(.sources = {.vertex = {cover_stage}, .fragment = {image_stage}});
    gates open = open_gates(target, NULL, program, NULL);
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, image);
    lum_render_draw(open.render, quad);
    if (item == 0) {
        OK(close_gates(open));
    }
    OK(lum_texture_destroy(image));
    OK(lum_tess_destroy(quad));
    OK(lum_program_destroy(program));
    OK(lum_framebuffer_destroy(target));
    if (item == 1) {
        OK(close_gates(open));
    }
    OK(lum_present(context));
    EXPECT_TEXELS(kept, NULL, "G");
}

TEST(a_hundred_thousand_draws_each_keep_their_uniforms, DRAWING) {
    enum { WIDTH = 400, HEIGHT = 250 };
    lum_program program = shared_program(
        "uniform int id;\n"
        "void main() {\n"
        "    gl_Position = vec4((vec2(id % 400, id / 400) + 0.5) / vec2(200, 125) - 1.0, 0, 1);\n"
        "}",
        "uniform int id; out int result; void main() { result = id + 1; }");
    lum_framebuffer target = make_target(LUM_FORMAT_R32I, WIDTH, HEIGHT);
    lum_tess point = TESS(.vertex_count = 1);
    int32_t *wanted = scratch(sizeof *wanted * WIDTH * HEIGHT);
    gates open = open_gates(target, NULL, program, NULL);
    for (int32_t id = 0; id < WIDTH * HEIGHT; id++) {
        lum_shading_set_named(open.shading, "id", LUM_TYPE_INT, &id, sizeof id);
        lum_render_draw(open.render, point);
        wanted[id] = id + 1;
    }
    OK(close_gates(open));
    EXPECT_BYTES(color_of(target), NULL, LUM_ITEMS(wanted, (size_t)WIDTH * HEIGHT));
}

TEST(hundreds_of_textures_can_be_bound_in_one_pipeline, DRAWING) {
    enum { COUNT = 300 };
    lum_data colors = noise((size_t)4 * COUNT, 1);
    lum_framebuffer target = make_canvas(COUNT, 1);
    lum_tess quad = make_quad();
    gates open = open_gates(target, NULL, shared_program(cover_stage, image_stage), NULL);
    for (size_t i = 0; i < COUNT; i++) {
        lum_data texel = lum_bytes((const char *)colors.bytes + 4 * i, 4);
        set_texture(open, "image", LUM_TYPE_SAMPLER_2D, TEXTURE(.size = {1, 1}, .data = texel));
        change_state(&open, STATE(.scissor = {(int32_t)i, 0, 1, 1}));
        lum_render_draw(open.render, quad);
    }
    OK(close_gates(open));
    EXPECT_BYTES(color_of(target), NULL, colors);
}
