#include "gl/bind_to_edit.h"
#include "gl/buffer.h"
#include "gl/version.h"
#include "workarounds.h"

static void bind_streams(const GladGLContext *gl, GLuint array, const lum_backend_tess_desc *desc) {
    static const GLintptr offsets[LUM_MAX_ATTRIBUTES];
    GLuint buffers[LUM_MAX_ATTRIBUTES];
    GLsizei strides[LUM_MAX_ATTRIBUTES];
    for (uint32_t i = 0; i < desc->stream_count; i++) {
        buffers[i] = gl_buffer_name(desc->streams[i].buffer);
        strides[i] = (GLsizei)desc->streams[i].stride;
        gl->VertexArrayBindingDivisor(array, i, desc->streams[i].per_instance);
    }
    gl->VertexArrayVertexBuffers(array, 0, (GLsizei)desc->stream_count, buffers, offsets, strides);
}

static void add_attribute(const GladGLContext *gl, GLuint array,
                          const lum_backend_attribute *attribute) {
    gl_vertex_format format = gl_vertex_format_of(attribute->format);
    if (format.integer) {
        gl->VertexArrayAttribIFormat(array, attribute->location, format.count, format.type,
                                     attribute->offset);
    } else {
        gl->VertexArrayAttribFormat(array, attribute->location, format.count, format.type,
                                    format.normalized, attribute->offset);
    }
    gl->VertexArrayAttribBinding(array, attribute->location, attribute->stream);
    gl->EnableVertexArrayAttrib(array, attribute->location);
}

GLuint gl_vertex_array_create(lum_device *device, const lum_backend_tess_desc *desc) {
    if (device->workarounds & GL_WORKAROUND_VERTEX_ARRAYS) {
        return gl_bound_vertex_array_create(device, desc);
    }
    const GladGLContext *gl = &device->gl;
    GLuint array = 0;
    gl->CreateVertexArrays(1, &array);
    if (desc->stream_count > 0) {
        bind_streams(gl, array, desc);
    }
    for (uint32_t i = 0; i < desc->attribute_count; i++) {
        add_attribute(gl, array, &desc->attributes[i]);
    }
    if (desc->indices) {
        gl->VertexArrayElementBuffer(array, gl_buffer_name(desc->indices));
    }
    return array;
}
