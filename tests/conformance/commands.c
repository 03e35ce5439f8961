/* Command buffers. */
#include "harness/mesh.h"

#define SUBMIT(commands) lum_commands_submit(commands, NULL)

static lum_commands record_stroke(lum_framebuffer target, stroke mark) {
    lum_commands commands = make_commands();
    gates open = record_gates(commands, target, KEEP_ALL, brush_program());
    brush(open, mark);
    OK(close_gates(open));
    return commands;
}

static lum_commands record_mesh(lum_commands commands, lum_framebuffer target, lum_tess tess) {
    gates open = record_gates(commands, target, NULL, mesh_program(false));
    SET_FLOATS(open, "size", VEC2, (float)open.size.width, (float)open.size.height);
    lum_render_draw(open.render, tess);
    OK(close_gates(open));
    return commands;
}

TEST(nothing_happens_until_a_submission_and_then_in_its_order, DRAWING) {
    lum_framebuffer target = make_canvas(3, 1);
    lum_commands red = record_stroke(target, (stroke){RED, {0, 0, 2, 1}});
    lum_commands green = record_stroke(target, (stroke){GREEN, {1, 0, 2, 1}});
    EXPECT_PICTURE(target, "000");
    OK(SUBMIT(green));
    OK(SUBMIT(red));
    EXPECT_PICTURE(target, "RRG");
    PAINT(target, NULL, BLUE);
    OK(SUBMIT(green));
    EXPECT_PICTURE(target, "BGG");
    OK(lum_commands_reset(red));
    OK(SUBMIT(red));
    EXPECT_PICTURE(target, "BGG");
}

TEST(a_recording_is_submitted_many_times_over_many_frames, DRAWING) {
    lum_commands commands = make_commands();
    gates open = record_gates(commands, make_canvas(1, 1), KEEP_ALL, brush_program());
    change_state(&open, STATE(.blend = {.dst = LUM_FACTOR_ONE}));
    BRUSH(open, {1 / 255.0F, 2 / 255.0F, 0, 0});
    OK(close_gates(open));
    for (int i = 0; i < 30; i++) {
        OK(SUBMIT(commands));
        OK(i % 3 ? LUM_OK : lum_present(context));
    }
    EXPECT_BYTES(color_of(open.target), NULL, ARRAY(uint8_t, 30, 60, 0, 0));
}

TEST(a_recording_has_its_own_uniform_values, DRAWING) {
    lum_program program = PROGRAM(STAGES(cover_stage, color_stage));
    gates open = open_pixel(program);
    SET_FLOATS(open, "color", VEC4, 1, 0, 0, 1);
    OK(close_gates(open));

    lum_commands commands = make_commands();
    gates inherited = record_gates(commands, make_canvas(1, 1), NULL, program);
    cover(inherited);
    SET_FLOATS(inherited, "color", VEC4, 0, 1, 0, 1);
    OK(close_gates(inherited));
    gates changed = record_gates(commands, make_canvas(1, 1), NULL, program);
    OK(draw_pixel(changed));

    open = open_pixel(program);
    cover(open);
    SET_FLOATS(open, "color", VEC4, 0, 0, 1, 1);
    OK(close_gates(open));
    OK(lum_program_reload(program, &(lum_sources){{cover_stage}, .fragment = {green_stage}}));
    OK(SUBMIT(commands));
    EXPECT_PICTURE(inherited.target, "R");
    EXPECT_PICTURE(changed.target, "G");
    EXPECT_PICTURE(open.target, "R");
}

TEST(a_recording_sees_contents_as_they_are_at_submission_and_keeps_them_alive, DRAWING) {
    lum_framebuffer target = make_canvas(1, 1);
    lum_texture image = make_image("R");
    lum_program program = PROGRAM(STAGES(cover_stage, image_stage));
    lum_commands commands = make_commands();
    gates open = record_gates(commands, target, NULL, program);
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, image);
    OK(draw_pixel(open));
    OK(lum_texture_write(image, NULL, texels_of("G")));
    OK(lum_texture_destroy(image));
    OK(lum_program_destroy(program));
    OK(lum_present(context));
    make_image("B");
    OK(SUBMIT(commands));
    OK(lum_commands_destroy(commands));
    EXPECT_PICTURE(target, "G");
}

TEST(copies_and_pipelines_run_in_their_recorded_order, DRAWING | BLIT) {
    lum_tess tess = MESH(.vertices = dots("RR"));
    lum_framebuffer drawn = make_canvas(2, 1);
    lum_framebuffer wide = make_canvas(4, 1);
    lum_texture chain = TEXTURE(.size = {4, 1}, .mipmaps = 1);
    lum_buffer_copy_desc copy = {lum_tess_vertices(MESH(.vertices = dots("GB"))),
                                 lum_tess_vertices(tess), .count = LUM_ALL};
    lum_commands commands = make_commands();
    OK(lum_commands_copy_buffer(commands, &copy));
    record_mesh(commands, drawn, tess);
    OK(lum_commands_blit(commands, &(lum_blit_desc){drawn, wide}));
    OK(lum_commands_copy_texture(commands, &(lum_texture_copy_desc){color_of(wide), chain}));
    OK(lum_commands_generate_mipmaps(commands, chain));
    EXPECT_TEXELS(chain, NULL, "0000");
    OK(SUBMIT(commands));
    EXPECT_TEXELS(chain, NULL, "GGBB");
    EXPECT_TEXELS(chain, REGION(.level = 1), "GB");
}

TEST(clears_and_copies_are_recorded_without_drawing, FRAMEBUFFERS) {
    lum_framebuffer target = make_canvas(1, 1);
    lum_texture copy = make_image("RR");
    lum_commands commands = make_commands();
    OK(lum_pipeline_end(
        lum_commands_begin_pipeline(commands, target, PIPELINE(.clear_color = BLUE))));
    REFUSED(lum_commands_copy_texture(commands, &(lum_texture_copy_desc){copy, color_of(target)}),
            RANGE, "recording");
    OK(lum_commands_copy_texture(commands, &(lum_texture_copy_desc){color_of(target), copy}));
    lum_fence fence = {0};
    OK(lum_commands_submit(commands, &fence));
    OK(lum_fence_wait(own_fence(fence), LUM_FOREVER));
    EXPECT_TEXELS(copy, NULL, "BR");
}

TEST(a_recording_with_a_failed_gate_is_refused_until_it_is_reset, DRAWING) {
    lum_framebuffer target = make_canvas(1, 1);
    lum_commands commands = record_stroke(target, (stroke){RED});
    REFUSED(close_gates(record_gates(commands, target, NULL, (lum_program){0})), HANDLE, "program");
    REFUSED(SUBMIT(commands), STATE, "recording|failed");
    OK(lum_commands_reset(commands));
    REFUSED(lum_pipeline_end(lum_commands_begin_pipeline(commands, (lum_framebuffer){0}, NULL)),
            HANDLE, "framebuffer");
    REFUSED(SUBMIT(commands), STATE, "failed");
    EXPECT_PICTURE(target, "0");
    OK(lum_commands_reset(commands));
    OK(SUBMIT(record_mesh(commands, target, MESH(.vertices = dots("G")))));
    EXPECT_PICTURE(target, "G");
}

TEST(an_open_gate_holds_back_copies_and_submission, FRAMEBUFFERS) {
    lum_framebuffer target = make_canvas(1, 1);
    lum_commands commands = make_commands();
    lum_pipeline pipeline = lum_commands_begin_pipeline(commands, target, NULL);
    REFUSED(SUBMIT(commands), GATE, "still open");
    REFUSED(lum_commands_generate_mipmaps(commands, color_of(target)), GATE, "still open");
    REFUSED(lum_pipeline_end(lum_commands_begin_pipeline(commands, target, NULL)), GATE, "open");
    OK(lum_pipeline_end(pipeline));

    pipeline = lum_pipeline_begin(context, target, KEEP_ALL);
    REFUSED(SUBMIT(commands), GATE, "still open");
    OK(lum_pipeline_end(pipeline));
    EXPECT_PICTURE(target, "0");

    pipeline = lum_commands_begin_pipeline(commands, target, NULL);
    OK(LUM_OK);
    ck_assert_int_eq(lum_commands_destroy(commands), LUM_OK);
    REPORTED(GATE, "left open");
    REFUSED(lum_pipeline_end(pipeline), GATE, "closed");
}

TEST(a_recording_is_refused_whole_if_what_it_uses_is_mapped_or_resized, DRAWING) {
    lum_framebuffer first = make_canvas(1, 1);
    lum_framebuffer second = make_canvas(1, 1);
    lum_tess tess = MESH(.vertices = dots("G"));
    lum_commands commands = record_mesh(record_stroke(first, (stroke){RED}), second, tess);
    lum_mapping mapping;
    lum_fence fence = {0};
    OK(lum_buffer_map(lum_tess_vertices(tess), LUM_ACCESS_READ, 0, 1, &mapping));
    REFUSED(lum_commands_submit(commands, &fence), STATE, "mapped");
    ck_assert_uint_eq(fence.id, 0);
    OK(lum_buffer_unmap(lum_tess_vertices(tess)));
    OK(lum_framebuffer_resize(second, (lum_size){2, 1}));
    REFUSED(SUBMIT(commands), STATE, "canvas|resized");
    OK(lum_commands_reset(commands));
    record_mesh(commands, first, tess);
    OK(lum_tess_resize(tess, LUM_TESS_VERTICES, 0));
    REFUSED(SUBMIT(commands), STATE, "mesh|resized");
    EXPECT_PICTURE(first, "0");
}

TEST(indices_are_checked_at_submission, DRAWING) {
    require_results();
    lum_framebuffer target = make_canvas(2, 1);
    lum_tess tess = MESH(.vertices = dots("RG"), .indices = ARRAY(uint16_t, 7));
    lum_buffer indices = lum_tess_indices(tess);
    lum_commands commands = record_mesh(make_commands(), target, tess);
    REFUSED(SUBMIT(commands), RANGE, "vertex 7");
    OK(lum_buffer_write(indices, 0, ARRAY(uint16_t, 1)));
    OK(SUBMIT(commands));
    EXPECT_PICTURE(target, ".G");

    OK(lum_commands_reset(commands));
    lum_buffer_copy_desc copy = {BUFFER(.data = ARRAY(uint16_t, 2)), indices, .count = 1};
    OK(lum_commands_copy_buffer(commands, &copy));
    REFUSED(SUBMIT(record_mesh(commands, target, tess)), RANGE, "vertex 2");
    EXPECT_PICTURE(target, ".G");
}
