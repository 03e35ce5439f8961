/* The command list that a backend executes: part of the plugin ABI; include backend.h. */
#ifndef LUM_BACKEND_PASS_H
#define LUM_BACKEND_PASS_H

#include <lum/pipeline.h>

LUM_BEGIN_DECLS

/* Where core keeps a plugin's object, so that a recorded list outlasts a switch of backend. */
typedef struct lum_backend_ref {
    void *object;
} lum_backend_ref;

/* Complete, with no defaults left and no padding, so it can be compared and hashed as bytes. Fields
 * hold the public enums. What is switched off is zero apart from its switch. Core has turned off
 * tests whose buffer the target lacks, blending of integer slots, and writes to slots that the
 * program leaves alone and to alpha that only pads a format. */
typedef struct lum_backend_blend {
    uint8_t equation; /* LUM_BLEND_OFF, or blending is on and so is alpha_equation */
    uint8_t src, dst;
    uint8_t alpha_equation, alpha_src, alpha_dst;
    uint8_t color_mask; /* here 0 means none */
    uint8_t unused;
} lum_backend_blend;

typedef struct lum_backend_stencil {
    uint8_t test; /* LUM_COMPARE_OFF on both faces or on neither */
    uint8_t fail, depth_fail, pass;
    uint8_t reference, read_mask, write_mask;
    uint8_t unused;
} lum_backend_stencil;

typedef struct lum_backend_state {
    lum_backend_blend slots[LUM_MAX_COLOR_SLOTS];
    lum_backend_stencil stencil_front, stencil_back;
    float blend_constant[4];
    float depth_bias, depth_bias_slope;
    lum_rect scissor; /* always in force; inside the target; may be empty */
    uint8_t depth_test;
    uint8_t depth_write;
    uint8_t cull;
    uint8_t front;
    uint8_t wireframe;
    uint8_t unused[3];
} lum_backend_state;

/* A pass starts with nothing set. Before its first draw come a program, a state and a tess, in that
 * order; after each program comes a binding for each of its slots before the next draw or dispatch.
 * The state and the tess outlast a change of program. What would change nothing is left out. */
typedef enum lum_op {
    LUM_OP_DRAW,              /* draw; indexed if the tess is. Counts are never 0 */
    LUM_OP_PROGRAM,           /* object */
    LUM_OP_STATE,             /* slot: an index into the pass's states */
    LUM_OP_TESS,              /* object */
    LUM_OP_TEXTURE,           /* object, slot */
    LUM_OP_UNIFORM_BLOCK,     /* object, slot: bind object.value bytes from its start */
    LUM_OP_STORAGE_BLOCK,     /* object, slot: likewise */
    LUM_OP_IMAGE,             /* object, slot: level object.value, all layers */
    LUM_OP_DRAW_INDIRECT,     /* indirect: lum_draw_args, or lum_draw_indexed_args */
    LUM_OP_DISPATCH,          /* groups */
    LUM_OP_DISPATCH_INDIRECT, /* indirect: one lum_dispatch_args */
    LUM_OP_QUERY_BEGIN,       /* slot: an index into the pass's queries */
    LUM_OP_QUERY_END          /* slot; always in the pass of its begin */
} lum_op;

typedef struct lum_command {
    uint32_t op;
    /* For draws and dispatches: where the program's loose uniforms start in the pass's uniform
     * bytes, if it has any. It is the same as the last draw's unless they changed. */
    uint32_t slot;
    union {
        struct {
            uint32_t first, count, instances;
            int32_t base_vertex;
        } draw;
        struct {
            const lum_backend_ref *ref;
            uint32_t value;
        } object;
        struct {
            const lum_backend_ref *ref;
            uint32_t offset; /* in bytes, a multiple of 4; one draw */
        } indirect;
        uint32_t groups[3];
    } as;
} lum_command;

/* How a pass uses a buffer or texture, as a mask. */
enum {
    LUM_USE_VERTICES = 1 << 0,
    LUM_USE_INDICES = 1 << 1,
    LUM_USE_UNIFORM = 1 << 2,
    LUM_USE_INDIRECT = 1 << 3,
    LUM_USE_STORAGE_READ = 1 << 4,
    LUM_USE_STORAGE_WRITE = 1 << 5,
    LUM_USE_SAMPLED = 1 << 6,
    LUM_USE_IMAGE_READ = 1 << 7,
    LUM_USE_IMAGE_WRITE = 1 << 8,
    LUM_USE_ANY_TEXTURE = LUM_USE_SAMPLED | LUM_USE_IMAGE_READ | LUM_USE_IMAGE_WRITE
};

typedef struct lum_backend_use {
    const lum_backend_ref *ref; /* a texture if `how` has a bit of LUM_USE_ANY_TEXTURE */
    uint32_t how;
} lum_backend_use;

typedef union lum_clear_value {
    float f[4];
    int32_t i[4];
    uint32_t u[4];
} lum_clear_value;

/* A pipeline or compute gate, or a part of one. Nothing in a pass depends on storage that the same
 * pass wrote: core ends the pass after each draw or dispatch that writes some. So every barrier can
 * stand before or after it. One texture may be both sampled and an image. */
typedef struct lum_pass {
    size_t size;
    const char *label; /* or null */
    const lum_command *commands;
    uint32_t command_count;
    const lum_backend_use *uses; /* each buffer and texture once; not the target's */
    uint32_t use_count;
    const void *uniforms; /* offsets in it are multiples of the device's uniform_alignment */
    uint32_t uniform_size;
    void *const *queries;
    uint32_t query_count;

    /* The rest is not for compute. */
    const lum_backend_state *states;
    uint32_t state_count;
    void *target;
    lum_rect viewport;   /* not empty; may reach outside the target */
    bool srgb;           /* encode into sRGB slots when clearing, drawing and resolving */
    lum_aspects clear;   /* only what the target has; whole texels, on every layer */
    lum_rect clear_rect; /* inside the target and not empty */
    lum_clear_value clear_colors[LUM_MAX_COLOR_SLOTS]; /* by each slot's encoding */
    float clear_depth;
    uint32_t clear_stencil;
} lum_pass;

LUM_END_DECLS

#endif
