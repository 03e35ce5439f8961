#include "sampler.h"

static const GLenum wraps[] = {
    [LUM_WRAP_CLAMP_TO_EDGE] = GL_CLAMP_TO_EDGE,
    [LUM_WRAP_REPEAT] = GL_REPEAT,
    [LUM_WRAP_MIRRORED_REPEAT] = GL_MIRRORED_REPEAT,
    [LUM_WRAP_CLAMP_TO_BORDER] = GL_CLAMP_TO_BORDER,
};

static const GLenum filters[] = {
    [LUM_FILTER_NEAREST] = GL_NEAREST,
    [LUM_FILTER_LINEAR] = GL_LINEAR,
    [LUM_FILTER_NEAREST_MIPMAP_NEAREST] = GL_NEAREST_MIPMAP_NEAREST,
    [LUM_FILTER_NEAREST_MIPMAP_LINEAR] = GL_NEAREST_MIPMAP_LINEAR,
    [LUM_FILTER_LINEAR_MIPMAP_NEAREST] = GL_LINEAR_MIPMAP_NEAREST,
    [LUM_FILTER_LINEAR_MIPMAP_LINEAR] = GL_LINEAR_MIPMAP_LINEAR,
};

static void set_number(const gl_parameter_calls *calls, GLenum name, float value) {
    calls->set_floats(calls->subject, name, &value);
}

/* Every enumerant here fits a float exactly. */
static void set_enum(const gl_parameter_calls *calls, GLenum name, GLenum value) {
    set_number(calls, name, (float)value);
}

static double clamp(double value, double low, double high) {
    if (value > high) {
        return high;
    }
    return value > low ? value : low;
}

static void set_border(const gl_parameter_calls *calls, lum_format format, const float color[4]) {
    lum_encoding encoding = lum_format_describe(format)->encoding;
    GLint signed_color[4];
    GLuint unsigned_color[4];
    for (int i = 0; i < 4; i++) {
        signed_color[i] = (GLint)clamp(color[i], INT32_MIN, INT32_MAX);
        unsigned_color[i] = (GLuint)clamp(color[i], 0, UINT32_MAX);
    }
    if (encoding == LUM_ENCODING_SINT) {
        calls->set_signed(calls->subject, GL_TEXTURE_BORDER_COLOR, signed_color);
    } else if (encoding == LUM_ENCODING_UINT) {
        calls->set_unsigned(calls->subject, GL_TEXTURE_BORDER_COLOR, unsigned_color);
    } else {
        calls->set_floats(calls->subject, GL_TEXTURE_BORDER_COLOR, color);
    }
}

void gl_sampler_apply(const gl_parameter_calls *calls, const lum_backend_texture_desc *desc) {
    const lum_sampler *sampler = &desc->sampler;
    set_number(calls, GL_TEXTURE_MAX_LEVEL, (float)(desc->levels - 1));
    set_enum(calls, GL_TEXTURE_WRAP_S, wraps[sampler->wrap_s]);
    set_enum(calls, GL_TEXTURE_WRAP_T, wraps[sampler->wrap_t]);
    set_enum(calls, GL_TEXTURE_WRAP_R, wraps[sampler->wrap_r]);
    set_enum(calls, GL_TEXTURE_MIN_FILTER, filters[sampler->min_filter]);
    set_enum(calls, GL_TEXTURE_MAG_FILTER, filters[sampler->mag_filter]);
    set_number(calls, GL_TEXTURE_MIN_LOD, sampler->min_lod);
    set_number(calls, GL_TEXTURE_MAX_LOD, sampler->max_lod);
    set_border(calls, desc->format, sampler->border_color);
    if (sampler->compare > LUM_COMPARE_OFF) {
        set_enum(calls, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        set_enum(calls, GL_TEXTURE_COMPARE_FUNC, gl_comparison(sampler->compare));
    }
    if (sampler->anisotropy > 1.0F) {
        set_number(calls, GL_TEXTURE_MAX_ANISOTROPY, sampler->anisotropy);
    }
}
