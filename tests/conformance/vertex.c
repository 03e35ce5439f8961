/* Vertex formats, layouts and semantics. */
#include "harness/mesh.h"

static const char value_fragment[] = "flat in %s seen; out %s result;\n"
                                     "void main() { result = seen; }";

/* Shows one column of the attribute `value` in the pixel of each vertex. */
static const char value_vertex[] = "in %s value;\n"
                                   "uniform int column;\n"
                                   "flat out %s seen;\n"
                                   "void main() {\n"
                                   "    seen = %s;\n"
                                   "    gl_Position = vec4((gl_VertexID - 1) / 1.5, 0, 0, 1);\n"
                                   "}";

/* Tightly packed, and again at an odd offset in a struct of an odd size. */
TEST_EACH(a_shader_reads_the_numbers_that_an_attribute_stands_for, DRAWING | FLAT, LUM_VERTEX_FLOAT,
          LUM_VERTEX_FORMAT_COUNT) {
    const lum_vertex_format_info *info = lum_vertex_format_describe((lum_vertex_format)item);
    bool is_uint = info->encoding == LUM_ENCODING_UINT;
    bool is_sint = info->encoding == LUM_ENCODING_SINT;
    const char *wide = is_uint ? "uvec4" : is_sint ? "ivec4" : "vec4";
    const char *rest[] = {"", "", ", 0, 1", ", 1", ""};
    const char *vertex = text(value_vertex, wide, wide, "value");
    if (info->columns > 1) {
        vertex =
            text(value_vertex, info->name, wide, text("vec4(value[column]%s)", rest[info->rows]));
    }
    lum_vertex_semantics semantics = {"One", &(lum_attribute){"value", (lum_vertex_format)item}, 1};
    lum_program program =
        PROGRAM(.inputs = &semantics, STAGES(vertex, text(value_fragment, wide, wide)));
    lum_format format = is_uint   ? LUM_FORMAT_RGBA32UI
                        : is_sint ? LUM_FORMAT_RGBA32I
                                  : LUM_FORMAT_RGBA32F;
    lum_framebuffer target = make_target(format, 3, 1);

    size_t step = lum_scalar_size(info->scalar);
    uint32_t scalars = info->columns * info->rows;
    for (uint32_t offset = 0; offset < 2; offset++) {
        subject("%s at offset %u", info->name, offset);
        size_t size = offset + scalars * step;
        char *bytes = scratch(3 * size);
        for (uint32_t i = 0; i < 3 * scalars; i++) {
            scalar_encode(info->scalar, info->encoding,
                          scalar_example(info->scalar, info->encoding, i + offset),
                          bytes + i / scalars * size + offset + i % scalars * step);
        }
        lum_vertex_layout layout = {"Bare", &(lum_vertex_field){"value", offset}, 1,
                                    (uint32_t)size};
        lum_tess tess = TESS(.semantics = &semantics, .vertex_layout = &layout,
                             .vertices = lum_bytes(bytes, 3 * size));
        gates open = open_gates(target, NULL, program, NULL);
        set_data(open.shading, "column", LUM_TYPE_INT, ARRAY(int32_t, (int32_t)info->columns - 1));
        lum_render_draw(open.render, tess);
        OK(close_gates(open));
        for (uint32_t x = 0; x < 3; x++) {
            rgba wanted = {{0, 0, 0, 1}};
            for (size_t row = 0; row < info->rows; row++) {
                const char *scalar = bytes + (x + 1) * size - (info->rows - row) * step;
                wanted.at[row] = scalar_decode(info->scalar, info->encoding, scalar);
            }
            /* OpenGL 3.3 lets a signed normalised value be half a step off. */
            double slack = info->encoding == LUM_ENCODING_SNORM && step < 4
                               ? (step == 1 ? 1.0 / 127 : 1.0 / 32767)
                               : 1e-6;
            expect_near(read_texel(color_of(target), x, 0), wanted, slack);
        }
    }
}

TEST(a_matrix_for_each_instance_takes_a_location_for_each_column, DRAWING) {
    static const lum_attribute attributes[] = {
        {"model", LUM_VERTEX_MAT4}, {"paint[0]", LUM_VERTEX_VEC2}, {"paint[1]", LUM_VERTEX_FLOAT}};
    static const lum_vertex_field fields[] = {{"paint[1]", 0}, {"paint[0]", 4}};
    lum_vertex_semantics semantics = {"Placed", attributes, 3};
    lum_program program =
        PROGRAM(.inputs = &semantics,
                STAGES("in vec2 paint[2]; layout(location = 9) in mat4 model; out vec4 tint;\n"
                       "void main() {\n"
                       "    tint = vec4(paint[0], paint[1].x, 1);\n"
                       "    gl_Position = model * vec4(0.5, 0, 0, 1);\n"
                       "}",
                       "in vec4 tint; out vec4 result; void main() { result = tint; }"));
    float models[2][16] = {{[0] = 0.5F, [12] = -1, [15] = 1}, {[0] = 1, [15] = 2}};
    lum_tess tess =
        TESS(.semantics = &semantics, .vertex_layout = &(lum_vertex_layout){"Paint", fields, 2, 12},
             .vertices = ARRAY(float, 1, 1, 0), .instances = LUM_DATA(models),
             .instance_layout =
                 &(lum_vertex_layout){"Model", &(lum_vertex_field){"model", 0}, 1, 64});
    lum_framebuffer target = make_canvas(4, 1);
    OK(draw_tess(target, program, tess));
    EXPECT_PICTURE(target, "M.M.");
}

TEST(all_sixteen_locations_can_be_read, DRAWING) {
    lum_attribute attributes[LUM_MAX_ATTRIBUTES];
    lum_vertex_field fields[LUM_MAX_ATTRIBUTES];
    lum_attribute_data arrays[LUM_MAX_ATTRIBUTES];
    float values[LUM_MAX_ATTRIBUTES];
    for (size_t i = 0; i < LUM_MAX_ATTRIBUTES; i++) {
        const char *name = text("digits[%d]", (int)i);
        values[i] = (float)(i % 3 == 0);
        attributes[i] = (lum_attribute){name, LUM_VERTEX_FLOAT};
        fields[i] = (lum_vertex_field){name, 0};
        arrays[i] = (lum_attribute_data){name, LUM_ITEMS(&values[i], 1)};
    }
    lum_vertex_semantics semantics = {"Digits", attributes, LUM_MAX_ATTRIBUTES};
    lum_tess tess = TESS(.semantics = &semantics, .deinterleaved = true, .attributes = arrays,
                         .attribute_count = LUM_MAX_ATTRIBUTES,
                         .vertex_layout = &(lum_vertex_layout){NULL, fields, LUM_MAX_ATTRIBUTES});
    gates open = open_pixel(
        PROGRAM(.inputs = &semantics,
                STAGES("in float digits[16]; out float sum;\n"
                       "void main() {\n"
                       "    sum = 0.0;\n"
                       "    for (int i = 0; i < 16; i++) { sum += digits[i] * float(1 << i); }\n"
                       "    gl_Position = vec4(0, 0, 0, 1);\n"
                       "}",
                       "in float sum; out vec4 result; void main() { result = vec4(sum); }")));
    lum_render_draw(open.render, tess);
    OK(close_gates(open));
    EXPECT_PIXEL(open.target, 0, 0, 0.1, 0x9249, 0x9249, 0x9249, 0x9249);
}

static lum_tess try_layout(lum_vertex_field second, uint32_t size) {
    lum_vertex_field fields[] = {{"position", 0}, second};
    return TRY_TESS(.semantics = &mesh_semantics,
                    .vertex_layout = &(lum_vertex_layout){"Odd", fields, 2, size});
}

TEST(a_layout_that_does_not_fit_its_semantics_is_refused, DRAWING) {
    NO_HANDLE(try_layout((lum_vertex_field){"weight", 8}, 16), NOT_FOUND, "weight|Mesh");
    NO_HANDLE(try_layout((lum_vertex_field){"position", 8}, 16), ARGUMENT, "position|twice");
    NO_HANDLE(try_layout((lum_vertex_field){"shift", 12}, 16), ARGUMENT, "shift|12|16");
    NO_HANDLE(try_layout((lum_vertex_field){"shift", 8}, LUM_MAX_VERTEX_SIZE + 1), LIMIT, "Odd");
    NO_HANDLE(TRY_MESH(.instance_layout = &corner_layout), ARGUMENT, "twice");
}

static lum_tess try_semantics(lum_attribute last) {
    lum_attribute attributes[] = {{"a", LUM_VERTEX_MAT4},
                                  {"b", LUM_VERTEX_MAT4},
                                  {"c", LUM_VERTEX_MAT4},
                                  {"d", LUM_VERTEX_MAT3},
                                  last};
    return TRY_TESS(.vertex_count = 1, .semantics = &(lum_vertex_semantics){"Odd", attributes, 5});
}

TEST(semantics_that_make_no_sense_are_refused, DRAWING) {
    NO_HANDLE(try_semantics((lum_attribute){"a", LUM_VERTEX_INT}), ARGUMENT, "Odd|twice");
    NO_HANDLE(try_semantics((lum_attribute){NULL, LUM_VERTEX_INT}), ARGUMENT, "name");
    NO_HANDLE(try_semantics((lum_attribute){"e", LUM_VERTEX_NONE}), ARGUMENT, "format");
    NO_HANDLE(try_semantics((lum_attribute){"e", LUM_VERTEX_MAT2}), LIMIT, "16 locations");
}
