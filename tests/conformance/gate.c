/* Gates that are closed, out of order or left open, and the error that sticks. */
#include "harness/expect.h"

#include <math.h>

static gates open_brush(const lum_render_state *state) {
    return open_gates(make_canvas(2, 1), PIPELINE(.label = "stroke"), brush_program(), state);
}

TEST(the_first_error_sticks_and_what_came_before_it_is_drawn, DRAWING) {
    gates open = open_brush(NULL);
    BRUSH(open, GREEN, {0, 0, 1, 1});
    lum_render_draw(open.render, (lum_tess){0});
    REPORTED(HANDLE, "lum_render_draw|stroke|tess");
    SET_FLOATS(open, "nothing", FLOAT, 1);
    change_program(&open, (lum_program){0});
    BRUSH(open, RED);
    ck_assert_int_eq(close_gates(open), LUM_ERROR_HANDLE);
    EXPECT_PICTURE(open.target, "G.");
    PAINT(open.target, NULL, BLUE, {1, 0, 1, 1});
    EXPECT_PICTURE(open.target, "GB");
}

TEST(a_gate_whose_begin_failed_is_used_and_ended_like_any_other, DRAWING) {
    gates open = open_gates((lum_framebuffer){0}, NULL, brush_program(), NULL);
    REPORTED(HANDLE, "lum_pipeline_begin|framebuffer");
    BRUSH(open, RED);
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, (lum_texture){0});
    ck_assert_int_eq(close_gates(open), LUM_ERROR_HANDLE);
}

TEST(a_gate_that_was_never_opened_is_refused, NOTHING) {
    REFUSED(lum_pipeline_end((lum_pipeline){0}), GATE, "never opened");
    lum_shading_begin((lum_pipeline){0}, (lum_program){0});
    REPORTED(GATE, "lum_shading_begin");
    lum_render_begin((lum_shading){0}, NULL);
    REPORTED(GATE, "lum_render_begin");
    lum_render_draw((lum_render){0}, (lum_tess){0});
    REPORTED(GATE, "lum_render_draw");
    lum_compute_dispatch((lum_compute){0}, 1, 1, 1);
    REPORTED(GATE, "lum_compute_dispatch");
}

TEST(a_gate_cannot_be_used_after_its_end, DRAWING) {
    lum_tess quad = make_quad();
    lum_texture image = make_image("R");
    gates old = open_brush(NULL);
    BRUSH(old, GREEN);
    OK(close_gates(old));
    lum_render_draw(old.render, quad);
    REPORTED(GATE, "closed");
    lum_render_draw_view(old.render, quad, lum_view_whole());
    REPORTED(GATE, "closed");
    lum_shading_set(old.shading, 0, LUM_TYPE_FLOAT, (float[]){1}, 4);
    REPORTED(GATE, "closed");
    SET_FLOATS(old, "depth", FLOAT, 1);
    REPORTED(GATE, "closed");
    NO_HANDLE(lum_pipeline_bind_texture(old.pipeline, image), GATE, "closed");
    lum_render_end(old.render);
    REPORTED(GATE, "closed");
    lum_shading_end(old.shading);
    REPORTED(GATE, "closed");
    REFUSED(lum_pipeline_end(old.pipeline), GATE, "closed");

    gates open = open_brush(NULL);
    lum_render_draw(old.render, quad);
    REFUSED(close_gates(open), GATE, "closed");
    EXPECT_PICTURE(open.target, "..");
}

TEST(a_gate_has_one_child_open_at_most, DRAWING) {
    gates open = open_brush(NULL);
    lum_render_begin(open.shading, NULL);
    REFUSED(close_gates(open), GATE, "render gate is still open");
    open = open_brush(NULL);
    lum_shading_begin(open.pipeline, brush_program());
    REFUSED(close_gates(open), GATE, "shading gate is still open");
    open = open_brush(NULL);
    REFUSED(clear_target(open.target, NULL), GATE, "still open");
    REFUSED(lum_context_switch(context, NULL), GATE, "still open");
    BRUSH(open, GREEN);
    OK(close_gates(open));
    EXPECT_PICTURE(open.target, "GG");
}

TEST_EACH(a_gate_that_is_left_open_is_closed_and_reported, DRAWING, 0, 4) {
    gates open = open_brush(NULL);
    BRUSH(open, GREEN, {0, 0, 1, 1});
    if (item == 0) {
        lum_shading_end(open.shading);
        REFUSED(lum_pipeline_end(open.pipeline), GATE, "render gate");
    } else if (item == 1) {
        REFUSED(lum_pipeline_end(open.pipeline), GATE, "shading gate");
    } else if (item == 2) {
        lum_pipeline_abandon(open.pipeline);
        REPORTED(GATE, "return or goto");
    } else {
        REFUSED(lum_present(context), GATE, "left open");
    }
    PAINT(open.target, NULL, BLUE, {1, 0, 1, 1});
    EXPECT_PICTURE(open.target, "GB");
}

TEST(a_pipeline_that_makes_no_sense_is_refused_and_clears_nothing, FRAMEBUFFERS) {
    static const lum_pipeline_desc descs[] = {
        {.keep = 8},
        {.clear_to_zero = 8},
        {.clear_stencil = 256},
        {.clear_depth = 1.5F},
        {.clear_depth = NAN},
        {.keep = LUM_ASPECT_DEPTH, .clear_to_zero = LUM_ASPECT_DEPTH},
    };
    lum_framebuffer target = make_canvas(1, 1);
    for (size_t i = 0; i < LUM_COUNT(descs); i++) {
        subject("descriptor %d", (int)i);
        REFUSED(clear_target(target, &descs[i]), ARGUMENT, "canvas");
    }
    REFUSED(clear_target(target, PIPELINE(.viewport = {0, 0, UINT32_MAX, 1})), LIMIT, "viewport");
    REFUSED(clear_target(target, PIPELINE(.viewport = {INT32_MIN, 0, 1, 1})), LIMIT, "viewport");
    EXPECT_PICTURE(target, "0");
}

TEST(a_render_state_that_makes_no_sense_is_refused, DRAWING) {
    static const lum_render_state states[] = {
        {.blend = {(lum_blend_equation)7}},
        {.blend_alpha = {.dst = (lum_blend_factor)16}},
        {.blend_constant = {NAN}},
        {.color_mask = 32},
        {.slot_count = 1},
        {.depth_test = (lum_compare)10},
        {.depth_write = (lum_toggle)3},
        {.depth_bias = INFINITY},
        {.stencil = {.reference = 256}},
        {.stencil = {.read_mask = 0x101}},
        {.stencil_back = {.fail = (lum_stencil_op)8}},
        {.cull = (lum_cull)4},
        {.front = (lum_winding)2},
    };
    lum_framebuffer target = make_canvas(1, 1);
    for (size_t i = 0; i < LUM_COUNT(states); i++) {
        subject("state %d", (int)i);
        REFUSED(paint(target, &states[i], (stroke){RED}), ARGUMENT, "lum_render_begin");
    }
    REFUSED(
        paint(target, STATE(.slots = &(lum_slot_state){"glow"}, .slot_count = 1), (stroke){RED}),
        NOT_FOUND, "glow");
    EXPECT_PICTURE(target, "0");
}

TEST(an_empty_viewport_draws_nothing, DRAWING) {
    gates open =
        open_gates(make_canvas(1, 1), PIPELINE(.viewport = {0, 0, 1, 0}), brush_program(), NULL);
    BRUSH(open, RED);
    OK(close_gates(open));
    EXPECT_PICTURE(open.target, ".");
}
