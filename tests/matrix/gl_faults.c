/* Shows the faults in known-faults.txt with plain OpenGL 3.3, and no lum.
 *
 * usage: gl-faults NAME
 * Exits with 0 if the driver is right, 1 if it is wrong or crashes, and 2 if that cannot be told.
 */
#define EGL_NO_X11
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>
#include <math.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RIGHT, WRONG, CANNOT_TELL };

static bool set_up_failed;

static bool start_context(void) {
    /* clang-format off */
    static const EGLint attributes[] = {
        EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3,
        EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE,
    };
    /* clang-format on */
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API)) {
        return false;
    }
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
    return context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
}

static bool is(const char *what, double got, double expected) {
    printf("%s: expected %g, got %g\n", what, expected, got);
    return fabs(got - expected) < 1e-4;
}

static void attach(GLenum attachment, GLenum format) {
    GLuint renderbuffer = 0;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, format, 2, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

/* Binds a new framebuffer of 2 x 1 pixels, with float depth and a stencil. */
static GLuint make_target(GLenum color_format) {
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach(GL_COLOR_ATTACHMENT0, color_format);
    attach(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH32F_STENCIL8);
    set_up_failed |= glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE;
    glViewport(0, 0, 2, 1);
    return framebuffer;
}

static void add_stage(GLuint program, GLenum type, const char *text) {
    const char *texts[] = {"#version 330 core\n", text};
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 2, texts, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

/* A strip of four vertices covers the target at a depth of 0.75. */
static const char cover[] = "out vec2 place; flat out int vertex;\n"
                            "void main() {\n"
                            "    place = vec2((gl_VertexID & 1) * 2 - 1, (gl_VertexID & 2) - 1);\n"
                            "    vertex = gl_VertexID;\n"
                            "    gl_Position = vec4(place, 0.5, 1);\n"
                            "}\n";

static void use_program(const char *vertex, const char *fragment) {
    GLuint program = glCreateProgram();
    add_stage(program, GL_VERTEX_SHADER, vertex);
    add_stage(program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(program);
    glUseProgram(program);
    GLuint array = 0;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
}

static const char white[] = "out vec4 color; void main() { color = vec4(1); }";

static float read_channel(GLint x, int channel) {
    float color[4] = {0};
    glReadPixels(x, 0, 1, 1, GL_RGBA, GL_FLOAT, color);
    return color[channel];
}

static float read_depth(void) {
    float depth = 0;
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

static bool a_blit_of_depth_keeps_the_stencil(void) {
    GLuint from = make_target(GL_RGBA8);
    glClearBufferfi(GL_DEPTH_STENCIL, 0, 0.25F, 7);
    GLuint to = make_target(GL_RGBA8);
    glClearBufferfi(GL_DEPTH_STENCIL, 0, 1.0F, 1);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBlitFramebuffer(0, 0, 1, 1, 0, 0, 2, 1, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, to);
    GLuint stencil = 0;
    glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_INT, &stencil);
    return is("stencil", stencil, 1);
}

/* A float's step between 0.5 and 1 is 2^-24, so 2^16 units are 2^-8. */
static bool depth_bias_counts_in_steps(void) {
    make_target(GL_RGBA8);
    use_program(cover, white);
    glClearBufferfi(GL_DEPTH_STENCIL, 0, 1.0F, 0);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(0, 65536);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    return is("depth", read_depth(), 0.75 + 1.0 / 256);
}

static bool the_blend_constant_changes_between_draws(void) {
    make_target(GL_RGBA8);
    use_program(cover, white);
    glEnable(GL_BLEND);
    glBlendFunc(GL_CONSTANT_COLOR, GL_ZERO);
    glBlendColor(1, 0, 0, 1);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glBlendColor(0, 0, 1, 1);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    return is("blue", read_channel(0, 2), 1);
}

static bool a_masked_snorm_write_keeps_its_sign(void) {
    make_target(GL_RGBA8_SNORM);
    use_program(cover, "out vec4 color; void main() { color = vec4(-1); }");
    glClampColor(GL_CLAMP_READ_COLOR, GL_FALSE);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    return is("red", read_channel(0, 0), -1);
}

static bool a_shadow_lookup_is_filtered(void) {
    static const float depths[] = {0, 1};
    make_target(GL_RGBA32F);
    use_program(cover, "uniform sampler2DShadow image; out vec4 color;\n"
                       "void main() { color = vec4(texture(image, vec3(0.5, 0.5, 0.125))); }");
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, 2, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 depths);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_LESS);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    return is("the share that passes", read_channel(0, 0), 0.5);
}

/* OpenGL 3.3 requires a GL_MAX_SAMPLES of at least 4. */
static bool four_samples_are_there(void) {
    GLint samples = 0;
    glGetIntegerv(GL_MAX_SAMPLES, &samples);
    return is("samples, up to 4", samples < 4 ? samples : 4, 4);
}

/* Small integers have the bits of denormal floats, which a driver may flush to zero. */
static bool a_small_integer_clear_outlasts_a_draw(void) {
    static const GLuint two[4] = {2};
    make_target(GL_R32UI);
    use_program(cover, "out uint id; void main() { id = 9u; }");
    glClearBufferuiv(GL_COLOR, 0, two);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, 1, 1);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    GLuint id = 0;
    glReadPixels(0, 0, 1, 1, GL_RED_INTEGER, GL_UNSIGNED_INT, &id);
    return is("the pixel that was only cleared", id, 2);
}

/* The target is one pixel high, so `place.y` grows by 2 in a pixel. */
static bool interpolating_leaves_the_input_as_it_was(void) {
    make_target(GL_RGBA32F);
    use_program(cover, "#extension GL_ARB_gpu_shader5 : require\n"
                       "in vec2 place; out vec4 color;\n"
                       "void main() {\n"
                       "    color = vec4(interpolateAtOffset(place, vec2(0, 0.25)).y - place.y);\n"
                       "}");
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    return is("y at the offset less y", read_channel(0, 0), 0.5);
}

/* The point is 4 pixels wide and the pixel's centre is 3 below its top. */
static bool point_coordinates_start_at_the_top(void) {
    make_target(GL_RGBA32F);
    use_program("void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 4.0; }",
                "out vec4 color; void main() { color = vec4(gl_PointCoord.y); }");
    glViewport(0, 0, 2, 3);
    glEnable(GL_PROGRAM_POINT_SIZE);
    glDrawArrays(GL_POINTS, 0, 1);
    return is("gl_PointCoord.y", read_channel(0, 0), 0.75);
}

static bool a_strip_is_drawn_with_its_primitive_id(void) {
    make_target(GL_RGBA32F);
    use_program(cover, "flat in int vertex; out vec4 color;\n"
                       "void main() { color = vec4(vertex - gl_PrimitiveID); }");
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    return is("left: the last vertex less gl_PrimitiveID", read_channel(0, 0), 2) &&
           is("right: the same", read_channel(1, 0), 2);
}

static bool a_constant_array_of_bools_takes_an_index(void) {
    make_target(GL_RGBA32F);
    use_program(cover, "#define EIGHT false, true, false, false, true, true, false, true\n"
                       "const bool table[] = bool[](EIGHT, EIGHT, EIGHT, EIGHT, EIGHT);\n"
                       "out vec4 color;\n"
                       "void main() { color = vec4(table[int(gl_FragCoord.x)]); }");
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    return is("the second item", read_channel(1, 0), 1);
}

static const struct {
    const char *name;
    bool (*holds)(void);
} rules[] = {
    {"blend-constant", the_blend_constant_changes_between_draws},
    {"blit-aspects", a_blit_of_depth_keeps_the_stencil},
    {"bool-table", a_constant_array_of_bools_takes_an_index},
    {"depth-bias", depth_bias_counts_in_steps},
    {"four-samples", four_samples_are_there},
    {"integer-clear", a_small_integer_clear_outlasts_a_draw},
    {"interpolation-offset", interpolating_leaves_the_input_as_it_was},
    {"masked-snorm", a_masked_snorm_write_keeps_its_sign},
    {"point-coordinates", point_coordinates_start_at_the_top},
    {"primitive-id", a_strip_is_drawn_with_its_primitive_id},
    {"shadow-filter", a_shadow_lookup_is_filtered},
};

static void report_crash(int number) {
    (void)number;
    _Exit(WRONG);
}

static int try_rule(bool (*holds)(void)) {
    if (!start_context()) {
        (void)fprintf(stderr, "no OpenGL 3.3 context: EGL error 0x%X\n", (unsigned)eglGetError());
        return CANNOT_TELL;
    }
    printf("%s\n", (const char *)glGetString(GL_RENDERER));
    (void)signal(SIGSEGV, report_crash);
    bool is_right = holds();
    if (glGetError() != GL_NO_ERROR || set_up_failed) {
        (void)fputs("OpenGL refused a call\n", stderr);
        return CANNOT_TELL;
    }
    return is_right ? RIGHT : WRONG;
}

int main(int count, char **arguments) {
    for (size_t i = 0; count == 2 && i < sizeof rules / sizeof rules[0]; i++) {
        if (strcmp(arguments[1], rules[i].name) == 0) {
            return try_rule(rules[i].holds);
        }
    }
    (void)fputs("usage: gl-faults NAME\n", stderr);
    return CANNOT_TELL;
}
