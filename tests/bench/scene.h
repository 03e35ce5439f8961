/* What each workload draws. lum and the twins read the same data, so their pictures are equal. */
#ifndef LUM_BENCH_SCENE_H
#define LUM_BENCH_SCENE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum bench_workload {
    WORKLOAD_UNIFORMS,
    WORKLOAD_MATERIALS,
    WORKLOAD_STREAM,
    WORKLOAD_UPLOAD,
    /* The rest have no twins. */
    WORKLOAD_RECORD, /* materials, recorded in a command buffer and submitted */
    WORKLOAD_REPLAY, /* the same, recorded once */
    WORKLOAD_CHURN,  /* creates and destroys an object in place of each draw */
    WORKLOAD_COUNT
} bench_workload;

enum {
    TARGET_SIDE = 256,
    PICTURE_BYTES = TARGET_SIDE * TARGET_SIDE * 4,
    DEFAULT_DRAWS = 10000,
    MESHES = 64,
    TEXTURES = 16,
    TEXTURE_SIDE = 4,
    DRAWS_PER_PROGRAM = 1000,
    DRAWS_PER_STATE = 100,
    STREAM_BYTES = 4 << 20,
    UPLOAD_SIDE = 2048,
    UPLOAD_BYTES = UPLOAD_SIDE * UPLOAD_SIDE * 4,
    FRAMES_IN_FLIGHT = 2 /* behind the one that is being made */
};

/* Materials takes the last two in turn. */
typedef enum scene_program {
    PROGRAM_PLAIN,
    PROGRAM_TEXTURED,
    PROGRAM_SWIZZLED,
    PROGRAM_COUNT
} scene_program;

typedef struct scene_vertex {
    float position[2];
    float uv[2];
} scene_vertex;

typedef struct scene_uniforms {
    float transform[4][4];
    float color[4];
} scene_uniforms;

typedef struct scene_item {
    scene_uniforms uniforms;
    uint32_t mesh, texture;
} scene_item;

typedef struct scene {
    bench_workload workload;
    uint32_t draws;
    uint32_t objects; /* that are alive beside those drawn; for lum alone */
    scene_item *items;
    uint8_t *payload;
    scene_vertex meshes[MESHES][3];
    uint8_t texels[TEXTURES][TEXTURE_SIDE * TEXTURE_SIDE * 4];
} scene;

extern const char *const workload_names[WORKLOAD_COUNT];
extern const float scene_background[4];

bench_workload workload_named(const char *name);

/* Stream and upload have one draw, whatever `draws` says. */
scene *scene_create(bench_workload workload, uint32_t draws, uint32_t objects);
void scene_destroy(scene *own);

/* A frame's draws, and the vertices of stream or the texels of upload. Each of a few frames in a
 * row has its own, so a stale buffer shows in the picture. */
const scene_item *scene_items(const scene *own, uint32_t frame);
const void *scene_payload(const scene *own, uint32_t frame);

static inline bool scene_has_materials(const scene *own) {
    return own->workload == WORKLOAD_MATERIALS || own->workload == WORKLOAD_RECORD ||
           own->workload == WORKLOAD_REPLAY;
}

static inline uint32_t scene_mesh_count(const scene *own) {
    return scene_has_materials(own) ? MESHES : 1;
}

static inline uint32_t scene_texture_count(const scene *own) {
    return scene_has_materials(own) ? TEXTURES : own->workload == WORKLOAD_UPLOAD;
}

static inline uint32_t scene_vertex_count(const scene *own) {
    return own->workload == WORKLOAD_STREAM ? STREAM_BYTES / sizeof(scene_vertex) : 3;
}

static inline scene_program scene_program_at(const scene *own, uint32_t draw) {
    if (scene_has_materials(own)) {
        return draw / DRAWS_PER_PROGRAM % 2 ? PROGRAM_SWIZZLED : PROGRAM_TEXTURED;
    }
    return own->workload == WORKLOAD_UPLOAD ? PROGRAM_TEXTURED : PROGRAM_PLAIN;
}

static inline bool scene_uses(const scene *own, scene_program program) {
    return program == scene_program_at(own, 0) ||
           program == scene_program_at(own, DRAWS_PER_PROGRAM);
}

/* By source alpha, on all four channels. */
static inline bool scene_blends_at(uint32_t draw) {
    return draw / DRAWS_PER_STATE % 2;
}

/* Where the run of `length` draws from `first` ends. */
static inline uint32_t scene_run_end(const scene *own, uint32_t first, uint32_t length) {
    return own->draws - first < length ? own->draws : first + length;
}

#endif
