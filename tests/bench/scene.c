#include "scene.h"

#include "support.h"

#include <stdlib.h>
#include <string.h>

enum { PHASES = FRAMES_IN_FLIGHT + 2, PHASE_BYTES = 3 << 16, GRID = 100 };

const char *const workload_names[WORKLOAD_COUNT] = {
    "uniforms", "materials", "stream", "upload", "record", "replay", "churn",
};

const float scene_background[4] = {0.2F, 0.2F, 0.4F, 1.0F};

bench_workload workload_named(const char *name) {
    for (bench_workload workload = 0; workload < WORKLOAD_COUNT; workload++) {
        if (strcmp(name, workload_names[workload]) == 0) {
            return workload;
        }
    }
    bench_fail("no workload is called \"%s\"; there are uniforms, materials, stream, upload, "
               "record, replay and churn",
               name);
}

/* From 0 to 1, with no pattern. */
static float noise(uint32_t seed) {
    seed = (seed + 1) * 2654435761U;
    return (float)((seed ^ seed >> 15) * 2246822519U >> 24) / 255.0F;
}

/* The lower left corner of a cell of a square grid, along one axis of clip space. */
static float corner(uint32_t cell, uint32_t side) {
    return 2.0F * (float)(cell % side) / (float)side - 1.0F;
}

static scene_item make_item(uint32_t index) {
    float size = 2.0F / GRID;
    uint32_t seed = index * 4;
    return (scene_item){
        .uniforms.transform = {{size, 0, 0, 0},
                               {0, size, 0, 0},
                               {0, 0, 1, 0},
                               {corner(index, GRID), corner(index / GRID, GRID), 0, 1}},
        .uniforms.color = {noise(seed), noise(seed + 1), noise(seed + 2), noise(seed + 3)},
        .mesh = index % MESHES,
        .texture = (index + index / MESHES) % TEXTURES,
    };
}

static void make_materials(scene *own) {
    for (uint32_t i = 0; i < MESHES; i++) {
        float tip = ((float)i + 0.5F) / MESHES;
        own->meshes[i][0] = (scene_vertex){{0, 0}, {0, 0}};
        own->meshes[i][1] = (scene_vertex){{1, 0}, {1, 0}};
        own->meshes[i][2] = (scene_vertex){{tip, 1}, {0, 1}};
    }
    for (uint32_t i = 0; i < TEXTURES; i++) {
        for (uint32_t byte = 0; byte < sizeof own->texels[i]; byte++) {
            own->texels[i][byte] = (uint8_t)(noise(i * 1000 + byte) * 255);
        }
    }
}

/* Triangles that cover one pixel each. */
static void make_stream(scene *own) {
    size_t size = STREAM_BYTES + PHASES * PHASE_BYTES;
    scene_vertex *vertices = bench_allocate(size);
    float side = 2.5F / TARGET_SIDE;
    for (uint32_t i = 0; i < size / (3 * sizeof *vertices); i++) {
        float x = corner(i, TARGET_SIDE);
        float y = corner(i / TARGET_SIDE, TARGET_SIDE);
        float u = noise(i);
        float v = (float)(i % 251) / 255;
        scene_vertex *triangle = &vertices[(size_t)i * 3];
        triangle[0] = (scene_vertex){{x, y}, {u, v}};
        triangle[1] = (scene_vertex){{x + side, y}, {u, v}};
        triangle[2] = (scene_vertex){{x, y + side}, {u, v}};
    }
    own->payload = (uint8_t *)vertices;
}

/* One triangle shows all of the texture, each pixel from the middle of a texel. */
static void make_upload(scene *own) {
    size_t size = UPLOAD_BYTES + PHASES * PHASE_BYTES;
    own->payload = bench_allocate(size);
    for (size_t i = 0; i < size; i++) {
        own->payload[i] = (uint8_t)(i % 251);
    }
    float half = 0.5F / UPLOAD_SIDE;
    own->meshes[0][0] = (scene_vertex){{-1, -1}, {half, half}};
    own->meshes[0][1] = (scene_vertex){{3, -1}, {2 + half, half}};
    own->meshes[0][2] = (scene_vertex){{-1, 3}, {half, 2 + half}};
}

scene *scene_create(bench_workload workload, uint32_t draws, uint32_t objects) {
    static const scene_item untouched = {
        .uniforms = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}, {1, 1, 1, 1}}};
    bool transfers = workload == WORKLOAD_STREAM || workload == WORKLOAD_UPLOAD;
    scene *own = bench_allocate(sizeof *own);
    *own = (scene){.workload = workload, .draws = transfers ? 1 : draws, .objects = objects};
    own->items = bench_allocate(((size_t)own->draws + PHASES) * sizeof *own->items);
    for (uint32_t i = 0; i < own->draws + PHASES; i++) {
        own->items[i] = transfers ? untouched : make_item(i);
    }
    make_materials(own);
    if (transfers) {
        (workload == WORKLOAD_STREAM ? make_stream : make_upload)(own);
    }
    return own;
}

void scene_destroy(scene *own) {
    free(own->items);
    free(own->payload);
    free(own);
}

const scene_item *scene_items(const scene *own, uint32_t frame) {
    return own->items + frame % PHASES;
}

const void *scene_payload(const scene *own, uint32_t frame) {
    return own->payload + (size_t)(frame % PHASES) * PHASE_BYTES;
}
