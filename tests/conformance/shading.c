/* Setting uniforms: every type, arrays, structs and samplers. */
#include "harness/expect.h"

enum { FIRST_VALUE = LUM_TYPE_FLOAT, END_VALUE = LUM_TYPE_SAMPLER_1D, ITEMS = 3 };

/* The types with a scalar each get a uniform and an array of two in one program. Pixel (i, type)
 * shows scalar i of the three items together. */
static const char *uniform_fragment(lum_scalar scalar) {
    const char *declarations = "";
    const char *statements = "";
    for (int type = FIRST_VALUE; type < END_VALUE; type++) {
        const lum_type_info *info = lum_type_describe((lum_type)type);
        if (info->scalar != scalar) {
            continue;
        }
        const char *part = info->rows == 1 ? "" : "[at.x]";
        if (info->columns > 1) {
            part = text("[at.x / %u][at.x %% %u]", info->rows, info->rows);
        }
        declarations =
            text("%suniform %s one%d, two%d[2];\n", declarations, info->name, type, type);
        statements =
            text("%s    if (at.y == %d && at.x < %u) {\n"
                 "        result = vec4(one%d%s, two%d[0]%s, two%d[1]%s, 1);\n"
                 "    }\n",
                 statements, type, info->rows * info->columns, type, part, type, part, type, part);
    }
    return text("#version %d\n%sout vec4 result;\n"
                "void main() {\n"
                "    ivec2 at = ivec2(gl_FragCoord.xy);\n"
                "    result = vec4(0);\n%s"
                "}\n",
                scalar == LUM_SCALAR_F64 ? 400 : 330, declarations, statements);
}

static double example(lum_scalar scalar, int type, uint32_t position) {
    uint32_t number = 100 * (uint32_t)type + position;
    switch (scalar) {
    case LUM_SCALAR_BOOL:
        return number % 3 ? 256 * number : 0;
    case LUM_SCALAR_U32:
        return 2147483648.0 + 256.0 * number;
    default:
        return scalar == LUM_SCALAR_I32 ? -(double)number : number / -8.0;
    }
}

static void set_examples(gates open, lum_scalar scalar, int type) {
    size_t size = lum_type_size((lum_type)type);
    size_t step = lum_scalar_size(scalar);
    char *values = scratch(ITEMS * size);
    for (uint32_t i = 0; i * step < ITEMS * size; i++) {
        scalar_encode(scalar, LUM_ENCODING_SINT, example(scalar, type, i), values + i * step);
    }
    set_data(open.shading, text("one%d", type), (lum_type)type, lum_bytes(values, size));
    set_data(open.shading, text("two%d", type), (lum_type)type, lum_bytes(values + size, 2 * size));
}

static void expect_uniforms_arrive(lum_scalar scalar) {
    lum_framebuffer target = make_target(LUM_FORMAT_RGBA32F, 16, END_VALUE);
    gates open =
        open_gates(target, NULL, PROGRAM(STAGES(cover_stage, uniform_fragment(scalar))), NULL);
    for (int type = FIRST_VALUE; type < END_VALUE; type++) {
        if (lum_type_describe((lum_type)type)->scalar == scalar) {
            set_examples(open, scalar, type);
        }
    }
    OK(draw_pixel(open));
    const float *pixels = read_region(color_of(target), NULL).bytes;
    for (int type = FIRST_VALUE; type < END_VALUE; type++) {
        const lum_type_info *info = lum_type_describe((lum_type)type);
        uint32_t count = info->scalar == scalar ? info->rows * info->columns : 0;
        for (uint32_t i = 0; i < count; i++) {
            subject("scalar %u of %s", i, info->name);
            rgba wanted = {{0, 0, 0, 1}};
            for (uint32_t item = 0; item < ITEMS; item++) {
                double value = example(scalar, type, item * count + i);
                wanted.at[item] = scalar == LUM_SCALAR_BOOL ? value != 0 : value;
            }
            size_t pixel = 16 * (size_t)type + i;
            expect_near(texel_decode(LUM_FORMAT_RGBA32F, pixels + 4 * pixel), wanted, 0);
        }
    }
}

TEST_EACH(every_type_of_uniform_arrives_alone_and_in_an_array, DRAWING, 0, 4) {
    static const lum_scalar scalars[] = {LUM_SCALAR_F32, LUM_SCALAR_I32, LUM_SCALAR_U32,
                                         LUM_SCALAR_BOOL};
    expect_uniforms_arrive(scalars[item]);
}

TEST(every_type_of_double_arrives_alone_and_in_an_array, DRAWING | DOUBLES) {
    expect_uniforms_arrive(LUM_SCALAR_F64);
}

TEST(a_double_keeps_what_a_float_would_lose, DRAWING | DOUBLES) {
    gates open = open_pixel(shared_program(cover_stage,
                                           "#version 400\nuniform dvec2 pair; out vec4 result;\n"
                                           "void main() { result = vec4(pair.x - pair.y); }"));
    set_data(open.shading, "pair", LUM_TYPE_DVEC2, ARRAY(double, 1e12 + 1, 1e12));
    OK(draw_pixel(open));
    EXPECT_PICTURE(open.target, "W");
}

static const char lamp_fragment[] = "struct Lamp { float power; vec2 at; };\n"
                                    "uniform Lamp lamps[2];\n"
                                    "uniform float weights[3] = float[](1.0, 2.0, 3.0);\n"
                                    "uniform float unused;\n"
                                    "out vec4 result;\n"
                                    "void main() {\n"
                                    "    result = vec4(weights[0], weights[1], weights[2],\n"
                                    "                  lamps[0].power + lamps[1].at.y);\n"
                                    "}";

static const lum_uniform_desc lamp_uniforms[] = {
    {"weights", LUM_TYPE_FLOAT, 3},
    {"lamps[1].at", LUM_TYPE_VEC2},
    {"weights[2]", LUM_TYPE_FLOAT},
    {"unused", LUM_TYPE_FLOAT},
    {"absent", LUM_TYPE_VEC2, .optional = true},
    {"Absent", LUM_TYPE_UNIFORM_BLOCK, .optional = true},
};

static lum_program make_lamp_program(void) {
    return PROGRAM(.label = "lit", STAGES(cover_stage, lamp_fragment),
                   .uniforms = &(lum_uniform_interface){"Lamps", lamp_uniforms, 6});
}

static void set_at(gates open, uint32_t index, lum_type type, lum_data data) {
    lum_shading_set(open.shading, index, type, data.bytes, data.size);
}

TEST(values_start_as_their_initialisers_and_stay_from_frame_to_frame, DRAWING) {
    lum_program program = make_lamp_program();
    gates open = open_pixel(program);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 1, 2, 3, 0);

    open = open_pixel(program);
    SET_FLOATS(open, "weights[1]", FLOAT, 20, 30);
    SET_FLOATS(open, "lamps[0].power", FLOAT, 4);
    OK(close_gates(open));
    OK(lum_present(context));

    open = open_pixel(make_lamp_program());
    SET_FLOATS(open, "weights", FLOAT, 7, 7, 7);
    change_program(&open, program);
    SET_FLOATS(open, "weights", FLOAT, 10);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 10, 20, 30, 4);
}

TEST(each_draw_sees_the_values_that_were_set_by_index, DRAWING) {
    lum_framebuffer target = make_target(LUM_FORMAT_RGBA32F, 3, 1);
    gates open = open_gates(target, NULL, make_lamp_program(), NULL);
    for (int x = 0; x < 3; x++) {
        float value = (float)x;
        change_state(&open, STATE(.scissor = {x, 0, 1, 1}));
        set_at(open, 0, LUM_TYPE_FLOAT, ARRAY(float, value, 10 + value, 0));
        set_at(open, 1, LUM_TYPE_VEC2, ARRAY(float, 0, 30 + value));
        set_at(open, 2, LUM_TYPE_FLOAT, ARRAY(float, 20 + value));
        cover(open);
    }
    OK(close_gates(open));
    EXPECT_BYTES(color_of(target), NULL, ARRAY(float, 0, 10, 20, 30, 1, 11, 21, 31, 2, 12, 22, 32));
}

TEST(setting_what_is_unused_or_optional_does_nothing, DRAWING) {
    lum_buffer block = BUFFER(.count = 16);
    gates open = open_pixel(make_lamp_program());
    lum_binding binding = lum_pipeline_bind_buffer(open.pipeline, block);
    set_at(open, 3, LUM_TYPE_FLOAT, ARRAY(float, 9));
    set_at(open, 4, LUM_TYPE_VEC2, ARRAY(float, 9, 9));
    set_at(open, 5, LUM_TYPE_UNIFORM_BLOCK, lum_bytes(&binding, sizeof binding));
    SET_FLOATS(open, "absent", VEC2, 9, 9);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 1, 2, 3, 0);
}

TEST(a_value_that_does_not_fit_is_refused_and_changes_nothing, DRAWING) {
    static const float nines[4] = {9, 9, 9, 9};
    static const struct {
        const char *name;
        uint32_t index;
        lum_type type;
        size_t size;
        lum_result code;
        const char *words;
    } mistakes[] = {
        {"weights", 0, LUM_TYPE_INT, 4, LUM_ERROR_TYPE, "lit|weights|float|int"},
        {"weights", 0, LUM_TYPE_FLOAT, 16, LUM_ERROR_RANGE, "3 items"},
        {"weights[2]", 2, LUM_TYPE_FLOAT, 8, LUM_ERROR_RANGE, "1 items"},
        {"lamps[1].at", 1, LUM_TYPE_VEC2, 4, LUM_ERROR_RANGE, "8 bytes"},
        {"heights", 6, LUM_TYPE_FLOAT, 4, LUM_ERROR_NOT_FOUND, "lit"},
    };
    lum_program program = make_lamp_program();
    for (size_t i = 0; i < LUM_COUNT(mistakes); i++) {
        lum_data value = lum_bytes(nines, mistakes[i].size);
        subject("%s", mistakes[i].name);
        gates open = open_pixel(program);
        set_data(open.shading, mistakes[i].name, mistakes[i].type, value);
        expect_refusal(close_gates(open), mistakes[i].code, mistakes[i].words);
        open = open_pixel(program);
        set_at(open, mistakes[i].index, mistakes[i].type, value);
        expect_refusal(close_gates(open), mistakes[i].code, mistakes[i].words);
    }
    gates open = open_pixel(program);
    SET_FLOATS(open, "weights[3]", FLOAT, 9);
    REFUSED(close_gates(open), RANGE, "weights[3]");
    open = open_pixel(program);
    set_at(open, 0, LUM_TYPE_FLOAT, lum_bytes(NULL, 12));
    REFUSED(close_gates(open), ARGUMENT, "null");
    open = open_pixel(program);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 1, 2, 3, 0);
}
