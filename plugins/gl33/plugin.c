/* OpenGL 3.3 core. Extensions only add optional features; nothing depends on one. */
#include "gl/plugin.h"

#include "gl/bind_to_edit.h"
#include "gl/extension.h"
#include "gl/framebuffer.h"
#include "gl/version.h"

#include <string.h>

const int gl_version_needed = GLAD_MAKE_VERSION(3, 3);

/* Emitted GLSL is version 330, and reaches the later built-ins through these. */
static bool has_glsl_4(const lum_device *device) {
    static const char *const extensions[] = {
        "GL_ARB_arrays_of_arrays",
        "GL_ARB_derivative_control",
        "GL_ARB_gpu_shader5",
        "GL_ARB_sample_shading",
        "GL_ARB_shader_draw_parameters",
        "GL_ARB_shader_image_load_store", /* for early_fragment_tests */
        "GL_ARB_shading_language_packing",
        "GL_ARB_texture_gather",
        "GL_ARB_texture_query_levels",
        "GL_ARB_texture_query_lod",
        "GL_EXT_shader_integer_mix",
    };
    for (size_t i = 0; i < LUM_COUNT(extensions); i++) {
        if (!gl_has_extension(device, extensions[i], strlen(extensions[i]))) {
            return false;
        }
    }
    return true;
}

/* From OpenGL 4.0 on, the functions of ARB_draw_buffers_blend have names with no suffix too, and a
 * core profile may export only those. */
static bool find_blend_per_slot(lum_device *device) {
    gl_optional_calls *calls = &device->optional;
    if (!device->gl.ARB_draw_buffers_blend) {
        return false;
    }
    if (gl_integer(device, GL_MAJOR_VERSION) >= 4) {
        const lum_surface *surface = device->surface;
        calls->blend_equation = (PFNGLBLENDEQUATIONSEPARATEIARBPROC)surface->gl_get_proc(
            surface->user, "glBlendEquationSeparatei");
        calls->blend_factors = (PFNGLBLENDFUNCSEPARATEIARBPROC)surface->gl_get_proc(
            surface->user, "glBlendFuncSeparatei");
    } else {
        calls->blend_equation = device->gl.BlendEquationSeparateiARB;
        calls->blend_factors = device->gl.BlendFuncSeparateiARB;
    }
    return calls->blend_equation && calls->blend_factors;
}

void gl_version_describe(lum_device *device, lum_limits *limits) {
    (void)limits;
    const GladGLContext *gl = &device->gl;
    bool has_patches = gl->ARB_tessellation_shader && gl->PatchParameteri;
    device->features |= has_patches ? LUM_FEATURE_TESSELLATION : 0U;
    device->features |= gl->ARB_gpu_shader_fp64 ? LUM_FEATURE_DOUBLES : 0U;
    device->features |= has_glsl_4(device) ? LUM_FEATURE_GLSL_4 : 0U;
    device->features |= gl->ARB_cull_distance ? LUM_FEATURE_CULL_DISTANCE : 0U;
    device->features |= find_blend_per_slot(device) ? LUM_FEATURE_BLEND_PER_SLOT : 0U;
    device->compressions |= gl->ARB_ES3_compatibility ? GL_COMPRESSION_ETC2 : 0U;
    device->optional.reset_status =
        gl->KHR_robustness ? gl->GetGraphicsResetStatus : gl->GetGraphicsResetStatusARB;
    device->bind_textures = gl_bound_bind_texture;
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
    static const lum_plugin plugin = {LGL_SHARED_GROUPS, .framebuffers = &framebuffers};
    return &plugin;
}
