/* The device: one OpenGL context, and the state that the backend keeps for it. */
#ifndef LUM_GL_DEVICE_H
#define LUM_GL_DEVICE_H

#include "fence.h"
#include "render_state.h"
#include "ring.h"

/* Functions whose names differ between OpenGL versions; null where the driver lacks them. */
typedef struct gl_optional_calls {
    GLenum(GLAD_API_PTR *reset_status)(void);
    void(GLAD_API_PTR *blend_equation)(GLuint slot, GLenum color, GLenum alpha);
    void(GLAD_API_PTR *blend_factors)(GLuint slot, GLenum src, GLenum dst, GLenum alpha_src,
                                      GLenum alpha_dst);
} gl_optional_calls;

struct gl_pass_state;

/* Executes a LUM_OP_TEXTURE command, and maybe more that follow it. Gives the next command. */
typedef const lum_command *(*gl_texture_binder)(struct gl_pass_state *run,
                                                const lum_command *command);

struct lum_device {
    GladGLContext gl; /* the functions of the main surface's context */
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
    bool software;                            /* the driver is a software renderer */
    bool is_zink;                             /* Mesa's OpenGL over Vulkan */
    lum_toggle renderable[LUM_FORMAT_COUNT];  /* cached trials of gl_format_renders() */

    gl_state state;
    gl_fences fences;
    gl_ring ring;
    GLuint read_framebuffer, draw_framebuffer; /* for transfers; empty between calls */
    /* The glMemoryBarrier() bits not yet issued since a shader last wrote storage; see
     * gl46/barrier.h. */
    GLbitfield pending_barriers;
};

/* The first member of every buffer and texture. */
typedef struct gl_resource {
    GLuint name;
    /* The device may be using the resource until this mark is reached; see fence.h. It only chooses
     * between a direct and a staged write: OpenGL orders both correctly. */
    uint64_t mark;
} gl_resource;

extern const lum_backend_device gl_device_group;

/* Loads the functions of the surface's context, which must be current, into `gl`, and sets the
 * state that never changes. */
lum_result gl_context_start(lum_device *device, const lum_surface *surface, GladGLContext *gl);

/* Fails if the context has been reset. */
lum_result gl_check_reset(lum_device *device);

/* As gl_check_reset(), and also fails for any OpenGL error since the last check. glGetError()
 * stalls a threaded driver, so call this only after allocations, reads, large writes and frames. */
lum_result gl_check(lum_device *device);

/* Returns zeroed memory, or reports LUM_ERROR_OUT_OF_MEMORY and returns null. */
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

/* Notes that the calls since the last fence use the resource. */
static inline void gl_mark_used(const lum_device *device, gl_resource *resource) {
    resource->mark = gl_next_mark(&device->fences);
}

#endif
