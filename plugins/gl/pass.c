#include "pass.h"

#include "debug.h"
#include "framebuffer.h"
#include "program.h"
#include "query.h"
#include "version.h"

#define NOTHING_BOUND UINT32_MAX

/* These two are the inner loops. Each makes all the draws in a row and gives the next command. */
static const lum_command *draw_vertices(gl_pass_state *run, const lum_command *command) {
    PFNGLDRAWARRAYSINSTANCEDPROC draw = run->device->gl.DrawArraysInstanced;
    GLenum mode = run->tess->mode;
    const lum_command *end = run->end;
    do {
        gl_bind_uniforms(run, command);
        draw(mode, (GLint)command->as.draw.first, (GLsizei)command->as.draw.count,
             (GLsizei)command->as.draw.instances);
    } while (++command != end && command->op == LUM_OP_DRAW);
    return command;
}

static const lum_command *draw_indices(gl_pass_state *run, const lum_command *command) {
    PFNGLDRAWELEMENTSINSTANCEDBASEVERTEXPROC draw = run->device->gl.DrawElementsInstancedBaseVertex;
    const gl_tess *tess = run->tess;
    const lum_command *end = run->end;
    do {
        gl_bind_uniforms(run, command);
        draw(tess->mode, (GLsizei)command->as.draw.count, tess->index_type,
             gl_offset((size_t)command->as.draw.first * tess->index_size),
             (GLsizei)command->as.draw.instances, command->as.draw.base_vertex);
    } while (++command != end && command->op == LUM_OP_DRAW);
    return command;
}

/* Stands in for glBindBufferRange() in a program without loose uniforms, so that the draw loops
 * need not test for that case. */
static void GLAD_API_PTR bind_nothing(GLenum target, GLuint index, GLuint buffer, GLintptr offset,
                                      GLsizeiptr size) {
    (void)target;
    (void)index;
    (void)buffer;
    (void)offset;
    (void)size;
}

static void use_program(gl_pass_state *run, const gl_program *program) {
    run->device->gl.UseProgram(program->name);
    gl_state_set_outputs(run->device, program->sets_point_size, program->clip_distances);
    run->uniform_size = program->uniform_size;
    run->bound_offset = NOTHING_BOUND;
    run->bind_range = program->uniform_size ? run->device->gl.BindBufferRange : bind_nothing;
}

static void use_tess(gl_pass_state *run, const gl_tess *tess) {
    lum_device *device = run->device;
    run->tess = tess;
    device->gl.BindVertexArray(tess->vertex_array);
    if (tess->restart_index != device->state.restart_index ||
        tess->patch_size != device->state.patch_size) {
        gl_state_set_assembly(device, tess->restart_index, tess->patch_size);
    }
}

static void switch_query(const gl_pass_state *run, const lum_command *command) {
    gl_query *query = run->pass->queries[command->slot];
    if (command->op == LUM_OP_QUERY_BEGIN) {
        run->device->gl.BeginQuery(query->target, query->name);
    } else {
        run->device->gl.EndQuery(query->target);
        query->mark = gl_next_mark(&run->device->fences);
    }
}

static const lum_command *run_other_command(gl_pass_state *run, const lum_command *command) {
    switch (command->op) {
    case LUM_OP_PROGRAM:
        use_program(run, command->as.object.ref->object);
        break;
    case LUM_OP_STATE:
        gl_state_apply(run->device, &run->pass->states[command->slot], run->color_slots);
        break;
    case LUM_OP_QUERY_BEGIN:
    case LUM_OP_QUERY_END:
        switch_query(run, command);
        break;
    default:
        return gl_version_execute(run, command);
    }
    return command + 1;
}

static void run_commands(gl_pass_state *run) {
    const lum_command *command = run->pass->commands;
    const lum_command *end = command + run->pass->command_count;
    run->end = end;
    while (command != end) {
        if (command->op == LUM_OP_DRAW) {
            command =
                run->tess->index_type ? draw_indices(run, command) : draw_vertices(run, command);
        } else if (command->op == LUM_OP_TESS) {
            use_tess(run, command->as.object.ref->object);
            command++;
        } else if (command->op == LUM_OP_TEXTURE) {
            command = run->bind_textures(run, command);
        } else {
            command = run_other_command(run, command);
        }
    }
}

lum_result gl_execute(lum_device *device, const lum_pass *pass) {
    static const gl_tess no_tess;
    gl_pass_state run = {.device = device,
                         .pass = pass,
                         .tess = &no_tess,
                         .bind_range = bind_nothing,
                         .bind_textures = device->bind_textures};
    if (pass->uniform_size > 0) {
        lum_result result = gl_ring_push(device, pass->uniforms, pass->uniform_size, &run.uniforms);
        if (result != LUM_OK) {
            return result;
        }
    }
    for (uint32_t i = 0; i < pass->use_count; i++) {
        gl_mark_used(device, pass->uses[i].ref->object);
    }
    gl_group_begin(device, pass->label);
    if (pass->target) {
        run.color_slots = gl_target_begin(device, pass);
    }
    if (pass->command_count > 0) {
        run_commands(&run);
    }
    if (pass->target) {
        gl_target_end(device, pass);
    }
    gl_group_end(device, pass->label);
    return LUM_OK;
}
