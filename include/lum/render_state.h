/* How a render gate draws. All zero: depth test Less, depth written, and nothing else. */
#ifndef LUM_RENDER_STATE_H
#define LUM_RENDER_STATE_H

#include <lum/base.h>

LUM_BEGIN_DECLS

typedef enum lum_blend_equation {
    LUM_BLEND_DEFAULT, /* off; LUM_BLEND_ADD if a factor is given */
    LUM_BLEND_OFF,
    LUM_BLEND_ADD,
    LUM_BLEND_SUBTRACT, /* source minus destination */
    LUM_BLEND_REVERSE_SUBTRACT,
    LUM_BLEND_MIN, /* these two ignore the factors */
    LUM_BLEND_MAX
} lum_blend_equation;

typedef enum lum_blend_factor {
    LUM_FACTOR_DEFAULT, /* one for the source, zero for the destination */
    LUM_FACTOR_ZERO,
    LUM_FACTOR_ONE,
    LUM_FACTOR_SRC_COLOR,
    LUM_FACTOR_ONE_MINUS_SRC_COLOR,
    LUM_FACTOR_DST_COLOR,
    LUM_FACTOR_ONE_MINUS_DST_COLOR,
    LUM_FACTOR_SRC_ALPHA,
    LUM_FACTOR_ONE_MINUS_SRC_ALPHA,
    LUM_FACTOR_DST_ALPHA,
    LUM_FACTOR_ONE_MINUS_DST_ALPHA,
    LUM_FACTOR_CONSTANT_COLOR,
    LUM_FACTOR_ONE_MINUS_CONSTANT_COLOR,
    LUM_FACTOR_CONSTANT_ALPHA,
    LUM_FACTOR_ONE_MINUS_CONSTANT_ALPHA,
    LUM_FACTOR_SRC_ALPHA_SATURATE
} lum_blend_factor;

/* Integer slots are never blended. */
typedef struct lum_blend {
    lum_blend_equation equation;
    lum_blend_factor src, dst;
} lum_blend;

/* The channels that are written, as a mask; 0 means all. */
typedef uint32_t lum_channels;
enum {
    LUM_CHANNEL_RED = 1 << 0,
    LUM_CHANNEL_GREEN = 1 << 1,
    LUM_CHANNEL_BLUE = 1 << 2,
    LUM_CHANNEL_ALPHA = 1 << 3,
    LUM_CHANNEL_ALL = 15,
    LUM_CHANNEL_NONE = 1 << 4
};

/* Replaces the state's blending and colour mask for one slot. */
typedef struct lum_slot_state {
    const char *name;
    lum_blend blend;
    lum_blend blend_alpha;
    lum_channels color_mask;
} lum_slot_state;

typedef enum lum_stencil_op {
    LUM_STENCIL_KEEP,
    LUM_STENCIL_ZERO,
    LUM_STENCIL_REPLACE,
    LUM_STENCIL_INCREMENT, /* saturates */
    LUM_STENCIL_DECREMENT,
    LUM_STENCIL_INVERT,
    LUM_STENCIL_INCREMENT_WRAP,
    LUM_STENCIL_DECREMENT_WRAP
} lum_stencil_op;

/* A stencil mask with no bit set, since 0 means all. */
#define LUM_STENCIL_MASK_NONE 0x100

typedef struct lum_stencil {
    lum_compare test;   /* off; LUM_COMPARE_ALWAYS if an operation is given */
    uint32_t reference; /* 0 to 255 */
    uint32_t read_mask, write_mask;
    lum_stencil_op fail, depth_fail, pass;
} lum_stencil;

/* Which triangles are discarded. */
typedef enum lum_cull { LUM_CULL_NONE, LUM_CULL_FRONT, LUM_CULL_BACK, LUM_CULL_BOTH } lum_cull;
typedef enum lum_winding { LUM_WINDING_CCW, LUM_WINDING_CW } lum_winding;

typedef struct lum_render_state {
    lum_blend blend;
    lum_blend blend_alpha; /* all zero: as `blend` */
    float blend_constant[4];
    lum_channels color_mask;
    uint32_t slot_count;
    const lum_slot_state *slots;
    lum_compare depth_test; /* LUM_COMPARE_LESS; LUM_COMPARE_OFF stops depth writes too */
    lum_toggle depth_write; /* on */
    float depth_bias;       /* for triangles, in the depth format's smallest steps */
    float depth_bias_slope;
    lum_stencil stencil;
    lum_stencil stencil_back; /* all zero: as `stencil` */
    lum_cull cull;
    lum_winding front;
    lum_rect scissor;
    lum_toggle scissor_test; /* on unless `scissor` is all zero */
    uint32_t clip_distances; /* a mask of the gl_ClipDistance items that clip; none, as in OpenGL */
    bool wireframe;
} lum_render_state;

LUM_END_DECLS

#endif
