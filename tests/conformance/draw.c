/* Indirect draws. */
#include "harness/mesh.h"

static lum_buffer make_arguments(lum_data data) {
    return BUFFER(.label = "arguments", .usage = LUM_USAGE_INDIRECT, .data = data);
}

static lum_result draw_indirect(lum_framebuffer target, lum_tess tess, lum_buffer arguments,
                                uint32_t first, uint32_t count) {
    gates open = open_mesh_gates(target, true, NULL);
    lum_render_draw_indirect(open.render, tess, arguments, first, count);
    return close_gates(open);
}

static lum_tess make_rows(lum_data indices) {
    return MESH(.vertices = dots("RGBW"), .indices = indices, .instance_layout = &placement_layout,
                .instances = ARRAY(placement, {{0, 0}}, {{0, 1}}));
}

TEST(each_element_is_one_draw, DRAWING | INDIRECT) {
    lum_framebuffer target = make_canvas(4, 2);
    lum_buffer arguments =
        make_arguments(ARRAY(lum_draw_args, {4, 2, 0}, {1, 2, 0}, {4, 0, 0}, {2, 1, 2}));
    OK(draw_indirect(target, make_rows((lum_data){0}), arguments, 1, 3));
    EXPECT_PICTURE(target, "R... R.BW");
}

TEST(indexed_arguments_have_a_base_vertex_and_may_be_part_of_a_struct, DRAWING | INDIRECT) {
    typedef struct batch {
        lum_draw_indexed_args draw;
        float spare[2];
    } batch;
    lum_framebuffer target = make_canvas(4, 2);
    lum_buffer arguments = make_arguments(ARRAY(batch, {{1, 1, 0}}, {{1, 2, 1, 3}}));
    OK(draw_indirect(target, make_rows(ARRAY(uint8_t, 1, 0)), arguments, 0, LUM_ALL));
    EXPECT_PICTURE(target, "...W .G.W");
}

TEST(each_draw_sees_the_arguments_of_its_time, DRAWING | INDIRECT) {
    lum_tess tess = MESH(.vertices = dots("RGB"));
    lum_buffer arguments = make_arguments(ARRAY(lum_draw_args, {1, 1, 0}));
    gates open = open_mesh_gates(make_canvas(3, 1), false, NULL);
    lum_render_draw_indirect(open.render, tess, arguments, 0, 1);
    OK(lum_buffer_write(arguments, 0, ARRAY(lum_draw_args, {1, 1, 2})));
    lum_render_draw_indirect(open.render, tess, arguments, 0, 1);
    OK(close_gates(open));
    EXPECT_PICTURE(open.target, "R.B");
}

TEST(arguments_that_do_not_fit_are_refused, DRAWING | INDIRECT) {
    lum_framebuffer target = make_canvas(1, 1);
    lum_tess tess = make_rows((lum_data){0});
    lum_data one = ARRAY(lum_draw_args, {1, 1, 0});
    REFUSED(draw_indirect(target, tess, BUFFER(.data = one), 0, 1), TYPE, "LUM_USAGE_INDIRECT");
    REFUSED(draw_indirect(target, tess, make_arguments(one), 1, 1), RANGE, "arguments");
    REFUSED(draw_indirect(target, make_rows(ARRAY(uint8_t, 0)), make_arguments(one), 0, 1), TYPE,
            "20|16");
    EXPECT_PICTURE(target, ".");
}
