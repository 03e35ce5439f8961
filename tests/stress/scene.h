/* A picture of one colour, whose red comes from a texture, green from a uniform block and blue from
 * a loose uniform, drawn with an indexed tess. If it is right, all of those are. */
#ifndef LUM_TEST_STRESS_SCENE_H
#define LUM_TEST_STRESS_SCENE_H

#include "stress.h"

enum { SIDE = 4, PIXELS = SIDE * SIDE };

typedef struct color {
    uint8_t red, green, blue;
} color;

typedef struct picture {
    uint8_t bytes[PIXELS * 4];
} picture;

typedef struct scene {
    lum_context context;
    color color;
    lum_texture skin;
    lum_buffer tint;
    lum_tess quad;
    lum_program program;
    lum_framebuffer target;
    lum_commands commands;
} scene;

extern const lum_sources scene_sources;
extern const lum_uniform_interface scene_uniforms;

/* Each replaces the object that the scene has. */
lum_result scene_create_skin(scene *self);
lum_result scene_create_tint(scene *self);
lum_result scene_create_quad(scene *self);
lum_result scene_create_program(scene *self);
lum_result scene_create_target(scene *self);
lum_result scene_record(scene *self);

/* All of those; the program only if the scene has none. */
lum_result scene_create(scene *self);
/* All but the program. */
void scene_destroy(scene *self);

/* Writes the contents of its texture and buffers again. */
lum_result scene_fill(scene *self);

/* Sets its uniforms, and draws. */
void scene_paint(const scene *self, lum_pipeline pipeline);
lum_result scene_draw(const scene *self, lum_framebuffer target);
/* With the uniform values that its program has. */
lum_result scene_draw_as_before(const scene *self);

/* These fail the test if a pixel has another colour. */
void require_color(const picture *pixels, color expected);
lum_result expect_color(lum_framebuffer target, color expected);

/* Draws it directly and through its command buffer, and checks both pictures. */
lum_result scene_check(scene *self);

#endif
