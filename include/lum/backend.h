/* The plugin ABI. docs/plugins.md is its manual. */
#ifndef LUM_BACKEND_H
#define LUM_BACKEND_H

#include <lum/backend_pass.h>
#include <lum/platform.h>
#include <lum/query.h>

LUM_BEGIN_DECLS

/* - Core checks everything first and fills in every default, so a plugin gets only valid input that
 *   is within the limits, features and format support that it reported.
 * - All calls for one device come from one thread, one at a time. For an OpenGL plugin, the main
 *   surface's context is current. A Vulkan device is created and destroyed while no other Vulkan
 *   device is in a call.
 * - Calls take effect in their order. Pointers are valid during the call only, unless noted.
 * - An object may be written or destroyed while the device still uses it; neither may stall. Core
 *   destroys a tess before its buffers, a target before its textures, and all before the device.
 * - A call fails by returning host->fail(), and leaves nothing half made. After
 *   LUM_ERROR_DEVICE_LOST core only destroys things.
 * - Conventions are OpenGL's: row 0 is the bottom, and counter-clockwise is front with Y up.
 * - Structs that start with `size` grow at their end. Each side reads only what the other's size
 *   covers, and takes the rest as zero. */
#define LUM_ABI_VERSION 1

typedef struct lum_device lum_device; /* the plugin's own */

typedef struct lum_backend_start {
    size_t size;
    const lum_host *host;       /* outlives the device */
    const lum_surface *surface; /* the main window's; outlives the device */
    const char *device;         /* part of a name, or a number; or null */
    bool debug;
    /* OpenGL: makes another surface's context current. Restore the main one before returning. */
    bool (*make_current)(const lum_surface *surface);
} lum_backend_start;

/* What a plugin that takes SPIR-V may accept beyond the conventions given at lum_backend_code. */
enum {
    /* It binds lum_backend_program_desc.tables. */
    LUM_SHADER_CONSTANT_TABLES = 1 << 0,
    /* Arrays of samplers and of images take an index that is not constant, but is the same for all
     * invocations of a draw and within bounds. */
    LUM_SHADER_INDEXED_SAMPLERS = 1 << 1
};

/* Core zeroes these two and sets `size`; the plugin fills them. Strings outlive the call. */
typedef struct lum_backend_caps {
    size_t size;
    const char *vendor, *device, *version, *shading_language;
    lum_features features;      /* core sets the bits of function groups by itself */
    uint32_t uniform_alignment; /* a power of two, at most 256 */
    lum_limits *limits;         /* points to core's, which has limits_size bytes */
    size_t limits_size;
    uint32_t unused; /* on 32-bit ARM this was the struct's tail padding in lum 1.0 */
    /* Set it only if LUM_COVERS(caps, kind). Where it stays unknown, core takes the device of an
     * OpenGL or Vulkan plugin for a GPU unless its name is that of a software rasteriser. */
    lum_device_kind kind;
    uint32_t shader_conventions; /* a mask of the LUM_SHADER_ bits above; mind LUM_COVERS() */
} lum_backend_caps;

/* Whether a struct that starts with `size` is large enough to have this field. One that comes from
 * an older core or plugin may not be. */
#define LUM_COVERS(pointer, field)                                                                 \
    ((size_t)((const char *)(&(pointer)->field + 1) - (const char *)(pointer)) <= (pointer)->size)

typedef struct lum_backend_device {
    size_t size;
    lum_result (*create)(const lum_backend_start *start, lum_backend_caps *caps,
                         lum_device **device);
    void (*destroy)(lum_device *device);
    /* Optional: the frame is over, presented or not. Send it off, recycle what is finished, and
     * wait if the device is frames behind. A program may never call it; memory must stay bounded.
     */
    lum_result (*end_frame)(lum_device *device);
    /* Optional: a named extra, or null. */
    const void *(*extension)(lum_device *device, const char *name);
    /* Optional: the process is exiting, and the driver's static objects are about to be destroyed.
     * Wait, for some seconds at most, until the driver's threads have done what was submitted.
     * Unlike every other function, this is called on the exiting thread, with no OpenGL context
     * made current, though never during another call. It may come many times, with other calls in
     * between and no `destroy`. Save caches, but only if `may_use_host`: an allocator may be gone.
     */
    void (*before_exit)(lum_device *device, bool may_use_host);
} lum_backend_device;

/* Beside the public LUM_USAGE_ bits. */
enum { LUM_USAGE_VERTICES = 1 << 16, LUM_USAGE_INDICES = 1 << 17 };

typedef struct lum_backend_buffer_desc {
    size_t size;
    const char *label; /* or null, as in every descriptor here */
    lum_usage usage;
    uint64_t bytes; /* a multiple of 16, not 0. Core writes them all before any other use */
} lum_backend_buffer_desc;

/* Offsets and sizes are in bytes, with any alignment; sizes are not 0. */
typedef struct lum_backend_buffers {
    size_t size;
    lum_result (*create)(lum_device *device, const lum_backend_buffer_desc *desc, void **buffer);
    void (*destroy)(lum_device *device, void *buffer);
    /* With `async`, here and for textures, a transfer queue may do it; order is still kept. */
    lum_result (*write)(lum_device *device, void *buffer, uint64_t offset, const void *bytes,
                        size_t size, bool async);
    lum_result (*read)(lum_device *device, void *buffer, uint64_t offset, void *bytes, size_t size);
    /* Optional; core reads and writes instead. The ranges do not overlap. */
    lum_result (*copy)(lum_device *device, void *from, uint64_t from_offset, void *to,
                       uint64_t to_offset, uint64_t size);
} lum_backend_buffers;

/* In this ABI `z` and `depth` count slices, layers or faces alike, in 1D arrays too. */
typedef struct lum_box {
    uint32_t level;
    uint32_t x, y, z;
    uint32_t width, height, depth;
} lum_box;

typedef struct lum_backend_texture_desc {
    size_t size;
    const char *label;
    lum_dimension dimension;
    lum_format format; /* never three scalars, never 32-bit normalised: core widens those */
    uint32_t width, height, depth;
    uint32_t levels;
    uint32_t samples;    /* more than 1: 2D, one level, and only ever a target's attachment */
    lum_usage usage;     /* any texture of a renderable format may become an attachment */
    lum_sampler sampler; /* with no defaults: max_lod is a number, anisotropy at least 1 */
} lum_backend_texture_desc;

/* Texels are tightly packed, in the layout that format.h gives. */
typedef struct lum_backend_textures {
    size_t size;
    lum_format_support (*support)(lum_device *device, lum_format format, lum_dimension dimension);
    /* The contents may be anything: core fills them before any other use. */
    lum_result (*create)(lum_device *device, const lum_backend_texture_desc *desc, void **texture);
    void (*destroy)(lum_device *device, void *texture);
    lum_result (*write)(lum_device *device, void *texture, const lum_box *box, const void *texels,
                        bool async);
    lum_result (*read)(lum_device *device, void *texture, const lum_box *box, void *texels);
    /* Optional, and may return LUM_ERROR_UNSUPPORTED with no reason; core then reads and writes
     * instead. `zero` is for every level of a single-sampled texture. `copy` is between boxes of
     * one size and format, in any two dimensions, that share no layer of a level. */
    lum_result (*zero)(lum_device *device, void *texture);
    lum_result (*copy)(lum_device *device, void *from, const lum_box *from_box, void *to,
                       const lum_box *to_box);
    /* Needed for LUM_SUPPORT_GENERATE_MIPMAPS. sRGB texels are averaged as linear light. */
    lum_result (*generate_mipmaps)(lum_device *device, void *texture);
    /* Needed for LUM_FEATURE_BLIT; see lum_blit_desc. The boxes have a depth of 1, and are not in
     * the same layer of a level. `aspects` is colour, or some of what a depth format has. */
    lum_result (*blit)(lum_device *device, void *from, const lum_box *from_box, void *to,
                       const lum_box *to_box, lum_aspects aspects, bool linear);
} lum_backend_textures;

typedef struct lum_backend_attachment {
    void *texture; /* null for no depth slot */
    void *resolve; /* if multisampled: receives the samples, in level 0, at the end of each pass */
} lum_backend_attachment;

/* At least one attachment. Colour i takes the fragment output at location i. */
typedef struct lum_backend_target_desc {
    size_t size;
    const char *label;
    lum_backend_attachment colors[LUM_MAX_COLOR_SLOTS];
    uint32_t color_count;
    lum_backend_attachment depth;
    uint32_t width, height; /* of the level */
    uint32_t level;
    bool layered; /* all `layers` layers; if not, `layer` alone */
    uint32_t layer, layers;
    uint32_t samples;
} lum_backend_target_desc;

/* Needs textures. Without the drawing group, a pass only clears. */
typedef struct lum_backend_framebuffers {
    size_t size;
    lum_result (*create)(lum_device *device, const lum_backend_target_desc *desc, void **target);
    void (*destroy)(lum_device *device, void *target);
    lum_result (*execute)(lum_device *device, const lum_pass *pass);
} lum_backend_framebuffers;

/* A stage in the manifest's shader_format, with inputs and outputs at their final locations. Each
 * fragment output has four components.
 *
 * GLSL is terminated text. The loose uniforms are the std140 block "lum_uniforms". In glsl450 each
 * resource has its slot as its binding; in glsl330 the plugin assigns slots by `code_name`.
 *
 * SPIR-V is for Vulkan 1.3, with the entry point "main". The loose uniforms are binding 0 of set 0.
 * Clip Z is already mapped to 0..1, a point size is written wherever points can be drawn, and
 * gl_PointCoord is turned. Y is not flipped: draw with an ordinary viewport, so that row 0 is the
 * bottom, and swap the winding. Tessellation's domain origin is the lower left. */
typedef struct lum_backend_code {
    const void *bytes; /* null if there is no such stage */
    size_t size;
} lum_backend_code;

typedef struct lum_backend_program_desc {
    size_t size;
    const char *label;
    const lum_reflection *reflection; /* outlives the program */
    lum_backend_code stages[LUM_STAGE_COUNT];
    /* Empty unless the plugin reported LUM_SHADER_CONSTANT_TABLES: the bytes of a storage buffer
     * that the stages in the mask `table_stages` read. In descriptor set 1 its binding follows the
     * last resource's. It is within the limits on storage blocks, and no command binds it. */
    lum_backend_code tables;
    uint32_t table_stages;
} lum_backend_program_desc;

typedef struct lum_backend_stream {
    void *buffer;
    uint32_t stride; /* a multiple of each of its attributes' scalar size, as their offsets are */
    bool per_instance;
} lum_backend_stream;

typedef struct lum_backend_attribute {
    uint32_t location;
    lum_vertex_format format; /* never a matrix, never 32-bit normalised */
    uint32_t stream;
    uint32_t offset;
} lum_backend_attribute;

/* It may have attributes that a program does not read. Strips and fans with indices restart at the
 * type's maximum; other modes never do. */
typedef struct lum_backend_tess_desc {
    size_t size;
    const char *label;
    lum_mode mode;
    uint32_t patch_size;
    lum_backend_stream streams[LUM_MAX_ATTRIBUTES];
    uint32_t stream_count;
    lum_backend_attribute attributes[LUM_MAX_ATTRIBUTES];
    uint32_t attribute_count;
    void *indices;
    lum_index_type index_type; /* never LUM_INDEX_U8 */
} lum_backend_tess_desc;

/* Needs buffers and framebuffers. A device with LUM_FEATURE_STORAGE or LUM_FEATURE_INDIRECT must
 * keep reads inside their buffers by itself, since core cannot check what shaders wrote. */
typedef struct lum_backend_drawing {
    size_t size;
    lum_result (*create_program)(lum_device *device, const lum_backend_program_desc *desc,
                                 void **program);
    void (*destroy_program)(lum_device *device, void *program);
    lum_result (*create_tess)(lum_device *device, const lum_backend_tess_desc *desc, void **tess);
    void (*destroy_tess)(lum_device *device, void *tess);
    /* Optional; all by default. Core converts the others to 32-bit scalars, which must work. */
    bool (*supports_vertex_format)(lum_device *device, lum_vertex_format format);
} lum_backend_drawing;

/* Needs drawing, which makes its programs. */
typedef struct lum_backend_compute {
    size_t size;
    lum_result (*execute)(lum_device *device, const lum_pass *pass);
} lum_backend_compute;

/* Needs framebuffers. Only for surfaces that are `windowed`, the main one among them. */
typedef struct lum_backend_windows {
    size_t size;
    /* The surface outlives the window. */
    lum_result (*create)(lum_device *device, const lum_surface *surface, bool vsync, void **window);
    void (*destroy)(lum_device *device, void *window);
    /* Shows the stored bytes of a 2D SRGBA8 texture, upright and opaque, scaled if the surface's
     * size is another by now. A surface of no size is no error. */
    lum_result (*present)(lum_device *device, void *window, void *texture);
} lum_backend_windows;

/* Without this group every call is taken to be finished when it returns. */
typedef struct lum_backend_async {
    size_t size;
    /* Sends all work so far to the device, and gives a number for it: not 0, never less than the
     * last. Needs no destroying. */
    lum_result (*signal)(lum_device *device, uint64_t *mark);
    /* LUM_OK or LUM_BUSY. */
    lum_result (*wait)(lum_device *device, uint64_t mark, uint64_t nanoseconds);
    /* Start a read. Its source may be changed or destroyed afterwards. */
    lum_result (*read_buffer)(lum_device *device, void *buffer, uint64_t offset, size_t size,
                              void **ticket);
    lum_result (*read_texture)(lum_device *device, void *texture, const lum_box *box,
                               void **ticket);
    /* Frees the ticket, also when it fails. If `bytes` is not null, a mark made after the read has
     * been reached, and they receive the data. */
    lum_result (*finish_read)(lum_device *device, void *ticket, void *bytes);
} lum_backend_async;

/* A query is begun and ended once, then read until it is ready; only then may it be used again. */
typedef struct lum_backend_queries {
    size_t size;
    lum_result (*create)(lum_device *device, lum_query_kind kind, void **query);
    void (*destroy)(lum_device *device, void *query);
    /* LUM_OK or LUM_BUSY. Never waits, but sees to it that the query will finish. */
    lum_result (*read)(lum_device *device, void *query, uint64_t *value);
} lum_backend_queries;

/* Static. Only `device` is required. In a group that is there, so is each function that is not
 * marked as optional or as needed for something. */
typedef struct lum_plugin {
    size_t size;
    uint32_t abi; /* the version that it chose */
    const lum_backend_device *device;
    const lum_backend_buffers *buffers;
    const lum_backend_textures *textures;
    const lum_backend_framebuffers *framebuffers;
    const lum_backend_drawing *drawing;
    const lum_backend_compute *compute;
    const lum_backend_windows *windows;
    const lum_backend_async *async;
    const lum_backend_queries *queries;
} lum_plugin;

/* Core speaks the versions from `oldest` to `newest`. The plugin answers with its table for the
 * newest of those that it has or, having none, with any table, so that core can name the versions.
 */
typedef const lum_plugin *(*lum_plugin_entry)(uint32_t oldest, uint32_t newest);

/* The one symbol that a plugin exports; define it with LUM_PLUGIN_ENTRY(oldest, newest) { ... }. */
#define LUM_PLUGIN_SYMBOL "lum_plugin_negotiate"
#define LUM_PLUGIN_ENTRY(oldest, newest)                                                           \
    LUM_BEGIN_DECLS LUM_EXPORT const lum_plugin *lum_plugin_negotiate(uint32_t, uint32_t);         \
    LUM_END_DECLS const lum_plugin *lum_plugin_negotiate(uint32_t oldest, uint32_t newest)

/* A backend in the program itself, for lum_context_desc.linked. The fields are a manifest's. It
 * comes before any manifest of the same name. */
struct lum_linked_backend {
    size_t size;
    const char *name;
    const char *description;
    int32_t priority;
    lum_api api;
    uint32_t api_version, api_version_min;
    lum_shader_format shader_format;
    lum_plugin_entry entry;
};

LUM_END_DECLS

#endif
