#include "island.h"

#include "noise.h"
#include "runner.h"

#include <cglm/cglm.h>
#include <stdlib.h>

#define LATHE(profile, sides, finish) shape_lathe(profile, LUM_COUNT(profile), sides, finish)

/* Where the buildings stand. */
static const float tower_x = 7;
static const float house_x = 4.3F;
static const float house_z = 0.6F;
static const float plateau = 3.1F;
static const float tower_height = 6.2F;

static island_part upload(lum_context context, shape built, skin_kind skin, const Copy *copies,
                          uint32_t count) {
    island_part part = {
        .copies = lum_new_tess(Copies, context, LUM_VERTICES(built.vertices, built.vertex_count),
                               LUM_INDICES(built.indices, built.index_count),
                               LUM_INSTANCES(copies, count), .mode = LUM_MODE_TRIANGLE),
        .skin = skin,
    };
    shape_free(built);
    return part;
}

/* The height of the rock, which is below 0 where there is sea. */
static float ground_at(float x, float z) {
    static const struct {
        float x, z, radius, height;
    } hills[] = {
        {5.9F, 0, 7.8F, 4.8F},   {0.5F, 4, 3.8F, 1.3F},   {11.5F, 4.5F, 4, 1.7F},
        {-1.2F, 12, 1.7F, 0.9F}, {-5.2F, -7, 2.3F, 2.9F}, {7.6F, 15, 1.5F, 0.8F},
    };
    float height = -1;
    for (size_t i = 0; i < LUM_COUNT(hills); i++) {
        float away = hypotf(x - hills[i].x, z - hills[i].z) / hills[i].radius;
        height = fmaxf(height, hills[i].height * (1 - powf(away, 1.3F)));
    }
    return height;
}

/* Basalt: six-sided columns on a honeycomb. Rows go from near to far, so less is drawn over. */
static island_part create_columns(lum_context context) {
    enum { ACROSS = 46, ROWS = 41 };
    static const lum_vec2 profile[] = {{1, 0}, {1, 0.975F}, {0.86F, 1}, {0, 1}};
    const float spacing = 0.74F;
    Copy *columns = example_allocate((size_t)ACROSS * ROWS, sizeof *columns);
    uint32_t count = 0;
    for (uint32_t row = 0; row < ROWS; row++) {
        for (uint32_t i = 0; i < ACROSS; i++) {
            float x = ((float)i + 0.5F * (float)(row % 2)) * spacing - 17;
            float z = 16 - (float)row * spacing * 0.866F;
            float height = fminf(ground_at(x, z) + 0.9F * (noise_at(i, row) - 0.6F), plateau);
            float shade = 0.09F + 0.11F * noise_at(row, i + ACROSS);
            if (height > 0.06F) {
                columns[count++] = (Copy){{x, 0, z}, {0.41F, height, 0.41F}, {shade, shade, shade}};
            }
        }
    }
    island_part part = upload(context, LATHE(profile, 6, SHAPE_FACETED), SKIN_ROCK, columns, count);
    free(columns);
    return part;
}

/* Paper lanterns, carried off to the left. */
static island_part create_lanterns(lum_context context) {
    enum { COUNT = 44 };
    static const lum_vec2 profile[] = {{0, 0},    {0.6F, 0},    {0.9F, 1},
                                       {1, 1.8F}, {0.7F, 2.3F}, {0, 2.5F}};
    Copy lanterns[COUNT];
    for (uint32_t i = 0; i < COUNT; i++) {
        float along = (float)i / COUNT;
        float spread = 1 + 7 * along;
        lanterns[i] = (Copy){
            .place = {1.5F - 18 * along + spread * (noise_at(i, 1) - 0.5F),
                      3 + 9 * along + spread * (noise_at(i, 2) - 0.5F),
                      4 - 10 * along + 3 * spread * (noise_at(i, 3) - 0.5F)},
            .scale = {0.13F, 0.13F, 0.13F},
            .tint = {0.5F, 0.2F + 0.12F * noise_at(i, 4), 0.1F, 12 + 14 * noise_at(i, 5)},
        };
    }
    island_part part =
        upload(context, LATHE(profile, 8, SHAPE_SMOOTH), SKIN_PAPER, lanterns, COUNT);
    part.drifts = true;
    return part;
}

/* The gallery's floor, its railing, and the cap over the lamp: all stacks of one cylinder. */
static island_part create_ironwork(lum_context context, float top) {
    enum { POSTS = 20, RINGS = 5 };
    static const lum_vec2 profile[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    static const struct {
        float y, radius, height;
    } rings[RINGS] = {{-0.18F, 0.88F, 0.18F},
                      {0, 1.15F, 0.1F},
                      {0.1F, 0.62F, 0.35F},
                      {0.58F, 1.12F, 0.035F},
                      {2, 0.035F, 0.6F}};
    Copy pieces[RINGS + POSTS];
    for (int i = 0; i < RINGS + POSTS; i++) {
        float angle = (float)i * 2 * GLM_PIf / POSTS;
        pieces[i] = (Copy){{tower_x + 1.1F * cosf(angle), top, 1.1F * sinf(angle)},
                           {0.022F, 0.6F, 0.022F},
                           {0.05F, 0.05F, 0.06F, 0}};
        if (i < RINGS) {
            glm_vec3_copy((vec3){tower_x, top + rings[i].y, 0}, pieces[i].place);
            glm_vec3_copy((vec3){rings[i].radius, rings[i].height, rings[i].radius},
                          pieces[i].scale);
        }
    }
    return upload(context, LATHE(profile, 16, SHAPE_TURNED), SKIN_METAL, pieces, RINGS + POSTS);
}

/* A pyramid over the square from -1 to 1. */
static shape hipped_roof(void) {
    static const lum_vec2 profile[] = {{0, 0}, {GLM_SQRT2f, 0}, {0, 1}};
    shape roof = LATHE(profile, 4, SHAPE_FACETED);
    for (uint32_t i = 0; i < roof.vertex_count; i++) {
        glm_vec3_rotate(roof.vertices[i].position, GLM_PI_4f, GLM_YUP);
        glm_vec3_rotate(roof.vertices[i].normal, GLM_PI_4f, GLM_YUP);
    }
    return roof;
}

island island_create(lum_context context) {
    const lum_vec2 shaft[] = {{1.2F, 0}, {0.72F, tower_height}};
    static const lum_vec2 panes[] = {{0.58F, 0}, {0.58F, 0.95F}};
    static const lum_vec2 cap[] = {{0, 0}, {0.8F, 0}, {0.55F, 0.35F}, {0.12F, 0.65F}, {0, 0.8F}};
    float top = plateau + tower_height;
    const Copy tower = {{tower_x, plateau, 0}, {1, 1, 1}, {0.8F, 0.8F, 0.8F, 5}};
    const Copy lamp = {{tower_x, top + 0.45F, 0}, {1, 1, 1}, {1, 1, 1, 26}};
    const Copy dome = {{tower_x, top + 1.4F, 0}, {1, 1, 1}, {0.4F, 0.05F, 0.04F, 0}};
    const Copy walls = {
        {house_x, plateau + 0.4F, house_z}, {1.3F, 0.85F, 1}, {0.7F, 0.7F, 0.7F, 5}};
    const Copy roof = {
        {house_x, plateau + 1.25F, house_z}, {1.55F, 0.9F, 1.25F}, {0.36F, 0.07F, 0.05F, 0}};
    return (island){
        .parts =
            {
                upload(context, LATHE(shaft, 32, SHAPE_TURNED), SKIN_TOWER, &tower, 1),
                upload(context, LATHE(panes, 16, SHAPE_TURNED), SKIN_GLASS, &lamp, 1),
                upload(context, LATHE(cap, 16, SHAPE_TURNED), SKIN_METAL, &dome, 1),
                upload(context, shape_cube(), SKIN_HOUSE, &walls, 1),
                upload(context, hipped_roof(), SKIN_METAL, &roof, 1),
                create_ironwork(context, top),
                create_columns(context),
                create_lanterns(context),
            },
        .lamp = {tower_x, top + 0.95F, 0},
    };
}
