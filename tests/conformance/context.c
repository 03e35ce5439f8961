/* Contexts: what they report, handles, the back buffer, and their end. */
#include "harness/mesh.h"

#include <string.h>

TEST(the_device_describes_itself, NOTHING) {
    const lum_device_info *info = lum_context_info(context);
    ck_assert_ptr_nonnull(strstr(backend_name, info->backend));
    ck_assert(info->vendor[0] && info->device[0] && info->version[0] && info->shading_language[0]);
    ck_assert(lum_context_has(context, info->features));
    ck_assert(!lum_context_has(context, ~(lum_features)0));
    ck_assert_uint_eq(lum_context_format_support(context, LUM_FORMAT_COUNT, LUM_DIM_2D), 0);
    ck_assert_ptr_null(lum_context_extension(context, "no such extension"));
    NO_VALUE(lum_context_extension(context, NULL), ARGUMENT, "name");
}

TEST(a_backend_that_draws_reaches_the_limits_of_opengl_3_3, DRAWING) {
    const lum_limits *most = limits();
    ck_assert_uint_ge(most->texture_size, 1024);
    ck_assert_uint_ge(most->texture_size_3d, 256);
    ck_assert_uint_ge(most->texture_size_cube, 1024);
    ck_assert_uint_ge(most->texture_layers, 256);
    ck_assert_uint_ge(most->framebuffer_size, 1024);
    ck_assert_uint_ge(most->textures, 16);
    ck_assert_uint_ge(most->uniform_blocks, 11);
    ck_assert_uint_ge(most->uniform_block_size, 16384);
    ck_assert_uint_eq(most->sample_counts & 5, 5);
    ck_assert(lum_context_has(context, TESSELLATION) == (most->patch_size > 0));
}

TEST(statistics_count_the_last_frame_and_what_is_alive, DRAWING) {
    lum_program program = mesh_program(false);
    lum_framebuffer target = make_canvas(1, 1);
    OK(lum_present(context));
    lum_stats before = current_stats();
    lum_texture texture = TEXTURE(.size = {4, 4}, .data = noise(64, 1));
    lum_tess tess = MESH(.vertices = dots("RGBW"));
    gates open = open_gates(target, NULL, program, NULL);
    for (int i = 0; i < 5; i++) {
        change_state(&open, STATE(.cull = i < 3 ? LUM_CULL_NONE : LUM_CULL_BACK));
        lum_render_draw(open.render, tess);
    }
    OK(close_gates(open));
    OK(lum_present(context));
    lum_stats stats = current_stats();
    ck_assert_uint_eq(stats.frames, before.frames + 1);
    ck_assert_uint_eq(stats.draws, 5);
    ck_assert_uint_eq(stats.passes, 1);
    /* A program, a tess and two states. */
    ck_assert_uint_eq(stats.state_changes, 4);
    ck_assert_uint_eq(stats.bytes_uploaded, 64 + 4 * sizeof(corner));
    ck_assert_uint_ge(stats.uniform_bytes, sizeof(float[2]));
    ck_assert_uint_eq(stats.objects, before.objects + 3);
    ck_assert_uint_eq(stats.texture_bytes, before.texture_bytes + 64);
    ck_assert_uint_ge(stats.buffer_bytes, before.buffer_bytes + 4 * sizeof(corner));

    OK(lum_texture_destroy(texture));
    OK(lum_tess_destroy(tess));
    OK(lum_present(context));
    stats = current_stats();
    ck_assert_uint_eq(stats.draws + stats.passes + stats.state_changes + stats.bytes_uploaded, 0);
    ck_assert_uint_eq(stats.texture_bytes, before.texture_bytes);
    ck_assert_uint_eq(stats.buffer_bytes, before.buffer_bytes);
    REFUSED(lum_context_stats(context, NULL), ARGUMENT, "null");
}

TEST(the_back_buffer_keeps_its_handle_and_contents_and_stays_with_its_window, FRAMEBUFFERS) {
    lum_window window = lum_context_window(context);
    lum_framebuffer back = lum_window_back_buffer(window);
    OK(clear_target(back, PIPELINE(.clear_color = BLUE, .clear_depth = 0.5F, .clear_stencil = 3)));
    OK(lum_window_present(window));
    ck_assert_uint_eq(lum_back_buffer(context).id, back.id);
    ck_assert_int_eq(lum_texture_format(color_of(back)), LUM_FORMAT_SRGBA8);
    REFUSED(lum_framebuffer_destroy(back), STATE, "window");
    REFUSED(lum_framebuffer_resize(back, (lum_size){1, 1}), STATE, "window");
    REFUSED(lum_texture_keep(color_of(back)), STATE, "window");
    REFUSED(lum_window_destroy(window), STATE, "main window");
    NO_HANDLE(TRY_FRAMEBUFFER(.color = {{.texture = color_of(back)}}), STATE, "window");
    EXPECT_PICTURE(back, "BBBB BBBB BBBB BBBB");
    EXPECT_DEPTH_STENCIL(back, 3, 3, 0.5, 3);
}

TEST(a_handle_that_is_null_stale_or_of_another_kind_is_refused, TEXTURES) {
    lum_texture old = make_image("R");
    OK(lum_texture_destroy(old));
    lum_texture texture = make_image("G");
    ck_assert(old.id != texture.id && !lum_is_alive(old.id) && lum_is_alive(texture.id));
    const uint64_t ids[] = {old.id, context.id, UINT64_MAX, texture.id ^ UINT64_C(1) << 40, 0};
    for (size_t i = 0; i < LUM_COUNT(ids); i++) {
        lum_texture bad = {ids[i]};
        REFUSED(lum_texture_write(bad, NULL, texels_of("B")), HANDLE, "lum_texture_write|texture");
        NO_VALUE(lum_texture_format(bad), HANDLE, "");
        NO_VALUE(lum_texture_mipmaps(bad), HANDLE, "");
        if (bad.id) {
            REFUSED(lum_texture_destroy(bad), HANDLE, "");
        }
    }
    OK(lum_texture_destroy((lum_texture){0}));
    OK(lum_context_destroy((lum_context){0}));
    REFUSED(lum_buffer_destroy((lum_buffer){texture.id}), HANDLE, "buffer|image");
    NO_VALUE(lum_program_reflection((lum_program){texture.id}), HANDLE, "program");
    NO_VALUE(lum_context_info((lum_context){texture.id}), HANDLE, "context");
    REFUSED(lum_present((lum_context){texture.id}), HANDLE, "context");
    REFUSED(lum_window_present((lum_window){texture.id}), HANDLE, "window");
    EXPECT_TEXELS(texture, NULL, "G");
}

TEST(no_cache_mistakes_a_new_object_for_a_destroyed_one, DRAWING) {
    static const char *const pictures[] = {"R", "G", "B"};
    for (uint32_t round = 0; round < LUM_COUNT(pictures); round++) {
        lum_framebuffer target = make_canvas(1, 1);
        lum_texture image = make_image(pictures[round]);
        lum_buffer gain = BUFFER(.data = ARRAY(float, 0.25F * (float)(round + 1)));
        lum_tess tess = MESH(.vertices = ARRAY(corner, {{0}, {(float)round}}));
        lum_program program = PROGRAM(
                .inputs = &mesh_semantics,
                STAGES(
                    text("in vec2 position;\n"
                         "void main() { gl_Position = vec4(2.0 * (position.x - %u.0), 0, 0, 1); }",
                         round),
                    "uniform sampler2D image; uniform Gain { float gain; }; out vec4 result;\n"
                    "void main() { result = vec4(texture(image, vec2(0)).rgb, gain); }"));
        gates open = open_gates(target, NULL, program, NULL);
        set_texture(open, "image", LUM_TYPE_SAMPLER_2D, image);
        set_block(open, "Gain", gain);
        lum_render_draw(open.render, tess);
        OK(close_gates(open));
        EXPECT_PIXEL(target, 0, 0, BYTE_STEP, round == 0, round == 1, round == 2,
                     0.25 * (round + 1));
        OK(lum_framebuffer_destroy(target));
        OK(lum_texture_destroy(image));
        OK(lum_buffer_destroy(gain));
        OK(lum_tess_destroy(tess));
        OK(lum_program_destroy(program));
    }
}

TEST(contexts_live_side_by_side_and_share_nothing, FRAMEBUFFERS) {
    lum_context first = context;
    lum_framebuffer ours = make_canvas(1, 1);
    lum_context second = make_context();
    use_context(second);
    lum_framebuffer theirs = make_canvas(1, 1);
    lum_pipeline pipeline = lum_pipeline_begin(first, ours, PIPELINE(.clear_color = RED));
    OK(clear_target(theirs, PIPELINE(.clear_color = GREEN)));
    OK(lum_pipeline_end(pipeline));
    REFUSED(clear_target(ours, NULL), HANDLE, "another context");
    REFUSED(COPY_TEXTURE(color_of(theirs), color_of(ours)), HANDLE, "another context");
    EXPECT_PICTURE(theirs, "G");
    OK(lum_context_destroy(second));
    EXPECT_PICTURE(ours, "R");
}

/* Leaves objects alive, and work on the device. */
static void live_and_die(void) {
    use_context(make_context());
    lum_framebuffer target = make_deep_canvas(2, 1);
    lum_commands commands = make_commands();
    OK(lum_pipeline_end(lum_commands_begin_pipeline(commands, target, NULL)));
    OK(lum_commands_submit(commands, NULL));
    if (lum_context_has(context, DRAWING)) {
        PAINT(target, NULL, RED);
    }
    lum_readback readback = lum_readback_texture(color_of(target), NULL);
    lum_fence fence = lum_fence_create(context);
    OK(lum_context_destroy(context));
    REFUSED(lum_framebuffer_destroy(target), HANDLE, "destroyed");
    REFUSED(lum_commands_submit(commands, NULL), HANDLE, "");
    REFUSED(lum_readback_destroy(readback), HANDLE, "");
    REFUSED(lum_fence_wait(fence, 0), HANDLE, "");
    REFUSED(lum_context_destroy(context), HANDLE, "");
}

TEST(a_context_destroyed_before_its_objects_takes_them_and_its_memory_along, FRAMEBUFFERS) {
    lum_context first = context;
    live_and_die();
    long blocks = live_blocks();
    live_and_die();
    use_context(first);
    ck_assert_int_eq(live_blocks(), blocks);
}
