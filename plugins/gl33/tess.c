#include "gl/buffer.h"
#include "gl/version.h"

static void add_attribute(const GladGLContext *gl, const lum_backend_attribute *attribute,
                          const lum_backend_stream *stream) {
    gl_vertex_format format = gl_vertex_format_of(attribute->format);
    GLsizei stride = (GLsizei)stream->stride;
    const void *offset = gl_offset(attribute->offset);
    gl->BindBuffer(GL_ARRAY_BUFFER, gl_buffer_name(stream->buffer));
    if (format.integer) {
        gl->VertexAttribIPointer(attribute->location, format.count, format.type, stride, offset);
    } else {
        gl->VertexAttribPointer(attribute->location, format.count, format.type, format.normalized,
                                stride, offset);
    }
    gl->VertexAttribDivisor(attribute->location, stream->per_instance);
    gl->EnableVertexAttribArray(attribute->location);
}

GLuint gl_vertex_array_create(lum_device *device, const lum_backend_tess_desc *desc) {
    const GladGLContext *gl = &device->gl;
    GLuint array = 0;
    gl->GenVertexArrays(1, &array);
    gl->BindVertexArray(array);
    for (uint32_t i = 0; i < desc->attribute_count; i++) {
        add_attribute(gl, &desc->attributes[i], &desc->streams[desc->attributes[i].stream]);
    }
    if (desc->indices) {
        gl->BindBuffer(GL_ELEMENT_ARRAY_BUFFER, gl_buffer_name(desc->indices));
    }
    return array;
}
