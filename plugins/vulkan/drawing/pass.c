/* From core's command list to Vulkan commands. */
#include "drawing/pass.h"

#include "device.h"
#include "drawing/pipeline.h"
#include "drawing/render_state.h"
#include "resource/buffer.h"

#include <string.h>

/* A guess at what a driver keeps for each command. */
enum { COMMAND_WEIGHT = 64 };

/* What has changed since the last draw or dispatch. */
enum { DUE_PIPELINE = 1 << 0, DUE_RESOURCES = 1 << 1, DUE_SETS = 1 << 2 };

typedef struct pass_run {
    lum_device *device;
    const lum_pass *pass;
    VkCommandBuffer commands;
    VkPipelineBindPoint bind_point;
    uint32_t due;
    uint64_t serial; /* of the batch */
    lvk_program *program;
    VkPipelineLayout layout;
    uint32_t slot_mask; /* 0 for a program without loose uniforms, whose commands have no slot */
    VkShaderStageFlags pushed_to;
    uint32_t pushed_size;
    const uint8_t *pushed_from; /* the pass's uniforms */
    bool indexed;
    bool biased; /* the state has a depth bias, which each change of pipeline turns on or off */
    const lum_backend_state *state;
    lvk_pipeline_key key;
    VkPipeline pipeline;
    VkDescriptorSet sets[2];
    lvk_chunk *uniforms;
    uint32_t uniform_base;   /* of the pass, in its staging chunk */
    uint32_t uniform_slot;   /* as it is bound, from there */
    uint32_t uniform_offset; /* their sum */
    lvk_query *running[2];
} pass_run;

static void use_all(lum_device *device, const lum_pass *pass, VkPipelineStageFlags2 shaders) {
    const lvk_scope scopes[] = {
        {VK_PIPELINE_STAGE_2_VERTEX_INPUT_BIT, VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT},
        {VK_PIPELINE_STAGE_2_VERTEX_INPUT_BIT, VK_ACCESS_2_INDEX_READ_BIT},
        {shaders, VK_ACCESS_2_UNIFORM_READ_BIT},
        {VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT, VK_ACCESS_2_INDIRECT_COMMAND_READ_BIT},
        {shaders, VK_ACCESS_2_SHADER_READ_BIT},
        {shaders, VK_ACCESS_2_SHADER_READ_BIT | VK_ACCESS_2_SHADER_WRITE_BIT},
        {shaders, VK_ACCESS_2_SHADER_READ_BIT},
        {shaders, VK_ACCESS_2_SHADER_READ_BIT},
        {shaders, VK_ACCESS_2_SHADER_READ_BIT | VK_ACCESS_2_SHADER_WRITE_BIT},
    };
    _Static_assert(LUM_USE_IMAGE_WRITE == 1 << (LUM_COUNT(scopes) - 1), "one for each LUM_USE_");
    for (uint32_t i = 0; i < pass->use_count; i++) {
        lvk_scope scope = {0};
        for (uint32_t how = pass->uses[i].how, bit = 0; how; how >>= 1, bit++) {
            if (how & 1) {
                scope.stages |= scopes[bit].stages;
                scope.access |= scopes[bit].access;
            }
        }
        lvk_resource *resource = pass->uses[i].ref->object;
        lvk_use(device, resource, scope, resource->resting);
    }
}

/* Up to the barriers, which it gathers. */
static lum_result begin(pass_run *run, VkPipelineStageFlags2 shaders) {
    lum_device *device = run->device;
    const lum_pass *pass = run->pass;
    const lvk_batch *open = device->timeline.open;
    for (uint32_t i = 0; open && open->loans && i < pass->use_count; i++) {
        lvk_expect(device, pass->uses[i].ref->object);
    }
    LVK_TRY(lvk_begin(device));
    if (pass->command_count) {
        lvk_staged staged;
        LVK_TRY(lvk_stage_uniforms(device, pass->uniforms, pass->uniform_size, &staged));
        run->pushed_from = pass->uniforms;
        run->uniforms = staged.chunk;
        run->uniform_base = (uint32_t)staged.offset;
    }
    run->commands = device->timeline.commands;
    run->serial = device->timeline.serial;
    device->timeline.open->weight += (uint64_t)pass->command_count * COMMAND_WEIGHT;
    lvk_label_begin(device, pass->label);
    for (uint32_t i = 0; i < pass->query_count; i++) {
        lvk_query_reset(device, pass->queries[i]);
    }
    use_all(device, pass, shaders);
    return LUM_OK;
}

/* OpenGL biases only triangles. Vulkan lets a device bias points and lines too. */
static void bias_only_triangles(const pass_run *run) {
    lvk_output output = run->program->output;
    bool triangles = output == LVK_OUTPUT_AS_DRAWN
                         ? run->key.vertices->topology >= VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST
                         : output == LVK_OUTPUT_TRIANGLES;
    run->device->vk.CmdSetDepthBiasEnable(run->commands, triangles);
}

static lum_result bind_pipeline(pass_run *run) {
    if (run->biased) {
        bias_only_triangles(run);
    }
    VkPipeline pipeline = run->program->compute;
    LVK_TRY(pipeline ? LUM_OK : lvk_pipeline_find(run->device, run->program, &run->key, &pipeline));
    if (pipeline != run->pipeline) {
        run->pipeline = pipeline;
        run->device->vk.CmdBindPipeline(run->commands, run->bind_point, pipeline);
    }
    return LUM_OK;
}

static inline void bind_sets(pass_run *run, uint32_t slot, uint32_t count) {
    run->uniform_slot = slot;
    run->uniform_offset = run->uniform_base + slot;
    run->device->vk.CmdBindDescriptorSets(run->commands, run->bind_point, run->layout, 0, count,
                                          run->sets, 1, &run->uniform_offset);
}

static inline void push(pass_run *run, uint32_t slot) {
    run->device->vk.CmdPushConstants(run->commands, run->layout, run->pushed_to, 0,
                                     run->pushed_size, run->pushed_from + slot);
}

/* Leaves at most DUE_SETS. */
static lum_result look_up(pass_run *run) {
    uint32_t due = run->due;
    run->due = due & (DUE_RESOURCES | DUE_SETS) ? DUE_SETS : 0U;
    LVK_TRY(due & DUE_PIPELINE ? bind_pipeline(run) : LUM_OK);
    return due & DUE_RESOURCES ? lvk_set_for(run->device, &run->program->bindings, &run->sets[1])
                               : LUM_OK;
}

static void move_uniforms(pass_run *run, uint32_t slot) {
    if (run->pushed_to) {
        run->uniform_slot = slot;
        push(run, slot);
    } else {
        bind_sets(run, slot, 1);
    }
}

/* Before a draw or dispatch. */
static inline lum_result catch_up(pass_run *run, const lum_command *command) {
    if (run->due & (DUE_PIPELINE | DUE_RESOURCES)) {
        LVK_TRY(look_up(run));
    }
    uint32_t slot = command->slot & run->slot_mask;
    if (run->due) {
        run->due = 0;
        bind_sets(run, slot, 2);
    } else if (slot != run->uniform_slot) {
        move_uniforms(run, slot);
    }
    return LUM_OK;
}

static inline void draw(const lvk_functions *vk, VkCommandBuffer commands,
                        const lum_command *command, bool indexed) {
    if (indexed) {
        vk->CmdDrawIndexed(commands, command->as.draw.count, command->as.draw.instances,
                           command->as.draw.first, command->as.draw.base_vertex, 0);
    } else {
        vk->CmdDraw(commands, command->as.draw.count, command->as.draw.instances,
                    command->as.draw.first, 0);
    }
}

/* Draws that follow a draw, between which only uniforms change. Gives the first other command. */
static inline const lum_command *draw_on(pass_run *run, const lum_command *command,
                                         const lum_command *end, bool indexed, bool pushed) {
    const lvk_functions *vk = &run->device->vk;
    VkCommandBuffer commands = run->commands;
    uint32_t slot = run->uniform_slot;
    do {
        if (command->slot != slot) {
            slot = command->slot;
            if (pushed) {
                push(run, slot);
            } else {
                run->uniform_offset = run->uniform_base + slot;
                vk->CmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, run->layout, 0,
                                          1, run->sets, 1, &run->uniform_offset);
            }
        }
        draw(vk, commands, command, indexed);
    } while (++command != end && command->op == LUM_OP_DRAW);
    run->uniform_slot = slot;
    return command;
}

/* Each has a loop of its own. */
static const lum_command *draw_run(pass_run *run, const lum_command *first,
                                   const lum_command *end) {
    if (run->pushed_to) {
        return run->indexed ? draw_on(run, first, end, true, true)
                            : draw_on(run, first, end, false, true);
    }
    return run->indexed ? draw_on(run, first, end, true, false)
                        : draw_on(run, first, end, false, false);
}

static lum_result set_program(pass_run *run, lvk_program *program) {
    program->object.last_use = run->serial;
    run->program = program;
    run->layout = program->layout;
    run->slot_mask = program->uniform_size ? UINT32_MAX : 0;
    /* Commands for its resources follow, but none for its constant tables. */
    run->due = program->bindings.tables ? DUE_PIPELINE | DUE_RESOURCES : DUE_PIPELINE;
    run->uniform_slot = UINT32_MAX;
    run->pushed_to = program->pushed_to;
    run->pushed_size = program->uniform_size;
    if (program->pushed_to) {
        return LUM_OK;
    }
    return lvk_uniform_set(run->device, run->uniforms, program->audience, program->uniform_size,
                           &run->sets[0]);
}

static void set_state(pass_run *run, const lum_backend_state *state) {
    if (lvk_state_apply(run->device, state, run->state)) {
        run->biased = state->depth_bias != 0 || state->depth_bias_slope != 0;
        run->due |= DUE_PIPELINE;
    }
    run->state = state;
    if (run->key.wireframe != state->wireframe ||
        memcmp(run->key.slots, state->slots, sizeof state->slots) != 0) {
        run->key.wireframe = state->wireframe;
        memcpy(run->key.slots, state->slots, sizeof state->slots);
        run->due |= DUE_PIPELINE;
    }
}

static inline void set_tess(pass_run *run, const lvk_tess *tess) {
    static const VkDeviceSize offsets[LUM_MAX_ATTRIBUTES];
    const lvk_functions *vk = &run->device->vk;
    if (tess->layout != run->key.vertices) {
        run->key.vertices = tess->layout;
        run->due |= DUE_PIPELINE;
    }
    if (tess->stream_count == 1) {
        const lvk_resource *stream = tess->streams[0];
        vk->CmdBindVertexBuffers(run->commands, 0, 1, &stream->buffer, offsets);
    } else if (tess->stream_count) {
        VkBuffer buffers[LUM_MAX_ATTRIBUTES];
        for (uint32_t i = 0; i < tess->stream_count; i++) {
            buffers[i] = lvk_buffer_handle(tess->streams[i]);
        }
        vk->CmdBindVertexBuffers(run->commands, 0, tess->stream_count, buffers, offsets);
    }
    run->indexed = tess->indices != NULL;
    if (tess->indices) {
        vk->CmdBindIndexBuffer(run->commands, lvk_buffer_handle(tess->indices), 0,
                               tess->index_type);
    }
}

static inline lvk_descriptor *rebind(pass_run *run, lum_resource_class resource_class,
                                     const lum_command *command) {
    const lvk_bindings *bindings = &run->program->bindings;
    uint32_t index = bindings->first[resource_class] + command->slot;
    run->due |= DUE_RESOURCES;
    return &bindings->bound[index];
}

static lum_result bind_texture(pass_run *run, const lum_command *command, lvk_texture *texture) {
    const lvk_bindings *bindings = &run->program->bindings;
    *rebind(run, LUM_RESOURCE_TEXTURE, command) = texture->sampled;
    if (bindings->one_texture) {
        LVK_TRY(lvk_set_for(run->device, bindings, &run->sets[1]));
        texture->own_set = (lvk_own_set){run->serial, bindings, run->sets[1]};
        run->due = (run->due & ~(uint32_t)DUE_RESOURCES) | DUE_SETS;
    }
    return LUM_OK;
}

static inline lum_result set_texture(pass_run *run, const lum_command *command) {
    lvk_texture *texture = command->as.object.ref->object;
    const lvk_own_set *own = &texture->own_set;
    if (own->bindings != &run->program->bindings || own->serial != run->serial) {
        return bind_texture(run, command, texture);
    }
    run->sets[1] = own->set;
    run->due |= DUE_SETS;
    return LUM_OK;
}

static void set_block(pass_run *run, lum_resource_class resource_class,
                      const lum_command *command) {
    rebind(run, resource_class, command)->buffer = (VkDescriptorBufferInfo){
        lvk_buffer_handle(command->as.object.ref->object), 0, command->as.object.value};
}

static void set_image(pass_run *run, const lum_command *command) {
    const lvk_texture *texture = command->as.object.ref->object;
    VkDescriptorImageInfo *image = &rebind(run, LUM_RESOURCE_IMAGE, command)->image;
    image->imageView = texture->level_views[command->as.object.value];
    image->imageLayout = VK_IMAGE_LAYOUT_GENERAL;
}

static lum_result launch(pass_run *run, const lum_command *command) {
    const lvk_functions *vk = &run->device->vk;
    LVK_TRY(catch_up(run, command));
    if (command->op == LUM_OP_DISPATCH) {
        const uint32_t *groups = command->as.groups;
        vk->CmdDispatch(run->commands, groups[0], groups[1], groups[2]);
        return LUM_OK;
    }
    VkBuffer arguments = lvk_buffer_handle(command->as.indirect.ref->object);
    if (command->op == LUM_OP_DISPATCH_INDIRECT) {
        vk->CmdDispatchIndirect(run->commands, arguments, command->as.indirect.offset);
    } else if (run->indexed) {
        if (run->program->lacks_base_vertex) {
            return LVK_FAIL(run->device, LUM_ERROR_UNSUPPORTED,
                            "gl_BaseVertex in an indexed indirect draw needs the Vulkan feature "
                            "shaderDrawParameters, which %s lacks",
                            run->device->adapter.properties.deviceName);
        }
        vk->CmdDrawIndexedIndirect(run->commands, arguments, command->as.indirect.offset, 1, 0);
    } else {
        vk->CmdDrawIndirect(run->commands, arguments, command->as.indirect.offset, 1, 0);
    }
    return LUM_OK;
}

static void mark_query(pass_run *run, lvk_query *query, bool begins) {
    run->running[query->kind] = begins ? query : NULL;
    lvk_query_mark(run->device, query, begins);
}

static lum_result run_rare(pass_run *run, const lum_command *command) {
    switch (command->op) {
    case LUM_OP_PROGRAM:
        return set_program(run, command->as.object.ref->object);
    case LUM_OP_STATE:
        set_state(run, &run->pass->states[command->slot]);
        return LUM_OK;
    case LUM_OP_UNIFORM_BLOCK:
        set_block(run, LUM_RESOURCE_UNIFORM_BLOCK, command);
        return LUM_OK;
    case LUM_OP_STORAGE_BLOCK:
        set_block(run, LUM_RESOURCE_STORAGE_BLOCK, command);
        return LUM_OK;
    case LUM_OP_IMAGE:
        set_image(run, command);
        return LUM_OK;
    case LUM_OP_QUERY_BEGIN:
    case LUM_OP_QUERY_END:
        mark_query(run, run->pass->queries[command->slot], command->op == LUM_OP_QUERY_BEGIN);
        return LUM_OK;
    default:
        return launch(run, command);
    }
}

static lum_result run_commands(pass_run *run) {
    const lum_command *command = run->pass->commands;
    const lum_command *end =
        run->pass->command_count ? command + run->pass->command_count : command;
    while (command != end) {
        const lum_command *now = command++;
        if (now->op == LUM_OP_DRAW) {
            LVK_TRY(catch_up(run, now));
            draw(&run->device->vk, run->commands, now, run->indexed);
            if (command != end && command->op == LUM_OP_DRAW && run->slot_mask) {
                command = draw_run(run, command, end);
            }
        } else if (now->op == LUM_OP_TESS) {
            set_tess(run, now->as.object.ref->object);
        } else if (now->op == LUM_OP_TEXTURE) {
            LVK_TRY(set_texture(run, now));
        } else {
            LVK_TRY(run_rare(run, now));
        }
    }
    return LUM_OK;
}

/* Whatever fails, the command buffer stays valid. */
static lum_result run_and_close(pass_run *run) {
    lum_result result = run_commands(run);
    for (size_t i = 0; i < LUM_COUNT(run->running); i++) {
        if (run->running[i]) {
            mark_query(run, run->running[i], false);
        }
    }
    if (run->bind_point == VK_PIPELINE_BIND_POINT_GRAPHICS) {
        run->device->vk.CmdEndRendering(run->commands);
    }
    lvk_label_end(run->device, run->pass->label);
    return result;
}

lum_result lvk_execute_pipeline(lum_device *device, const lum_pass *pass) {
    lvk_target *target = pass->target;
    pass_run run = {.device = device, .pass = pass, .bind_point = VK_PIPELINE_BIND_POINT_GRAPHICS};
    run.key.formats = target->formats[pass->srgb];
    lvk_target_expect(device, target);
    LVK_TRY(begin(&run, device->adapter.graphics_shaders));
    lvk_target_begin(device, target, pass);
    lum_rect rect = pass->viewport;
    VkViewport viewport = {
        (float)rect.x, (float)rect.y, (float)rect.width, (float)rect.height, 0, 1};
    device->vk.CmdSetViewport(run.commands, 0, 1, &viewport);
    return run_and_close(&run);
}

lum_result lvk_execute_compute(lum_device *device, const lum_pass *pass) {
    pass_run run = {.device = device, .pass = pass, .bind_point = VK_PIPELINE_BIND_POINT_COMPUTE};
    LVK_TRY(begin(&run, VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT));
    lvk_barriers_send(device);
    return run_and_close(&run);
}
