/* The ways round drivers' faults. The calls that a driver gets wrong fail the test here, and the
 * results must be right without them. */
#include "scene.h"

enum { FACES = 6 };

static const char cover_stage[] =
    "void main() {\n"
    "    gl_Position = vec4((gl_VertexID & 1) * 4 - 1, (gl_VertexID & 2) * 2 - 1, 0, 1);\n"
    "}\n";

static void expect_region(lum_texture texture, const lum_region *region, const void *expected,
                          size_t size) {
    uint8_t texels[64];
    ck_assert_uint_le(size, sizeof texels);
    memset(texels, 0xa5, sizeof texels);
    ASSERT_OK(lum_texture_read(texture, region, lum_out_bytes(texels, size)));
    ck_assert_mem_eq(texels, expected, size);

    memset(texels, 0xa5, sizeof texels);
    lum_readback readback = lum_readback_texture(texture, region);
    ASSERT_OK(lum_readback_read(readback, lum_out_bytes(texels, size), LUM_FOREVER));
    ck_assert_mem_eq(texels, expected, size);
    ASSERT_OK(lum_readback_destroy(readback));
}

/* Draws once, with `cube` as the sampler of that name. */
static void draw(lum_context context, lum_framebuffer target, lum_program program, lum_tess tess,
                 lum_texture cube) {
    lum_pipeline pipeline = lum_pipeline_begin(context, target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, program);
    lum_binding binding = lum_pipeline_bind_texture(pipeline, cube);
    lum_shading_set_named(shading, "cube", LUM_TYPE_SAMPLER_CUBE, &binding, sizeof binding);
    lum_render render = lum_render_begin(shading, NULL);
    lum_render_draw(render, tess);
    lum_render_end(render);
    lum_shading_end(shading);
    ASSERT_OK(lum_pipeline_end(pipeline));
}

/* Of 2 x 2 faces and one mipmap. Every texel of a face is ten times one more than its number. */
static lum_texture make_numbered_cube(lum_context context) {
    uint8_t texels[FACES][4];
    for (int face = 0; face < FACES; face++) {
        memset(texels[face], 10 * (face + 1), sizeof texels[face]);
    }
    lum_texture cube =
        lum_texture_create(context, &(lum_texture_desc){.dimension = LUM_DIM_CUBE,
                                                        .format = LUM_FORMAT_R8,
                                                        .size = {2, 2},
                                                        .mipmaps = 1,
                                                        .data = lum_bytes(texels, sizeof texels)});
    ASSERT_MADE(cube);
    return cube;
}

START_TEST(cubemaps_do_without_direct_state_access) {
    static const char *const wrong[] = {"TextureSubImage", "glClearTexImage",
                                        "glGenerateTextureMipmap", "glNamedFramebufferTextureLayer",
                                        NULL};
    static const uint8_t zeros[FACES];
    spy.forbidden = wrong;
    lum_context context = spy_context(backend, false);
    lum_texture cube = make_numbered_cube(context);
    expect_region(cube, &(lum_region){.level = 1}, (uint8_t[]){10, 20, 30, 40, 50, 60}, FACES);
    expect_region(cube, &(lum_region){{1, 1, 0, 3}, {1, 1, 1, 2}}, (uint8_t[]){40, 50}, 2);

    lum_framebuffer faces = lum_framebuffer_create(
        context,
        &(lum_framebuffer_desc){
            .dimension = LUM_DIM_CUBE, .size = {2, 2}, .mipmaps = 1, .color = {{LUM_FORMAT_R8}}});
    lum_texture drawn = lum_framebuffer_color(faces, NULL);
    expect_region(drawn, &(lum_region){.level = 1}, zeros, FACES);
    lum_program_desc desc = {.sources.vertex.text = cover_stage};
    desc.sources.fragment.text = "uniform samplerCube cube; out vec4 color;\n"
                                 "void main() { color = texture(cube, vec3(0, 0, 1)); }\n";
    lum_tess triangle =
        lum_tess_create(context, &(lum_tess_desc){.mode = LUM_MODE_TRIANGLE, .vertex_count = 3});
    draw(context, lum_framebuffer_create_layer(faces, 2, 1), lum_program_create(context, &desc),
         triangle, cube);
    expect_region(drawn, &(lum_region){.level = 1}, (uint8_t[]){0, 0, 50, 0, 0, 0}, FACES);

    static const uint8_t block[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    lum_texture compressed = lum_texture_create(
        context,
        &(lum_texture_desc){.dimension = LUM_DIM_CUBE, .format = LUM_FORMAT_BC4, .size = {8, 8}});
    const lum_region corner = {{4, 4, 0, 5}, {4, 4, 1, 1}};
    ASSERT_OK(lum_texture_write(compressed, &corner, lum_bytes(block, sizeof block)));
    expect_region(compressed, &corner, block, sizeof block);
    spy_finish(context);
}
END_TEST

START_TEST(slices_of_a_3d_texture_are_read_through_a_framebuffer) {
    static const char *const wrong[] = {"glGetTextureSubImage", NULL};
    static const uint8_t texels[] = {1, 2, 3, 4, 5, 6, 7, 8};
    spy.forbidden = wrong;
    lum_context context = spy_context(backend, false);
    lum_texture texture =
        lum_texture_create(context, &(lum_texture_desc){.dimension = LUM_DIM_3D,
                                                        .format = LUM_FORMAT_R8,
                                                        .size = {2, 1, 4},
                                                        .data = lum_bytes(texels, sizeof texels)});
    expect_region(texture, &(lum_region){{1, 0, 2}, {1, 1, 2}}, (uint8_t[]){6, 8}, 2);
    expect_region(texture, NULL, texels, sizeof texels);
    spy_finish(context);
}
END_TEST

static const struct {
    const char *vendor, *renderer;
    const char *wrong[8];
} drivers[] = {
    {"Intel",
     "Intel(R) UHD Graphics 630",
     {"NamedBuffer", "glCreateBuffers", "glCreateVertexArrays", "glVertexArray",
      "glEnableVertexArrayAttrib", "glBindTextureUnit", "glBindTextures"}},
    {"NVIDIA Corporation", "NVIDIA RTX A3000/PCIe/SSE2", {"NamedBuffer"}},
    /* Mesa's driver for the same GPU has none of the faults, and keeps direct state access. */
    {"Intel", "Mesa Intel(R) UHD Graphics 630", {"glGenBuffers", "glGenVertexArrays"}},
};

START_TEST(a_driver_is_spared_the_calls_that_it_gets_wrong) {
    static const lum_attribute attribute = {"pair", LUM_VERTEX_I16X2};
    static const lum_vertex_semantics semantics = {"Pair", &attribute, 1};
    static const lum_vertex_field field = {"pair", 0};
    static const lum_vertex_layout layout = {"Pair", &field, 1, 2 * sizeof(int16_t)};
    static const int16_t vertices[2][2] = {{0, 0}, {-300, 307}};
    static const uint16_t indices[] = {1};
    spy.vendor = drivers[_i].vendor;
    spy.renderer = drivers[_i].renderer;
    spy.forbidden = drivers[_i].wrong;
    scene own = scene_open();
    scene_draw(&own, SCENE_WIDTH, 3); /* its uniforms go through a mapped buffer */
    scene_check(&own, 3);

    lum_tess point = lum_tess_create(
        own.context, &(lum_tess_desc){.semantics = &semantics,
                                      .vertex_layout = &layout,
                                      .vertices = lum_bytes(vertices, sizeof vertices),
                                      .indices = LUM_DATA(indices)});
    lum_program_desc desc = {.inputs = &semantics};
    desc.sources.vertex.text =
        "in ivec2 pair; out float sum;\n"
        "void main() { sum = pair.x + pair.y; gl_Position = vec4(0, 0, 0, 1); }";
    desc.sources.fragment.text =
        "uniform samplerCube cube; in float sum; out vec4 color;\n"
        "void main() { color = texture(cube, vec3(0, 1, 0)) + sum / 255; }";
    lum_program program = lum_program_create(own.context, &desc);
    lum_framebuffer pixel = lum_framebuffer_create(
        own.context, &(lum_framebuffer_desc){.size = {1, 1}, .color = {{LUM_FORMAT_R8}}});
    lum_texture cube = make_numbered_cube(own.context);
    draw(own.context, pixel, program, point, cube);
    /* The buffer is in use, so this write is a copy between buffers. */
    ASSERT_OK(lum_buffer_write(lum_tess_vertices(point), 1, lum_bytes((int16_t[]){-2, 11}, 4)));
    expect_region(lum_framebuffer_color(pixel, NULL), NULL, (uint8_t[]){30 + 7}, 1);
    draw(own.context, pixel, program, point, cube);
    expect_region(lum_framebuffer_color(pixel, NULL), NULL, (uint8_t[]){30 + 9}, 1);
    spy_finish(own.context);
}
END_TEST

START_TEST(a_query_is_ready_after_a_later_fence_though_the_driver_says_not) {
    spy.slow = spy.queries_lag = true;
    scene own = scene_open();
    lum_query query = lum_query_create(own.context, LUM_QUERY_OCCLUSION, NULL);
    lum_pipeline pipeline = lum_pipeline_begin(own.context, own.row, NULL);
    lum_pipeline_begin_query(pipeline, query);
    lum_shading shading = lum_shading_begin(pipeline, own.program);
    lum_render render = lum_render_begin(shading, NULL);
    lum_render_draw(render, own.point);
    lum_render_end(render);
    lum_shading_end(shading);
    ASSERT_OK(lum_pipeline_end(pipeline));

    uint64_t samples = 0;
    lum_fence fence = lum_fence_create(own.context);
    ck_assert_int_eq(lum_query_read(query, &samples), LUM_BUSY);
    ASSERT_OK(lum_fence_wait(fence, LUM_FOREVER));
    ASSERT_OK(lum_query_read(query, &samples));
    ck_assert_uint_eq(samples, 1);
    spy_finish(own.context);
}
END_TEST

START_TEST(only_zink_gets_the_blocks_of_a_busy_texture_from_host_memory) {
    static const uint8_t block[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    bool is_zink = _i;
    spy.renderer = is_zink ? "zink Vulkan 1.4(llvmpipe)" : "a GPU";
    lum_context context = spy_context(backend, false);
    lum_texture cube = lum_texture_create(context, &(lum_texture_desc){.dimension = LUM_DIM_CUBE,
                                                                       .format = LUM_FORMAT_BC4,
                                                                       .size = {10, 10},
                                                                       .mipmaps = 2,
                                                                       .manual_mipmaps = true});
    const lum_region face = {.size.layers = 1, .level = 2};
    spy.slow = true;
    ASSERT_MADE(lum_readback_texture(cube, &face));
    spy.calls.direct_writes = 0;
    ASSERT_OK(lum_texture_write(cube, &face, lum_bytes(block, sizeof block)));
    ck_assert_uint_eq(spy.calls.direct_writes, is_zink);
    expect_region(cube, &face, block, sizeof block);
    spy_finish(context);
}
END_TEST

void add_workaround_tests(TCase *tests) {
    tcase_add_loop_test(tests, only_zink_gets_the_blocks_of_a_busy_texture_from_host_memory, 0, 2);
    tcase_add_test(tests, a_query_is_ready_after_a_later_fence_though_the_driver_says_not);
    if (strcmp(backend, "gl46") == 0) {
        tcase_add_test(tests, cubemaps_do_without_direct_state_access);
        tcase_add_test(tests, slices_of_a_3d_texture_are_read_through_a_framebuffer);
        tcase_add_loop_test(tests, a_driver_is_spared_the_calls_that_it_gets_wrong, 0,
                            (int)LUM_COUNT(drivers));
    }
}
