/* Drawing a tess whose semantics are not the program's. */
#include "types.h"

LUM_VERTEX_SEMANTICS(Alike, (position, vec2), (color, unorm8x3), (weight, float));
LUM_VERTEX(Corner, Alike, position, color);
LUM_VERTEX(Heavy, Alike, weight);
LUM_TESS(Sprite, Corner, none, none, interleaved);
LUM_INDIRECT(Draws, draw_args);
LUM_PROGRAM(Bare, Attributes, Surface, none);
LUM_PROGRAM(Flat, Alike, Surface, none);

/* WRONG LUM_TESS(Herd, Vertex, none, Heavy, interleaved);
 * SAYS lum: the vertex and the instance must be of the same semantics */
LUM_TESS(Herd, Vertex, none, Instance, interleaved);

void draw(LUM_RENDER_GATE(Lit) gate, Mesh mesh, Sprite sprite, lum_attributeless cover, Draws draws,
          Lit lit) {
    /* WRONG lum_draw(gate, sprite);
     * SAYS lum: the tess and the program have different vertex semantics */
    lum_draw(gate, mesh);
    /* WRONG lum_draw_view(gate, cover, lum_view_sub(3));
     * SAYS different vertex semantics */
    lum_draw_view(gate, mesh, lum_view_sub(3));
    /* WRONG lum_draw_indirect(gate, sprite, draws, 0, 1);
     * SAYS different vertex semantics */
    lum_draw_indirect(gate, mesh, draws, 0, 1);
    /* WRONG (void)lum_adapt(Flat, lit);
     * SAYS differs in nothing but its uniforms */
    (void)lum_adapt(Bare, lit);
}
