/* OpenGL 4.6: direct state access, immutable storage, persistent mappings, multi-bind and compute.
 * All of that is in 4.5 too, where anisotropic filtering is an extension. */
#include "gl/plugin.h"

#include "barrier.h"
#include "gl/bind_to_edit.h"
#include "gl/caps.h"
#include "gl/framebuffer.h"
#include "gl/version.h"
#include "pass.h"
#include "workarounds.h"

const int gl_version_needed = GLAD_MAKE_VERSION(4, 5);

static void describe_compute(const lum_device *device, lum_limits *limits) {
    for (GLuint axis = 0; axis < 3; axis++) {
        GLint count = 0;
        GLint size = 0;
        device->gl.GetIntegeri_v(GL_MAX_COMPUTE_WORK_GROUP_COUNT, axis, &count);
        device->gl.GetIntegeri_v(GL_MAX_COMPUTE_WORK_GROUP_SIZE, axis, &size);
        limits->group_count[axis] = (uint32_t)count;
        limits->group_size[axis] = (uint32_t)size;
    }
    limits->group_invocations = gl_limit(device, GL_MAX_COMPUTE_WORK_GROUP_INVOCATIONS);
    limits->shared_memory = gl_limit(device, GL_MAX_COMPUTE_SHARED_MEMORY_SIZE);
    gl_clamp_limit(device, &limits->textures, GL_MAX_COMPUTE_TEXTURE_IMAGE_UNITS);
    gl_clamp_limit(device, &limits->uniform_blocks, GL_MAX_COMPUTE_UNIFORM_BLOCKS);
}

static void describe_storage(lum_device *device, lum_limits *limits) {
    limits->storage_blocks = gl_limit(device, GL_MAX_COMPUTE_SHADER_STORAGE_BLOCKS);
    gl_clamp_limit(device, &limits->storage_blocks, GL_MAX_FRAGMENT_SHADER_STORAGE_BLOCKS);
    limits->images = gl_limit(device, GL_MAX_COMPUTE_IMAGE_UNIFORMS);
    gl_clamp_limit(device, &limits->images, GL_MAX_FRAGMENT_IMAGE_UNIFORMS);
    limits->storage_block_size = gl_limit(device, GL_MAX_SHADER_STORAGE_BLOCK_SIZE);
    device->slots[LUM_RESOURCE_STORAGE_BLOCK] =
        gl_limit(device, GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS);
    device->slots[LUM_RESOURCE_IMAGE] = gl_limit(device, GL_MAX_IMAGE_UNITS);
    if (gl_limit(device, GL_MAX_VERTEX_SHADER_STORAGE_BLOCKS) > 0 &&
        gl_limit(device, GL_MAX_VERTEX_IMAGE_UNIFORMS) > 0) {
        device->features |= LUM_FEATURE_GRAPHICS_STORES;
    }
    if (!(gl_limit(device, GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT)) {
        device->host->log(device->host, LUM_LOG_INFO, false,
                          "the OpenGL context has no robust access, so the driver need not keep "
                          "storage and indirect draws inside their buffers");
    }
}

void gl_version_describe(lum_device *device, lum_limits *limits) {
    const GladGLContext *gl = &device->gl;
    device->features |= LUM_FEATURE_TESSELLATION | LUM_FEATURE_DOUBLES | LUM_FEATURE_GLSL_4 |
                        LUM_FEATURE_CULL_DISTANCE | LUM_FEATURE_STORAGE | LUM_FEATURE_INDIRECT |
                        LUM_FEATURE_BLEND_PER_SLOT;
    device->features |= gl->VERSION_4_6 ? LUM_FEATURE_ANISOTROPY : 0U;
    device->compressions |= GL_COMPRESSION_BPTC | GL_COMPRESSION_ETC2;
    device->optional = (gl_optional_calls){
        .reset_status = gl->GetGraphicsResetStatus,
        .blend_equation = gl->BlendEquationSeparatei,
        .blend_factors = gl->BlendFuncSeparatei,
    };
    device->workarounds = gl_find_workarounds(device);
    device->bind_textures = device->workarounds & GL_WORKAROUND_TEXTURE_UNITS
                                ? gl_bound_bind_texture
                                : gl_bind_textures;
    describe_compute(device, limits);
    describe_storage(device, limits);
}

static const lum_backend_framebuffers framebuffers = {
    .size = sizeof framebuffers,
    .create = gl_target_create,
    .destroy = gl_target_destroy,
    .execute = gl_execute_in_order,
};

static const lum_backend_compute compute = {
    .size = sizeof compute,
    .execute = gl_execute_in_order,
};

LUM_PLUGIN_ENTRY(oldest, newest) {
    (void)oldest;
    (void)newest;
    static const lum_plugin plugin = {LGL_SHARED_GROUPS, .framebuffers = &framebuffers,
                                      .compute = &compute};
    return &plugin;
}
