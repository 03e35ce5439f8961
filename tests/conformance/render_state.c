/* Every field of the render state. */
#include "harness/expect.h"

#include <math.h>

static const float source[4] = {0.875F, 0.25F, 0.5F, 0.625F};
static const float destination[4] = {0.125F, 0.75F, 0.375F, 0.75F};
static const float constant[4] = {0.5F, 0.125F, 0.75F, 0.25F};

static double factor_value(lum_blend_factor factor, int channel) {
    if (factor == LUM_FACTOR_SRC_ALPHA_SATURATE) {
        return channel == 3 ? 1 : fminf(source[3], 1 - destination[3]);
    }
    /* From LUM_FACTOR_ZERO on, each of these is followed by one minus it. */
    const double values[] = {0,          source[channel], destination[channel],
                             source[3],  destination[3],  constant[channel],
                             constant[3]};
    double value = values[(factor - LUM_FACTOR_ZERO) / 2];
    return (factor - LUM_FACTOR_ZERO) % 2 ? 1 - value : value;
}

static double blended(lum_blend blend, int channel) {
    double from = source[channel] * factor_value(blend.src, channel);
    double onto = destination[channel] * factor_value(blend.dst, channel);
    switch (blend.equation) {
    case LUM_BLEND_SUBTRACT:
        return fmax(from - onto, 0);
    case LUM_BLEND_REVERSE_SUBTRACT:
        return fmax(onto - from, 0);
    case LUM_BLEND_MIN:
        return fminf(source[channel], destination[channel]);
    case LUM_BLEND_MAX:
        return fmaxf(source[channel], destination[channel]);
    default:
        return fmin(from + onto, 1);
    }
}

static void expect_blending(lum_render_state state, lum_blend color, lum_blend alpha) {
    lum_pipeline_desc desc = {0};
    stroke mark = {0};
    rgba wanted;
    for (int i = 0; i < 4; i++) {
        desc.clear_color[i] = destination[i];
        mark.color[i] = source[i];
        state.blend_constant[i] = constant[i];
        wanted.at[i] = blended(i < 3 ? color : alpha, i);
    }
    lum_framebuffer target = make_canvas(1, 1);
    gates open = open_gates(target, &desc, brush_program(), &state);
    brush(open, mark);
    OK(close_gates(open));
    expect_near(read_texel(color_of(target), 0, 0), wanted, 2 * BYTE_STEP);
}

TEST_EACH(each_factor_weighs_the_source_and_the_destination, DRAWING, LUM_FACTOR_ZERO,
          LUM_FACTOR_SRC_ALPHA_SATURATE + 1) {
    int mirrored = LUM_FACTOR_ZERO + LUM_FACTOR_SRC_ALPHA_SATURATE - item;
    lum_blend blend = {LUM_BLEND_ADD, (lum_blend_factor)item, (lum_blend_factor)mirrored};
    expect_blending((lum_render_state){blend}, blend, blend);
}

TEST_EACH(each_equation_joins_color_and_alpha_apart, DRAWING, LUM_BLEND_ADD, LUM_BLEND_MAX + 1) {
    lum_blend color = {(lum_blend_equation)item, LUM_FACTOR_SRC_ALPHA, LUM_FACTOR_DST_ALPHA};
    lum_blend alpha = {item == LUM_BLEND_MAX ? LUM_BLEND_ADD : (lum_blend_equation)(item + 1),
                       LUM_FACTOR_DST_COLOR, LUM_FACTOR_ONE_MINUS_SRC_ALPHA};
    expect_blending((lum_render_state){color, alpha}, color, alpha);
}

TEST(blending_fills_in_its_defaults, DRAWING) {
    lum_blend replace = {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ZERO};
    lum_blend sum = {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ONE};
    expect_blending((lum_render_state){0}, replace, replace);
    expect_blending((lum_render_state){.blend = {LUM_BLEND_ADD}}, replace, replace);
    expect_blending((lum_render_state){.blend = {.dst = LUM_FACTOR_ONE}}, sum, sum);
    expect_blending((lum_render_state){.blend = {LUM_BLEND_OFF, .dst = LUM_FACTOR_ONE}}, replace,
                    replace);
    expect_blending((lum_render_state){.blend_alpha = sum}, replace, sum);
    expect_blending((lum_render_state){sum, {LUM_BLEND_OFF}}, sum, replace);
}

TEST(the_blend_constant_can_change_between_draws, DRAWING) {
    lum_framebuffer target = make_canvas(2, 1);
    lum_blend tint = {.src = LUM_FACTOR_CONSTANT_COLOR};
    gates open = open_gates(target, NULL, brush_program(), STATE(tint, .blend_constant = RED));
    BRUSH(open, WHITE, {0, 0, 1, 1});
    change_state(&open, STATE(tint, .blend_constant = BLUE));
    BRUSH(open, WHITE, {1, 0, 1, 1});
    OK(close_gates(open));
    EXPECT_PICTURE(target, "RB");
}

TEST(float_slots_blend_past_one, DRAWING) {
    lum_framebuffer target = make_target(LUM_FORMAT_RGBA16F, 1, 1);
    for (int i = 0; i < 3; i++) {
        PAINT(target, STATE(.blend = {.dst = LUM_FACTOR_ONE}), {1.5F, -2, 0.25F, 1});
    }
    EXPECT_PIXEL(target, 0, 0, 0, 4.5, -6, 0.75, 3);
}

TEST(integer_slots_are_never_blended, DRAWING) {
    lum_framebuffer target = make_target(LUM_FORMAT_R8UI, 1, 1);
    lum_program program = shared_program(cover_stage, "out uint id; void main() { id = 7u; }");
    lum_tess quad = make_quad();
    gates open = open_gates(target, PIPELINE(.clear_color = {100}), program,
                            STATE(.blend = {.dst = LUM_FACTOR_ONE}));
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    EXPECT_BYTES(color_of(target), NULL, ARRAY(uint8_t, 7));
}

TEST(the_color_mask_picks_the_channels_that_are_written, DRAWING) {
    static const lum_channels masks[] = {0,
                                         LUM_CHANNEL_NONE,
                                         LUM_CHANNEL_ALL,
                                         LUM_CHANNEL_ALPHA,
                                         LUM_CHANNEL_RED | LUM_CHANNEL_ALPHA,
                                         LUM_CHANNEL_GREEN | LUM_CHANNEL_ALPHA,
                                         LUM_CHANNEL_BLUE};
    lum_framebuffer target = make_canvas(LUM_COUNT(masks), 1);
    gates open = open_gates(target, KEEP_ALL, brush_program(), NULL);
    for (int i = 0; i < (int)LUM_COUNT(masks); i++) {
        change_state(&open, STATE(.color_mask = masks[i]));
        BRUSH(open, WHITE, {i, 0, 1, 1});
    }
    OK(close_gates(open));
    EXPECT_PICTURE(target, "W0W.RG?");
    EXPECT_PIXEL(target, 6, 0, 0, 0, 0, 1, 0);
}

/* Clears two slots to blue, and draws red into the first and yellow into the second. */
static void expect_two_slots(const lum_render_state *state, const char *first, const char *second) {
    lum_framebuffer target = FRAMEBUFFER(.size = {1, 1}, .semantics = &two_slots,
                                         .color = {{LUM_FORMAT_RGBA8}, {LUM_FORMAT_RGBA8}});
    lum_tess quad = make_quad();
    gates open = open_gates(target, PIPELINE(.clear_color = BLUE), make_two_slot_program(), state);
    SET_FLOATS(open, "first_color", VEC4, 1, 0, 0, 1);
    SET_FLOATS(open, "second_color", VEC4, 1, 1, 0, 1);
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    EXPECT_TEXELS(lum_framebuffer_color(target, "first"), NULL, first);
    EXPECT_TEXELS(lum_framebuffer_color(target, "second"), NULL, second);
}

TEST(blending_applies_to_every_slot, DRAWING) {
    expect_two_slots(STATE(.blend = {LUM_BLEND_MAX}), "M", "W");
}

TEST(a_slot_can_have_its_own_blending_and_mask, DRAWING | BLEND_PER_SLOT) {
    lum_slot_state second = {"second", {LUM_BLEND_MIN}};
    expect_two_slots(STATE(.blend = {LUM_BLEND_MAX}, .slots = &second, .slot_count = 1), "M", ".");
    lum_slot_state both[] = {
        {"second", .color_mask = LUM_CHANNEL_GREEN},
        {"first", {LUM_BLEND_SUBTRACT, .dst = LUM_FACTOR_ONE}, {LUM_BLEND_MAX}}};
    expect_two_slots(STATE(.color_mask = LUM_CHANNEL_NONE, .slots = both, .slot_count = 2), "R",
                     "C");
}

/* Where a value less than, equal to and greater than the stored one passes. */
static const char *const passes[] = {
    [LUM_COMPARE_OFF] = "GGG",        [LUM_COMPARE_NEVER] = "...",
    [LUM_COMPARE_LESS] = "G..",       [LUM_COMPARE_EQUAL] = ".G.",
    [LUM_COMPARE_LESS_EQUAL] = "GG.", [LUM_COMPARE_GREATER] = "..G",
    [LUM_COMPARE_NOT_EQUAL] = "G.G",  [LUM_COMPARE_GREATER_EQUAL] = ".GG",
    [LUM_COMPARE_ALWAYS] = "GGG",
};

TEST_EACH(the_depth_test_has_the_incoming_value_on_the_left, DRAWING, 0, LUM_COUNT(passes)) {
    lum_framebuffer target = make_deep_canvas(3, 1);
    gates open = open_gates(target, PIPELINE(.clear_depth = 0.5F), brush_program(),
                            STATE(.depth_test = (lum_compare)item));
    for (int i = 0; i < 3; i++) {
        BRUSH(open, GREEN, {i, 0, 1, 1}, 0.25F * (float)(i + 1));
    }
    OK(close_gates(open));
    const char *wanted = passes[item == LUM_COMPARE_DEFAULT ? LUM_COMPARE_LESS : item];
    EXPECT_PICTURE(target, wanted);
    EXPECT_DEPTH_STENCIL(target, 0, 0, wanted[0] == 'G' && item != LUM_COMPARE_OFF ? 0.25 : 0.5, 0);
}

TEST(depth_is_tested_but_not_written_when_writing_is_off, DRAWING) {
    lum_framebuffer target = make_deep_canvas(2, 1);
    gates open = open_gates(target, PIPELINE(.clear_depth = 0.5F), brush_program(),
                            STATE(.depth_write = LUM_OFF));
    BRUSH(open, RED, .depth = 0.25F);
    BRUSH(open, BLUE, .depth = 0.75F);
    change_state(&open, STATE(.depth_write = LUM_ON));
    BRUSH(open, GREEN, {1, 0, 1, 1}, 0.375F);
    OK(close_gates(open));
    EXPECT_PICTURE(target, "RG");
    EXPECT_DEPTH_STENCIL(target, 0, 0, 0.5, 0);
    EXPECT_DEPTH_STENCIL(target, 1, 0, 0.375, 0);
}

TEST(without_a_depth_slot_nothing_is_tested, DRAWING) {
    lum_framebuffer target = make_canvas(1, 1);
    PAINT(target, STATE(.depth_test = LUM_COMPARE_NEVER, .stencil = {LUM_COMPARE_NEVER}), GREEN);
    EXPECT_PICTURE(target, "G");
}

TEST(depth_bias_counts_in_the_steps_of_the_format, DRAWING) {
    lum_framebuffer target = make_deep_canvas(3, 1);
    gates open = open_gates(target, NULL, brush_program(), STATE(.depth_bias = 65536));
    BRUSH(open, RED, {0, 0, 1, 1}, 0.75F);
    change_state(&open, STATE(.depth_bias = -65536));
    BRUSH(open, RED, {1, 0, 1, 1}, 0.75F);
    change_state(&open, NULL);
    BRUSH(open, RED, {2, 0, 1, 1}, 0.75F);
    OK(close_gates(open));
    /* A float's step between 0.5 and 1 is 2^-24. */
    EXPECT_DEPTH_STENCIL(target, 0, 0, 0.75 + 1.0 / 256, 0);
    EXPECT_DEPTH_STENCIL(target, 1, 0, 0.75 - 1.0 / 256, 0);
    EXPECT_DEPTH_STENCIL(target, 2, 0, 0.75, 0);
}

TEST(the_slope_bias_scales_the_change_of_depth_from_pixel_to_pixel, DRAWING) {
    lum_program ramp = shared_program("void main() {\n"
                                      "    vec2 at = vec2(gl_VertexID & 1, gl_VertexID >> 1);\n"
                                      "    gl_Position = vec4(at * 2.0 - 1.0, at.x - 1.0, 1);\n"
                                      "}",
                                      color_stage);
    lum_framebuffer target = make_deep_canvas(4, 4);
    lum_tess quad = make_quad();
    gates open = open_gates(target, NULL, ramp, STATE(.depth_bias_slope = 2));
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    /* Depth rises by 1/8 a pixel. */
    EXPECT_DEPTH_STENCIL(target, 1, 1, (1.5 + 2) / 8, 0);
}

TEST_EACH(the_stencil_test_has_the_reference_on_the_left, DRAWING, 0, LUM_COUNT(passes)) {
    lum_framebuffer target = make_deep_canvas(3, 1);
    gates open = open_gates(target, PIPELINE(.clear_stencil = 130), brush_program(), NULL);
    for (int i = 0; i < 3; i++) {
        change_state(&open, STATE(.stencil = {(lum_compare)item, 129 + (uint32_t)i}));
        BRUSH(open, GREEN, {i, 0, 1, 1});
    }
    OK(close_gates(open));
    EXPECT_PICTURE(target, passes[item == LUM_COMPARE_DEFAULT ? LUM_COMPARE_OFF : item]);
}

TEST_EACH(each_stencil_operation_changes_the_stored_value, DRAWING, 0,
          LUM_STENCIL_DECREMENT_WRAP + 1) {
    static const uint32_t before[] = {0, 6, 255};
    static const double after[][3] = {
        [LUM_STENCIL_KEEP] = {0, 6, 255},         [LUM_STENCIL_ZERO] = {0, 0, 0},
        [LUM_STENCIL_REPLACE] = {42, 42, 42},     [LUM_STENCIL_INCREMENT] = {1, 7, 255},
        [LUM_STENCIL_DECREMENT] = {0, 5, 254},    [LUM_STENCIL_INVERT] = {255, 249, 0},
        [LUM_STENCIL_INCREMENT_WRAP] = {1, 7, 0}, [LUM_STENCIL_DECREMENT_WRAP] = {255, 5, 254},
    };
    lum_framebuffer target = make_deep_canvas(3, 1);
    for (int i = 0; i < 3; i++) {
        OK(clear_target(target,
                        PIPELINE(.clear_stencil = before[i], .clear_scissor = {i, 0, 1, 1})));
    }
    PAINT(target, STATE(.stencil = {.reference = 42, .pass = (lum_stencil_op)item}), GREEN);
    for (uint32_t i = 0; i < 3; i++) {
        EXPECT_DEPTH_STENCIL(target, i, 0, 0, after[item][i]);
    }
}

TEST(the_outcome_of_both_tests_picks_the_stencil_operation, DRAWING) {
    lum_framebuffer target = make_deep_canvas(4, 1);
    OK(clear_target(target, PIPELINE(.clear_depth = 0.5F, .clear_stencil = 10)));
    OK(clear_target(
        target, PIPELINE(.clear_depth = 0.5F, .clear_stencil = 20, .clear_scissor = {0, 0, 2, 1})));
    gates open = open_gates(
        target, KEEP_ALL, brush_program(),
        STATE(.stencil = {LUM_COMPARE_EQUAL, 10, .fail = LUM_STENCIL_INVERT,
                          .depth_fail = LUM_STENCIL_DECREMENT, .pass = LUM_STENCIL_INCREMENT}));
    for (int i = 0; i < 4; i++) {
        BRUSH(open, GREEN, {i, 0, 1, 1}, i % 2 ? 0.25F : 0.75F);
    }
    OK(close_gates(open));
    EXPECT_PICTURE(target, "...G");
    EXPECT_DEPTH_STENCIL(target, 0, 0, 0.5, 235);
    EXPECT_DEPTH_STENCIL(target, 1, 0, 0.5, 235);
    EXPECT_DEPTH_STENCIL(target, 2, 0, 0.5, 9);
    EXPECT_DEPTH_STENCIL(target, 3, 0, 0.25, 11);
}

TEST(stencil_masks_limit_what_is_compared_and_written, DRAWING) {
    static const lum_stencil states[] = {
        {LUM_COMPARE_EQUAL, 0xf5},
        {LUM_COMPARE_EQUAL, 0xf5, .read_mask = 0x0f},
        {LUM_COMPARE_EQUAL, 0xff, .read_mask = LUM_STENCIL_MASK_NONE},
        {.reference = 0xca, .write_mask = 0x0f, .pass = LUM_STENCIL_REPLACE},
        {.write_mask = LUM_STENCIL_MASK_NONE, .pass = LUM_STENCIL_ZERO},
    };
    lum_framebuffer target = make_deep_canvas(LUM_COUNT(states), 1);
    gates open = open_gates(target, PIPELINE(.clear_stencil = 0x35), brush_program(), NULL);
    for (int i = 0; i < (int)LUM_COUNT(states); i++) {
        change_state(&open, STATE(.stencil = states[i]));
        BRUSH(open, GREEN, {i, 0, 1, 1});
    }
    OK(close_gates(open));
    EXPECT_PICTURE(target, ".GGGG");
    EXPECT_DEPTH_STENCIL(target, 3, 0, 0, 0x3a);
    EXPECT_DEPTH_STENCIL(target, 4, 0, 0, 0x35);
}

TEST(back_faces_can_have_their_own_stencil, DRAWING) {
    lum_stencil front = {.reference = 1, .pass = LUM_STENCIL_REPLACE};
    lum_stencil back = {LUM_COMPARE_NEVER, 0x22, .write_mask = 0x0f, .fail = LUM_STENCIL_REPLACE};
    lum_framebuffer target = make_deep_canvas(6, 1);
    gates open =
        open_gates(target, NULL, brush_program(), STATE(.stencil = front, .stencil_back = back));
    BRUSH(open, GREEN, {0, 0, 1, 1});
    BRUSH(open, GREEN, {1, 0, 1, 1}, .clockwise = true);
    change_state(&open, STATE(.stencil = front, .stencil_back = back, .front = LUM_WINDING_CW));
    BRUSH(open, GREEN, {2, 0, 1, 1});
    change_state(&open, STATE(.stencil = front));
    BRUSH(open, GREEN, {3, 0, 1, 1}, .clockwise = true);
    change_state(&open, STATE(.stencil_back = back));
    BRUSH(open, GREEN, {4, 0, 1, 1});
    BRUSH(open, GREEN, {5, 0, 1, 1}, .clockwise = true);
    OK(close_gates(open));
    EXPECT_PICTURE(target, "G..GG.");
    static const double stored[] = {1, 2, 2, 1, 0, 2};
    for (uint32_t i = 0; i < LUM_COUNT(stored); i++) {
        EXPECT_DEPTH_STENCIL(target, i, 0, stored[i] == 2, stored[i]);
    }
}

TEST_EACH(a_stencil_outline_works_offscreen_as_in_the_back_buffer, DRAWING, 0, 2) {
    lum_framebuffer target = item ? lum_back_buffer(context) : make_deep_canvas(4, 4);
    gates open = open_gates(target, NULL, brush_program(),
                            STATE(.depth_test = LUM_COMPARE_OFF,
                                  .stencil = {.reference = 1, .pass = LUM_STENCIL_REPLACE}));
    BRUSH(open, WHITE, {1, 1, 2, 1});
    change_state(&open,
                 STATE(.depth_test = LUM_COMPARE_OFF, .stencil = {LUM_COMPARE_NOT_EQUAL, 1}));
    BRUSH(open, GREEN, {0, 0, 4, 3});
    OK(close_gates(open));
    EXPECT_PICTURE(target, ".... GGGG GWWG GGGG");
}

TEST_EACH(culling_discards_by_winding, DRAWING, 0, 8) {
    /* By winding, then by lum_cull. The left pixel is drawn counter-clockwise. */
    static const char *const survivors[] = {"RG", ".G", "R.", "..", "RG", "R.", ".G", ".."};
    lum_framebuffer target = make_canvas(2, 1);
    gates open = open_gates(target, NULL, brush_program(),
                            STATE(.cull = (lum_cull)(item % 4), .front = (lum_winding)(item / 4)));
    BRUSH(open, RED, {0, 0, 1, 1});
    BRUSH(open, GREEN, {1, 0, 1, 1}, .clockwise = true);
    OK(close_gates(open));
    EXPECT_PICTURE(target, survivors[item]);
}

TEST(the_winding_decides_what_is_front_facing_without_culling, DRAWING) {
    lum_program program = shared_program(
        cover_stage, "out vec4 result;\n"
                     "void main() { result = vec4(!gl_FrontFacing, gl_FrontFacing, 0, 1); }");
    lum_framebuffer target = make_canvas(2, 1);
    lum_tess quad = make_quad();
    gates open = open_gates(target, NULL, program, STATE(.front = LUM_WINDING_CW));
    lum_render_draw(open.render, quad);
    change_state(&open, STATE(.scissor = {1, 0, 1, 1}));
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    EXPECT_PICTURE(target, "RG");
}

TEST(the_scissor_starts_at_the_bottom_left_and_is_cut_to_the_target, DRAWING) {
    lum_framebuffer target = make_canvas(4, 3);
    gates open = open_gates(target, NULL, brush_program(),
                            STATE(.scissor = {0, 0, 1, 1}, .scissor_test = LUM_OFF));
    BRUSH(open, BLUE);
    change_state(&open, STATE(.scissor = {1, 0, 2, 1}));
    BRUSH(open, RED);
    change_state(&open, STATE(.scissor = {-3, 2, 4, UINT32_MAX}));
    BRUSH(open, GREEN);
    change_state(&open, STATE(.scissor_test = LUM_ON));
    BRUSH(open, WHITE);
    change_state(&open, STATE(.scissor = {INT32_MAX, INT32_MIN, UINT32_MAX, 1}));
    BRUSH(open, WHITE);
    change_state(&open, NULL);
    BRUSH(open, WHITE, {3, 1, 1, 1});
    OK(close_gates(open));
    EXPECT_PICTURE(target, "GBBB BBBW BRRB");
}

TEST_EACH(only_the_clip_distances_in_the_mask_clip, DRAWING, 0, 4) {
    static const char *const pictures[] = {"GG GG", ".G .G", "GG ..", ".G .."};
    lum_program program =
        shared_program("void main() {\n"
                       "    vec2 at = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;\n"
                       "    gl_ClipDistance[0] = at.x;\n"
                       "    gl_ClipDistance[1] = at.y;\n"
                       "    gl_Position = vec4(at, 0, 1);\n"
                       "}",
                       color_stage);
    lum_framebuffer target = make_canvas(2, 2);
    lum_tess quad = make_quad();
    gates open = open_gates(target, NULL, program, STATE(.clip_distances = (uint32_t)item));
    SET_FLOATS(open, "color", VEC4, 0, 1, 0, 1);
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    EXPECT_PICTURE(target, pictures[item]);
}

TEST(depth_bias_leaves_points_and_lines_alone, DRAWING) {
    lum_program program = shared_program(
        "void main() { gl_Position = vec4(3 * gl_VertexID - 3, 0, 0.5, 1); }", green_stage);
    lum_tess tesses[] = {TESS(.vertex_count = 3),
                         TESS(.mode = LUM_MODE_LINE_STRIP, .vertex_count = 3)};
    for (size_t i = 0; i < LUM_COUNT(tesses); i++) {
        gates open = open_gates(make_deep_canvas(1, 1), NULL, program, STATE(.depth_bias = 65536));
        lum_render_draw(open.render, tesses[i]);
        OK(close_gates(open));
        EXPECT_DEPTH_STENCIL(open.target, 0, 0, 0.75, 0);
    }
}

TEST(depth_bias_follows_the_mode_within_one_render_gate, DRAWING) {
    /* The point and the middle of the triangle are both at `x`. */
    lum_program program = shared_program(
        "uniform float x;\n"
        "const vec2 at[] = vec2[](vec2(0), vec2(-0.2, -1), vec2(0.2, -1), vec2(0, 1));\n"
        "void main() { gl_Position = vec4(at[gl_VertexID] + vec2(x, 0), 0.5, 1); }",
        green_stage);
    lum_tess point = TESS(.vertex_count = 1);
    lum_tess triangle = TESS(.mode = LUM_MODE_TRIANGLE, .vertex_count = 4);
    gates open = open_gates(make_deep_canvas(4, 1), NULL, program, STATE(.depth_bias = -65536));
    for (int x = 0; x < 4; x++) {
        SET_FLOATS(open, "x", FLOAT, 0.5F * (float)x - 0.75F);
        lum_render_draw_view(open.render, x % 2 ? point : triangle,
                             x % 2 ? lum_view_whole() : lum_view_slice(1, 3));
    }
    OK(close_gates(open));
    for (uint32_t x = 0; x < 4; x++) {
        double depth = read_texel(lum_framebuffer_depth(open.target), x, 0).at[0];
        ck_assert(x % 2 ? depth > 0.7499 && depth < 0.7501 : depth < 0.749);
    }
}

TEST(wireframe_is_culled_and_biased_as_triangles_are, DRAWING | WIREFRAME) {
    /* Its bottom edge runs through the middle row. */
    lum_program program = shared_program("void main() { gl_Position = vec4(gl_VertexID == 0 ? -9 : "
                                         "9, gl_VertexID / 2 * 90, 0.5, 1); }",
                                         green_stage);
    lum_tess triangle = TESS(.mode = LUM_MODE_TRIANGLE, .vertex_count = 3);
    for (lum_cull cull = LUM_CULL_FRONT; cull <= LUM_CULL_BACK; cull++) {
        gates open = open_gates(make_deep_canvas(3, 3), NULL, program,
                                STATE(.wireframe = true, .cull = cull, .depth_bias = 65536));
        lum_render_draw(open.render, triangle);
        OK(close_gates(open));
        EXPECT_DEPTH_STENCIL(open.target, 1, 1, cull == LUM_CULL_BACK ? 0.75 + 1.0 / 256 : 1, 0);
    }
}

TEST(wireframe_draws_edges_alone, DRAWING | WIREFRAME) {
    lum_program program = shared_program(
        "void main() {\n"
        "    gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 1.75 - 0.875, 0, 1);\n"
        "}",
        color_stage);
    lum_framebuffer target = make_canvas(8, 8);
    lum_tess triangle = TESS(.mode = LUM_MODE_TRIANGLE, .vertex_count = 3);
    gates open = open_gates(target, NULL, program, STATE(.wireframe = true));
    SET_FLOATS(open, "color", VEC4, 0, 1, 0, 1);
    lum_render_draw(open.render, triangle);
    OK(close_gates(open));
    PAINT(target, NULL, RED, {5, 5, 3, 3});
    /* A line may be up to a pixel from where OpenGL's rule puts it, which matters on the diagonal.
     */
    EXPECT_PICTURE(target,
                   results_are_exact
                       ? "?....RRR GG...RRR G.G..RRR G..G.... G...G... G....G.. G.....G. ?GGGGGG?"
                       : "??...RRR ???..RRR G???.RRR G.???... G..???.. G...???. G....??? ?GGGGG??");
}
