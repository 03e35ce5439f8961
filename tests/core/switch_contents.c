/* Between every ordered pair of backends, a switch keeps what is stored. Each part sets something
 * up before the one switch, and checks it afterwards. */
#include "fixture.h"

#include <string.h>

enum { MOST_TEXEL_BYTES = 16, MOST_BYTES = SIDE * SIDE * 6 * MOST_TEXEL_BYTES };

static const float red[4] = {1, 0, 0, 1};
static const float green[4] = {0, 1, 0, 1};
static const float blue[4] = {0, 0, 1, 1};
static const lum_pipeline_desc keep_all = {.keep = LUM_ASPECT_ALL};

/* Formats that backends store differently are among them. */
static const lum_texture_desc texture_kinds[] = {
    {.dimension = LUM_DIM_1D, .format = LUM_FORMAT_R8, .size = {7}},
    {.dimension = LUM_DIM_2D, .format = LUM_FORMAT_RGB8, .size = {7, 5}},
    {.dimension = LUM_DIM_2D, .format = LUM_FORMAT_SRGBA8, .size = {8, 8}},
    {.dimension = LUM_DIM_2D, .format = LUM_FORMAT_RGB10A2, .size = {5, 4}},
    {.dimension = LUM_DIM_2D, .format = LUM_FORMAT_BC1, .size = {8, 8}},
    {.dimension = LUM_DIM_2D, .format = LUM_FORMAT_DEPTH16, .size = {4, 6}},
    {.dimension = LUM_DIM_3D, .format = LUM_FORMAT_RG16UI, .size = {4, 3, 5}},
    {.dimension = LUM_DIM_CUBE, .format = LUM_FORMAT_RGBA32F, .size = {4}},
    {.dimension = LUM_DIM_1D_ARRAY, .format = LUM_FORMAT_RGB32I, .size = {.width = 6, .layers = 3}},
    {.dimension = LUM_DIM_2D_ARRAY,
     .format = LUM_FORMAT_RGBA16F,
     .size = {.width = 4, .height = 4, .layers = 2}},
};

enum { LEVEL_COUNT = 3 };

/* No byte is over 63, so that no float is a NaN, which a device need not keep as it is. */
static lum_data pattern_for(lum_texture texture, uint32_t level, uint8_t bytes[MOST_BYTES]) {
    lum_size size = lum_texture_size(texture, level);
    size_t count = (size_t)lum_format_bytes(lum_texture_format(texture), size.width, size.height,
                                            size.depth * size.layers);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)(4 + (i * 7 + level * 13) % 59);
    }
    return lum_bytes(bytes, count);
}

static void make_textures(lum_context context, lum_texture textures[]) {
    uint8_t bytes[MOST_BYTES];
    for (size_t i = 0; i < LUM_COUNT(texture_kinds); i++) {
        lum_texture_desc desc = texture_kinds[i];
        desc.mipmaps = LEVEL_COUNT - 1;
        desc.manual_mipmaps = true;
        textures[i] = lum_texture_create(context, &desc);
        MADE(textures[i]);
        for (uint32_t level = 0; level < LEVEL_COUNT; level++) {
            OK(lum_texture_write(textures[i], &(lum_region){.level = level},
                                 pattern_for(textures[i], level, bytes)));
        }
    }
}

static void check_textures(const lum_texture textures[]) {
    uint8_t expected[MOST_BYTES];
    uint8_t got[MOST_BYTES];
    for (size_t i = 0; i < LUM_COUNT(texture_kinds); i++) {
        for (uint32_t level = 0; level < LEVEL_COUNT; level++) {
            size_t size = pattern_for(textures[i], level, expected).size;
            OK(lum_texture_read(textures[i], &(lum_region){.level = level},
                                lum_out_bytes(got, size)));
            ck_assert_msg(!memcmp(got, expected, size), "level %u of %s differs", level,
                          lum_format_describe(texture_kinds[i].format)->name);
        }
    }
}

/* Red everywhere: near on the left, and far on the right, whose upper half has the stencil 0xa5. */
static void draw_depth_and_stencil(lum_context context, painter with, lum_framebuffer target) {
    lum_pipeline pipeline = lum_pipeline_begin(context, target, NULL);
    paint(pipeline, with, red, 0.5F, NULL);
    paint(pipeline, with, red, -0.5F, &(lum_render_state){.scissor = {0, 0, 4, 8}});
    paint(pipeline, with, red, 0.25F,
          &(lum_render_state){.scissor = {4, 4, 4, 4},
                              .stencil = {.reference = 0xa5, .pass = LUM_STENCIL_REPLACE}});
    OK(lum_pipeline_end(pipeline));
}

static void check_depth_and_stencil(lum_context context, painter with, lum_framebuffer target) {
    ck_assert_uint_eq(pixel_at(target, 6, 6), 0xff0000ff);
    lum_pipeline pipeline = lum_pipeline_begin(context, target, &keep_all);
    paint(pipeline, with, green, 0, NULL);
    paint(pipeline, with, blue, -1,
          &(lum_render_state){.stencil = {.test = LUM_COMPARE_EQUAL, .reference = 0xa5}});
    OK(lum_pipeline_end(pipeline));
    ck_assert_uint_eq(pixel_at(target, 1, 1), 0xff0000ff);
    ck_assert_uint_eq(pixel_at(target, 1, 6), 0xff0000ff);
    ck_assert_uint_eq(pixel_at(target, 6, 1), 0x00ff00ff);
    ck_assert_uint_eq(pixel_at(target, 6, 6), 0x0000ffff);
}

/* A quad on the left half whose colour is a sum: of an attribute's red, an instance's green, and
 * blue from a uniform, shader data and a texture. */
typedef struct sum {
    lum_program program;
    lum_tess quad;
    lum_framebuffer target;
} sum;

static const lum_attribute sum_attributes[] = {
    {"at", LUM_VERTEX_VEC2}, {"tint", LUM_VERTEX_UNORM8X3}, {"glow", LUM_VERTEX_FLOAT}};
static const lum_vertex_semantics sum_semantics = {"Sum", sum_attributes, 3};

static lum_tess make_quad(lum_context context) {
    static const float corners[] = {-1, -1, 0, -1, -1, 1, 0, 1};
    static const uint8_t tints[] = {51, 0, 0, 51, 0, 0, 51, 0, 0, 51, 0, 0};
    static const float glows[] = {0.4F};
    static const uint8_t indices[] = {0, 1, 2, UINT8_MAX, 2, 1, 3};
    static const lum_vertex_field fields[] = {{"at"}, {"tint"}, {"glow"}};
    const lum_attribute_data arrays[] = {
        {"at", LUM_DATA(corners)}, {"tint", LUM_DATA(tints)}, {"glow", LUM_DATA(glows)}};
    lum_tess_desc desc = {
        .semantics = &sum_semantics,
        .mode = LUM_MODE_TRIANGLE_STRIP,
        .vertex_layout = &(lum_vertex_layout){"Corner", fields, 2},
        .instance_layout = &(lum_vertex_layout){"Copy", fields + 2, 1},
        .deinterleaved = true,
        .attributes = arrays,
        .attribute_count = LUM_COUNT(arrays),
        .indices = LUM_DATA(indices),
    };
    lum_tess quad = lum_tess_create(context, &desc);
    MADE(quad);
    return quad;
}

static sum make_sum(lum_context context) {
    static const float loose = 10 / 255.0F;
    static const float shared[4] = {20 / 255.0F};
    static const uint8_t texel[4] = {40};
    lum_program_desc desc = {
        .inputs = &sum_semantics,
        .sources.vertex.text = "in vec2 at; in vec3 tint; in float glow; out vec3 base;\n"
                               "void main() {\n"
                               "    base = tint + vec3(0, glow, 0);\n"
                               "    gl_Position = vec4(at, 0, 1);\n"
                               "}\n",
        .sources.fragment.text = "in vec3 base; out vec4 pixel;\n"
                                 "uniform float loose; uniform sampler2D image;\n"
                                 "layout(std140) uniform Data { vec4 data; };\n"
                                 "void main() {\n"
                                 "    float blue = loose + data.x + texture(image, vec2(0.5)).r;\n"
                                 "    pixel = vec4(base.rg, blue, 1);\n"
                                 "}\n",
    };
    sum made = {lum_program_create(context, &desc), make_quad(context),
                make_target(context, LUM_FORMAT_NONE, 1)};
    lum_buffer data = lum_buffer_create(context, &(lum_buffer_desc){.data = LUM_DATA(shared)});
    lum_texture image =
        lum_texture_create(context, &(lum_texture_desc){.size = {1, 1}, .data = LUM_DATA(texel)});
    lum_pipeline pipeline = lum_pipeline_begin(context, made.target, NULL);
    lum_binding block = lum_pipeline_bind_buffer(pipeline, data);
    lum_binding sampler = lum_pipeline_bind_texture(pipeline, image);
    lum_shading shading = lum_shading_begin(pipeline, made.program);
    lum_shading_set_named(shading, "loose", LUM_TYPE_FLOAT, &loose, sizeof loose);
    lum_shading_set_named(shading, "Data", LUM_TYPE_UNIFORM_BLOCK, &block, sizeof block);
    lum_shading_set_named(shading, "image", LUM_TYPE_SAMPLER_2D, &sampler, sizeof sampler);
    lum_shading_end(shading);
    OK(lum_pipeline_end(pipeline));
    return made;
}

static void check_sum(lum_context context, sum made) {
    lum_pipeline pipeline = lum_pipeline_begin(context, made.target, NULL);
    paint(pipeline, (painter){made.program, made.quad}, NULL, 0, NULL);
    OK(lum_pipeline_end(pipeline));
    uint32_t expected = 51U << 24 | 102U << 16 | (10U + 20 + 40) << 8 | 255;
    ck_assert_uint_eq(pixel_at(made.target, 0, 0), expected);
    ck_assert_uint_eq(pixel_at(made.target, 3, 7), expected);
    ck_assert_uint_eq(pixel_at(made.target, 4, 0), 0x000000ff);
}

START_TEST(every_pair_of_backends_keeps_all_contents) {
    const char *to = backends[_i % BACKEND_COUNT];
    lum_context context = open_context(backends[_i / BACKEND_COUNT]);
    painter with = make_painter(context);
    lum_texture textures[LUM_COUNT(texture_kinds)];
    make_textures(context, textures);
    sum made = make_sum(context);
    lum_framebuffer targets[] = {
        lum_back_buffer(context),
        make_target(context, LUM_FORMAT_DEPTH24_STENCIL8, 1),
        make_target(context, LUM_FORMAT_DEPTH32F_STENCIL8, 1),
        make_target(context, LUM_FORMAT_DEPTH24_STENCIL8, 4),
    };
    for (size_t i = 0; i < LUM_COUNT(targets); i++) {
        draw_depth_and_stencil(context, with, targets[i]);
    }

    OK(lum_context_switch(context, to));

    ck_assert_str_eq(lum_context_info(context)->backend, to);
    check_textures(textures);
    check_sum(context, made);
    for (size_t i = 0; i < LUM_COUNT(targets); i++) {
        check_depth_and_stencil(context, with, targets[i]);
    }
    close_context(context);
}
END_TEST

/* A switch carries contents over in parts of 16 MiB. */
START_TEST(objects_larger_than_one_part_arrive_whole) {
    enum { WIDTH = 2048, HEIGHT = 2051, COUNT = WIDTH * HEIGHT };
    static uint32_t words[COUNT];
    for (uint32_t i = 0; i < COUNT; i++) {
        words[i] = i;
    }
    lum_context context = open_context("gl46");
    lum_buffer buffer = lum_buffer_create(
        context, &(lum_buffer_desc){.usage = LUM_USAGE_STORAGE, .data = LUM_DATA(words)});
    lum_texture_desc desc = {
        .format = LUM_FORMAT_R32UI, .size = {WIDTH, HEIGHT}, .data = LUM_DATA(words)};
    lum_texture texture = lum_texture_create(context, &desc);
    OK(lum_context_switch(context, "vulkan"));
    for (int source = 0; source < 2; source++) {
        memset(words, 0, sizeof words);
        OK(source ? lum_texture_read(texture, NULL, LUM_OUT(words))
                  : lum_buffer_read(buffer, 0, LUM_OUT(words)));
        uint32_t right = 0;
        while (right < COUNT && words[right] == right) {
            right++;
        }
        ck_assert_uint_eq(right, COUNT);
    }
    close_context(context);
}
END_TEST

TCase *switch_contents_tests(void) {
    TCase *tests = tcase_create("switch-contents");
    tcase_add_loop_test(tests, every_pair_of_backends_keeps_all_contents, 0, PAIR_COUNT);
    tcase_add_test(tests, objects_larger_than_one_part_arrive_whole);
    return tests;
}
