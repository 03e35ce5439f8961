/* OpenGL 3.3 core. Extensions only add optional features; nothing depends on one. */
#include "gl/plugin.h"

#include "gl/framebuffer.h"
#include "gl/version.h"

const int gl_version_needed = GLAD_MAKE_VERSION(3, 3);

/* Emitted GLSL is version 330, and reaches the later built-ins through these. */
static bool has_glsl_4(const GladGLContext *gl) {
    return gl->ARB_gpu_shader5 && gl->ARB_sample_shading && gl->ARB_shading_language_packing &&
           gl->ARB_texture_gather && gl->ARB_texture_query_lod;
}

void gl_version_describe(lum_device *device, lum_limits *limits) {
    (void)limits;
    const GladGLContext *gl = &device->gl;
    device->features |= gl->ARB_tessellation_shader ? LUM_FEATURE_TESSELLATION : 0U;
    device->features |= gl->ARB_gpu_shader_fp64 ? LUM_FEATURE_DOUBLES : 0U;
    device->features |= has_glsl_4(gl) ? LUM_FEATURE_GLSL_4 : 0U;
    device->features |= gl->ARB_cull_distance ? LUM_FEATURE_CULL_DISTANCE : 0U;
    device->features |= gl->ARB_draw_buffers_blend ? LUM_FEATURE_BLEND_PER_SLOT : 0U;
    device->compressions |= gl->ARB_ES3_compatibility ? GL_COMPRESSION_ETC2 : 0U;
    device->optional = (gl_optional_calls){
        .reset_status =
            gl->KHR_robustness ? gl->GetGraphicsResetStatus : gl->GetGraphicsResetStatusARB,
        .blend_equation = gl->BlendEquationSeparateiARB,
        .blend_factors = gl->BlendFuncSeparateiARB,
    };
}

LUM_PLUGIN_ENTRY(oldest, newest) {
    (void)oldest;
    (void)newest;
    static const lum_backend_framebuffers framebuffers = {
        .size = sizeof framebuffers,
        .create = gl_target_create,
        .destroy = gl_target_destroy,
        .execute = gl_execute,
    };
    static const lum_plugin plugin = {GL_SHARED_GROUPS, .framebuffers = &framebuffers};
    return &plugin;
}
