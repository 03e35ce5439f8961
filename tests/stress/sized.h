/* One object of each kind that can be resized, and what a worker sees of them. */
#ifndef LUM_TEST_STRESS_SIZED_H
#define LUM_TEST_STRESS_SIZED_H

#include "scene.h"

/* A texture or framebuffer with the width `w` has the height AREA / w, and a tess has `w` vertices.
 */
enum { NARROW = 4, WIDE = 16, AREA = NARROW * WIDE };

typedef struct sized {
    lum_context context;
    lum_tess tess; /* deinterleaved, with the attributes "a" and "b" */
    lum_texture texture;
    lum_framebuffer framebuffer; /* multisampled, with depth */
} sized;

typedef enum sized_kind { SIZED_TESS, SIZED_TEXTURE, SIZED_FRAMEBUFFER, SIZED_KINDS } sized_kind;

/* Each is NARROW. */
sized sized_create(lum_context context);
lum_result sized_resize(const sized *objects, sized_kind kind, uint32_t width);

/* The width, from a size that must be one of the two whole ones. */
uint32_t sized_width(const sized *objects, sized_kind kind);

/* Writes `value` to the last element or texel that an object of this width has. */
lum_result sized_write_last(const sized *objects, sized_kind kind, uint32_t width, uint32_t value);
uint32_t sized_read_last(const sized *objects, sized_kind kind, uint32_t width);

/* Runs a function on a thread of its own, and waits. */
void on_worker(void (*function)(void));

#endif
