/* What core and the shader compiler say to each other. It is private: the two are built and shipped
 * together, and each refuses any other version. */
#ifndef LCORE_SHADER_ABI_H
#define LCORE_SHADER_ABI_H

#include <lum/backend.h>

LUM_BEGIN_DECLS

/* Raise it with any change to this file, or to a struct that an image holds. */
#define LCORE_GLSL_ABI 5

/* In the order of lum_shader_format. */
enum { LCORE_GLSL_SPIRV, LCORE_GLSL_330, LCORE_GLSL_450, LCORE_GLSL_FORMAT_COUNT };

/* UTF-8 with "\n" for line ends. It lasts until the compilation ends. */
typedef struct lcore_glsl_file {
    const char *name;
    const char *text; /* null if there is no such stage */
    size_t size;
} lcore_glsl_file;

/* The masks of LUM_SHADER_CONSTANT_TABLES and LUM_SHADER_INDEXED_SAMPLERS, other than 0. */
enum { LCORE_GLSL_VARIANT_COUNT = 3 };

/* The limits of a device that a program can pass. */
typedef enum lcore_glsl_limit {
    LCORE_GLSL_INPUT_COMPONENTS,
    LCORE_GLSL_OUTPUT_COMPONENTS,
    LCORE_GLSL_GEOMETRY_VERTICES,
    LCORE_GLSL_GEOMETRY_COMPONENTS,
    LCORE_GLSL_SPIRV_GEOMETRY_COMPONENTS, /* with the point size that only SPIR-V must write */
    LCORE_GLSL_TEXEL_OFFSET,
    LCORE_GLSL_GATHER_OFFSET,
    LCORE_GLSL_PATCH_SIZE,
    LCORE_GLSL_CONTROL_COMPONENTS, /* the evaluation stage asks, for the stage that lum adds */
    /* Core takes the amounts of the rest from the reflection, and only the places from here. */
    LCORE_GLSL_GROUP_SIZE,
    LCORE_GLSL_SHARED_MEMORY,
    LCORE_GLSL_LOOSE_UNIFORMS, /* `subject` is 0 */
    LCORE_GLSL_RESOURCE        /* `subject` is a position among the reflection's resources */
} lcore_glsl_limit;

/* How much a program asks of one limit, and where in its sources. */
typedef struct lcore_glsl_demand {
    const char *file;
    uint32_t line;
    uint32_t limit;   /* a lcore_glsl_limit */
    uint32_t subject; /* the lum_stage that asks, unless the limit says otherwise */
    int32_t amount;
} lcore_glsl_demand;

/* A source of a stage after its first. */
typedef struct lcore_glsl_stage_file {
    lum_stage stage;
    lcore_glsl_file file;
} lcore_glsl_stage_file;

/* A result is one block of bytes, so that the disk cache can keep it as it is: this struct, all
 * that it points to, a uint32_t for the place of each pointer that is not null, and their count.
 * Those pointers hold offsets into the block. */
typedef struct lcore_glsl_image {
    lum_reflection reflection;
    lum_backend_code code[LCORE_GLSL_FORMAT_COUNT][LUM_STAGE_COUNT];
    const char *refusals[LCORE_GLSL_FORMAT_COUNT]; /* why a format has no code, or null */
    const lcore_glsl_demand *demands;
    uint32_t demand_count;
    /* SPIR-V for plugins with further conventions, at the conventions' mask minus one. A stage has
     * code only for the masks of which it uses every bit. */
    lum_backend_code variants[LCORE_GLSL_VARIANT_COUNT][LUM_STAGE_COUNT];
    lum_backend_code tables; /* what the variants with LUM_SHADER_CONSTANT_TABLES read */
} lcore_glsl_image;

/* The stages form a program, or are one alone. Both callbacks run on the calling thread. */
typedef struct lcore_glsl_request {
    lcore_glsl_file stages[LUM_STAGE_COUNT];
    const lum_define *defines;
    uint32_t define_count;
    const lum_vertex_semantics *semantics;
    const lum_color_semantics *outputs;
    void *user;
    /* On failure the file's text is the reason. */
    lum_result (*include)(void *user, const char *name, const char *from, lcore_glsl_file *file);
    /* Called once: with an image, or with a failure's terminated message. */
    void (*finish)(void *user, lum_result code, const void *bytes, size_t size);
    /* Each is of a stage that has its first source in `stages`. */
    const lcore_glsl_stage_file *additional;
    uint32_t additional_count;
} lcore_glsl_request;

/* The one exported symbol. False, with nothing done, for another version. Any thread. */
#define LCORE_GLSL_SYMBOL "lum_glsl_compile"
typedef bool (*lcore_glsl_entry)(uint32_t abi, const lcore_glsl_request *request);

static inline const char *lcore_glsl_stage_name(lum_stage stage) {
    static const char *const names[LUM_STAGE_COUNT] = {
        "vertex shader",
        "tessellation control shader",
        "tessellation evaluation shader",
        "geometry shader",
        "fragment shader",
        "compute shader",
    };
    return names[stage];
}

LUM_END_DECLS

#endif
