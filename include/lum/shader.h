/* GLSL sources, and what the compiler finds in them. Programs compile their own sources; the
 * functions here serve tools, and need no context. */
#ifndef LUM_SHADER_H
#define LUM_SHADER_H

#include <lum/device.h>
#include <lum/framebuffer.h>
#include <lum/vertex.h>

LUM_BEGIN_DECLS

typedef enum lum_stage {
    LUM_STAGE_VERTEX,
    LUM_STAGE_TESS_CONTROL,
    LUM_STAGE_TESS_EVALUATION,
    LUM_STAGE_GEOMETRY,
    LUM_STAGE_FRAGMENT,
    LUM_STAGE_COMPUTE,
    LUM_STAGE_COUNT
} lum_stage;

/* One stage: text, or a file to read, or text and the name that it goes by in messages and for
 * relative includes. UTF-8, or UTF-16 if its size is given. */
typedef struct lum_source {
    const char *text;
    size_t size; /* 0: up to the terminator */
    const char *path;
} lum_source;

/* A source, and the stage that it is a part of. */
typedef struct lum_stage_source {
    lum_stage stage;
    lum_source source;
} lum_stage_source;

typedef struct lum_define {
    const char *name;
    const char *value; /* "1" */
} lum_define;

/* Finds `name`, which the file `from` includes, and fills `source` as for a stage. What it points
 * to must last until the next call or the end of the compilation. Return false to have lum look
 * beside `from`. */
typedef bool (*lum_includer)(void *user, const char *name, const char *from, lum_source *source);

/* A vertex and a fragment stage with any of the three between them, or a compute stage alone. */
typedef struct lum_sources {
    lum_source vertex;
    lum_source tess_control;
    lum_source tess_evaluation;
    lum_source geometry;
    lum_source fragment;
    lum_source compute;
    const lum_define *defines;
    uint32_t define_count;
    lum_includer includer;
    void *includer_user;
    /* Further sources, for stages that have several, as with several shader objects in OpenGL. Each
     * is preprocessed alone, with the defines, and has its own #version. The sources of a stage
     * share their global variables, and one calls another's functions through prototypes. A stage
     * may have all of its sources here. They are read during the call, and not kept. */
    const lum_stage_source *additional;
    size_t additional_count; /* at most 256 */
    void *reserved_[6];      /* zero: room to grow inside a descriptor */
} lum_sources;

/* A vertex input or fragment output. An array gives one for each item, named "name[i]". */
typedef struct lum_shader_variable {
    const char *name;
    lum_type type;
    uint32_t location; /* by the semantics if they name it; else as OpenGL would assign it */
    bool used;
} lum_shader_variable;

/* A loose uniform under OpenGL's name for it: structs and outer arrays are spelt out
 * ("lamps[2].at"), and an innermost array is one entry with no index ("weights"). */
typedef struct lum_shader_uniform {
    const char *name;
    lum_type type;
    uint32_t count;  /* 0 unless it is an array */
    uint32_t offset; /* in the block of loose uniforms, if used; bools there are 32 bits, 0 or 1 */
    uint32_t stride;
    uint32_t matrix_stride;
    bool used; /* if not, it has no place in the block */
} lum_shader_uniform;

typedef enum lum_resource_class {
    LUM_RESOURCE_TEXTURE,
    LUM_RESOURCE_UNIFORM_BLOCK,
    LUM_RESOURCE_STORAGE_BLOCK,
    LUM_RESOURCE_IMAGE,
    LUM_RESOURCE_CLASS_COUNT
} lum_resource_class;

/* A sampler or image, named as a loose uniform is, or a block, under its block name. */
typedef struct lum_shader_resource {
    const char *name;
    lum_type type;
    lum_resource_class resource_class;
    uint32_t count;           /* 0 unless it is an array */
    uint32_t stages;          /* a mask of 1 << lum_stage; 0 if it is not used */
    bool written;             /* storage that a stage may write */
    lum_format format;        /* an image's qualifier, if it has one */
    const lum_layout *layout; /* a block's members; its size counts an unsized array as empty */
    /* For backends, if it is used. Slots count up in each class with no gaps, one for each array
     * item: from 0, and from 1 for uniform blocks, as 0 is the loose uniforms'. */
    uint32_t slot;
    uint32_t binding;      /* in SPIR-V, in descriptor set 1; from 0 with no gaps */
    const char *code_name; /* in emitted GLSL */
} lum_shader_resource;

/* A construct that only some devices have, and where it first stands. */
typedef struct lum_shader_need {
    lum_features feature;
    const char *construct;
    const char *file;
    uint32_t line;
} lum_shader_need;

typedef enum lum_primitive {
    LUM_PRIMITIVE_ANY,
    LUM_PRIMITIVE_POINTS,
    LUM_PRIMITIVE_LINES,
    LUM_PRIMITIVE_TRIANGLES,
    LUM_PRIMITIVE_PATCHES
} lum_primitive;

/* Everything that the stages declare, used or not. Later releases add fields at the end. */
typedef struct lum_reflection {
    uint32_t stages; /* a mask of 1 << lum_stage */
    const lum_shader_variable *inputs;
    uint32_t input_count;
    const lum_shader_variable *outputs;
    uint32_t output_count;
    const lum_shader_uniform *uniforms;
    uint32_t uniform_count;
    const lum_shader_resource *resources;
    uint32_t resource_count;
    const lum_shader_need *needs;
    uint32_t need_count;
    uint32_t uniform_size;        /* of the block of loose uniforms: a multiple of 16, maybe 0 */
    const void *uniform_defaults; /* that many bytes: initialisers, else zeros */
    lum_primitive primitive;      /* what a draw must give it */
    uint32_t clip_distances;      /* how many the last stage before the rasteriser writes */
    uint32_t clip_mask_offset;    /* if any: a uint in the block whose set bits let them clip */
    bool writes_layer;
    uint32_t group_size[3]; /* of a compute stage */
    uint32_t shared_memory;
    const char *warnings; /* lines of "file:line: warning: ...", or "" */
    bool reads_target;
    uint32_t target_offset; /* if so: two uints in the block, the target's height and samples */
    bool reads_draw;        /* gl_DrawID or gl_BaseVertex */
    /* If so: three ints in the block, which core sets. They are gl_DrawID, gl_BaseVertex, and 1 if
     * the shader must take the API's own base vertex instead, as in an indexed indirect draw. */
    uint32_t draw_offset;
} lum_reflection;

typedef struct lum_shader_desc {
    lum_sources sources; /* or any one stage alone, which is checked but not linked */
    const lum_vertex_semantics *inputs;
    const lum_color_semantics *outputs;
    lum_toggle cache; /* as in lum_context_desc */
    const char *cache_folder;
} lum_shader_desc;

typedef struct lum_shader lum_shader;

/* Null on failure; the message has lines of "file:line: error: ...". */
LUM_API lum_shader *lum_shader_create_sized(const lum_shader_desc *desc, size_t size);
static inline lum_shader *lum_shader_create(const lum_shader_desc *desc) {
    return lum_shader_create_sized(desc, sizeof *desc);
}

/* Lives as long as the shader. */
LUM_API const lum_reflection *lum_shader_reflection(const lum_shader *shader);
LUM_API void lum_shader_destroy(lum_shader *shader);

LUM_END_DECLS

#endif
