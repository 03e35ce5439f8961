/* Binding resources, several in one call, and the commands that OpenGL 3.3 lacks. */
#include "pass.h"

#include "gl/buffer.h"
#include "gl/version.h"

#define MAX_BATCH 16

/* There is nothing to assign: the emitted GLSL 4.50 declares its bindings. */
lum_result gl_program_assign_slots(lum_device *device, GLuint program,
                                   const lum_reflection *reflection) {
    (void)device;
    (void)program;
    (void)reflection;
    return LUM_OK;
}

/* Whether first[count] can join one multi-bind call with the commands before it: it binds the same
 * class of resource, to the next slot. */
static bool continues(const gl_pass_state *run, const lum_command *first, uint32_t count) {
    return first + count != run->end && first[count].op == first->op &&
           first[count].slot == first->slot + count && count < MAX_BATCH;
}

static const lum_command *bind_several_textures(const gl_pass_state *run,
                                                const lum_command *first) {
    GLuint names[MAX_BATCH];
    uint32_t count = 0;
    do {
        const gl_texture *texture = first[count].as.object.ref->object;
        names[count++] = texture->resource.name;
    } while (continues(run, first, count));
    run->device->gl.BindTextures(first->slot, (GLsizei)count, names);
    return first + count;
}

const lum_command *gl_bind_textures(gl_pass_state *run, const lum_command *command) {
    if (continues(run, command, 1)) {
        return bind_several_textures(run, command);
    }
    const gl_texture *texture = command->as.object.ref->object;
    run->device->gl.BindTextureUnit(command->slot, texture->resource.name);
    return command + 1;
}

static const lum_command *bind_blocks(const gl_pass_state *run, const lum_command *first) {
    static const GLintptr offsets[MAX_BATCH];
    bool uniform = first->op == LUM_OP_UNIFORM_BLOCK;
    GLuint names[MAX_BATCH];
    GLsizeiptr sizes[MAX_BATCH];
    uint32_t count = 0;
    do {
        const lum_command *command = &first[count];
        sizes[count] =
            uniform ? gl_uniform_block_size(command) : (GLsizeiptr)command->as.object.value;
        /* OpenGL has no empty range; no buffer at all gives an array of length 0. */
        names[count] = sizes[count] > 0 ? gl_buffer_name(command->as.object.ref->object) : 0;
    } while (continues(run, first, ++count));
    run->device->gl.BindBuffersRange(uniform ? GL_UNIFORM_BUFFER : GL_SHADER_STORAGE_BUFFER,
                                     first->slot, (GLsizei)count, names, offsets, sizes);
    return first + count;
}

static void bind_image(const GladGLContext *gl, const lum_command *command) {
    const gl_texture *texture = command->as.object.ref->object;
    gl->BindImageTexture(command->slot, texture->resource.name, (GLint)command->as.object.value,
                         gl_texture_has_layers(texture), 0, GL_READ_WRITE,
                         texture->native.internal);
}

/* Makes all the indirect draws in a row that read one buffer. */
static const lum_command *draw_indirect(gl_pass_state *run, const lum_command *command) {
    const GladGLContext *gl = &run->device->gl;
    const gl_tess *tess = run->tess;
    const lum_backend_ref *arguments = command->as.indirect.ref;
    gl->BindBuffer(GL_DRAW_INDIRECT_BUFFER, gl_buffer_name(arguments->object));
    do {
        const void *offset = gl_offset(command->as.indirect.offset);
        gl_bind_uniforms(run, command);
        if (tess->index_type) {
            gl->DrawElementsIndirect(tess->mode, tess->index_type, offset);
        } else {
            gl->DrawArraysIndirect(tess->mode, offset);
        }
    } while (++command != run->end && command->op == LUM_OP_DRAW_INDIRECT &&
             command->as.indirect.ref == arguments);
    return command;
}

static void dispatch(gl_pass_state *run, const lum_command *command) {
    const GladGLContext *gl = &run->device->gl;
    gl_bind_uniforms(run, command);
    if (command->op == LUM_OP_DISPATCH) {
        gl->DispatchCompute(command->as.groups[0], command->as.groups[1], command->as.groups[2]);
    } else {
        gl->BindBuffer(GL_DISPATCH_INDIRECT_BUFFER,
                       gl_buffer_name(command->as.indirect.ref->object));
        gl->DispatchComputeIndirect((GLintptr)command->as.indirect.offset);
    }
}

const lum_command *gl_version_execute(gl_pass_state *run, const lum_command *command) {
    switch (command->op) {
    case LUM_OP_UNIFORM_BLOCK:
    case LUM_OP_STORAGE_BLOCK:
        return bind_blocks(run, command);
    case LUM_OP_DRAW_INDIRECT:
        return draw_indirect(run, command);
    case LUM_OP_IMAGE:
        bind_image(&run->device->gl, command);
        break;
    default:
        dispatch(run, command);
        break;
    }
    return command + 1;
}
