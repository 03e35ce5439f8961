/* What core and the shader compiler say to each other. It is private: the two are built and shipped
 * together, and each refuses any other version. */
#ifndef LUM_GLSL_ABI_H
#define LUM_GLSL_ABI_H

#include <lum/backend.h>

LUM_BEGIN_DECLS

/* Raise it with any change to this file, or to a struct that an image holds. */
#define LUM_GLSL_ABI 2

/* In the order of lum_shader_format. */
enum { LUM_GLSL_SPIRV, LUM_GLSL_330, LUM_GLSL_450, LUM_GLSL_FORMAT_COUNT };

/* UTF-8 with "\n" for line ends. It lasts until the compilation ends. */
typedef struct lum_glsl_file {
    const char *name;
    const char *text; /* null if there is no such stage */
    size_t size;
} lum_glsl_file;

/* A result is one block of bytes, so that the disk cache can keep it as it is: this struct, all
 * that it points to, a uint32_t for the place of each pointer that is not null, and their count.
 * Those pointers hold offsets into the block. */
typedef struct lum_glsl_image {
    lum_reflection reflection;
    lum_backend_code code[LUM_GLSL_FORMAT_COUNT][LUM_STAGE_COUNT];
    const char *refusals[LUM_GLSL_FORMAT_COUNT]; /* why a format has no code, or null */
} lum_glsl_image;

/* The stages form a program, or are one alone. Both callbacks run on the calling thread. */
typedef struct lum_glsl_request {
    lum_glsl_file stages[LUM_STAGE_COUNT];
    const lum_define *defines;
    uint32_t define_count;
    const lum_vertex_semantics *semantics;
    const lum_color_semantics *outputs;
    void *user;
    /* On failure the file's text is the reason. */
    lum_result (*include)(void *user, const char *name, const char *from, lum_glsl_file *file);
    /* Called once: with an image, or with a failure's terminated message. */
    void (*finish)(void *user, lum_result code, const void *bytes, size_t size);
} lum_glsl_request;

/* The one exported symbol. False, with nothing done, for another version. Any thread. */
#define LUM_GLSL_SYMBOL "lum_glsl_compile"
typedef bool (*lum_glsl_entry)(uint32_t abi, const lum_glsl_request *request);

static inline const char *lum_glsl_stage_name(lum_stage stage) {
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
