/* Draws one picture with a shader that indexes a large constant table, through lum or in plain
 * OpenGL, and prints the processor time of the whole process in milliseconds.
 *
 *     lum-bench-tables plain|BACKEND KIND */
#include "support.h"
#include "twin_gl_context.h"

#include <lum/headless.h>
#include <lum/lum.h>

#include <stdio.h>
#include <string.h>
#include <time.h>

enum { SIDE = 8, PIXELS = SIDE * SIDE };

/* A source is `before`, the items, `after`, and main(). ITEM(n) spells an item, and look() finds n
 * again in the item at an index. */
typedef struct table_kind {
    const char *name, *item, *before, *after;
    int items; /* a multiple of PIXELS */
} table_kind;

#define VECTOR "vec4(n, n % 7, n % 5, 1)"
#define LOOK(value) "); float look(int i) { return " value "; }"

/* Mesa's OpenGL takes a minute over 512 structs, with or without lum. */
static const table_kind kinds[] = {
    {"vectors", VECTOR, "const vec4 table[] = vec4[](",
     LOOK("dot(table[i].xyz, vec3(1, 0, 0)) * table[i].w"), 512},
    {"floats", "float(n)", "const float table[] = float[](", LOOK("table[i]"), 512},
    {"matrices", "mat2(n, 1, n % 3, n % 7)", "const mat2 table[] = mat2[](",
     LOOK("(table[i] * vec2(1, i / 512)).x"), 512},
    {"structs", "Item(vec3(n, 1, n % 7), n % 3)",
     "struct Item { vec3 at; int kind; }; const Item table[] = Item[](",
     LOOK("table[i].kind == i % 3 ? table[i].at.x : 0.0"), 64},
    {"global", VECTOR, "vec4 table[] = vec4[](", LOOK("table[i].x * table[i].w"), 512},
    {"local", VECTOR, "float look(int i) { vec4 table[] = vec4[](",
     "); return table[i].x * table[i].w; }", 512},
    {"argument", VECTOR,
     "float at(vec4 list[512], int i) { return list[i].x * list[i].w; } const vec4 table[] = "
     "vec4[](",
     LOOK("at(table, i)"), 512},
};

static const char vertex[] =
    "#version 330 core\n"
    "void main() { gl_Position = vec4(gl_VertexID / 2 * 4 - 1, gl_VertexID % 2 * 4 - 1, 0, 1); }";
static char fragment[1 << 15];

/* Each pixel's red is its own number. */
static void write_fragment(const table_kind *kind) {
    int length = snprintf(fragment, sizeof fragment, "#version 330 core\n#define ITEM(n) %s\n%s",
                          kind->item, kind->before);
    for (int i = 0; i < kind->items; i++) {
        length += snprintf(fragment + length, sizeof fragment - (size_t)length, "%sITEM(%d)",
                           i ? ", " : "", i);
    }
    (void)snprintf(fragment + length, sizeof fragment - (size_t)length,
                   "%s\nout vec4 color;\n"
                   "void main() {\n"
                   "    int pixel = int(gl_FragCoord.y) * %d + int(gl_FragCoord.x);\n"
                   "    color = vec4(look(pixel * %d) / %d.0 / 255.0);\n"
                   "}",
                   kind->after, SIDE, kind->items / PIXELS, kind->items / PIXELS);
}

static void draw_plainly(uint8_t *pixels) {
    twin_gl_context gl = {0};
    twin_gl_create(&gl, 3, 3);
    twin_gl_enter(&gl);
    GLuint program = gl.CreateProgram();
    const GLchar *sources[] = {vertex, fragment};
    for (size_t i = 0; i < LUM_COUNT(sources); i++) {
        GLuint stage = gl.CreateShader(i == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        gl.ShaderSource(stage, 1, &sources[i], NULL);
        gl.CompileShader(stage);
        gl.AttachShader(program, stage);
    }
    gl.LinkProgram(program);
    gl.UseProgram(program);
    GLuint texture = 0;
    GLuint target = 0;
    GLuint mesh = 0;
    gl.GenTextures(1, &texture);
    gl.BindTexture(GL_TEXTURE_2D, texture);
    gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    gl.GenFramebuffers(1, &target);
    gl.BindFramebuffer(GL_FRAMEBUFFER, target);
    gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    gl.GenVertexArrays(1, &mesh);
    gl.BindVertexArray(mesh);
    gl.Viewport(0, 0, SIDE, SIDE);
    gl.DrawArrays(GL_TRIANGLES, 0, 3);
    gl.ReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    twin_gl_leave(&gl);
}

static void draw_through_lum(const char *backend, lum_out pixels) {
    lum_context context = lum_headless_create(0, 0, &(lum_context_desc){.backend = backend});
    lum_program program = lum_program_create(
        context,
        &(lum_program_desc){.sources = {.vertex.text = vertex, .fragment.text = fragment}});
    lum_framebuffer target = lum_framebuffer_create(
        context,
        &(lum_framebuffer_desc){.size = {SIDE, SIDE}, .color[0].format = LUM_FORMAT_RGBA8});
    lum_tess triangle =
        lum_tess_create(context, &(lum_tess_desc){.mode = LUM_MODE_TRIANGLE, .vertex_count = 3});
    lum_pipeline pipeline = lum_pipeline_begin(context, target, NULL);
    lum_shading shading = lum_shading_begin(pipeline, program);
    lum_render render = lum_render_begin(shading, NULL);
    lum_render_draw(render, triangle);
    lum_render_end(render);
    lum_shading_end(shading);
    if (lum_pipeline_end(pipeline) != LUM_OK || lum_framebuffer_read(target, pixels) != LUM_OK) {
        bench_fail("%s", lum_last_error_message());
    }
}

int main(int argc, char **argv) {
    for (size_t i = 0; argc == 3 && i < LUM_COUNT(kinds); i++) {
        if (strcmp(argv[2], kinds[i].name) == 0) {
            write_fragment(&kinds[i]);
        }
    }
    if (!fragment[0]) {
        bench_fail("usage: lum-bench-tables plain|BACKEND KIND");
    }
    uint8_t pixels[PIXELS * 4] = {0};
    if (strcmp(argv[1], "plain") == 0) {
        draw_plainly(pixels);
    } else {
        draw_through_lum(argv[1], lum_out_bytes(pixels, sizeof pixels));
    }
    double milliseconds = 1000 * (double)clock() / CLOCKS_PER_SEC;
    for (size_t i = 0; i < PIXELS; i++) {
        if (pixels[4 * i] != i) {
            bench_fail("pixel %zu is %d", i, pixels[4 * i]);
        }
    }
    printf("%.1f\n", milliseconds);
    return 0;
}
