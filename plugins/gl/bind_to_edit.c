#include "bind_to_edit.h"

#include "buffer.h"
#include "version.h"

GLuint gl_bound_store_create(lum_device *device) {
    GLuint store = 0;
    device->gl.GenBuffers(1, &store);
    device->gl.BindBuffer(GL_COPY_WRITE_BUFFER, store);
    return store;
}

void gl_bound_store_write(lum_device *device, GLuint store, size_t offset, const void *bytes,
                          size_t size) {
    device->gl.BindBuffer(GL_COPY_WRITE_BUFFER, store);
    device->gl.BufferSubData(GL_COPY_WRITE_BUFFER, (GLintptr)offset, (GLsizeiptr)size, bytes);
}

void gl_bound_store_read(lum_device *device, GLuint store, size_t offset, void *bytes,
                         size_t size) {
    device->gl.BindBuffer(GL_COPY_READ_BUFFER, store);
    device->gl.GetBufferSubData(GL_COPY_READ_BUFFER, (GLintptr)offset, (GLsizeiptr)size, bytes);
}

void gl_bound_store_copy(lum_device *device, GLuint from, size_t from_offset, GLuint to,
                         size_t to_offset, size_t size) {
    device->gl.BindBuffer(GL_COPY_READ_BUFFER, from);
    device->gl.BindBuffer(GL_COPY_WRITE_BUFFER, to);
    device->gl.CopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, (GLintptr)from_offset,
                                 (GLintptr)to_offset, (GLsizeiptr)size);
}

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

GLuint gl_bound_vertex_array_create(lum_device *device, const lum_backend_tess_desc *desc) {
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

void gl_bound_framebuffer_attach(lum_device *device, GLuint framebuffer, GLenum attachment,
                                 const gl_texture *texture, GLint level, GLint layer) {
    const GladGLContext *gl = &device->gl;
    GLuint name = texture ? texture->resource.name : 0;
    gl->BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (!texture || layer == LGL_ALL_LAYERS || !gl_texture_has_layers(texture)) {
        gl->FramebufferTexture(GL_FRAMEBUFFER, attachment, name, level);
    } else if (gl_texture_is_cube(texture)) {
        GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)layer;
        gl->FramebufferTexture2D(GL_FRAMEBUFFER, attachment, face, name, level);
    } else {
        gl->FramebufferTextureLayer(GL_FRAMEBUFFER, attachment, name, level, layer);
    }
}

const lum_command *gl_bound_bind_texture(gl_pass_state *run, const lum_command *command) {
    lum_device *device = run->device;
    const gl_texture *texture = command->as.object.ref->object;
    if (device->state.texture_unit != command->slot) {
        device->state.texture_unit = command->slot;
        device->gl.ActiveTexture(GL_TEXTURE0 + command->slot);
    }
    device->gl.BindTexture(texture->target, texture->resource.name);
    return command + 1;
}
