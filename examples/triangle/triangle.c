/* A whole program: a triangle in a window, on whichever backend starts. LUM_BACKEND picks one.
 *
 *     cc triangle.c $(pkg-config --cflags --libs lum lum-glfw) */
#include <lum/glfw.h>
#include <lum/typed.h>

LUM_VERTEX_SEMANTICS(Attributes, (position, vec2), (color, vec3));
LUM_VERTEX(Vertex, Attributes, position, color);
LUM_TESS(Triangle, Vertex, none, none, interleaved);
LUM_PROGRAM(Colored, Attributes, default, none);

static const Vertex vertices[] = {
    {{-0.5F, -0.5F}, {1, 0, 0}},
    {{0.5F, -0.5F}, {0, 1, 0}},
    {{0, 0.5F}, {0, 0, 1}},
};

static const char vertex_shader[] = "in vec2 position;\n"
                                    "in vec3 color;\n"
                                    "out vec3 shade;\n"
                                    "void main() {\n"
                                    "    shade = color;\n"
                                    "    gl_Position = vec4(position, 0.0, 1.0);\n"
                                    "}\n";

static const char fragment_shader[] = "in vec3 shade;\n"
                                      "out vec4 pixel;\n"
                                      "void main() {\n"
                                      "    pixel = vec4(shade, 1.0);\n"
                                      "}\n";

int main(void) {
    lum_context context = lum_glfw_create(&(lum_glfw_desc){.title = "lum triangle"}, NULL);
    if (!context.id) {
        return 1; /* lum has printed why */
    }
    Triangle triangle =
        lum_new_tess(Triangle, context, LUM_VERTICES(vertices), .mode = LUM_MODE_TRIANGLE);
    Colored program =
        lum_new_program(Colored, context, .vertex = {vertex_shader}, .fragment = {fragment_shader});

    bool ok = lum_ok(triangle) && lum_ok(program);
    while (ok && lum_glfw_poll(context)) {
        LUM_PIPELINE(pipeline, context, lum_screen(context), .clear_color = {0, 0, 0.1F, 1}) {
            LUM_SHADE(shading, pipeline, program) {
                LUM_RENDER(gate, shading) {
                    lum_draw(gate, triangle);
                }
            }
        }
        ok = lum_present(context) == LUM_OK;
    }
    lum_context_destroy(context);
    return ok ? 0 : 1;
}
