/* What the C compiler cannot know, and what the plain API is left to refuse at run time. */
#include "scene.h"

LUM_STD140(Lamp, (at, vec3), (power, float));
LUM_SHADER_DATA(Points, vec4);
LUM_COLOR_SEMANTICS(Surface, (albedo, vec4));
LUM_UNIFORMS(Params, (time, float), (weights, float, 4), (skin, sampler2D), (Light, block(Lamp)));
LUM_PROGRAM(Lit, Attributes, Surface, Params);

/* Shaders that fit Lit, unless a macro is defined otherwise. */
static Lit lit_with(const char *name, const char *value) {
    return lum_new_program(
        Lit, context, .defines = &(lum_define){name, value}, .define_count = 1,
        .vertex.text = "#ifndef INPUT\n#define INPUT position\n#endif\n"
                       "#ifndef POSITION\n#define POSITION vec2\n#endif\n"
                       "in POSITION INPUT; void main() { gl_Position = vec4(INPUT, 0, 1); }",
        .fragment.text = "#ifndef TIME\n#define TIME float time\n#endif\n"
                         "#ifndef LENGTH\n#define LENGTH 4\n#endif\n"
                         "#ifndef MEMBERS\n#define MEMBERS vec3 at; float power;\n#endif\n"
                         "#ifndef OUTPUT\n#define OUTPUT albedo\n#endif\n"
                         "#ifndef COLOR\n#define COLOR vec4\n#endif\n"
                         "uniform TIME; uniform float weights[LENGTH]; uniform sampler2D skin;\n"
                         "uniform Light { MEMBERS }; out COLOR OUTPUT;\n"
                         "void main() { OUTPUT = COLOR(texture(skin, at.xy) * weights[2]); }");
}

static const struct {
    const char *name, *value;
    lum_result code;
    const char *in_shader, *in_c;
} misfits[] = {
    {"INPUT", "corner", LUM_ERROR_NOT_FOUND, "corner", "Attributes"},
    {"POSITION", "ivec2", LUM_ERROR_TYPE, "ivec2", " vec2"},
    {"TIME", "vec2 time", LUM_ERROR_TYPE, "vec2", "float"},
    {"TIME", "float seconds", LUM_ERROR_NOT_FOUND, "time", "Params"},
    {"LENGTH", "5", LUM_ERROR_TYPE, "5", "4"},
    {"MEMBERS", "float power; vec3 at;", LUM_ERROR_TYPE, "0 in the shader", "12"},
    {"MEMBERS", "vec3 at; int power;", LUM_ERROR_TYPE, "int in the shader", "float"},
    {"MEMBERS", "vec3 at; float range;", LUM_ERROR_TYPE, "range", "Lamp"},
    {"OUTPUT", "normal", LUM_ERROR_NOT_FOUND, "normal", "Surface"},
    {"COLOR", "uvec4", LUM_ERROR_TYPE, "uvec4", " vec4"},
};

START_TEST(a_shader_that_does_not_fit_is_refused_with_both_sides_named) {
    ck_assert(lum_ok(lit_with("NOTHING", "1")));
    for (size_t i = 0; i < LUM_COUNT(misfits); i++) {
        ck_assert(!lum_ok(lit_with(misfits[i].name, misfits[i].value)));
        ck_assert_ptr_nonnull(strstr(lum_last_error_message(), "Lit"));
        expect_error(misfits[i].code, misfits[i].in_shader, misfits[i].in_c);
    }
}

START_TEST(a_label_stands_in_for_the_name_of_the_type) {
    ck_assert(!lum_ok(lum_new_program(Lit, context, LUM_LABEL("water"), .vertex.text = "?")));
    expect_error(LUM_ERROR_SHADER, "water", "");
}

LUM_VERTEX_SEMANTICS(Flat, (position, vec2));
LUM_VERTEX(Corner, Flat, position);
LUM_TESS(Sprite, Corner, none, none, interleaved);
LUM_TESS(Split, Corner, u16, none, deinterleaved);
LUM_FRAMEBUFFER(Albedo, 2d, Surface, none, (albedo, rgba8));

START_TEST(plain_calls_refuse_other_semantics) {
    Sprite sprite = lum_new_tess(Sprite, context, LUM_VERTICES(NULL, 1));
    DRAW(canvas, colored, (Mesh){sprite.plain});
    expect_error(LUM_ERROR_TYPE, "Flat", "Attributes");
    Albedo albedo = lum_new_framebuffer(Albedo, context, LUM_SIZE_2D(1, 1));
    DRAW((Canvas){.plain = albedo.plain}, painter, cover);
    expect_error(LUM_ERROR_TYPE, "Painter", "Surface");
}

START_TEST(plain_calls_refuse_a_field_that_is_foreign_or_repeated) {
    const lum_attribute attribute = {"position", LUM_VERTEX_VEC2};
    lum_vertex_field fields[] = {{"position", 0}, {"normal", 8}};
    const lum_tess_desc desc = {.semantics = &(lum_vertex_semantics){"Flat", &attribute, 1},
                                .vertex_layout = &(lum_vertex_layout){"Corner", fields, 2, 16},
                                .vertices = lum_bytes(NULL, 16)};
    lum_tess_create(context, &desc);
    expect_error(LUM_ERROR_NOT_FOUND, "normal", "Flat");
    fields[1].name = "position";
    lum_tess_create(context, &desc);
    expect_error(LUM_ERROR_ARGUMENT, "position", "twice");
}

START_TEST(plain_calls_refuse_the_wrong_part_of_a_tess) {
    const lum_vec3 triples[2] = {0};
    const uint32_t longs[1] = {0};
    Sprite sprite = lum_new_tess(Sprite, context, LUM_VERTICES(NULL, 3));
    Split split =
        lum_new_tess(Split, context, LUM_ATTRIBUTE(position, NULL, 3), LUM_INDICES(NULL, 2));
    lum_tess_vertices(split.plain);
    expect_error(LUM_ERROR_TYPE, "Split", "deinterleaved");
    lum_tess_attribute(sprite.plain, "position");
    expect_error(LUM_ERROR_TYPE, "Sprite", "interleaved");
    lum_tess_indices(sprite.plain);
    expect_error(LUM_ERROR_TYPE, "Sprite", "indices");
    lum_tess_instances(sprite.plain);
    expect_error(LUM_ERROR_TYPE, "Sprite", "instances");
    lum_buffer_write(lum_attribute_of(split, position).plain, 0, LUM_DATA(triples));
    expect_error(LUM_ERROR_TYPE, "8", "12");
    lum_buffer_write(lum_indices_of(split).plain, 0, LUM_DATA(longs));
    expect_error(LUM_ERROR_TYPE, "uint16_t", "uint32_t");
}

/* Sets a uniform of Lit in a pipeline of its own. */
#define SET_PLAINLY(name, type, value)                                                             \
    LUM_PIPELINE(pipeline, context, target) {                                                      \
        LUM_SHADE(shading, pipeline, lit) {                                                        \
            const lum_binding bytes = (value);                                                     \
            lum_shading_set_named(shading.plain, name, type, &bytes, sizeof bytes);                \
        }                                                                                          \
    }

START_TEST(plain_calls_refuse_the_wrong_value_for_a_uniform) {
    Lit lit = lit_with("NOTHING", "1");
    Albedo target = lum_new_framebuffer(Albedo, context, LUM_SIZE_2D(1, 1));
    lum_texture_1d_rgba8 line = lum_new_texture(lum_texture_1d_rgba8, context, LUM_SIZE_1D(1));
    lum_texture_2d_r8ui ids = lum_new_texture(lum_texture_2d_r8ui, context, LUM_SIZE_2D(1, 1));
    Points points = lum_new_buffer(Points, context, .count = 1);
    SET_PLAINLY("time", LUM_TYPE_INT, (lum_binding){0});
    expect_error(LUM_ERROR_TYPE, "float", "int");
    SET_PLAINLY("speed", LUM_TYPE_FLOAT, (lum_binding){0});
    expect_error(LUM_ERROR_NOT_FOUND, "speed", "Lit");
    SET_PLAINLY("skin", LUM_TYPE_SAMPLER_2D, lum_bind(pipeline, line).plain);
    expect_error(LUM_ERROR_TYPE, "sampler2D", "1D");
    SET_PLAINLY("skin", LUM_TYPE_SAMPLER_2D, lum_bind(pipeline, ids).plain);
    expect_error(LUM_ERROR_TYPE, "sampler2D", "r8ui");
    SET_PLAINLY("skin", LUM_TYPE_SAMPLER_2D, (lum_binding){canvas.slots.color.id});
    expect_error(LUM_ERROR_STATE, "skin", "bound");
    SET_PLAINLY("Light", LUM_TYPE_UNIFORM_BLOCK, lum_bind(pipeline, points).plain);
    expect_error(LUM_ERROR_TYPE, "Light", "Points");
}

START_TEST(plain_calls_refuse_the_wrong_texels_size_or_slot_format) {
    const float floats[4] = {0};
    lum_texture_write(canvas.slots.color.plain, NULL, LUM_DATA(floats));
    expect_error(LUM_ERROR_TYPE, "uint8_t", "float");
    lum_texture_create(context, &(lum_texture_desc){.size = {2, 2, 2}});
    expect_error(LUM_ERROR_TYPE, "2D", "depth");
    lum_framebuffer_create(
        context, &(lum_framebuffer_desc){.size = {1, 1}, .color = {{LUM_FORMAT_DEPTH16}}});
    expect_error(LUM_ERROR_TYPE, "colour", "depth16");
    lum_framebuffer_create(context,
                           &(lum_framebuffer_desc){.size = {1, 1}, .depth = {LUM_FORMAT_R32F}});
    expect_error(LUM_ERROR_TYPE, "depth", "r32f");
}

START_TEST(a_gate_out_of_order_is_refused) {
    LUM_PIPELINE(pipeline, context, canvas) {
        LUM_SHADE(outer, pipeline, painter) {
            LUM_SHADE(inner, pipeline, colored) {
            }
        }
    }
    expect_error(LUM_ERROR_GATE, "shading gate", "open");
    LUM_PIPELINE(outer, context, canvas) {
        LUM_PIPELINE(inner, context, lum_screen(context)) {
        }
    }
    expect_error(LUM_ERROR_GATE, "gate", "open");
}

START_TEST(a_mapped_tess_is_not_drawn) {
    Mesh mesh = lum_new_tess(Mesh, context, LUM_VERTICES(NULL, 1));
    LUM_MAP(slice, lum_vertices_of(mesh), LUM_ACCESS_WRITE) {
        slice.items[0] = point(0, RED);
        DRAW(canvas, colored, mesh);
    }
    expect_error(LUM_ERROR_STATE, "Mesh", "mapped");
    EXPECT_ALL(BLACK);
}

START_TEST(the_target_is_not_sampled) {
    LUM_PIPELINE(pipeline, context, canvas) {
        (void)lum_bind(pipeline, canvas.slots.color);
    }
    expect_error(LUM_ERROR_STATE, "Canvas", "draw");
}

TCase *refusal_tests(void) {
    TCase *tests = scene_case("refusal");
    tcase_add_test(tests, a_shader_that_does_not_fit_is_refused_with_both_sides_named);
    tcase_add_test(tests, a_label_stands_in_for_the_name_of_the_type);
    tcase_add_test(tests, plain_calls_refuse_other_semantics);
    tcase_add_test(tests, plain_calls_refuse_a_field_that_is_foreign_or_repeated);
    tcase_add_test(tests, plain_calls_refuse_the_wrong_part_of_a_tess);
    tcase_add_test(tests, plain_calls_refuse_the_wrong_value_for_a_uniform);
    tcase_add_test(tests, plain_calls_refuse_the_wrong_texels_size_or_slot_format);
    tcase_add_test(tests, a_gate_out_of_order_is_refused);
    tcase_add_test(tests, a_mapped_tess_is_not_drawn);
    tcase_add_test(tests, the_target_is_not_sampled);
    return tests;
}
