#include "tess.h"

#include "debug.h"
#include "version.h"

static const GLenum modes[LUM_MODE_COUNT] = {
    [LUM_MODE_POINT] = GL_POINTS,
    [LUM_MODE_LINE] = GL_LINES,
    [LUM_MODE_LINE_STRIP] = GL_LINE_STRIP,
    [LUM_MODE_TRIANGLE] = GL_TRIANGLES,
    [LUM_MODE_TRIANGLE_STRIP] = GL_TRIANGLE_STRIP,
    [LUM_MODE_TRIANGLE_FAN] = GL_TRIANGLE_FAN,
    [LUM_MODE_PATCH] = GL_PATCHES,
};

gl_vertex_format gl_vertex_format_of(lum_vertex_format format) {
    const lum_vertex_format_info *info = lum_vertex_format_describe(format);
    return (gl_vertex_format){
        .count = (GLint)info->rows,
        .type = gl_scalar_type(info->scalar),
        .integer = info->encoding == LUM_ENCODING_UINT || info->encoding == LUM_ENCODING_SINT,
        .normalized = info->encoding == LUM_ENCODING_UNORM || info->encoding == LUM_ENCODING_SNORM,
    };
}

static void describe_indices(gl_tess *tess, const lum_backend_tess_desc *desc) {
    bool wide = desc->index_type == LUM_INDEX_U32;
    tess->index_type = wide ? GL_UNSIGNED_INT : GL_UNSIGNED_SHORT;
    tess->index_size = wide ? sizeof(uint32_t) : sizeof(uint16_t);
    if (desc->mode == LUM_MODE_LINE_STRIP || desc->mode == LUM_MODE_TRIANGLE_STRIP ||
        desc->mode == LUM_MODE_TRIANGLE_FAN) {
        tess->restart_index = wide ? UINT32_MAX : UINT16_MAX;
    }
}

lum_result gl_tess_create(lum_device *device, const lum_backend_tess_desc *desc, void **created) {
    gl_tess *tess = gl_allocate(device, sizeof *tess);
    if (!tess) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    tess->mode = modes[desc->mode];
    tess->patch_size = desc->mode == LUM_MODE_PATCH ? desc->patch_size : 0;
    if (desc->index_type != LUM_INDEX_NONE) {
        describe_indices(tess, desc);
    }
    tess->vertex_array = gl_vertex_array_create(device, desc);
    lum_result result = gl_check(device);
    if (result != LUM_OK) {
        gl_tess_destroy(device, tess);
        return result;
    }
    gl_label(device, GL_VERTEX_ARRAY, tess->vertex_array, desc->label);
    *created = tess;
    return LUM_OK;
}

void gl_tess_destroy(lum_device *device, void *object) {
    gl_tess *tess = object;
    device->gl.DeleteVertexArrays(1, &tess->vertex_array);
    gl_free(device, tess);
}
