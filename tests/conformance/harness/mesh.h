/* One kind of vertex for the tests that need some: a place in pixels, a colour, and a shift. */
#ifndef CONFORMANCE_MESH_H
#define CONFORMANCE_MESH_H

#include "expect.h"

typedef struct corner {
    uint8_t color[3];
    float position[2];
} corner;

typedef struct placement {
    float shift[2];
} placement;

/* "Mesh" has "position", "color" and "shift"; the layouts are those of the two structs. */
extern const lum_vertex_semantics mesh_semantics;
extern const lum_vertex_layout corner_layout, placement_layout;

#define CORNER(x, y, red, green, blue)                                                             \
    {                                                                                              \
        {255 * (red), 255 * (green), 255 * (blue)}, {                                              \
            x, y                                                                                   \
        }                                                                                          \
    }
#define MESH_FIELDS .label = "mesh", .semantics = &mesh_semantics, .vertex_layout = &corner_layout
#define TRY_MESH(...) TRY_TESS(MESH_FIELDS, __VA_ARGS__)
#define MESH(...) TESS(MESH_FIELDS, __VA_ARGS__)

/* Points in the bottom row, one for each letter of a picture, from the left. */
lum_data dots(const char *colors);

/* Draws corners, labelled "painter"; with `shifted`, it adds each placement. It needs the uniform
 * vec2 `size`, which these gates set to the target's. */
lum_program mesh_program(bool shifted);
gates open_mesh_gates(lum_framebuffer target, bool shifted, const lum_render_state *state);

/* Draws into a new canvas of the picture's size. */
void expect_mesh(lum_tess tess, lum_view view, bool shifted, const char *picture);
#define EXPECT_VIEW(tess, view, picture) (HERE, expect_mesh(tess, view, false, picture))
#define EXPECT_MESH(tess, picture) EXPECT_VIEW(tess, lum_view_whole(), picture)
#define EXPECT_INSTANCES(tess, view, picture) (HERE, expect_mesh(tess, view, true, picture))

/* The result of a pipeline that draws this view alone. */
lum_result try_view(lum_tess tess, lum_view view, bool shifted);

#endif
