#include "caps.h"

#include "format.h"
#include "version.h"

#include <string.h>

/* OpenGL states no limit, but passes the size of an image in a GLsizei. */
#define MAX_OBJECT_BYTES ((uint64_t)INT32_MAX - 15)

/* The header for OpenGL 3.3 has these only under their extension's names. */
#ifndef GL_MIN_PROGRAM_TEXTURE_GATHER_OFFSET
#define GL_MIN_PROGRAM_TEXTURE_GATHER_OFFSET GL_MIN_PROGRAM_TEXTURE_GATHER_OFFSET_ARB
#define GL_MAX_PROGRAM_TEXTURE_GATHER_OFFSET GL_MAX_PROGRAM_TEXTURE_GATHER_OFFSET_ARB
#endif

static const char *text(const lum_device *device, GLenum name) {
    const GLubyte *value = device->gl.GetString(name);
    return value ? (const char *)value : "unknown";
}

static bool is_software(const char *renderer) {
    static const char *const names[] = {"llvmpipe", "softpipe", "SwiftShader", "Software"};
    for (size_t i = 0; i < LUM_COUNT(names); i++) {
        if (strstr(renderer, names[i])) {
            return true;
        }
    }
    return false;
}

/* A driver may round a sample count up, which would give another picture; such counts are left
 * out. */
static uint32_t find_sample_counts(const lum_device *device) {
    const GladGLContext *gl = &device->gl;
    uint32_t most = gl_limit(device, GL_MAX_SAMPLES);
    gl_clamp_limit(device, &most, GL_MAX_COLOR_TEXTURE_SAMPLES);
    gl_clamp_limit(device, &most, GL_MAX_DEPTH_TEXTURE_SAMPLES);
    GLuint trial = 0;
    gl->GenRenderbuffers(1, &trial);
    gl->BindRenderbuffer(GL_RENDERBUFFER, trial);
    uint32_t counts = 1;
    for (uint32_t count = 2; count <= most; count *= 2) {
        GLint given = 0;
        gl->RenderbufferStorageMultisample(GL_RENDERBUFFER, (GLsizei)count, GL_RGBA8, 1, 1);
        gl->GetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_SAMPLES, &given);
        counts |= (uint32_t)given == count ? count : 0;
    }
    gl->DeleteRenderbuffers(1, &trial);
    return counts;
}

static lum_limits find_limits(const lum_device *device) {
    lum_limits limits = {
        .texture_size = gl_limit(device, GL_MAX_TEXTURE_SIZE),
        .texture_size_3d = gl_limit(device, GL_MAX_3D_TEXTURE_SIZE),
        .texture_size_cube = gl_limit(device, GL_MAX_CUBE_MAP_TEXTURE_SIZE),
        .texture_layers = gl_limit(device, GL_MAX_ARRAY_TEXTURE_LAYERS),
        .framebuffer_size = gl_limit(device, GL_MAX_RENDERBUFFER_SIZE), /* viewports reach it */
        .color_slots = LUM_MAX_COLOR_SLOTS,
        .sample_counts = find_sample_counts(device),
        .textures = gl_limit(device, GL_MAX_TEXTURE_IMAGE_UNITS),
        .uniform_blocks = gl_limit(device, GL_MAX_FRAGMENT_UNIFORM_BLOCKS),
        .uniform_block_size = gl_limit(device, GL_MAX_UNIFORM_BLOCK_SIZE),
        .anisotropy = 1.0F,
        .buffer_size = MAX_OBJECT_BYTES,
        .texture_bytes = MAX_OBJECT_BYTES,
    };
    gl_clamp_limit(device, &limits.framebuffer_size, GL_MAX_TEXTURE_SIZE);
    gl_clamp_limit(device, &limits.color_slots, GL_MAX_DRAW_BUFFERS);
    gl_clamp_limit(device, &limits.color_slots, GL_MAX_COLOR_ATTACHMENTS);
    gl_clamp_limit(device, &limits.textures, GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS);
    gl_clamp_limit(device, &limits.textures, GL_MAX_GEOMETRY_TEXTURE_IMAGE_UNITS);
    gl_clamp_limit(device, &limits.uniform_blocks, GL_MAX_VERTEX_UNIFORM_BLOCKS);
    gl_clamp_limit(device, &limits.uniform_blocks, GL_MAX_GEOMETRY_UNIFORM_BLOCKS);
    return limits;
}

/* A limit of a stage or function that the device lacks is not asked for, as that is an error. */
static void find_shader_limits(const lum_device *device, lum_limits *limits) {
    uint32_t *inputs = limits->input_components;
    uint32_t *outputs = limits->output_components;
    outputs[LUM_STAGE_VERTEX] = gl_limit(device, GL_MAX_VERTEX_OUTPUT_COMPONENTS);
    inputs[LUM_STAGE_GEOMETRY] = gl_limit(device, GL_MAX_GEOMETRY_INPUT_COMPONENTS);
    outputs[LUM_STAGE_GEOMETRY] = gl_limit(device, GL_MAX_GEOMETRY_OUTPUT_COMPONENTS);
    inputs[LUM_STAGE_FRAGMENT] = gl_limit(device, GL_MAX_FRAGMENT_INPUT_COMPONENTS);
    limits->geometry_vertices = gl_limit(device, GL_MAX_GEOMETRY_OUTPUT_VERTICES);
    limits->geometry_components = gl_limit(device, GL_MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS);
    limits->texel_offset_min = gl_integer(device, GL_MIN_PROGRAM_TEXEL_OFFSET);
    limits->texel_offset_max = gl_integer(device, GL_MAX_PROGRAM_TEXEL_OFFSET);
    if (device->features & LUM_FEATURE_TESSELLATION) {
        limits->patch_size = gl_limit(device, GL_MAX_PATCH_VERTICES);
        gl_clamp_limit(device, &limits->textures, GL_MAX_TESS_CONTROL_TEXTURE_IMAGE_UNITS);
        gl_clamp_limit(device, &limits->textures, GL_MAX_TESS_EVALUATION_TEXTURE_IMAGE_UNITS);
        gl_clamp_limit(device, &limits->uniform_blocks, GL_MAX_TESS_CONTROL_UNIFORM_BLOCKS);
        gl_clamp_limit(device, &limits->uniform_blocks, GL_MAX_TESS_EVALUATION_UNIFORM_BLOCKS);
        inputs[LUM_STAGE_TESS_CONTROL] = gl_limit(device, GL_MAX_TESS_CONTROL_INPUT_COMPONENTS);
        outputs[LUM_STAGE_TESS_CONTROL] = gl_limit(device, GL_MAX_TESS_CONTROL_OUTPUT_COMPONENTS);
        limits->control_components = gl_limit(device, GL_MAX_TESS_CONTROL_TOTAL_OUTPUT_COMPONENTS);
        inputs[LUM_STAGE_TESS_EVALUATION] =
            gl_limit(device, GL_MAX_TESS_EVALUATION_INPUT_COMPONENTS);
        outputs[LUM_STAGE_TESS_EVALUATION] =
            gl_limit(device, GL_MAX_TESS_EVALUATION_OUTPUT_COMPONENTS);
    }
    if (device->features & LUM_FEATURE_GLSL_4) {
        limits->gather_offset_min = gl_integer(device, GL_MIN_PROGRAM_TEXTURE_GATHER_OFFSET);
        limits->gather_offset_max = gl_integer(device, GL_MAX_PROGRAM_TEXTURE_GATHER_OFFSET);
    }
}

static lum_features find_features(const lum_device *device) {
    const GladGLContext *gl = &device->gl;
    lum_features features = LUM_FEATURE_GEOMETRY | LUM_FEATURE_FLAT | LUM_FEATURE_WIREFRAME |
                            LUM_FEATURE_BORDER_COLOR | LUM_FEATURE_BLIT;
    GLint timer_bits = 0;
    gl->GetQueryiv(GL_TIME_ELAPSED, GL_QUERY_COUNTER_BITS, &timer_bits);
    if (timer_bits > 0) {
        features |= LUM_FEATURE_TIME_QUERIES;
    }
    if (gl->ARB_texture_filter_anisotropic || gl->EXT_texture_filter_anisotropic) {
        features |= LUM_FEATURE_ANISOTROPY;
    }
    return features;
}

static uint32_t find_compressions(const GladGLContext *gl) {
    bool s3tc = gl->EXT_texture_compression_s3tc;
    bool s3tc_srgb = s3tc && gl->EXT_texture_sRGB;
    uint32_t found = GL_COMPRESSION_RGTC;
    found |= s3tc ? GL_COMPRESSION_S3TC : 0U;
    found |= s3tc_srgb ? GL_COMPRESSION_S3TC_SRGB : 0U;
    found |= gl->ARB_texture_compression_bptc ? GL_COMPRESSION_BPTC : 0U;
    found |= gl->KHR_texture_compression_astc_ldr ? GL_COMPRESSION_ASTC : 0U;
    return found;
}

void gl_describe(lum_device *device, lum_backend_caps *caps) {
    lum_limits limits = find_limits(device);
    device->features = find_features(device);
    device->compressions = find_compressions(&device->gl);
    device->slots[LUM_RESOURCE_TEXTURE] = gl_limit(device, GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
    device->slots[LUM_RESOURCE_UNIFORM_BLOCK] = gl_limit(device, GL_MAX_UNIFORM_BUFFER_BINDINGS);
    device->sample_counts = limits.sample_counts;
    device->integer_samples = gl_limit(device, GL_MAX_INTEGER_SAMPLES);
    gl_version_describe(device, &limits);
    find_shader_limits(device, &limits);
    limits.uniform_blocks--; /* one block holds the loose uniforms */
    if (device->features & LUM_FEATURE_ANISOTROPY) {
        device->gl.GetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY, &limits.anisotropy);
    }
    /* The ring also holds texels, which are aligned to their own size. */
    uint32_t alignment = gl_limit(device, GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT);
    device->uniform_alignment = alignment > 16 ? alignment : 16;

    caps->vendor = text(device, GL_VENDOR);
    caps->device = text(device, GL_RENDERER);
    caps->version = text(device, GL_VERSION);
    caps->shading_language = text(device, GL_SHADING_LANGUAGE_VERSION);
    caps->features = device->features;
    caps->uniform_alignment = device->uniform_alignment;
    memcpy(caps->limits, &limits,
           caps->limits_size < sizeof limits ? caps->limits_size : sizeof limits);
    device->is_zink = strncmp(caps->device, "zink", strlen("zink")) == 0;
    device->software = is_software(caps->device);
}
