/* One OpenGL context and what is kept about it. */
#ifndef LUM_GL_DEVICE_H
#define LUM_GL_DEVICE_H

#include "fence.h"
#include "render_state.h"
#include "ring.h"

/* Calls that the versions have under different names; null where the driver lacks them. */
typedef struct gl_optional_calls {
    GLenum(GLAD_API_PTR *reset_status)(void);
    void(GLAD_API_PTR *blend_equation)(GLuint slot, GLenum color, GLenum alpha);
    void(GLAD_API_PTR *blend_factors)(GLuint slot, GLenum src, GLenum dst, GLenum alpha_src,
                                      GLenum alpha_dst);
} gl_optional_calls;

struct gl_run;

/* Executes a LUM_OP_TEXTURE command, and maybe more that follow it. Gives the next command. */
typedef const lum_command *(*gl_texture_binder)(struct gl_run *run, const lum_command *command);

struct lum_device {
    GladGLContext gl; /* the main surface's */
    gl_optional_calls optional;
    gl_texture_binder bind_textures;
    uint32_t workarounds; /* a mask of gl46's gl_workaround; 0 in gl33 */
    const lum_host *host;
    const lum_surface *surface;
    bool (*make_current)(const lum_surface *surface);
    bool debug;
    bool lost;

    lum_features features;
    uint32_t compressions; /* a mask of gl_compression */
    uint32_t uniform_alignment;
    uint32_t sample_counts; /* as in lum_limits */
    uint32_t integer_samples;
    uint32_t slots[LUM_RESOURCE_CLASS_COUNT]; /* for all the stages of a program together */
    bool software;                            /* the processor does the drawing */
    bool is_zink;                             /* Mesa's OpenGL over Vulkan */
    lum_toggle renderable[LUM_FORMAT_COUNT];  /* answers to gl_format_renders() that took a trial */

    gl_state state;
    gl_fences fences;
    gl_ring ring;
    GLuint read_framebuffer, draw_framebuffer; /* for transfers; empty between calls */
    GLbitfield barriers; /* those not yet placed since a shader last wrote storage */
};

/* What buffers and textures start with. */
typedef struct gl_resource {
    GLuint name;
    uint64_t mark; /* the device may be using it until then */
} gl_resource;

extern const lum_backend_device gl_device_group;

/* Fills a table for the surface whose context is current, and sets the state that never changes. */
lum_result gl_context_start(lum_device *device, const lum_surface *surface, GladGLContext *gl);

/* Fails if the context has been reset. */
lum_result gl_check_reset(lum_device *device);

/* The same, and fails for any error since the last check. This waits for a driver that runs on a
 * thread of its own, so it follows only allocations, reads, large writes and whole frames. */
lum_result gl_check(lum_device *device);

/* Zeroed memory; or null, with LUM_ERROR_OUT_OF_MEMORY noted. */
void *gl_allocate(lum_device *device, size_t size);
void gl_free(lum_device *device, void *memory);

static inline GLint gl_integer(const lum_device *device, GLenum name) {
    GLint value = 0;
    device->gl.GetIntegerv(name, &value);
    return value;
}

/* An offset into a bound buffer, in the form that OpenGL takes it. */
static inline void *gl_offset(size_t offset) {
    return (void *)offset;
}

/* Notes that the calls being made use it. */
static inline void gl_touch(const lum_device *device, gl_resource *resource) {
    resource->mark = gl_next_mark(&device->fences);
}

#endif
