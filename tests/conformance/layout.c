/* Shader data: buffers in uniform blocks, and the layouts that must fit them. */
#include "harness/expect.h"

#include <string.h>

#define MEMBERS(...)                                                                               \
    (const lum_member[]){__VA_ARGS__}, LUM_COUNT(((const lum_member[]){__VA_ARGS__}))

static const char tricky_fragment[] =
    "uniform Tricky { vec3 a; vec3 b; float c; float d[3]; mat3 m; };\n"
    "out vec4 result;\n"
    "void main() { result = vec4(a.z + b.x, c, d[2], m[2][1]); }";

/* By the rules of std140. */
static const lum_member tricky_members[] = {
    {"a", LUM_TYPE_VEC3, 0},
    {"b", LUM_TYPE_VEC3, 16},
    {"c", LUM_TYPE_FLOAT, 28},
    {"d", LUM_TYPE_FLOAT, 32, 3, 16},
    {"m", LUM_TYPE_MAT3, 80, .matrix_stride = 16},
};
enum { TRICKY_SIZE = 128 };

/* Each float is its own position. */
static lum_data counting(size_t size) {
    float *floats = scratch(size);
    for (size_t i = 0; i < size / sizeof *floats; i++) {
        floats[i] = (float)i;
    }
    return lum_bytes(floats, size);
}

static lum_program try_block(const char *fragment, const char *name, const lum_layout *layout) {
    lum_uniform_desc block = {name, LUM_TYPE_UNIFORM_BLOCK, .layout = layout};
    return TRY_PROGRAM(STAGES(cover_stage, fragment),
                       .uniforms = &(lum_uniform_interface){"Blocks", &block, 1});
}

static gates open_with_block(const char *fragment, const char *name, lum_buffer buffer) {
    gates open = open_pixel(shared_program(cover_stage, fragment));
    set_block(open, name, buffer);
    return open;
}

TEST(a_block_with_no_qualifier_is_std140, DRAWING) {
    lum_layout layout = {"Tricky", tricky_members, 5, TRICKY_SIZE};
    own_program(try_block(tricky_fragment, "Tricky", &layout));
    gates open = open_with_block(tricky_fragment, "Tricky",
                                 BUFFER(.layout = &layout, .data = counting(TRICKY_SIZE)));
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 2 + 4, 7, 16, 29);
}

TEST(a_layout_that_differs_is_refused_with_the_member_and_both_sides, DRAWING) {
    static const struct {
        size_t index;
        lum_member member;
        const char *words;
    } mistakes[] = {
        {1, {"b", LUM_TYPE_VEC3, 12}, "member b|offset|16|12"},
        {1, {"b", LUM_TYPE_IVEC3, 16}, "member b|vec3|ivec3"},
        {2, {"e", LUM_TYPE_FLOAT, 28}, "float c|Packed"},
        {3, {"d", LUM_TYPE_FLOAT, 32, 3}, "member d|stride|16|4"},
        {3, {"d", LUM_TYPE_FLOAT, 32, 2, 16}, "member d|length|3|2"},
        {4, {"m", LUM_TYPE_MAT3, 80}, "member m|stride|16|12"},
        {4, {"m", LUM_TYPE_MAT3, 80, .matrix_stride = 16, .row_major = true}, "member m|row-major"},
    };
    for (size_t i = 0; i < LUM_COUNT(mistakes); i++) {
        lum_member members[LUM_COUNT(tricky_members)];
        memcpy(members, tricky_members, sizeof members);
        members[mistakes[i].index] = mistakes[i].member;
        lum_layout layout = {"Packed", members, 5, TRICKY_SIZE};
        NO_HANDLE(try_block(tricky_fragment, "Tricky", &layout), TYPE, mistakes[i].words);
        lum_buffer buffer = BUFFER(.layout = &layout, .count = 1);
        REFUSED(close_gates(open_with_block(tricky_fragment, "Tricky", buffer)), TYPE,
                mistakes[i].words);
    }
}

TEST(elements_fill_a_block_that_is_one_array, DRAWING) {
    static const char values[] = "uniform Values { vec2 values[3]; }; out vec4 result;\n"
                                 "void main() { result = vec4(values[0], values[2]); }";
    lum_layout padded = {"Padded", MEMBERS({NULL, LUM_TYPE_VEC2}), 16};
    gates open = open_with_block(values, "Values", BUFFER(.layout = &padded, .data = counting(48)));
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 0, 1, 8, 9);

    lum_layout tight = {"Tight", MEMBERS({NULL, LUM_TYPE_VEC2}), 8};
    NO_HANDLE(try_block(values, "Values", &tight), TYPE, "stride|16|8");
    lum_layout other = {"Other", MEMBERS({NULL, LUM_TYPE_IVEC2}), 16};
    NO_HANDLE(try_block(values, "Values", &other), TYPE, "vec2|ivec2");
    lum_layout tricky = {"Tricky", tricky_members, 5, TRICKY_SIZE};
    NO_HANDLE(try_block(values, "Values", &tricky), TYPE, "vec2|Tricky");
    lum_buffer few = BUFFER(.label = "few", .layout = &padded, .count = 2);
    REFUSED(close_gates(open_with_block(values, "Values", few)), RANGE, "few|48|32");
}

TEST(structs_nest_in_elements, DRAWING) {
    static const char lamps[] = "struct Cone { float angle; vec2 tip; };\n"
                                "struct Lamp { float power; Cone cone; };\n"
                                "uniform Lamps { Lamp lamps[2]; }; out vec4 result;\n"
                                "void main() {\n"
                                "    Lamp lamp = lamps[1];\n"
                                "    result = vec4(lamp.power, lamp.cone.angle, lamp.cone.tip);\n"
                                "}";
    lum_layout cone = {"Cone", MEMBERS({"angle", LUM_TYPE_FLOAT}, {"tip", LUM_TYPE_VEC2, 8}), 16};
    lum_layout lamp = {
        "Lamp", MEMBERS({"power", LUM_TYPE_FLOAT}, {"cone", LUM_TYPE_STRUCT, 16, .layout = &cone}),
        32};
    gates open = open_with_block(lamps, "Lamps", BUFFER(.layout = &lamp, .data = counting(64)));
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 8, 12, 14, 15);
}

TEST(bools_take_four_bytes_and_double_matrices_sixteen_a_column, DRAWING | DOUBLES) {
    struct {
        uint32_t flags[4];
        double turn[2][2];
    } element = {{0, 1, 0, 1}, {{1, 2}, {3, 4}}};
    lum_layout layout = {"Odd", MEMBERS({"flags", LUM_TYPE_BVEC4}, {"turn", LUM_TYPE_DMAT2, 16}),
                         sizeof element};
    gates open = open_with_block("#version 400\n"
                                 "uniform Odd { bvec4 flags; dmat2 turn; }; out vec4 result;\n"
                                 "void main() { result = vec4(flags.zw, turn[1]); }",
                                 "Odd", BUFFER(.layout = &layout, .data = LUM_ITEMS(&element, 1)));
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 0, 0, 1, 3, 4);
}

TEST(each_draw_sees_the_shader_data_of_its_time, DRAWING) {
    lum_buffer paint = BUFFER(.data = ARRAY(float, 1, 0, 0, 1));
    lum_buffer other = BUFFER(.data = ARRAY(float, 1, 1, 1, 1));
    lum_program program = shared_program(
        cover_stage,
        "uniform Paint { vec4 color; }; out vec4 result; void main() { result = color; }");
    gates open = open_gates(make_canvas(5, 1), NULL, program, NULL);
    set_block(open, "Paint", paint);
    for (int x = 0; x < 5; x++) {
        lum_mapping mapping;
        if (x == 1) {
            OK(lum_buffer_write(paint, 1, ARRAY(float, 1)));
        } else if (x == 2) {
            OK(lum_buffer_map(paint, LUM_ACCESS_WRITE, 0, 1, &mapping));
            *(float *)mapping.elements = 0;
            OK(lum_buffer_unmap(paint));
        } else if (x == 3) {
            OK(COPY_BUFFER(other, paint, 0, 2, 1));
        } else if (x == 4) {
            set_block(open, "Paint", other);
        }
        change_state(&open, STATE(.scissor = {x, 0, 1, 1}));
        cover(open);
    }
    OK(close_gates(open));
    EXPECT_PICTURE(open.target, "RYGCW");
}

TEST(blocks_of_two_stages_and_arrays_of_blocks_each_take_their_buffer, DRAWING) {
    gates open = open_pixel(shared_program(
        "uniform Early { float early; }; uniform float loose; out vec2 pair;\n"
        "void main() {\n"
        "    pair = vec2(early, loose);\n"
        "    gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0, 0, 1);\n"
        "}",
        "uniform Late { float value; } late[2]; in vec2 pair; out vec4 result;\n"
        "void main() { result = vec4(pair, late[0].value, late[1].value); }"));
    set_block(open, "Late[1]", BUFFER(.data = ARRAY(float, 4)));
    set_block(open, "Late[0]", BUFFER(.data = ARRAY(float, 3)));
    set_block(open, "Early", BUFFER(.data = ARRAY(float, 1)));
    SET_FLOATS(open, "loose", FLOAT, 2);
    OK(draw_pixel(open));
    EXPECT_PIXEL(open.target, 0, 0, 1e-5, 1, 2, 3, 4);
}

static const char *large_fragment(uint32_t vectors) {
    return text("uniform Large { vec4 many[%u]; }; out vec4 result;\n"
                "void main() { result = many[%u]; }",
                vectors, vectors - 1);
}

TEST(a_block_may_be_as_large_as_the_limit, DRAWING) {
    uint32_t limit = limits()->uniform_block_size;
    uint32_t size = limit < 65536 ? limit : 65536;
    gates open = open_with_block(large_fragment(size / 16), "Large",
                                 BUFFER(.data = counting(2 * (size_t)size)));
    OK(draw_pixel(open));
    double end = size / 4.0;
    EXPECT_PIXEL(open.target, 0, 0, 0, end - 4, end - 3, end - 2, end - 1);
    NO_HANDLE(TRY_PROGRAM(STAGES(cover_stage, large_fragment(limit / 16 + 1))), LIMIT, "Large");
}

TEST(a_block_needs_an_unmapped_buffer_of_shader_data, DRAWING) {
    lum_program program = PROGRAM(STAGES(cover_stage, tricky_fragment));
    REFUSED(draw_pixel(open_pixel(program)), STATE, "Tricky|buffer");
    lum_buffer indices = lum_tess_indices(TESS(.indices = ARRAY(uint8_t, 0)));
    REFUSED(draw_pixel(open_with_block(tricky_fragment, "Tricky", indices)), TYPE,
            "LUM_USAGE_UNIFORM");
    lum_buffer buffer = BUFFER(.count = TRICKY_SIZE);
    lum_mapping mapping;
    OK(lum_buffer_map(buffer, LUM_ACCESS_READ, 0, 1, &mapping));
    REFUSED(draw_pixel(open_with_block(tricky_fragment, "Tricky", buffer)), STATE, "mapped");
    OK(lum_buffer_unmap(buffer));
}

TEST(a_layout_that_makes_no_sense_is_refused, BUFFERS) {
    const lum_layout layouts[] = {
        {"Empty", NULL, 0, 4},
        {"Short", MEMBERS({"a", LUM_TYPE_VEC4}), 12},
        {"Nameless", MEMBERS({"a", LUM_TYPE_FLOAT}, {NULL, LUM_TYPE_FLOAT, 4}), 8},
        {"Opaque", MEMBERS({"a", LUM_TYPE_SAMPLER_2D}), 4},
        {"Hollow", MEMBERS({"a", LUM_TYPE_STRUCT}), 4},
    };
    for (size_t i = 0; i < LUM_COUNT(layouts); i++) {
        subject("%s", layouts[i].name);
        NO_HANDLE(TRY_BUFFER(.layout = &layouts[i], .count = 1), ARGUMENT, "");
    }
    lum_member self = {"self", LUM_TYPE_STRUCT};
    lum_layout endless = {"Endless", &self, 1, 4};
    self.layout = &endless;
    NO_HANDLE(TRY_BUFFER(.layout = &endless, .count = 1), LIMIT, "levels");

    lum_layout tricky = {"Tricky", tricky_members, 5, TRICKY_SIZE};
    NO_HANDLE(TRY_BUFFER(.layout = &tricky, .count = 1, .element_size = 4), ARGUMENT, "4|128");
    NO_HANDLE(TRY_BUFFER(.layout = &tricky, .data = ARRAY(int32_t, 1)), TYPE, "Tricky|int32_t");
}
