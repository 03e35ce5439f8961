/* One context, and the types and helpers that the tests share. Being included by several files, it
 * also shows that declarations can sit in a header. */
#ifndef LUM_TEST_SCENE_H
#define LUM_TEST_SCENE_H

#include <lum/typed.h>

#include <check.h>

LUM_VERTEX_SEMANTICS(Attributes, (color, unorm8x3), (position, vec2), (shift, float),
                     (model, mat4));
LUM_VERTEX(Vertex, Attributes, color, position);
LUM_TESS(Mesh, Vertex, none, none, interleaved);
LUM_PROGRAM(Colored, Attributes, default, none);
LUM_UNIFORMS(Paint, (paint, vec4), (depth, float));
LUM_PROGRAM(Painter, none, default, Paint);
LUM_FRAMEBUFFER(Canvas, 2d, default, depth24_stencil8, (color, rgba8));
LUM_TEXTURE(Image, 2d, rgba8);

/* Pixels, as 0xRRGGBB. */
enum { BLACK = 0, RED = 0xFF0000, GREEN = 0x00FF00, BLUE = 0x0000FF, WHITE = 0xFFFFFF };

LUM_BEGIN_DECLS

extern lum_context context;
/* Four pixels in a row. */
extern Canvas canvas;
/* A triangle that covers the target, and its vertex shader, which has the uniform `depth`. */
extern lum_attributeless cover;
extern const char cover_shader[];
/* Draws `cover` in the colour `paint`. */
extern Painter painter;
/* Draws vertices in their colour. */
extern Colored colored;

/* A point in the middle of one of the canvas's pixels. */
Vertex point(int column, uint32_t color);

uint32_t pixel_of(Image image, uint32_t x, uint32_t y);

/* Each test case must end with no error or driver message that it did not expect. */
TCase *scene_case(const char *name);

/* The last error has this code, and its message has both texts. */
void expect_error(lum_result code, const char *text, const char *other_text);

TCase *compute_tests(void);
TCase *cpp_tests(void);
TCase *framebuffer_tests(void);
TCase *gate_tests(void);
TCase *layout_tests(void);
TCase *refusal_tests(void);
TCase *tess_tests(void);
TCase *texture_tests(void);
TCase *uniform_tests(void);

LUM_END_DECLS

/* Check would make a string of a typed call after its expansion, which is too long for one. */
#define EXPECT_OK(call)                                                                            \
    do {                                                                                           \
        const lum_result outcome = (call);                                                         \
        ck_assert_int_eq(outcome, LUM_OK);                                                         \
    } while (0)
#define EXPECT_PIXEL(image, x, y, color)                                                           \
    ck_assert_msg(pixel_of(image, x, y) == (color), "pixel %d,%d is %06X, not %06X", (int)(x),     \
                  (int)(y), (unsigned)pixel_of(image, x, y), (unsigned)(color))
#define EXPECT_ROW(first, second, third, fourth)                                                   \
    do {                                                                                           \
        const uint32_t row[] = {first, second, third, fourth};                                     \
        for (uint32_t column = 0; column < 4; column++) {                                          \
            EXPECT_PIXEL(canvas.slots.color, column, 0, row[column]);                              \
        }                                                                                          \
    } while (0)
#define EXPECT_ALL(color) EXPECT_ROW(color, color, color, color)

/* Clears a target and draws a tess into it. */
#define DRAW(target, program, tess)                                                                \
    LUM_PIPELINE(pipeline, context, target) {                                                      \
        LUM_SHADE(shading, pipeline, program) {                                                    \
            LUM_RENDER(gate, shading) {                                                            \
                lum_draw(gate, tess);                                                              \
            }                                                                                      \
        }                                                                                          \
    }

/* Draws `cover` through an open shading gate. */
#define COVER(shading)                                                                             \
    LUM_RENDER(gate, shading) {                                                                    \
        lum_draw(gate, cover);                                                                     \
    }

#endif
