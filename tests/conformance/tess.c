/* Tessellations: modes, storage, instances, views, updates and resizing. */
#include "harness/mesh.h"

#define GREEN_AT(x, y) CORNER(x, y, 0, 1, 0)

TEST(the_default_mode_draws_points_of_one_pixel, DRAWING) {
    EXPECT_MESH(MESH(.vertices = dots("R.GB")), "..... R.GB.");
}

TEST(lines_join_pairs_and_a_line_strip_joins_all, DRAWING) {
    lum_data path = ARRAY(corner, GREEN_AT(0.5F, 0.5F), GREEN_AT(3.5F, 0.5F), GREEN_AT(3.5F, 3.5F),
                          GREEN_AT(0.5F, 3.5F));
    /* Which end of a line is lit differs between devices. */
    EXPECT_MESH(MESH(.mode = LUM_MODE_LINE, .vertices = path), "?GG? .... .... ?GG?");
    EXPECT_MESH(MESH(.mode = LUM_MODE_LINE_STRIP, .vertices = path), "?GG? ...G ...G ?GG?");
}

TEST(a_list_a_strip_and_a_fan_join_the_same_corners_differently, DRAWING) {
    lum_data corners =
        ARRAY(corner, GREEN_AT(0, 0), GREEN_AT(4, 0), GREEN_AT(4, 4), GREEN_AT(0, 4));
    EXPECT_MESH(MESH(.mode = LUM_MODE_TRIANGLE, .vertices = corners), "...? ..?G .?GG ?GGG");
    EXPECT_MESH(MESH(.mode = LUM_MODE_TRIANGLE_STRIP, .vertices = corners), "?GGG .?GG .?GG ?GGG");
    EXPECT_MESH(MESH(.mode = LUM_MODE_TRIANGLE_FAN, .vertices = corners), "GGGG GGGG GGGG GGGG");
}

TEST(attributes_are_interpolated, DRAWING) {
    lum_framebuffer target = make_canvas(2, 2);
    lum_tess triangle = MESH(.mode = LUM_MODE_TRIANGLE,
                             .vertices = ARRAY(corner, CORNER(0, 0, 1, 0, 0), CORNER(4, 0, 0, 1, 0),
                                               CORNER(0, 4, 0, 0, 1)));
    gates open = open_mesh_gates(target, false, NULL);
    lum_render_draw(open.render, triangle);
    OK(close_gates(open));
    EXPECT_PIXEL(target, 1, 0, BYTE_STEP, 0.5, 0.375, 0.125, 1);
}

TEST(points_and_lines_are_never_culled, DRAWING) {
    lum_framebuffer target = make_canvas(4, 2);
    lum_tess point = MESH(.vertices = dots("R"));
    lum_tess line = MESH(.mode = LUM_MODE_LINE,
                         .vertices = ARRAY(corner, GREEN_AT(-1, 1.5F), GREEN_AT(5, 1.5F)));
    gates open = open_mesh_gates(target, false, STATE(.cull = LUM_CULL_BOTH));
    lum_render_draw(open.render, point);
    lum_render_draw(open.render, line);
    OK(close_gates(open));
    EXPECT_PICTURE(target, "GGGG R...");
}

static lum_tess make_deinterleaved(void) {
    const lum_attribute_data arrays[] = {
        {"shift", ARRAY(float, 0, 0, 0, 1, 2, 0)},
        {"position", ARRAY(float, 0.5F, 0.5F, 1.5F, 0.5F)},
        {"color", ARRAY(uint8_t, 255, 0, 0, 0, 255, 0)},
    };
    return MESH(.instance_layout = &placement_layout, .deinterleaved = true, .attributes = arrays,
                .attribute_count = 3);
}

static lum_tess make_interleaved(void) {
    return MESH(.vertices = dots("RG"), .instance_layout = &placement_layout,
                .instances = ARRAY(placement, {{0, 0}}, {{0, 1}}, {{2, 0}}));
}

TEST_EACH(each_instance_takes_its_own_attributes, DRAWING, 0, 2) {
    lum_tess tess = item ? make_deinterleaved() : make_interleaved();
    ck_assert_uint_eq(lum_tess_count(tess, LUM_TESS_VERTICES), 2);
    ck_assert_uint_eq(lum_tess_count(tess, LUM_TESS_INSTANCES), 3);
    ck_assert_uint_eq(lum_tess_count(tess, LUM_TESS_INDICES), 0);
    EXPECT_INSTANCES(tess, lum_view_whole(), "RG.. RGRG");
    EXPECT_INSTANCES(tess, lum_view_instanced(lum_view_slice(1, 1), 2), ".G.. .G..");
    EXPECT_INSTANCES(tess, lum_view_instanced(lum_view_whole(), 0), ".... ....");
    REFUSED(try_view(tess, lum_view_instanced(lum_view_whole(), 4), true), RANGE, "mesh|3|4");
}

TEST(one_attribute_is_written_and_mapped_alone, DRAWING) {
    lum_tess tess = make_deinterleaved();
    lum_buffer colors = lum_tess_attribute(tess, "color");
    ck_assert_uint_eq(lum_buffer_element_size(colors), 3);
    OK(lum_buffer_write(colors, 1, ARRAY(uint8_t, 0, 0, 255)));
    lum_mapping shifts;
    OK(lum_buffer_map(lum_tess_attribute(tess, "shift"), LUM_ACCESS_READ_WRITE, 1, 1, &shifts));
    ((placement *)shifts.elements)->shift[0] = 1;
    OK(lum_buffer_unmap(lum_tess_attribute(tess, "shift")));
    EXPECT_INSTANCES(tess, lum_view_whole(), ".RB. RBRB");
    EXPECT_BUFFER(colors, ARRAY(uint8_t, 255, 0, 0, 0, 0, 255));
}

TEST(an_attributeless_tess_counts_vertices_and_instances, DRAWING) {
    lum_program program = shared_program(
        "void main() {\n"
        "    gl_Position = vec4((vec2(gl_VertexID, gl_InstanceID) + 0.5) / 2.0 - 1.0, 0, 1);\n"
        "}",
        green_stage);
    lum_framebuffer target = make_canvas(4, 4);
    lum_tess tess = TESS(.vertex_count = 3, .instance_count = 2);
    OK(draw_tess(target, program, tess));
    EXPECT_PICTURE(target, ".... .... GGG. GGG.");
    OK(draw_view(target, program, tess, lum_view_instanced(lum_view_slice(1, 2), 3)));
    EXPECT_PICTURE(target, ".... .GG. .GG. .GG.");
    lum_tess indexed = TESS(.indices = ARRAY(uint8_t, 2, 0));
    OK(draw_view(target, program, indexed, lum_view_base_vertex(lum_view_whole(), 1)));
    EXPECT_PICTURE(target, ".... .... .... .G.G");
}

TEST(a_view_draws_its_part, DRAWING) {
    lum_tess tess = MESH(.vertices = dots("RGBW"), .vertex_count = 3);
    EXPECT_MESH(tess, "RGB.");
    EXPECT_VIEW(tess, lum_view_sub(1), "R...");
    EXPECT_VIEW(tess, lum_view_slice(1, LUM_ALL), ".GB.");
    EXPECT_VIEW(tess, lum_view_slice(2, 2), "..BW");
    EXPECT_VIEW(tess, lum_view_sub(0), "....");
    EXPECT_VIEW(tess, lum_view_slice(4, 0), "....");
}

TEST(a_view_outside_the_tess_is_refused, DRAWING) {
    lum_tess tess = MESH(.vertices = dots("RGB"));
    REFUSED(try_view(tess, lum_view_sub(4), false), RANGE, "mesh|3 vertices|4");
    REFUSED(try_view(tess, lum_view_slice(4, LUM_ALL), false), RANGE, "");
    REFUSED(try_view(tess, lum_view_slice(2, UINT32_MAX - 1), false), RANGE, "");
    REFUSED(try_view(tess, lum_view_base_vertex(lum_view_whole(), 1), false), ARGUMENT,
            "no indices");
}

TEST(tessellations_and_views_can_alternate_in_one_gate, DRAWING) {
    lum_framebuffer target = make_canvas(6, 1);
    lum_tess tesses[] = {
        MESH(.vertices = dots("RRRRRR")),
        MESH(.vertices = dots("GGGGGG"), .indices = ARRAY(uint16_t, 0, 1, 2, 3, 4, 5))};
    gates open = open_mesh_gates(target, false, NULL);
    lum_render_draw(open.render, tesses[1]);
    lum_render_draw(open.render, tesses[0]);
    lum_render_draw(open.render, tesses[1]);
    for (uint32_t i = 0; i < 5; i++) {
        lum_render_draw_view(open.render, tesses[i % 2], lum_view_slice(i, 1));
    }
    OK(close_gates(open));
    EXPECT_PICTURE(target, "RGRGRG");
}

TEST(each_draw_sees_the_vertices_and_instances_of_its_time, DRAWING) {
    lum_framebuffer target = make_canvas(4, 1);
    lum_tess tess = MESH(.vertices = dots("R"), .instance_layout = &placement_layout,
                         .instances = ARRAY(placement, {{0, 0}}));
    lum_tess spare = MESH(.vertices = dots("W"));
    lum_buffer vertices = lum_tess_vertices(tess);
    gates open = open_mesh_gates(target, true, NULL);
    for (int x = 0; x < 4; x++) {
        OK(lum_buffer_write(lum_tess_instances(tess), 0, ARRAY(placement, {{(float)x, 0}})));
        lum_mapping mapping;
        if (x == 1) {
            OK(lum_buffer_write(vertices, 0, dots("G")));
        } else if (x == 2) {
            OK(lum_buffer_map(vertices, LUM_ACCESS_READ_WRITE, 0, 1, &mapping));
            ((corner *)mapping.elements)->color[2] = 255;
            OK(lum_buffer_unmap(vertices));
        } else if (x == 3) {
            OK(COPY_BUFFER(lum_tess_vertices(spare), vertices, .count = 1));
        }
        lum_render_draw(open.render, tess);
    }
    OK(close_gates(open));
    EXPECT_PICTURE(target, "RGCW");
}

TEST(a_mappable_tess_is_read_without_waiting_for_its_draws, DRAWING) {
    lum_tess tess = MESH(.vertices = dots("RG"), .mappable = true);
    OK(try_view(tess, lum_view_whole(), false));
    lum_mapping mapping;
    OK(lum_buffer_try_map(lum_tess_vertices(tess), LUM_ACCESS_READ, 0, LUM_ALL, &mapping));
    EXPECT_SAME(lum_bytes(mapping.elements, 2 * sizeof(corner)), dots("RG"));
    OK(lum_buffer_unmap(lum_tess_vertices(tess)));
}

TEST(a_mapped_tess_cannot_be_drawn_resized_or_destroyed, DRAWING) {
    lum_tess tess = MESH(.vertices = dots("G"));
    lum_buffer vertices = lum_tess_vertices(tess);
    lum_mapping mapping;
    gates open = open_mesh_gates(make_canvas(1, 1), false, NULL);
    lum_render_draw(open.render, tess);
    OK(lum_buffer_map(vertices, LUM_ACCESS_READ, 0, 1, &mapping));
    lum_render_draw(open.render, tess);
    REFUSED(close_gates(open), STATE, "vertices of mesh|mapped");
    REFUSED(lum_tess_resize(tess, LUM_TESS_VERTICES, 2), STATE, "mapped");
    REFUSED(lum_tess_destroy(tess), STATE, "mapped");
    OK(lum_buffer_unmap(vertices));
    REFUSED(lum_buffer_destroy(vertices), STATE, "part of a tess");
    EXPECT_MESH(tess, "G");
    OK(lum_tess_destroy(tess));
    ck_assert(!lum_is_alive(vertices.id));
}

TEST_EACH(resizing_keeps_what_fits_and_adds_zeros, DRAWING, 0, 2) {
    lum_tess tess = item ? make_deinterleaved() : make_interleaved();
    lum_buffer shifts = item ? lum_tess_attribute(tess, "shift") : lum_tess_instances(tess);
    OK(lum_tess_resize(tess, LUM_TESS_VERTICES, 1));
    OK(lum_tess_resize(tess, LUM_TESS_INSTANCES, 4));
    EXPECT_BUFFER(shifts, ARRAY(float, 0, 0, 0, 1, 2, 0, 0, 0));
    OK(lum_buffer_write(shifts, 3, ARRAY(float, 3, 1)));
    EXPECT_INSTANCES(tess, lum_view_whole(), "R..R R.R.");
    REFUSED(lum_tess_resize(tess, LUM_TESS_VERTICES, UINT32_MAX), LIMIT, "mesh");
    REFUSED(lum_tess_resize(tess, LUM_TESS_INDICES, 1), TYPE, "no indices");
    EXPECT_INSTANCES(tess, lum_view_whole(), "R..R R.R.");
    OK(lum_tess_resize(tess, LUM_TESS_VERTICES, 0));
    EXPECT_INSTANCES(tess, lum_view_whole(), ".... ....");
}

TEST(a_tess_can_start_empty_and_grow_between_draws, DRAWING) {
    lum_framebuffer target = make_canvas(3, 1);
    lum_tess tess = MESH(.mappable = true);
    gates open = open_mesh_gates(target, false, NULL);
    lum_render_draw(open.render, tess);
    OK(lum_tess_resize(tess, LUM_TESS_VERTICES, 3));
    OK(lum_buffer_write(lum_tess_vertices(tess), 0, dots("RRR")));
    lum_render_draw(open.render, tess);
    OK(lum_tess_resize(tess, LUM_TESS_VERTICES, 2));
    OK(lum_buffer_write(lum_tess_vertices(tess), 0, dots("G")));
    lum_render_draw(open.render, tess);
    OK(close_gates(open));
    EXPECT_PICTURE(target, "GRR");
}

TEST(a_size_with_no_bytes_reserves_zeros, DRAWING) {
    size_t size = 3 * sizeof(corner);
    EXPECT_BUFFER(lum_tess_vertices(MESH(.vertices = {.size = size})),
                  lum_bytes(scratch(size), size));
}

TEST(whole_vertices_and_single_attributes_do_not_mix, DRAWING) {
    lum_attribute_data colors = {"color", ARRAY(uint8_t, 1, 2, 3)};
    NO_HANDLE(TRY_MESH(.deinterleaved = true, .vertices = dots("R")), TYPE, "mesh|deinterleaved");
    NO_HANDLE(TRY_MESH(.attributes = &colors, .attribute_count = 1), TYPE, "interleaved");
    lum_tess apart = make_deinterleaved();
    NO_HANDLE(lum_tess_vertices(apart), TYPE, "deinterleaved");
    NO_HANDLE(lum_tess_instances(apart), TYPE, "deinterleaved");
    NO_HANDLE(lum_tess_attribute(apart, "weight"), NOT_FOUND, "weight");
    NO_HANDLE(lum_tess_attribute(make_interleaved(), "color"), TYPE, "interleaved");
}

TEST(data_of_another_type_or_for_a_missing_part_is_refused, DRAWING) {
    NO_HANDLE(TRY_MESH(.vertices = ARRAY(placement, {{0}}, {{0}}, {{0}})), TYPE, "Corner|12|8");
    NO_HANDLE(TRY_MESH(.vertices = ARRAY(float, 0, 0, 0)), TYPE, "Corner|float");
    NO_HANDLE(TRY_MESH(.vertices = noise(13, 1)), RANGE, "12|13");
    NO_HANDLE(TRY_MESH(.instances = ARRAY(placement, {{0}})), TYPE, "instances|layout");
    REFUSED(lum_buffer_write(lum_tess_attribute(make_deinterleaved(), "position"), 0,
                             ARRAY(int32_t, 1, 2)),
            TYPE, "float|int32_t");
    REFUSED(lum_buffer_write(lum_tess_instances(make_interleaved()), 0, dots("RG")), TYPE,
            "Placement");
    lum_tess quad = make_quad();
    NO_HANDLE(lum_tess_vertices(quad), TYPE, "quad|no vertices");
    NO_HANDLE(lum_tess_indices(quad), TYPE, "no indices");
    NO_HANDLE(lum_tess_instances(quad), TYPE, "no instances");
    NO_VALUE(lum_tess_count(quad, (lum_tess_part)3), ARGUMENT, "part");
}

TEST(attribute_arrays_that_do_not_fit_are_refused, DRAWING) {
    lum_attribute_data arrays[] = {{"position", ARRAY(float, 0, 0)},
                                   {"color", ARRAY(uint8_t, 1, 2, 3, 4, 5, 6)}};
    lum_tess_desc desc = {MESH_FIELDS, .deinterleaved = true, .attributes = arrays,
                          .attribute_count = 2};
    NO_HANDLE(lum_tess_create(context, &desc), RANGE, "position|1|2");
    arrays[1].data = ARRAY(int8_t, 1, 2, 3);
    NO_HANDLE(lum_tess_create(context, &desc), TYPE, "color|uint8_t|int8_t");
    arrays[1].name = "shift";
    NO_HANDLE(lum_tess_create(context, &desc), NOT_FOUND, "shift");
    arrays[1].name = "position";
    NO_HANDLE(lum_tess_create(context, &desc), ARGUMENT, "two arrays");
}

TEST(a_descriptor_that_makes_no_tess_is_refused, DRAWING) {
    NO_HANDLE(lum_tess_create(context, NULL), ARGUMENT, "vertex_count");
    NO_HANDLE(TRY_MESH(.vertices = dots("RG"), .vertex_count = 3), RANGE, "2|3");
    NO_HANDLE(
        TRY_MESH(.vertices = dots("R"), .instance_layout = &placement_layout, .instance_count = 1),
        RANGE, "instance_count");
    NO_HANDLE(TRY_TESS(.vertex_count = 3, .mode = LUM_MODE_COUNT), ARGUMENT, "mode");
    NO_HANDLE(TRY_TESS(.vertex_count = 3, .patch_size = 3), ARGUMENT, "patch_size");
}

TEST(a_tess_that_does_not_fit_the_program_is_refused, DRAWING) {
    REFUSED(try_view(make_quad(), lum_view_whole(), false), TYPE, "quad|painter|Mesh");
    lum_tess tess = MESH(.vertices = dots("R"));
    REFUSED(try_view(tess, lum_view_whole(), true), TYPE, "painter|shift|mesh");

    /* Also when the pipeline has drawn it with another program. */
    lum_program other = shared_program(cover_stage, green_stage);
    gates open = open_mesh_gates(make_canvas(1, 1), false, NULL);
    lum_render_draw(open.render, tess);
    change_program(&open, other);
    lum_render_draw(open.render, tess);
    REFUSED(close_gates(open), TYPE, "Mesh");
}
