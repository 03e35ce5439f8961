/* Moving a context to a fresh device of the same backend, with and without its contents. */
#include "harness/mesh.h"

static const char *present_backend(void) {
    return text("%s", lum_context_info(context)->backend);
}

TEST(every_format_layer_and_level_survives_a_switch, TEXTURES) {
    use_context(make_context());
    lum_texture textures[LUM_FORMAT_COUNT] = {{0}};
    lum_data levels[LUM_FORMAT_COUNT];
    for (lum_format format = 1; format < LUM_FORMAT_COUNT; format++) {
        lum_dimension dimension = (lum_dimension)(format % LUM_DIM_COUNT);
        dimension = lum_context_format_support(context, format, dimension) ? dimension : LUM_DIM_2D;
        if (has_format(format, dimension, 0)) {
            textures[format] = TEXTURE(.dimension = dimension, .format = format, .mipmaps = 1,
                                       .size = size_in(dimension, 6, 4, 2), .manual_mipmaps = true);
            /* As floats, these bytes make ordinary numbers between 0 and 1. */
            uint8_t texel[LARGEST_TEXEL] = {0};
            for (size_t i = 0; i < sizeof texel; i++) {
                texel[i] = (uint8_t)(0x20 + i);
            }
            OK(lum_texture_clear(textures[format], REGION(.level = 1), lum_bytes(texel, 16)));
            levels[format] = read_region(textures[format], REGION(.level = 1));
        }
    }
    OK(lum_context_switch(context, NULL));
    for (lum_format format = 1; format < LUM_FORMAT_COUNT; format++) {
        if (textures[format].id) {
            subject("%s", lum_format_describe(format)->name);
            EXPECT_BYTES(textures[format], REGION(.level = 1), levels[format]);
        }
    }
}

TEST(recordings_samples_mappings_and_readbacks_survive_a_switch, DRAWING) {
    use_context(make_context());
    lum_framebuffer target =
        FRAMEBUFFER(.size = {3, 1}, .samples = 4, .color = {{LUM_FORMAT_RGB8}});
    lum_tess tess = MESH(.vertices = dots("RG"), .indices = ARRAY(uint8_t, 0));
    OK(clear_target(target, PIPELINE(.clear_color = BLUE)));
    lum_commands commands = make_commands();
    gates open = record_gates(commands, target, KEEP_ALL, mesh_program(false));
    SET_FLOATS(open, "size", VEC2, 3, 1);
    lum_render_draw(open.render, tess);
    OK(close_gates(open));
    lum_readback readback = own_readback(lum_readback_texture(color_of(target), NULL));
    lum_fence fence = own_fence(lum_fence_create(context));
    lum_mapping mapping;
    OK(lum_buffer_map(lum_tess_indices(tess), LUM_ACCESS_READ_WRITE, 0, 1, &mapping));

    OK(lum_context_switch(context, present_backend()));
    *(uint8_t *)mapping.elements += 1;
    OK(lum_buffer_unmap(lum_tess_indices(tess)));
    OK(lum_fence_wait(fence, 0));
    OK(lum_commands_submit(commands, NULL));
    EXPECT_PICTURE(target, "BGB");
    uint8_t pixels[9];
    OK(lum_readback_read(readback, LUM_OUT(pixels), 0));
    EXPECT_SAME(LUM_DATA(pixels), ARRAY(uint8_t, 0, 0, 255, 0, 0, 255, 0, 0, 255));
}

TEST(storage_compute_programs_and_queries_survive_a_switch, COMPUTE | STORAGE | QUERIES) {
    use_context(make_context());
    lum_query query = own_query(lum_query_create(context, LUM_QUERY_OCCLUSION, NULL));
    lum_buffer data = BUFFER(.usage = LUM_USAGE_STORAGE, .data = ARRAY(uint32_t, 1));
    lum_program program = PROGRAM(.sources.compute = {"#version 430\nlayout(local_size_x = 1) in;\n"
                                                      "buffer Data { uint word; };\n"
                                                      "void main() { word *= 3u; }"});
    for (uint32_t round = 1; round <= 2; round++) {
        lum_compute compute = lum_compute_begin(context, program);
        if (round == 1) {
            set_storage((gates){compute.pipeline, compute.shading}, "Data", data);
        }
        lum_compute_dispatch(compute, 1, 1, 1);
        OK(lum_compute_end(compute));
        gates open = open_gates(make_canvas(round, 1), NULL, brush_program(), NULL);
        lum_pipeline_begin_query(open.pipeline, query);
        BRUSH(open, RED);
        OK(close_gates(open));
        require_results(); /* a switch reads the query */
        OK(lum_context_switch(context, NULL));
        uint64_t samples = 0;
        OK(lum_query_read(query, &samples));
        EXPECT_SAMPLES(samples, round);
    }
    EXPECT_BUFFER(data, ARRAY(uint32_t, 9));
}

TEST(recovery_keeps_handles_and_uniforms_and_zeroes_contents, DRAWING) {
    use_context(make_context());
    lum_texture image = make_image("R");
    lum_buffer buffer = BUFFER(.data = ARRAY(uint32_t, 7));
    lum_program program = PROGRAM(STAGES(cover_stage, color_stage));
    gates open = open_pixel(program);
    SET_FLOATS(open, "color", VEC4, 0, 1, 0, 1);
    OK(draw_pixel(open));
    OK(lum_context_recover(context, NULL));
    EXPECT_TEXELS(image, NULL, "0");
    EXPECT_BUFFER(buffer, ARRAY(uint32_t, 0));
    EXPECT_PICTURE(open.target, "0");
    OK(draw_tess(open.target, program, make_quad()));
    EXPECT_PICTURE(open.target, "G");
}

TEST(a_switch_to_an_unknown_backend_leaves_the_old_one, TEXTURES) {
    lum_texture image = make_image("G");
    REFUSED(lum_context_switch(context, "nonesuch"), NOT_FOUND,
            text("nonesuch|%s", present_backend()));
    EXPECT_TEXELS(image, NULL, "G");
}
