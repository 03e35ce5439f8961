/* A depth format in a colour slot, and the reverse. */
#include "types.h"

/* WRONG LUM_FRAMEBUFFER(Deep, 2d, default, none, (color, depth32f));
 * SAYS lum: the colour slot color cannot have the depth format depth32f */
LUM_FRAMEBUFFER(Deep, 2d, default, none, (color, r32f));
/* WRONG LUM_FRAMEBUFFER(Shallow, 2d, none, r32f);
 * SAYS lum: the depth slot needs a depth format, not r32f */
LUM_FRAMEBUFFER(Shallow, 2d, none, depth32f);
/* WRONG LUM_FRAMEBUFFER(Packed, 2d, default, none, (color, bc1));
 * SAYS cannot have the compressed format bc1 */
LUM_FRAMEBUFFER(Packed, 2d, default, none, (color, rgb10a2));

void share(lum_context context, lum_size_2d size, GBuffer other) {
    /* WRONG lum_new_framebuffer(GBuffer, context, size, LUM_SLOT(albedo, other.depth));
     * SAYS not of the dimension and format of the slot albedo */
    lum_new_framebuffer(GBuffer, context, size, LUM_SLOT(albedo, other.slots.albedo));
    /* WRONG lum_new_framebuffer(GBuffer, context, size, LUM_DEPTH(other.slots.albedo));
     * SAYS not of the dimension and format of the depth slot */
    lum_new_framebuffer(GBuffer, context, size, LUM_DEPTH(other.depth));
}
