/* Attributes, vertices, indices or instances of the wrong type, or on a tess that has none. */
#include "types.h"

static lum_vec2 pairs[3];
static lum_vec3 triples[3];
static Vertex vertices[3];
static Instance instances[3];
static uint16_t shorts[3];
static uint32_t longs[3];

LUM_INDIRECT(Draws, draw_args);

void create(lum_context context, const Vertex *pointer) {
    /* WRONG (void)lum_new_tess(Split, context, LUM_ATTRIBUTE(position, triples));
     * SAYS lum: the array is not of the type of the attribute position */
    (void)lum_new_tess(Split, context, LUM_ATTRIBUTE(position, pairs));
    /* WRONG (void)lum_new_tess(Mesh, context, LUM_VERTICES(instances));
     * SAYS the vertices are not of the type that Mesh has */
    (void)lum_new_tess(Mesh, context, LUM_VERTICES(vertices));
    /* WRONG (void)lum_new_tess(Crowd, context, LUM_INDICES(longs));
     * SAYS lum: the indices are not of the type that Crowd has */
    (void)lum_new_tess(Crowd, context, LUM_INDICES(shorts));
    /* WRONG (void)lum_new_tess(Crowd, context, LUM_INSTANCES(vertices));
     * SAYS the instances are not of the type that Crowd has */
    (void)lum_new_tess(Crowd, context, LUM_INSTANCES(instances));
    /* WRONG (void)lum_new_tess(Mesh, context, LUM_INDICES(shorts));
     * SAYS lum: this type of tess has no indices */
    (void)lum_new_tess(Crowd, context, LUM_INDICES(shorts));
    /* WRONG (void)lum_new_tess(Mesh, context, LUM_INSTANCES(instances));
     * SAYS this type of tess has no instances */
    (void)lum_new_tess(Crowd, context, LUM_INSTANCES(instances));
    /* WRONG (void)lum_new_tess(Mesh, context, LUM_VERTICES(pointer));
     * SAYS lum: a pointer needs a count of items after it */
    (void)lum_new_tess(Mesh, context, LUM_VERTICES(pointer, 3));
}

void update(LUM_RENDER_GATE(Lit) gate, Mesh mesh, Crowd crowd, Split split, Draws draws) {
    /* WRONG lum_replace(lum_attribute_of(split, position), triples);
     * SAYS the data is not of the element type of the buffer */
    lum_replace(lum_attribute_of(split, position), pairs);
    /* WRONG lum_read(lum_indices_of(crowd), 0, longs);
     * SAYS not of the element type of the buffer */
    lum_read(lum_indices_of(crowd), 0, shorts);
    /* WRONG (void)lum_indices_of(mesh);
     * SAYS this type of tess has no indices */
    (void)lum_indices_of(crowd);
    /* WRONG lum_resize_instances(mesh, 2);
     * SAYS this type of tess has no instances */
    lum_resize_instances(crowd, 2);
    /* WRONG lum_draw_indirect(gate, crowd, draws, 0, 1);
     * SAYS a tess with indices is drawn from draw_indexed_args */
    lum_draw_indirect(gate, mesh, draws, 0, 1);
}
