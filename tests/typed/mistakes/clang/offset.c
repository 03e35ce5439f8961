/* A pointer into a variable that ends too soon. Only Clang knows that as it parses. */
#include "../types.h"

static Vertex vertices[3];
static lum_vec4 four;
static lum_mat4 matrix;

void offsets(LUM_SHADING_GATE(Lit) shading, Mesh mesh) {
    /* WRONG lum_replace(lum_vertices_of(mesh), &vertices[0], 4);
     * SAYS the count is more than the data has */
    lum_replace(lum_vertices_of(mesh), &vertices[0], 3);
    /* WRONG lum_replace(lum_vertices_of(mesh), vertices + 1, 3);
     * SAYS the count is more than the data has */
    lum_replace(lum_vertices_of(mesh), vertices + 1, 2);
    /* WRONG lum_set(shading, tint, LUM_AS(vec3, &four[2]));
     * SAYS fewer numbers than a vec3 has */
    lum_set(shading, tint, LUM_AS(vec3, &four[1]));
    /* WRONG lum_set(shading, view, LUM_AS(mat4, matrix[1]));
     * SAYS fewer numbers than a mat4 has */
    lum_set(shading, view, LUM_AS(mat4, matrix[0]));
}
