/* The C++ forms of the macros, on objects that C made and on their own. */
#include "scene.h"

#include <stdexcept>
#include <vector>

LUM_STD140(Tint, (scale, float), (color, vec3));
LUM_SHADER_DATA(Tints, Tint);
LUM_UNIFORMS(Mix, (Tint, block(Tint)), (skin, sampler2D), (extra, vec3), (gain, float));
LUM_PROGRAM(Mixer, none, default, Mix);

START_TEST(vertices_come_from_a_vector) {
    const std::vector<Vertex> vertices = {point(0, RED), point(1, BLUE)};
    Mesh mesh = lum_new_tess(Mesh, context, LUM_VERTICES(vertices.data(), vertices.size()));
    LUM_MAP(slice, lum_vertices_of(mesh), LUM_ACCESS_READ_WRITE, LUM_RANGE(1, 1)) {
        slice.items[0] = point(3, GREEN);
    }
    DRAW(canvas, colored, mesh);
    EXPECT_ROW(RED, BLACK, BLACK, GREEN);
}

START_TEST(temporary_values_reach_the_shader) {
    Mixer mixer = lum_new_program(
        Mixer, context, .vertex = {.text = cover_shader},
        .fragment = {.text = "uniform Tint { float scale; vec3 color; }; uniform sampler2D skin;\n"
                             "uniform vec3 extra; uniform float gain; out vec4 frag;\n"
                             "void main() {\n"
                             "    frag = texture(skin, vec2(0.5));\n"
                             "    frag.rgb += color * scale + extra * gain;\n"
                             "}"});
    const uint8_t red[] = {255, 0, 0, 255};
    const Tint green = {4, {0, 0.25F, 0}};
    Image skin = lum_new_texture(Image, context, LUM_SIZE_2D(1, 1), LUM_TEXELS(red));
    Tints tints = lum_new_buffer(Tints, context, LUM_ELEMENTS(&green, 1));
    LUM_PIPELINE(pipeline, context, canvas, .clear_color = {0, 0, 1, 1}) {
        LUM_SHADE(shading, pipeline, mixer) {
            lum_set(shading, Tint, lum_bind(pipeline, tints));
            lum_set(shading, skin, lum_bind(pipeline, skin));
            lum_set(shading, extra, LUM_VEC3(0, 0, 0.5));
            lum_set(shading, gain, 2.0);
            LUM_RENDER(gate, shading, .scissor = {1, 0, 2, 1}) {
                lum_draw(gate, cover);
            }
        }
    }
    EXPECT_ROW(BLUE, WHITE, WHITE, BLUE);
}

START_TEST(an_exception_closes_the_gates) {
    lum_result result = LUM_BUSY;
    try {
        LUM_PIPELINE(pipeline, context, canvas, .clear_color = {1, 0, 0, 1}, LUM_RESULT(&result)) {
            LUM_SHADE(shading, pipeline, painter) {
                throw std::runtime_error("out");
            }
        }
    } catch (const std::runtime_error &) {
        EXPECT_OK(result);
    }
    EXPECT_ALL(RED);
}

TCase *cpp_tests(void) {
    TCase *tests = scene_case("C++");
    tcase_add_test(tests, vertices_come_from_a_vector);
    tcase_add_test(tests, temporary_values_reach_the_shader);
    tcase_add_test(tests, an_exception_closes_the_gates);
    return tests;
}
