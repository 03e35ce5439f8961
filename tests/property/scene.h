/* The random parts of a scene. */
#ifndef PROPERTY_SCENE_H
#define PROPERTY_SCENE_H

#include "property.h"

enum { SCENE_VERTICES = 9, SCENE_INDICES = 12, SCENE_INSTANCES = 3 };

extern const lum_vertex_semantics scene_semantics;

typedef struct mesh {
    lum_tess tess;
    lum_mode mode;
    lum_index_type index_type;
    bool deinterleaved;
} mesh;

mesh random_mesh(lum_context context);
void change_mesh(const mesh *changed);
lum_view random_view(const mesh *drawn);

/* An uncompressed colour format: of floats if `scalar` is F32, else of that kind of integer. */
lum_format random_format(lum_scalar scalar);

lum_texture random_texture(lum_context context);
void change_texture(lum_texture texture);

/* Mostly inside that size. */
lum_rect random_rect(lum_size size);
lum_render_state random_state(lum_size size);

#endif
