/* Binding resources. GLSL 3.30 cannot state their slots, so they are assigned by name. */
#include "gl/buffer.h"
#include "gl/program.h"
#include "gl/version.h"

#include <stdio.h>
#include <string.h>

/* The driver may have dropped what the compiler counted as used. */
static void assign_block(const GladGLContext *gl, GLuint program, const char *name, uint32_t slot) {
    GLuint index = gl->GetUniformBlockIndex(program, name);
    if (index != GL_INVALID_INDEX) {
        gl->UniformBlockBinding(program, index, slot);
    }
}

static lum_result assign(lum_device *device, GLuint program, const lum_shader_resource *resource) {
    const GladGLContext *gl = &device->gl;
    size_t size = strlen(resource->code_name) + sizeof "[4294967295]";
    char *item = gl_allocate(device, size);
    if (!item) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    for (uint32_t i = 0; i < gl_slot_count(resource); i++) {
        (void)snprintf(item, size, "%s[%u]", resource->code_name, i);
        const char *name = resource->count ? item : resource->code_name;
        if (resource->resource_class == LUM_RESOURCE_TEXTURE) {
            gl->Uniform1i(gl->GetUniformLocation(program, name), (GLint)(resource->slot + i));
        } else {
            assign_block(gl, program, name, resource->slot + i);
        }
    }
    gl_free(device, item);
    return LUM_OK;
}

lum_result gl_program_assign_slots(lum_device *device, GLuint program,
                                   const lum_reflection *reflection) {
    device->gl.UseProgram(program);
    assign_block(&device->gl, program, "lum_uniforms", 0);
    lum_result result = LUM_OK;
    for (uint32_t i = 0; result == LUM_OK && i < reflection->resource_count; i++) {
        if (reflection->resources[i].stages) {
            result = assign(device, program, &reflection->resources[i]);
        }
    }
    return result;
}

const lum_command *gl_version_execute(gl_pass_state *run, const lum_command *command) {
    run->device->gl.BindBufferRange(GL_UNIFORM_BUFFER, command->slot,
                                    gl_buffer_name(command->as.object.ref->object), 0,
                                    gl_uniform_block_size(command));
    return command + 1;
}
