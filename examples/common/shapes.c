#include "shapes.h"

#include "runner.h"

#include <cglm/cglm.h>
#include <stdlib.h>

static shape room_for(uint32_t quads) {
    return (shape){
        .vertices = example_allocate(quads, 4 * sizeof(SolidVertex)),
        .indices = example_allocate(quads, 6 * sizeof(uint32_t)),
    };
}

/* Gives four corners to fill in: bottom left, bottom right, top left, top right. */
static SolidVertex *add_quad(shape *to) {
    static const uint32_t corners[] = {0, 1, 2, 2, 1, 3};
    for (size_t i = 0; i < LUM_COUNT(corners); i++) {
        to->indices[to->index_count++] = to->vertex_count + corners[i];
    }
    to->vertex_count += 4;
    return &to->vertices[to->vertex_count - 4];
}

shape shape_cube(void) {
    /* For each face, the directions of its texture's right and up. */
    vec3 faces[6][2] = {{{0, 0, -1}, {0, 1, 0}}, {{0, 0, 1}, {0, 1, 0}}, {{1, 0, 0}, {0, 0, -1}},
                        {{1, 0, 0}, {0, 0, 1}},  {{1, 0, 0}, {0, 1, 0}}, {{-1, 0, 0}, {0, 1, 0}}};
    shape cube = room_for(LUM_COUNT(faces));
    for (size_t face = 0; face < LUM_COUNT(faces); face++) {
        SolidVertex *corners = add_quad(&cube);
        for (int i = 0; i < 4; i++) {
            SolidVertex *corner = &corners[i];
            corner->uv[0] = (float)(i & 1);
            corner->uv[1] = (float)(i >> 1);
            glm_vec3_cross(faces[face][0], faces[face][1], corner->normal);
            glm_vec3_copy(corner->normal, corner->position);
            glm_vec3_muladds(faces[face][0], corner->uv[0] * 2 - 1, corner->position);
            glm_vec3_muladds(faces[face][1], corner->uv[1] * 2 - 1, corner->position);
        }
    }
    return cube;
}

/* The normal of the line between two points of a profile, turned by an angle. */
static void normal_between(const float *from, const float *to, float angle, vec3 normal) {
    float outwards = to[1] - from[1];
    glm_vec3_normalize_to((vec3){outwards * sinf(angle), from[0] - to[0], outwards * cosf(angle)},
                          normal);
}

shape shape_lathe(const lum_vec2 *profile, uint32_t points, uint32_t sides, shape_finish finish) {
    shape turned = room_for((points - 1) * sides);
    float side_angle = 2 * GLM_PIf / (float)sides;
    for (uint32_t quad = 0; quad < (points - 1) * sides; quad++) {
        uint32_t band = quad / sides;
        uint32_t side = quad % sides;
        SolidVertex *corners = add_quad(&turned);
        for (uint32_t i = 0; i < 4; i++) {
            uint32_t point = band + (i >> 1);
            float edge = (float)(side + (i & 1));
            float radius = profile[point][0];
            corners[i] = (SolidVertex){
                .position = {radius * sinf(edge * side_angle), profile[point][1],
                             radius * cosf(edge * side_angle)},
                .uv = {edge / (float)sides, (float)point / (float)(points - 1)},
            };
            uint32_t from = finish == SHAPE_SMOOTH && point > 0 ? point - 1 : band;
            uint32_t to = finish == SHAPE_SMOOTH && point + 1 < points ? point + 1 : band + 1;
            float facing = finish == SHAPE_FACETED ? (float)side + 0.5F : edge;
            normal_between(profile[from], profile[to], facing * side_angle, corners[i].normal);
        }
    }
    return turned;
}

/* Turns an arc that starts at the bottom of its circle. */
static shape turn_arc(float center, float radius, float arc) {
    enum { POINTS = 25, SIDES = 40 };
    lum_vec2 profile[POINTS];
    for (int i = 0; i < POINTS; i++) {
        float angle = arc * (float)i / (POINTS - 1);
        profile[i][0] = center + radius * sinf(angle);
        profile[i][1] = -radius * cosf(angle);
    }
    return shape_lathe((const lum_vec2 *)profile, POINTS, SIDES, SHAPE_SMOOTH);
}

shape shape_sphere(void) {
    return turn_arc(0, 1, GLM_PIf);
}

shape shape_torus(void) {
    return turn_arc(0.72F, 0.28F, 2 * GLM_PIf);
}

void shape_free(shape built) {
    free(built.vertices);
    free(built.indices);
}

Mesh shape_into_mesh(lum_context context, shape built) {
    Mesh mesh =
        lum_new_tess(Mesh, context, LUM_VERTICES(built.vertices, built.vertex_count),
                     LUM_INDICES(built.indices, built.index_count), .mode = LUM_MODE_TRIANGLE);
    shape_free(built);
    return mesh;
}

lum_attributeless shape_cover(lum_context context) {
    return lum_new_tess(lum_attributeless, context, .mode = LUM_MODE_TRIANGLE, .vertex_count = 3);
}
