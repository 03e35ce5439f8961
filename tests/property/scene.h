/* The random parts of a scene. */
#ifndef PROPERTY_SCENE_H
#define PROPERTY_SCENE_H

#include "property.h"

enum { SCENE_VERTICES = 9, SCENE_INDICES = 12, SCENE_INSTANCES = 3 };

/* The APIs leave three things open that decide which pixels a primitive covers: how finely vertices
 * are snapped (to 1/16 of a pixel at worst), where clipping puts new vertices, and who gets a
 * sample that is exactly on an edge. So two rasterisers agree only on geometry that avoids all
 * three.
 *
 * A scene that is `on_lattice` has its vertices on the corners of square cells of whole pixels, at
 * most this many cells apart, and inside the viewport. The lattice is 4/16 and 5/16 of a pixel off
 * the pixels' corners, which keeps all its edges off pixel centres and the standard four samples.
 */
enum { LATTICE_COLUMNS = 3, LATTICE_ROWS = 2 };

extern const lum_vertex_semantics scene_semantics;

typedef struct mesh {
    lum_tess tess;
    lum_mode mode;
    lum_index_type index_type;
    bool deinterleaved;
    bool on_lattice; /* positions and shifts count cells */
} mesh;

mesh random_mesh(lum_context context, bool on_lattice);

/* What takes the mesh's positions to clip space in a viewport: a scale, then an offset. */
void random_placement(const mesh *drawn, lum_rect viewport, float placement[4]);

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
