/* Whole vertices with a deinterleaved tess, and single attributes with an interleaved one. */
#include "types.h"

void create(lum_context context, const Vertex *vertices, const lum_vec2 *positions) {
    /* WRONG (void)lum_new_tess(Split, context, LUM_VERTICES(vertices, 3));
     * SAYS lum: a deinterleaved tess has no whole vertices, only single attributes */
    (void)lum_new_tess(Crowd, context, LUM_VERTICES(vertices, 3));
    /* WRONG (void)lum_new_tess(Crowd, context, LUM_ATTRIBUTE(position, positions, 3));
     * SAYS an interleaved tess has no single attributes */
    (void)lum_new_tess(Split, context, LUM_ATTRIBUTE(position, positions, 3));
}

void slice(Crowd crowd, Split split) {
    /* WRONG LUM_MAP(slice, lum_vertices_of(split), LUM_ACCESS_READ) {
     * SAYS a deinterleaved tess has no whole vertices */
    LUM_MAP(slice, lum_vertices_of(crowd), LUM_ACCESS_READ) {
    }
    /* WRONG (void)lum_instances_of(split);
     * SAYS a deinterleaved tess has no whole instances */
    (void)lum_instances_of(crowd);
    /* WRONG LUM_MAP(slice, lum_attribute_of(crowd, color), LUM_ACCESS_READ) {
     * SAYS lum: an interleaved tess has no single attributes, only whole vertices and instances */
    LUM_MAP(slice, lum_attribute_of(split, color), LUM_ACCESS_READ) {
    }
}
