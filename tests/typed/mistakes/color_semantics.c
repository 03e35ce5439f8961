/* Shading into a framebuffer of other colour semantics. */
#include "types.h"

LUM_COLOR_SEMANTICS(Alike, (albedo, vec4), (id, uint));
LUM_PROGRAM(Other, Attributes, Alike, none);
LUM_PROGRAM(Simple, Attributes, default, none);

/* WRONG LUM_FRAMEBUFFER(Short, 2d, Surface, none, (albedo, rgba8));
 * SAYS one format for each slot of the colour semantics Surface */
LUM_FRAMEBUFFER(Short, 2d, Surface, none, (albedo, rgba8), (id, r8ui));
/* WRONG LUM_FRAMEBUFFER(Named, 2d, Surface, none, (albedo, rgba8), (normal, r8ui));
 * SAYS no member named .normal */
LUM_FRAMEBUFFER(Named, 2d, Surface, none, (id, r8ui), (albedo, rgba8));
/* WRONG LUM_FRAMEBUFFER(Whole, 2d, Surface, none, (albedo, rgba8), (id, r8));
 * SAYS the format r8 does not hold the kind of number that the slot id takes */
LUM_FRAMEBUFFER(Whole, 2d, Surface, none, (albedo, rgba8), (id, r8ui));

void shade(LUM_PIPELINE_GATE(Surface) pipeline, LUM_PIPELINE_GATE(default) screen, Lit lit,
           Other other, Simple simple) {
    /* WRONG LUM_SHADE(shading, pipeline, other) {
     * SAYS lum: the program and the framebuffer have different colour semantics */
    LUM_SHADE(shading, pipeline, lit) {
    }
    /* WRONG LUM_SHADE(shading, screen, lit) {
     * SAYS different colour semantics */
    LUM_SHADE(shading, screen, simple) {
    }
}
