/* The draw loop checks and tracks nothing for each draw. It relies on these facts:
 * - Core has validated the commands. A draw comes after its program, state, tess and all the
 *   program's resources have been set in the same pass.
 * - `pass->uses` lists every buffer and texture that the commands refer to, and no command depends
 *   on storage that the same pass writes. So begin_pass() queues all barriers, and keeps all those
 *   resources alive.
 * - Nothing submits the batch or writes to a buffer during a pass. So the command buffer, the
 *   serial, the VkBuffer handles and the cached descriptor sets stay valid.
 * - No bound state is inherited from an earlier pass: pass_state starts empty. */
#include "drawing/pass.h"

#include "device.h"
#include "drawing/pipeline.h"
#include "drawing/render_state.h"
#include "resource/buffer.h"

#include <string.h>

/* An estimate of the memory that a driver keeps for each command. */
enum { BYTES_PER_COMMAND = 64 };

/* The work to do before the next draw or dispatch: find and bind the pipeline; find set 1 for the
 * bound resources; bind both descriptor sets. */
enum { DIRTY_PIPELINE = 1 << 0, DIRTY_RESOURCES = 1 << 1, DIRTY_SETS = 1 << 2 };

typedef struct pass_state {
    lum_device *device;
    const lum_pass *pass;
    VkCommandBuffer commands;
    VkPipelineBindPoint bind_point;
    uint32_t dirty;
    uint64_t serial; /* of the batch */
    lvk_program *program;
    VkPipelineLayout layout;
    /* A draw's `slot` is the offset of its loose uniforms in the pass's. For a program without
     * loose uniforms the slot has no meaning, and this mask is 0; otherwise it is all ones. */
    uint32_t slot_mask;
    VkShaderStageFlags push_stages;
    uint32_t push_size;
    const uint8_t *push_data; /* the pass's uniforms */
    bool indexed;
    bool biased; /* the state has a depth bias; bind_pipeline() enables it for triangles only */
    const lum_backend_state *state;
    lvk_pipeline_key key;
    VkPipeline pipeline;
    /* Set 0 holds the loose uniforms, and set 1 the resources. */
    VkDescriptorSet sets[2];
    lvk_chunk *uniforms;
    uint32_t uniform_base;   /* the offset of the pass's uniforms in the chunk */
    uint32_t uniform_slot;   /* the slot last bound or pushed; UINT32_MAX for none */
    uint32_t uniform_offset; /* the dynamic offset: base plus slot */
    /* The queries that have begun and not ended, indexed by lum_query_kind. */
    lvk_query *active_queries[2];
} pass_state;

static void use_resources(lum_device *device, const lum_pass *pass, VkPipelineStageFlags2 shaders) {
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
        lvk_use(device, resource, scope, resource->resting_layout);
    }
}

/* Opens a batch, stages the uniforms and resets the queries. It queues the barriers for the pass's
 * resources, and the caller records them. */
static lum_result begin_pass(pass_state *run, VkPipelineStageFlags2 shaders) {
    lum_device *device = run->device;
    const lum_pass *pass = run->pass;
    const lvk_batch *open = device->timeline.open;
    for (uint32_t i = 0; open && open->uploads && i < pass->use_count; i++) {
        lvk_will_use(device, pass->uses[i].ref->object);
    }
    LVK_TRY(lvk_batch_begin(device));
    if (pass->command_count) {
        lvk_staged staged;
        LVK_TRY(lvk_stage_uniforms(device, pass->uniforms, pass->uniform_size, &staged));
        run->push_data = pass->uniforms;
        run->uniforms = staged.chunk;
        run->uniform_base = (uint32_t)staged.offset;
    }
    run->commands = device->timeline.commands;
    run->serial = device->timeline.serial;
    device->timeline.open->retained_bytes += (uint64_t)pass->command_count * BYTES_PER_COMMAND;
    lvk_label_begin(device, pass->label);
    for (uint32_t i = 0; i < pass->query_count; i++) {
        lvk_query_reset(device, pass->queries[i]);
    }
    use_resources(device, pass, shaders);
    return LUM_OK;
}

/* OpenGL biases only triangles. Vulkan lets a device bias points and lines too. */
static void bias_only_triangles(const pass_state *run) {
    lvk_output output = run->program->output;
    bool triangles = output == LVK_OUTPUT_AS_DRAWN
                         ? run->key.vertices->topology >= VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST
                         : output == LVK_OUTPUT_TRIANGLES;
    run->device->vk.CmdSetDepthBiasEnable(run->commands, triangles);
}

static lum_result bind_pipeline(pass_state *run) {
    if (run->biased) {
        bias_only_triangles(run);
    }
    VkPipeline pipeline = run->program->compute;
    if (!pipeline) {
        LVK_TRY(lvk_pipeline_find(run->device, run->program, &run->key, &pipeline));
    }
    if (pipeline != run->pipeline) {
        run->pipeline = pipeline;
        run->device->vk.CmdBindPipeline(run->commands, run->bind_point, pipeline);
    }
    return LUM_OK;
}

static inline void bind_sets(pass_state *run, uint32_t slot, uint32_t count) {
    run->uniform_slot = slot;
    run->uniform_offset = run->uniform_base + slot;
    run->device->vk.CmdBindDescriptorSets(run->commands, run->bind_point, run->layout, 0, count,
                                          run->sets, 1, &run->uniform_offset);
}

static inline void push_uniforms(pass_state *run, uint32_t slot) {
    run->device->vk.CmdPushConstants(run->commands, run->layout, run->push_stages, 0,
                                     run->push_size, run->push_data + slot);
}

/* Handles DIRTY_PIPELINE and DIRTY_RESOURCES, and leaves at most DIRTY_SETS. */
static lum_result find_pipeline_and_set(pass_state *run) {
    uint32_t dirty = run->dirty;
    run->dirty = dirty & (DIRTY_RESOURCES | DIRTY_SETS) ? DIRTY_SETS : 0U;
    if (dirty & DIRTY_PIPELINE) {
        LVK_TRY(bind_pipeline(run));
    }
    return dirty & DIRTY_RESOURCES
               ? lvk_descriptor_set_get(run->device, &run->program->bindings, &run->sets[1])
               : LUM_OK;
}

static void bind_uniforms(pass_state *run, uint32_t slot) {
    if (run->push_stages) {
        run->uniform_slot = slot;
        push_uniforms(run, slot);
    } else {
        bind_sets(run, slot, 1);
    }
}

/* Binds whatever has changed, before a draw or dispatch. On success nothing is dirty. */
static inline lum_result flush_state(pass_state *run, const lum_command *command) {
    if (run->dirty & (DIRTY_PIPELINE | DIRTY_RESOURCES)) {
        LVK_TRY(find_pipeline_and_set(run));
    }
    uint32_t slot = command->slot & run->slot_mask;
    if (run->dirty) {
        run->dirty = 0;
        bind_sets(run, slot, 2);
    } else if (slot != run->uniform_slot) {
        bind_uniforms(run, slot);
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

/* The fast path, for draws that directly follow a draw. Nothing is dirty then, and the program has
 * loose uniforms, so only the slot can change. Returns the first command that is not a draw. */
static inline const lum_command *draw_loop(pass_state *run, const lum_command *command,
                                           const lum_command *end, bool indexed, bool pushed) {
    const lvk_functions *vk = &run->device->vk;
    VkCommandBuffer commands = run->commands;
    uint32_t slot = run->uniform_slot;
    do {
        if (command->slot != slot) {
            slot = command->slot;
            if (pushed) {
                push_uniforms(run, slot);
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

/* The constant arguments give each of the four cases an inlined loop that tests neither flag. */
static const lum_command *draw_consecutive(pass_state *run, const lum_command *first,
                                           const lum_command *end) {
    if (run->push_stages) {
        return run->indexed ? draw_loop(run, first, end, true, true)
                            : draw_loop(run, first, end, false, true);
    }
    return run->indexed ? draw_loop(run, first, end, true, false)
                        : draw_loop(run, first, end, false, false);
}

static lum_result set_program(pass_state *run, lvk_program *program) {
    program->object.last_use = run->serial;
    run->program = program;
    run->layout = program->layout;
    run->slot_mask = program->uniform_size ? UINT32_MAX : 0;
    /* Commands that bind the program's resources follow, and mark them dirty. No command binds the
     * constant tables, so a program that has some is marked here. */
    run->dirty = program->bindings.tables ? DIRTY_PIPELINE | DIRTY_RESOURCES : DIRTY_PIPELINE;
    run->uniform_slot = UINT32_MAX;
    run->push_stages = program->push_stages;
    run->push_size = program->uniform_size;
    if (program->push_stages) {
        return LUM_OK;
    }
    return lvk_uniform_set(run->device, run->uniforms, program->visibility, program->uniform_size,
                           &run->sets[0]);
}

static void set_state(pass_state *run, const lum_backend_state *state) {
    if (lvk_state_apply(run->device, state, run->state)) {
        run->biased = state->depth_bias != 0 || state->depth_bias_slope != 0;
        run->dirty |= DIRTY_PIPELINE;
    }
    run->state = state;
    if (run->key.wireframe != state->wireframe ||
        memcmp(run->key.slots, state->slots, sizeof state->slots) != 0) {
        run->key.wireframe = state->wireframe;
        memcpy(run->key.slots, state->slots, sizeof state->slots);
        run->dirty |= DIRTY_PIPELINE;
    }
}

static inline void set_tess(pass_state *run, const lvk_tess *tess) {
    static const VkDeviceSize offsets[LUM_MAX_ATTRIBUTES];
    const lvk_functions *vk = &run->device->vk;
    if (tess->layout != run->key.vertices) {
        run->key.vertices = tess->layout;
        run->dirty |= DIRTY_PIPELINE;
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

static inline lvk_descriptor *descriptor_to_change(pass_state *run,
                                                   lum_resource_class resource_class,
                                                   const lum_command *command) {
    const lvk_bindings *bindings = &run->program->bindings;
    uint32_t index = bindings->first[resource_class] + command->slot;
    run->dirty |= DIRTY_RESOURCES;
    return &bindings->bound[index];
}

static lum_result bind_texture(pass_state *run, const lum_command *command, lvk_texture *texture) {
    const lvk_bindings *bindings = &run->program->bindings;
    *descriptor_to_change(run, LUM_RESOURCE_TEXTURE, command) = texture->sampled;
    if (bindings->one_texture) {
        LVK_TRY(lvk_descriptor_set_get(run->device, bindings, &run->sets[1]));
        texture->last_set = (lvk_texture_set){run->serial, bindings, run->sets[1]};
        run->dirty = (run->dirty & ~(uint32_t)DIRTY_RESOURCES) | DIRTY_SETS;
    }
    return LUM_OK;
}

/* The fast path reuses the set that the texture remembers. It leaves `bindings.bound` stale, which
 * is safe because such a program has no other resource that could cause a search for a set. */
static inline lum_result set_texture(pass_state *run, const lum_command *command) {
    lvk_texture *texture = command->as.object.ref->object;
    const lvk_texture_set *last = &texture->last_set;
    if (last->bindings != &run->program->bindings || last->serial != run->serial) {
        return bind_texture(run, command, texture);
    }
    run->sets[1] = last->set;
    run->dirty |= DIRTY_SETS;
    return LUM_OK;
}

static void set_block(pass_state *run, lum_resource_class resource_class,
                      const lum_command *command) {
    descriptor_to_change(run, resource_class, command)->buffer = (VkDescriptorBufferInfo){
        lvk_buffer_handle(command->as.object.ref->object), 0, command->as.object.value};
}

static void set_image(pass_state *run, const lum_command *command) {
    const lvk_texture *texture = command->as.object.ref->object;
    VkDescriptorImageInfo *image = &descriptor_to_change(run, LUM_RESOURCE_IMAGE, command)->image;
    image->imageView = texture->level_views[command->as.object.value];
    image->imageLayout = VK_IMAGE_LAYOUT_GENERAL;
}

static lum_result dispatch_or_draw_indirect(pass_state *run, const lum_command *command) {
    const lvk_functions *vk = &run->device->vk;
    LVK_TRY(flush_state(run, command));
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

static void mark_query(pass_state *run, lvk_query *query, bool begins) {
    run->active_queries[query->kind] = begins ? query : NULL;
    lvk_query_mark(run->device, query, begins);
}

static lum_result run_other_command(pass_state *run, const lum_command *command) {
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
        return dispatch_or_draw_indirect(run, command);
    }
}

static lum_result run_commands(pass_state *run) {
    const lum_command *command = run->pass->commands;
    const lum_command *end =
        run->pass->command_count ? command + run->pass->command_count : command;
    while (command != end) {
        const lum_command *current = command++;
        if (current->op == LUM_OP_DRAW) {
            LVK_TRY(flush_state(run, current));
            draw(&run->device->vk, run->commands, current, run->indexed);
            if (command != end && command->op == LUM_OP_DRAW && run->slot_mask) {
                command = draw_consecutive(run, command, end);
            }
        } else if (current->op == LUM_OP_TESS) {
            set_tess(run, current->as.object.ref->object);
        } else if (current->op == LUM_OP_TEXTURE) {
            LVK_TRY(set_texture(run, current));
        } else {
            LVK_TRY(run_other_command(run, current));
        }
    }
    return LUM_OK;
}

/* Runs the commands and ends the pass. Queries, rendering and the label are ended after a failure
 * too, so that the command buffer stays valid. */
static lum_result run_and_close(pass_state *run) {
    lum_result result = run_commands(run);
    for (size_t i = 0; i < LUM_COUNT(run->active_queries); i++) {
        if (run->active_queries[i]) {
            mark_query(run, run->active_queries[i], false);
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
    pass_state run = {
        .device = device, .pass = pass, .bind_point = VK_PIPELINE_BIND_POINT_GRAPHICS};
    run.key.formats = target->formats[pass->srgb];
    lvk_target_will_use(device, target);
    LVK_TRY(begin_pass(&run, device->adapter.graphics_shaders));
    lvk_target_begin(device, target, pass);
    lum_rect rect = pass->viewport;
    VkViewport viewport = {
        (float)rect.x, (float)rect.y, (float)rect.width, (float)rect.height, 0, 1};
    device->vk.CmdSetViewport(run.commands, 0, 1, &viewport);
    return run_and_close(&run);
}

lum_result lvk_execute_compute(lum_device *device, const lum_pass *pass) {
    pass_state run = {.device = device, .pass = pass, .bind_point = VK_PIPELINE_BIND_POINT_COMPUTE};
    LVK_TRY(begin_pass(&run, VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT));
    lvk_barriers_flush(device);
    return run_and_close(&run);
}
