/* What other threads may do, and what they may not. */
#include "harness/expect.h"

typedef struct errand {
    lum_framebuffer target;
    lum_texture texture;
    lum_buffer buffer;
    lum_commands commands;
    lum_data texels;
    int item;
    lum_result result;
} errand;

static void create_and_record(void *user) {
    errand *work = user;
    lum_texture image = TRY_TEXTURE(.size = {2, 1}, .sampler = {NEAREST});
    lum_texture_write(image, NULL, work->texels);
    lum_program program = TRY_PROGRAM(STAGES(cover_stage, image_stage));
    work->target = TRY_FRAMEBUFFER(.size = {2, 1}, .color = {{LUM_FORMAT_RGBA8}});
    work->commands = lum_commands_create(context, NULL);
    gates open = record_gates(work->commands, work->target, NULL, program);
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, image);
    work->result = draw_pixel(open);
    lum_texture_destroy(image);
    lum_program_destroy(program);
}

TEST(another_thread_creates_uploads_records_and_destroys, DRAWING) {
    errand work = {.texels = texels_of("GB")};
    run_on_thread(create_and_record, &work);
    OK(work.result);
    own_framebuffer(work.target);
    OK(lum_commands_submit(own_commands(work.commands), NULL));
    EXPECT_PICTURE(work.target, "GB");
}

static void write_texels(void *user) {
    errand *work = user;
    work->result = lum_texture_write(work->texture, NULL, work->texels);
}

TEST(a_write_from_another_thread_comes_between_two_draws, DRAWING) {
    errand work = {.texture = make_image("R"), .texels = texels_of("G")};
    lum_tess quad = make_quad();
    gates open = open_gates(make_canvas(2, 1), NULL, shared_program(cover_stage, image_stage),
                            STATE(.blend = {LUM_BLEND_MAX}));
    set_texture(open, "image", LUM_TYPE_SAMPLER_2D, work.texture);
    lum_render_draw(open.render, quad);
    run_on_thread(write_texels, &work);
    OK(work.result);
    lum_render_draw(open.render, quad);
    OK(close_gates(open));
    EXPECT_PICTURE(open.target, "YY");
}

enum { CONTEXT_CALLS = 12 };

static lum_result trespass(const errand *work) {
    uint8_t bytes[4];
    lum_mapping mapping;
    lum_stats stats;
    switch (work->item) {
    case 0:
        return lum_present(context);
    case 1:
        return lum_commands_submit(work->commands, NULL);
    case 2:
        return lum_context_switch(context, NULL);
    case 3:
        return lum_context_destroy(context);
    case 4:
        return clear_target(work->target, NULL);
    case 5:
        return lum_texture_read(work->texture, NULL, LUM_OUT(bytes));
    case 6:
        return COPY_TEXTURE(work->texture, color_of(work->target));
    case 7:
        return lum_buffer_map(work->buffer, LUM_ACCESS_READ, 0, 1, &mapping);
    case 8:
        return lum_framebuffer_resize(work->target, (lum_size){2, 2});
    case 9:
        return lum_context_stats(context, &stats);
    case 10:
        return lum_fence_create(context).id ? LUM_OK : lum_last_error();
    default:
        return lum_back_buffer(context).id ? LUM_OK : lum_last_error();
    }
}

static void try_call(void *user) {
    errand *work = user;
    work->result = trespass(work);
}

TEST_EACH(a_call_for_the_context_thread_is_refused_on_another, FRAMEBUFFERS | BUFFERS, 0,
          CONTEXT_CALLS) {
    errand work = {make_canvas(1, 1), make_image("R"), BUFFER(.count = 4), make_commands(),
                   .item = item};
    run_on_thread(try_call, &work);
    HERE;
    expect_logged(LUM_ERROR_THREAD, "thread");
    ck_assert_int_eq(work.result, LUM_ERROR_THREAD);
    ck_assert_int_eq(lum_last_error(), LUM_OK);
    EXPECT_PICTURE(work.target, "0");
}

typedef struct borrowed_gates {
    gates open;
    lum_tess quad;
    lum_texture texture;
    lum_buffer buffer;
    int item;
} borrowed_gates;

enum { GATE_CALLS = 9 };

static void use_borrowed_gate(void *user) {
    const borrowed_gates *with = user;
    const float color[4] = RED;
    switch (with->item) {
    case 0:
        lum_render_draw(with->open.render, with->quad);
        break;
    case 1:
        lum_render_draw_view(with->open.render, with->quad, lum_view_whole());
        break;
    case 2:
        lum_shading_set_named(with->open.shading, "color", LUM_TYPE_VEC4, color, sizeof color);
        break;
    case 3:
        lum_pipeline_bind_texture(with->open.pipeline, with->texture);
        break;
    case 4:
        lum_pipeline_bind_buffer(with->open.pipeline, with->buffer);
        break;
    case 5:
        lum_render_begin(with->open.shading, NULL);
        break;
    case 6:
        lum_render_end(with->open.render);
        break;
    case 7:
        lum_shading_end(with->open.shading);
        break;
    default:
        lum_shading_begin(with->open.pipeline, (lum_program){0});
        break;
    }
}

TEST_EACH(a_gate_of_the_context_is_refused_on_another_thread, DRAWING, 0, GATE_CALLS) {
    borrowed_gates with = {.quad = make_quad(),
                           .texture = make_image("R"),
                           .buffer = BUFFER(.count = 16),
                           .item = item};
    with.open = open_gates(make_canvas(1, 1), NULL, shared_program(cover_stage, color_stage), NULL);
    run_on_thread(use_borrowed_gate, &with);
    HERE;
    expect_logged(LUM_ERROR_THREAD, "thread");
    ck_assert_int_eq(close_gates(with.open), LUM_ERROR_THREAD);
    EXPECT_PICTURE(with.open.target, ".");
}

TEST(a_repeated_draw_from_another_thread_is_only_recorded, DRAWING) {
    borrowed_gates with = {.quad = make_quad()};
    with.open = open_gates(make_canvas(1, 1), NULL, shared_program(cover_stage, color_stage),
                           STATE(.blend = {LUM_BLEND_ADD, LUM_FACTOR_ONE, LUM_FACTOR_ONE}));
    SET_FLOATS(with.open, "color", VEC4, 0.25F, 0, 0, 0);
    lum_render_draw(with.open.render, with.quad);
    for (int i = 0; i < 16; i++) { /* these add nothing, and leave the pass with spare memory */
        SET_FLOATS(with.open, "color", VEC4, 0, 0, 0, 0);
        lum_render_draw(with.open.render, with.quad);
    }
    SET_FLOATS(with.open, "color", VEC4, 0.25F, 0, 0, 0);
    run_on_thread(use_borrowed_gate, &with);
    OK(close_gates(with.open));
    EXPECT_PIXEL(with.open.target, 0, 0, 2 * BYTE_STEP, 0.5, 0, 0, 1);
}

static void reset_commands(void *user) {
    errand *work = user;
    work->result = lum_commands_reset(work->commands);
}

TEST(a_command_buffer_is_recorded_by_one_thread_at_a_time, FRAMEBUFFERS) {
    errand work = {make_canvas(1, 1), .commands = make_commands()};
    lum_pipeline pipeline = lum_commands_begin_pipeline(work.commands, work.target, NULL);
    run_on_thread(reset_commands, &work);
    HERE;
    expect_logged(LUM_ERROR_THREAD, "recording|another thread");
    OK(lum_pipeline_end(pipeline));
    OK(lum_commands_submit(work.commands, NULL));
    EXPECT_PICTURE(work.target, ".");
}
