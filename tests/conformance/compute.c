/* Compute programs, storage buffers and images, and indirect work. No test places a barrier. */
#include "harness/mesh.h"

#define WORDS(...) ARRAY(uint32_t, __VA_ARGS__)

static const char *compute_stage(const char *body) {
    return text("#version 430\nlayout(local_size_x = 1) in;\n"
                "#define ID gl_GlobalInvocationID\n%s",
                body);
}

static lum_program kernel(const char *body) {
    return keep_program(
        &(lum_program_desc){.label = "kernel", .sources.compute = {compute_stage(body)}});
}

/* So that the harness's setters serve. */
static gates inside(lum_compute compute) {
    return (gates){compute.pipeline, compute.shading};
}

static lum_buffer make_storage(lum_data data) {
    return BUFFER(.label = "storage", .data = data,
                  .usage = LUM_USAGE_STORAGE | LUM_USAGE_UNIFORM | LUM_USAGE_INDIRECT);
}

static lum_result run_on(lum_program program, lum_buffer buffer, uint32_t groups) {
    lum_compute compute = lum_compute_begin(context, program);
    set_storage(inside(compute), "Data", buffer);
    lum_compute_dispatch(compute, groups, 1, 1);
    return lum_compute_end(compute);
}

static const char appender[] =
    "layout(std430) buffer Data { uint words[]; }; uniform uint digit = 1u;\n"
    "void main() { words[ID.x] = words[ID.x] * 10u + digit; }";

TEST(groups_and_their_invocations_cover_three_axes, COMPUTE | STORAGE) {
    lum_program program =
        PROGRAM(.sources.compute = {
                    "#version 430\n"
                    "layout(local_size_x = 2, local_size_y = 3) in;\n"
                    "layout(std430) buffer Data { uint words[]; }; shared uint count;\n"
                    "void main() {\n"
                    "    count = 0u; barrier(); atomicAdd(count, 1u); barrier();\n"
                    "    uvec3 id = gl_GlobalInvocationID + 1u;\n"
                    "    atomicMax(words[0], id.x * 100u + id.y * 10u + id.z);\n"
                    "    atomicAdd(words[1], count);\n"
                    "    words[2] = uint(words.length());\n"
                    "}"});
    lum_buffer data = make_storage(WORDS(0, 0, 0));
    lum_compute compute = lum_compute_begin(context, program);
    set_storage(inside(compute), "Data", data);
    lum_compute_dispatch(compute, 4, 2, 3);
    lum_compute_dispatch(compute, 5, 0, 5);
    OK(lum_compute_end(compute));
    EXPECT_BUFFER(data, WORDS(863, 24 * 6 * 6, 3));
}

TEST(each_dispatch_sees_its_uniforms_and_all_that_came_before, COMPUTE | STORAGE) {
    lum_buffer data = make_storage(WORDS(0, 0, 0));
    lum_compute compute =
        lum_compute_begin(context, PROGRAM(.sources.compute = {compute_stage(appender)}));
    set_storage(inside(compute), "Data", data);
    for (uint32_t digit = 1; digit <= 3; digit++) {
        set_data(compute.shading, "digit", LUM_TYPE_UINT, WORDS(digit));
        lum_compute_dispatch(compute, digit, 1, 1);
    }
    OK(lum_buffer_write(data, 1, WORDS(9)));
    lum_compute_dispatch(compute, 2, 1, 1);
    OK(lum_compute_end(compute));
    EXPECT_BUFFER(data, WORDS(1233, 93, 3));
}

TEST(a_mapping_a_copy_and_a_readback_see_what_a_dispatch_wrote, COMPUTE | STORAGE) {
    lum_buffer data = BUFFER(.usage = LUM_USAGE_STORAGE, .data = WORDS(7), .mappable = true);
    lum_buffer copy = BUFFER(.data = WORDS(0));
    lum_commands commands = make_commands();
    lum_compute compute = lum_commands_begin_compute(commands, kernel(appender));
    set_storage(inside(compute), "Data", data);
    lum_compute_dispatch(compute, 1, 1, 1);
    OK(lum_compute_end(compute));
    OK(lum_commands_copy_buffer(commands, &(lum_buffer_copy_desc){data, copy, .count = 1}));
    OK(lum_commands_submit(commands, NULL));
    lum_readback readback = own_readback(lum_readback_buffer(data, 0, 1));
    OK(lum_commands_submit(commands, NULL));
    lum_mapping mapping;
    OK(lum_buffer_map(data, LUM_ACCESS_READ, 0, 1, &mapping));
    EXPECT_SAME(lum_bytes(mapping.elements, 4), WORDS(711));
    OK(lum_buffer_unmap(data));
    uint32_t word[1];
    OK(lum_readback_read(readback, LUM_OUT(word), LUM_FOREVER));
    EXPECT_SAME(LUM_DATA(word), WORDS(71));
    EXPECT_BUFFER(copy, WORDS(711));
}

TEST(a_storage_block_is_std430_and_checked_against_its_layout, COMPUTE | STORAGE) {
    lum_program program = kernel("struct Spark { vec2 at; float heat[2]; };\n"
                                 "layout(std430) buffer Data { Spark sparks[]; };\n"
                                 "void main() { sparks[ID.x].heat[1] += sparks[ID.x].at.y; }");
    lum_member members[] = {{"at", LUM_TYPE_VEC2}, {"heat", LUM_TYPE_FLOAT, 8, 2}};
    lum_layout layout = {"Spark", members, 2, 16};
    lum_buffer sparks = BUFFER(.usage = LUM_USAGE_STORAGE, .layout = &layout,
                               .data = ARRAY(float, 1, 2, 3, 4, 5, 6, 7, 8));
    OK(run_on(program, sparks, 2));
    EXPECT_BUFFER(sparks, ARRAY(float, 1, 2, 3, 6, 5, 6, 7, 14));
    layout.size = 32;
    REFUSED(run_on(program, BUFFER(.usage = LUM_USAGE_STORAGE, .layout = &layout, .count = 1), 1),
            TYPE, "sparks|stride|16|32");
    REFUSED(run_on(program, BUFFER(.count = 16), 1), TYPE, "LUM_USAGE_STORAGE");
}

TEST(compute_writes_the_instances_and_indices_that_a_tess_then_draws, COMPUTE | STORAGE) {
    lum_program shifter = kernel("struct Placement { vec2 shift; };\n"
                                 "layout(std430) buffer Data { Placement placements[]; };\n"
                                 "void main() { placements[ID.x].shift.x += 1.0; }");
    static const lum_vertex_field position = {"position", 0};
    lum_tess tess = TESS(.semantics = &mesh_semantics, .usage = LUM_USAGE_STORAGE,
                         .vertex_layout = &(lum_vertex_layout){"Place", &position, 1, 8},
                         .vertices = ARRAY(float, 0.5F, 0.5F, 0.5F, 1.5F), .indices = WORDS(0),
                         .instance_layout = &placement_layout,
                         .instances = ARRAY(placement, {{0, 0}}, {{2, 0}}));
    lum_program program = PROGRAM(
            .inputs = &mesh_semantics,
            STAGES(
                "in vec2 position, shift;\n"
                "void main() { gl_Position = vec4((position + shift) / vec2(2, 1) - 1.0, 0, 1); }",
                green_stage));
    lum_framebuffer before = make_canvas(4, 2);
    lum_framebuffer after = make_canvas(4, 2);
    OK(draw_tess(before, program, tess));
    OK(run_on(shifter, lum_tess_instances(tess), 2));
    OK(run_on(kernel(appender), lum_tess_indices(tess), 1));
    OK(draw_tess(after, program, tess));
    EXPECT_PICTURE(before, ".... G.G.");
    EXPECT_PICTURE(after, ".G.G ....");

    /* Core cannot see these indices, so the device must keep the reads inside. */
    for (int i = 0; i < 8; i++) {
        OK(run_on(kernel(appender), lum_tess_indices(tess), 1));
    }
    OK(draw_tess(after, program, tess));
    EXPECT_BUFFER(lum_tess_indices(tess), WORDS(111111111));
}

TEST(a_draw_reads_what_a_dispatch_wrote_as_storage_and_as_shader_data, COMPUTE | STORAGE) {
    lum_buffer data = make_storage(WORDS(1, 2, 3, 4));
    OK(run_on(kernel(appender), data, 4));
    gates open = open_pixel(shared_program(
        cover_stage, "#version 430\nlayout(std430) readonly buffer Data { uint words[]; };\n"
                     "uniform Same { uvec4 same; }; out vec4 result;\n"
                     "void main() { result = vec4(words[0], words[1], same.zw); }"));
    set_storage(open, "Data", data);
    set_block(open, "Same", data);
    OK(draw_pixel(open));
    OK(run_on(kernel(appender), data, 4));
    EXPECT_PIXEL(open.target, 0, 0, 0, 11, 21, 31, 41);
}

TEST(each_draw_sees_the_storage_that_earlier_draws_wrote, STORAGE | GRAPHICS_STORES) {
    lum_buffer data = make_storage(WORDS(0));
    lum_program program = shared_program(
        cover_stage, "#version 430\nlayout(std430) buffer Data { uint count; }; out uint result;\n"
                     "void main() { result = count; count = result + 1u; }");
    gates open = open_gates(make_target(LUM_FORMAT_R32UI, 3, 1), NULL, program, NULL);
    set_storage(open, "Data", data);
    for (int x = 0; x < 3; x++) {
        change_state(&open, STATE(.scissor = {x, 0, 1, 1}));
        cover(open);
    }
    OK(close_gates(open));
    EXPECT_BYTES(color_of(open.target), NULL, WORDS(0, 1, 2));
    EXPECT_BUFFER(data, WORDS(3));
}

TEST_EACH(an_image_is_one_level_with_all_its_layers, COMPUTE | STORAGE, 0, LUM_DIM_COUNT) {
    static const char *const places[] = {
        [LUM_DIM_1D] = "at.x", [LUM_DIM_2D] = "at.xy",       [LUM_DIM_3D] = "at",
        [LUM_DIM_CUBE] = "at", [LUM_DIM_1D_ARRAY] = "at.xz", [LUM_DIM_2D_ARRAY] = "at"};
    lum_dimension dimension = (lum_dimension)item;
    lum_type type = texture_type(LUM_TYPE_KIND_IMAGE, LUM_SCALAR_U32, dimension);
    lum_texture texture = TEXTURE(.dimension = dimension, .format = LUM_FORMAT_R32UI, .mipmaps = 1,
                                  .size = size_in(dimension, 4, 4, 6), .manual_mipmaps = true,
                                  .usage = LUM_USAGE_STORAGE);
    OK(lum_texture_clear(texture, REGION(.level = 1), WORDS(1000)));
    lum_size size = lum_texture_size(texture, 1);
    uint32_t layers = size.depth * size.layers;
    lum_compute compute = lum_compute_begin(
        context, kernel(text("layout(r32ui) uniform %s image;\n"
                             "void main() {\n"
                             "    ivec3 at = ivec3(ID);\n"
                             "    imageAtomicAdd(image, %s, ID.x + 10u * ID.y + 100u * ID.z);\n"
                             "}",
                             lum_type_describe(type)->name, places[item])));
    set_image(inside(compute), "image", type, texture, 1);
    lum_compute_dispatch(compute, 2, size.height, layers);
    OK(lum_compute_end(compute));
    uint32_t count = 2 * size.height * layers;
    uint32_t *wanted = scratch(count * sizeof *wanted);
    for (uint32_t i = 0; i < count; i++) {
        wanted[i] = 1000 + i % 2 + 10 * (i / 2 % size.height) + 100 * (i / 2 / size.height);
    }
    EXPECT_BYTES(texture, REGION(.level = 1), LUM_ITEMS(wanted, count));
}

static const char mirror[] = "layout(rgba8) writeonly uniform image2D image;\n"
                             "uniform sampler2D source;\n"
                             "void main() {\n"
                             "    vec4 color = texelFetch(source, ivec2(1 - ID.x, 0), 0);\n"
                             "    imageStore(image, ivec2(ID.xy), color);\n"
                             "}";

static lum_result run_mirror(lum_texture source, lum_texture image, uint32_t level) {
    lum_compute compute = lum_compute_begin(context, kernel(mirror));
    set_texture(inside(compute), "source", LUM_TYPE_SAMPLER_2D, source);
    set_image(inside(compute), "image", LUM_TYPE_IMAGE_2D, image, level);
    lum_compute_dispatch(compute, 2, 1, 1);
    return lum_compute_end(compute);
}

TEST(a_texture_is_drawn_to_stored_to_and_sampled_in_turn, COMPUTE | STORAGE) {
    lum_framebuffer source = make_canvas(2, 1);
    lum_framebuffer target =
        FRAMEBUFFER(.size = {2, 2}, .color = {{LUM_FORMAT_RGBA8}}, .usage = LUM_USAGE_STORAGE);
    PAINT(source, NULL, RED, {0, 0, 1, 1});
    PAINT(target, NULL, BLUE);
    OK(run_mirror(color_of(source), color_of(target), 0));
    PAINT(target, NULL, GREEN, {0, 0, 1, 1});
    EXPECT_PICTURE(sample(color_of(target), LUM_TYPE_SAMPLER_2D, "texture(image, uv)", 2, 2),
                   "BB GR");
}

TEST(one_level_is_sampled_while_another_is_stored_to, COMPUTE | STORAGE) {
    lum_texture texture = TEXTURE(.size = {4, 1}, .mipmaps = 1, .data = texels_of("RGBB"),
                                  .usage = LUM_USAGE_STORAGE);
    OK(run_mirror(texture, texture, 1));
    EXPECT_TEXELS(texture, REGION(.level = 1), "GR");
}

TEST(an_image_that_does_not_fit_is_refused, COMPUTE | STORAGE) {
    lum_texture source = make_image("RG");
    lum_texture_desc desc = {.size = {2, 1}, .usage = LUM_USAGE_STORAGE};
    REFUSED(run_mirror(source, source, 0), TYPE, "image|LUM_USAGE_STORAGE");
    REFUSED(run_mirror(source, own_texture(lum_texture_create(context, &desc)), 1), RANGE, "level");
    desc.format = LUM_FORMAT_RGBA32F;
    REFUSED(run_mirror(source, own_texture(lum_texture_create(context, &desc)), 0), TYPE,
            "rgba8|rgba32f");
    desc.format = LUM_FORMAT_RGBA8UI;
    REFUSED(run_mirror(source, own_texture(lum_texture_create(context, &desc)), 0), TYPE,
            "image2D");
    expect_format_refused(LUM_FORMAT_RGB8, LUM_DIM_2D, LUM_SUPPORT_STORAGE);
}

TEST(compute_programs_and_those_that_draw_keep_to_their_own_gates, COMPUTE) {
    lum_program program = kernel("void main() {}");
    REFUSED(draw_pixel(open_pixel(program)), TYPE, "kernel|compute gate");
    REFUSED(lum_compute_end(lum_compute_begin(context, brush_program())), TYPE, "compute program");
    REFUSED(lum_compute_end(lum_compute_begin(context, (lum_program){0})), HANDLE, "program");
    lum_compute compute = lum_compute_begin(context, program);
    lum_render_begin(compute.shading, NULL);
    REFUSED(lum_compute_end(compute), GATE, "render");
    gates open = open_pixel(brush_program());
    lum_compute_dispatch((lum_compute){open.pipeline, open.shading}, 1, 1, 1);
    REFUSED(close_gates(open), GATE, "compute gate");
    REFUSED(lum_program_reload(program, &(lum_sources){{cover_stage}, .fragment = {green_stage}}),
            TYPE, "kernel");
}

TEST(work_past_a_limit_is_refused, COMPUTE) {
    const lum_limits *most = limits();
    if (most->group_count[2] < UINT32_MAX) {
        lum_compute compute = lum_compute_begin(context, kernel("void main() {}"));
        lum_compute_dispatch(compute, 1, 1, most->group_count[2] + 1);
        REFUSED(lum_compute_end(compute), LIMIT, "work groups");
    }
    const char *crowded = text("#version 430\nlayout(local_size_x = %u, local_size_y = 64) in;\n"
                               "void main() {}",
                               most->group_invocations / 64 + 1);
    NO_HANDLE(TRY_PROGRAM(.sources.compute = {crowded}), LIMIT, "invocations");
    const char *greedy = text("shared uint pool[%u]; layout(std430) buffer Data { uint word; };\n"
                              "void main() { pool[word] = 1u; word = pool[0]; }",
                              most->shared_memory / 4 + 1);
    NO_HANDLE(TRY_PROGRAM(.sources.compute = {compute_stage(greedy)}), LIMIT, "shared memory");
}

TEST(a_dispatch_is_timed_but_has_no_samples_to_count, COMPUTE | STORAGE | TIME_QUERIES) {
    lum_query time = own_query(lum_query_create(context, LUM_QUERY_TIME, NULL));
    lum_buffer data = BUFFER(.usage = LUM_USAGE_STORAGE, .element_size = 4, .count = 10000);
    lum_compute compute = lum_compute_begin(context, kernel(appender));
    set_storage(inside(compute), "Data", data);
    lum_pipeline_begin_query(compute.pipeline, time);
    lum_compute_dispatch(compute, 10000, 1, 1);
    lum_pipeline_begin_query(compute.pipeline,
                             own_query(lum_query_create(context, LUM_QUERY_OCCLUSION, NULL)));
    REFUSED(lum_compute_end(compute), TYPE, "samples");
    OK(lum_present(context));
    ck_assert_uint_eq(current_stats().dispatches, 1);
    finish_work();
    require_results();
    uint64_t nanoseconds = 0;
    OK(lum_query_read(time, &nanoseconds));
    ck_assert_uint_ge(nanoseconds, results_are_exact); /* a coarse clock may not have ticked */
}

TEST(a_dispatch_writes_the_arguments_of_a_dispatch_and_of_a_draw, COMPUTE | STORAGE | INDIRECT) {
    lum_buffer arguments =
        BUFFER(.usage = LUM_USAGE_STORAGE | LUM_USAGE_INDIRECT, .element_size = 16, .count = 2);
    OK(run_on(kernel("layout(std430) buffer Data { uvec4 sets[]; };\n"
                     "void main() { sets[1] = uvec4(2, 1, 1, 0); }"),
              arguments, 1));
    lum_buffer data = make_storage(WORDS(0, 0, 0));
    lum_compute compute = lum_compute_begin(context, kernel(appender));
    set_storage(inside(compute), "Data", data);
    lum_compute_dispatch_indirect(compute, arguments, 0);
    lum_compute_dispatch_indirect(compute, arguments, 1);
    lum_compute_dispatch_indirect(compute, arguments, 2);
    REFUSED(lum_compute_end(compute), RANGE, "2 elements");
    EXPECT_BUFFER(data, WORDS(1, 1, 0));

    gates open = open_mesh_gates(make_canvas(4, 1), false, NULL);
    lum_render_draw_indirect(open.render, MESH(.vertices = dots("RGBW")), arguments, 0, LUM_ALL);
    OK(close_gates(open));
    EXPECT_PICTURE(open.target, ".GB.");
}

TEST(a_tess_that_is_drawn_from_a_converted_copy_cannot_be_storage, STORAGE) {
    NO_HANDLE(TRY_TESS(.indices = ARRAY(uint8_t, 0), .usage = LUM_USAGE_STORAGE), UNSUPPORTED,
              "16- or 32-bit indices");
}
