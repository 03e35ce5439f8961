/* What a backend and its device can do. */
#ifndef LUM_DEVICE_H
#define LUM_DEVICE_H

#include <lum/base.h>

LUM_BEGIN_DECLS

/* X(NAME, bit, words for messages). The first eight are a plugin's function groups. */
/* clang-format off */
#define LUM_FEATURES(X) \
    X(BUFFERS, 0, "buffers") \
    X(TEXTURES, 1, "textures") \
    X(FRAMEBUFFERS, 2, "framebuffers") \
    X(DRAWING, 3, "programs and tessellations") \
    X(COMPUTE, 4, "compute programs") \
    X(WINDOWS, 5, "presenting to windows") \
    X(ASYNC, 6, "asynchronous execution") \
    X(QUERIES, 7, "occlusion queries") \
    X(TIME_QUERIES, 8, "time queries") \
    X(GEOMETRY, 9, "geometry shaders") \
    X(TESSELLATION, 10, "tessellation shaders") \
    X(DOUBLES, 11, "double precision in shaders") \
    X(GLSL_4, 12, "the built-in functions and qualifiers of GLSL 4") \
    X(FLAT, 13, "flat varyings from the last vertex") \
    X(CULL_DISTANCE, 14, "gl_CullDistance") \
    X(STORAGE, 15, "storage buffers and images") \
    X(GRAPHICS_STORES, 16, "writing storage outside compute programs") \
    X(INDIRECT, 17, "indirect draws and dispatches") \
    X(BLEND_PER_SLOT, 18, "blending that differs between slots") \
    X(WIREFRAME, 19, "wireframe") \
    X(ANISOTROPY, 20, "anisotropic filtering") \
    X(BORDER_COLOR, 21, "border colours other than black, white and transparent") \
    X(BLIT, 22, "blits")

/* A mask of LUM_FEATURE_ values. */
typedef uint64_t lum_features;
#define LUM_FEATURE_ENUMERATOR_(NAME, bit, words) LUM_FEATURE_##NAME = 1 << (bit),
enum { LUM_FEATURES(LUM_FEATURE_ENUMERATOR_) };
#undef LUM_FEATURE_ENUMERATOR_
/* clang-format on */

/* The words for the lowest feature in a mask. */
LUM_API const char *lum_feature_name(lum_features features);

typedef struct lum_limits {
    uint32_t texture_size; /* 1D and 2D */
    uint32_t texture_size_3d;
    uint32_t texture_size_cube;
    uint32_t texture_layers;
    uint32_t framebuffer_size; /* also bounds a viewport */
    uint32_t color_slots;
    uint32_t sample_counts; /* a mask in which each count is its own bit: 1 | 4 */
    uint32_t textures;      /* this and the next three: in one stage of a program */
    uint32_t uniform_blocks;
    uint32_t storage_blocks;
    uint32_t images;
    uint32_t uniform_block_size; /* also bounds a program's loose uniforms */
    uint32_t storage_block_size;
    uint32_t patch_size;
    uint32_t group_count[3]; /* in one dispatch */
    uint32_t group_size[3];
    uint32_t group_invocations;
    uint32_t shared_memory;
    float anisotropy;
    uint64_t buffer_size;
    uint64_t texture_bytes; /* in one texture */

    /* The limits below are 0 if the backend does not report them; lum then checks nothing. */

    /* The scalar components of varyings that a stage may read or write for one vertex, indexed by
     * lum_stage. Every location counts as four, and so does gl_Position. Vertex inputs and fragment
     * outputs are not varyings, so those two entries are 0, as are the compute stage's. */
    uint32_t input_components[6];
    uint32_t output_components[6];
    uint32_t geometry_vertices;   /* the most that max_vertices may be */
    uint32_t geometry_components; /* max_vertices times the components of each vertex */
    int32_t texel_offset_min, texel_offset_max;   /* in textureOffset() and its kin */
    int32_t gather_offset_min, gather_offset_max; /* in textureGatherOffset() and its kin */
    uint32_t control_components; /* a control stage's outputs for all of a patch together */
} lum_limits;

/* What does the drawing. Later releases add kinds of hardware at the end. */
typedef enum lum_device_kind {
    LUM_DEVICE_UNKNOWN,        /* the backend does not say, and lum cannot tell */
    LUM_DEVICE_SOFTWARE,       /* a rasteriser on the CPU, such as llvmpipe or SwiftShader */
    LUM_DEVICE_GPU,            /* hardware, of which the API tells no more */
    LUM_DEVICE_INTEGRATED_GPU, /* hardware that shares the CPU's memory */
    LUM_DEVICE_DISCRETE_GPU,   /* hardware with memory of its own */
    LUM_DEVICE_VIRTUAL_GPU,    /* a virtual machine's view of its host's hardware */
    LUM_DEVICE_KIND_COUNT
} lum_device_kind;

/* The kind in words, such as "software" or "discrete GPU"; "unknown" for a value that is not a
 * kind. The text is static. Any thread. */
LUM_API const char *lum_device_kind_name(lum_device_kind kind);

/* Lives as long as the context stays on its backend. Later releases add fields at the end. */
typedef struct lum_device_info {
    const char *backend; /* the plugin's name */
    const char *vendor;
    const char *device;
    const char *version; /* of the API and the driver */
    const char *shading_language;
    lum_features features;
    const lum_limits *limits;
    lum_device_kind kind;
} lum_device_info;

LUM_END_DECLS

#endif
