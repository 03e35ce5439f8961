/* A uniform set with the wrong type, or one that the interface lacks. */
#include "types.h"

static lum_mat3 small;
static lum_mat4 large;
static float three[3];
static float four[4];
static int whole[2];

void set(LUM_SHADING_GATE(Lit) shading) {
    /* WRONG lum_set(shading, time, LUM_VEC2(1, 2));
     * SAYS lum: the value is not of the type of the uniform time */
    lum_set(shading, time, 1.0);
    /* WRONG lum_set(shading, time, 1);
     * SAYS not of the type of the uniform time */
    lum_set(shading, time, 1.0F);
    /* WRONG lum_set(shading, steps, 1.5F);
     * SAYS not of the type of the uniform steps */
    lum_set(shading, steps, 1);
    /* WRONG lum_set(shading, lit, 1.0F);
     * SAYS not of the type of the uniform lit */
    lum_set(shading, lit, true);
    /* WRONG lum_set(shading, tint, LUM_IVEC3(1, 2, 3));
     * SAYS not of the type of the uniform tint */
    lum_set(shading, tint, LUM_VEC3(1, 2, 3));
    /* WRONG lum_set(shading, view, small);
     * SAYS not of the type of the uniform view */
    lum_set(shading, view, large);
    /* WRONG lum_set(shading, weights, three);
     * SAYS not of the type of the uniform weights */
    lum_set(shading, weights, four);
    /* WRONG lum_set_items(shading, weights, whole);
     * SAYS the items are not of the type of the uniform weights */
    lum_set_items(shading, weights, three);
    /* WRONG lum_set_named(shading, "wind", vec3, four);
     * SAYS not of the type of a vec3 */
    lum_set_named(shading, "wind", vec3, three);
    /* WRONG lum_set(shading, speed, 1.0F);
     * SAYS no member named .speed */
    lum_set(shading, time, 1.0F);
}
