/* The workloads in plain Vulkan. Uniforms are push constants, each texture has a descriptor set and
 * each state a pipeline, all made beforehand. Streamed vertices are drawn from where they are
 * written. */
#include "renderer.h"
#include "twin_vulkan_device.h"

#include <stdlib.h>
#include <string.h>

enum {
    SLOTS = FRAMES_IN_FLIGHT + 1,
    BOTH_STAGES = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT
};

typedef struct frame_slot {
    VkCommandPool pool;
    VkCommandBuffer commands;
    VkFence fence;
    twin_buffer payload;
} frame_slot;

typedef struct twin {
    twin_device gpu;
    const scene *drawn;
    twin_image target, textures[TEXTURES];
    twin_buffer meshes, texels;
    VkSampler sampler;
    VkDescriptorSetLayout set_layout;
    VkDescriptorPool set_pool;
    VkDescriptorSet sets[TEXTURES];
    VkPipelineLayout layout;
    VkPipeline pipelines[PROGRAM_COUNT][2]; /* without and with blending */
    frame_slot slots[SLOTS];
} twin;

static void make_slot(const twin_device *gpu, frame_slot *slot) {
    const VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL,
                                          VK_COMMAND_POOL_CREATE_TRANSIENT_BIT, gpu->family};
    REQUIRE_VK(vkCreateCommandPool(gpu->device, &pool, NULL, &slot->pool));
    const VkCommandBufferAllocateInfo commands = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                                  .commandPool = slot->pool,
                                                  .commandBufferCount = 1};
    REQUIRE_VK(vkAllocateCommandBuffers(gpu->device, &commands, &slot->commands));
    const VkFenceCreateInfo fence = {VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, NULL,
                                     VK_FENCE_CREATE_SIGNALED_BIT};
    REQUIRE_VK(vkCreateFence(gpu->device, &fence, NULL, &slot->fence));
}

static VkCommandBuffer begin(const twin_device *gpu, const frame_slot *slot) {
    const VkCommandBufferBeginInfo info = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, NULL,
                                           VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    REQUIRE_VK(vkWaitForFences(gpu->device, 1, &slot->fence, VK_TRUE, UINT64_MAX));
    REQUIRE_VK(vkResetFences(gpu->device, 1, &slot->fence));
    REQUIRE_VK(vkResetCommandPool(gpu->device, slot->pool, 0));
    REQUIRE_VK(vkBeginCommandBuffer(slot->commands, &info));
    return slot->commands;
}

static void submit(const twin_device *gpu, const frame_slot *slot) {
    const VkSubmitInfo info = {VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1,
                               .pCommandBuffers = &slot->commands};
    REQUIRE_VK(vkEndCommandBuffer(slot->commands));
    REQUIRE_VK(vkQueueSubmit(gpu->queue, 1, &info, slot->fence));
}

static void make_pipelines(twin *own) {
    VkDevice device = own->gpu.device;
    const VkSamplerCreateInfo sampler = {VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                         .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                         .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE};
    REQUIRE_VK(vkCreateSampler(device, &sampler, NULL, &own->sampler));
    const VkDescriptorSetLayoutBinding binding = {0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1,
                                                  VK_SHADER_STAGE_FRAGMENT_BIT, &own->sampler};
    const VkDescriptorSetLayoutCreateInfo set = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, NULL, 0, 1, &binding};
    REQUIRE_VK(vkCreateDescriptorSetLayout(device, &set, NULL, &own->set_layout));
    const VkPushConstantRange range = {BOTH_STAGES, 0, sizeof(scene_uniforms)};
    const VkPipelineLayoutCreateInfo layout = {
        VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, NULL, 0, 1, &own->set_layout, 1, &range};
    REQUIRE_VK(vkCreatePipelineLayout(device, &layout, NULL, &own->layout));
    for (scene_program i = 0; i < PROGRAM_COUNT; i++) {
        for (int blends = 0; scene_uses(own->drawn, i) && blends <= scene_has_materials(own->drawn);
             blends++) {
            own->pipelines[i][blends] = twin_pipeline_create(&own->gpu, own->layout, i, blends);
        }
    }
}

static void make_texture(twin *own, uint32_t index, uint32_t side) {
    own->textures[index] = twin_image_create(
        &own->gpu, side, VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    const VkDescriptorSetAllocateInfo set = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL,
                                             own->set_pool, 1, &own->set_layout};
    REQUIRE_VK(vkAllocateDescriptorSets(own->gpu.device, &set, &own->sets[index]));
    const VkDescriptorImageInfo image = {own->sampler, own->textures[index].view,
                                         VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    const VkWriteDescriptorSet write = {
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
        .dstSet = own->sets[index],
        .descriptorCount = 1,
        .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
        .pImageInfo = &image,
    };
    vkUpdateDescriptorSets(own->gpu.device, 1, &write, 0, NULL);
}

static void fill_texture(VkCommandBuffer commands, const twin_image *texture, VkBuffer from,
                         size_t offset) {
    VkImageLayout sampled = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    VkImageLayout written = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    VkBufferImageCopy whole = twin_image_whole(texture, offset);
    twin_image_turn(commands, texture, sampled, written, true);
    vkCmdCopyBufferToImage(commands, from, texture->image, written, 1, &whole);
    twin_image_turn(commands, texture, written, sampled, false);
}

static void make_textures(twin *own) {
    const VkDescriptorPoolSize size = {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, TEXTURES};
    const VkDescriptorPoolCreateInfo pool = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, NULL, 0, TEXTURES, 1, &size};
    REQUIRE_VK(vkCreateDescriptorPool(own->gpu.device, &pool, NULL, &own->set_pool));
    if (own->drawn->workload == WORKLOAD_UPLOAD) {
        make_texture(own, 0, UPLOAD_SIDE);
        return;
    }
    own->texels =
        twin_buffer_create(&own->gpu, sizeof own->drawn->texels, VK_BUFFER_USAGE_TRANSFER_SRC_BIT);
    memcpy(own->texels.mapping, own->drawn->texels, sizeof own->drawn->texels);
    const frame_slot *slot = &own->slots[SLOTS - 1];
    VkCommandBuffer commands = begin(&own->gpu, slot);
    for (uint32_t i = 0; i < TEXTURES; i++) {
        make_texture(own, i, TEXTURE_SIDE);
        fill_texture(commands, &own->textures[i], own->texels.buffer,
                     i * sizeof own->drawn->texels[i]);
    }
    submit(&own->gpu, slot);
}

static void *open_twin(const scene *drawn, const char *backend) {
    (void)backend;
    if (drawn->workload > WORKLOAD_UPLOAD) {
        bench_fail("%s has no twin", workload_names[drawn->workload]);
    }
    twin *own = bench_allocate(sizeof *own);
    own->drawn = drawn;
    twin_device_create(&own->gpu);
    for (int i = 0; i < SLOTS; i++) {
        make_slot(&own->gpu, &own->slots[i]);
    }
    make_pipelines(own);
    own->target =
        twin_image_create(&own->gpu, TARGET_SIDE,
                          VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    own->meshes =
        twin_buffer_create(&own->gpu, sizeof drawn->meshes, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    memcpy(own->meshes.mapping, drawn->meshes, sizeof drawn->meshes);
    if (scene_texture_count(drawn)) {
        make_textures(own);
    }
    return own;
}

static void write_payload(const twin *own, frame_slot *slot, uint32_t frame) {
    bool upload = own->drawn->workload == WORKLOAD_UPLOAD;
    size_t size = upload ? UPLOAD_BYTES : STREAM_BYTES;
    if (!slot->payload.buffer) {
        slot->payload = twin_buffer_create(&own->gpu, size,
                                           upload ? VK_BUFFER_USAGE_TRANSFER_SRC_BIT
                                                  : VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    }
    memcpy(slot->payload.mapping, scene_payload(own->drawn, frame), size);
    if (upload) {
        fill_texture(slot->commands, &own->textures[0], slot->payload.buffer, 0);
    }
}

static void begin_rendering(const twin *own, VkCommandBuffer commands) {
    VkRenderingAttachmentInfo color = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = own->target.view,
        .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
    };
    memcpy(color.clearValue.color.float32, scene_background, sizeof scene_background);
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea.extent = {TARGET_SIDE, TARGET_SIDE},
        .layerCount = 1,
        .colorAttachmentCount = 1,
        .pColorAttachments = &color,
    };
    twin_image_turn(commands, &own->target, color.imageLayout, color.imageLayout, true);
    vkCmdBeginRendering(commands, &info);
}

static void bind_texture(const twin *own, VkCommandBuffer commands, uint32_t index) {
    own->gpu.bind_sets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, own->layout, 0, 1,
                       &own->sets[index], 0, NULL);
}

static void draw_item(const twin *own, VkCommandBuffer commands, const scene_item *item,
                      uint32_t vertices) {
    own->gpu.push(commands, own->layout, BOTH_STAGES, 0, sizeof item->uniforms, &item->uniforms);
    own->gpu.draw(commands, vertices, 1, 0, 0);
}

static void draw_uniforms(const twin *own, const frame_slot *slot, const scene_item *items) {
    const scene *drawn = own->drawn;
    const twin_buffer *mesh = drawn->workload == WORKLOAD_STREAM ? &slot->payload : &own->meshes;
    const VkDeviceSize start = 0;
    vkCmdBindPipeline(slot->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                      own->pipelines[scene_program_at(drawn, 0)][0]);
    own->gpu.bind_vertices(slot->commands, 0, 1, &mesh->buffer, &start);
    if (scene_texture_count(drawn)) {
        bind_texture(own, slot->commands, 0);
    }
    uint32_t vertices = scene_vertex_count(drawn);
    for (uint32_t i = 0; i < drawn->draws; i++) {
        draw_item(own, slot->commands, &items[i], vertices);
    }
}

static void draw_materials(const twin *own, const frame_slot *slot, const scene_item *items) {
    const scene *drawn = own->drawn;
    for (uint32_t first = 0; first < drawn->draws; first += DRAWS_PER_STATE) {
        vkCmdBindPipeline(slot->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                          own->pipelines[scene_program_at(drawn, first)][scene_blends_at(first)]);
        uint32_t end = scene_run_end(drawn, first, DRAWS_PER_STATE);
        for (uint32_t i = first; i < end; i++) {
            VkDeviceSize start = items[i].mesh * sizeof drawn->meshes[0];
            own->gpu.bind_vertices(slot->commands, 0, 1, &own->meshes.buffer, &start);
            bind_texture(own, slot->commands, items[i].texture);
            draw_item(own, slot->commands, &items[i], 3);
        }
    }
}

static void draw(void *self, uint32_t first, uint32_t count) {
    twin *own = self;
    for (uint32_t frame = first; frame < first + count; frame++) {
        frame_slot *slot = &own->slots[frame % SLOTS];
        VkCommandBuffer commands = begin(&own->gpu, slot);
        if (own->drawn->payload) {
            write_payload(own, slot, frame);
        }
        begin_rendering(own, commands);
        (scene_has_materials(own->drawn) ? draw_materials : draw_uniforms)(
            own, slot, scene_items(own->drawn, frame));
        vkCmdEndRendering(commands);
        submit(&own->gpu, slot);
    }
}

static void finish(void *self) {
    REQUIRE_VK(vkQueueWaitIdle(((const twin *)self)->gpu.queue));
}

static void read_picture(void *self, uint8_t pixels[PICTURE_BYTES]) {
    const twin *own = self;
    VkImageLayout drawn = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    VkImageLayout read = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    VkBufferImageCopy whole = twin_image_whole(&own->target, 0);
    const VkMemoryBarrier to_host = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL,
                                     VK_ACCESS_TRANSFER_WRITE_BIT, VK_ACCESS_HOST_READ_BIT};
    twin_buffer copy =
        twin_buffer_create(&own->gpu, PICTURE_BYTES, VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    VkCommandBuffer commands = begin(&own->gpu, &own->slots[0]);
    twin_image_turn(commands, &own->target, drawn, read, false);
    vkCmdCopyImageToBuffer(commands, own->target.image, read, copy.buffer, 1, &whole);
    twin_image_turn(commands, &own->target, read, drawn, false);
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1,
                         &to_host, 0, NULL, 0, NULL);
    submit(&own->gpu, &own->slots[0]);
    finish(self);
    memcpy(pixels, copy.mapping, PICTURE_BYTES);
    twin_buffer_destroy(&own->gpu, &copy);
}

static const char *device(void *self) {
    return ((const twin *)self)->gpu.properties.deviceName;
}

static void close_twin(void *self) {
    twin *own = self;
    const twin_device *gpu = &own->gpu;
    finish(self);
    for (int i = 0; i < SLOTS; i++) {
        twin_buffer_destroy(gpu, &own->slots[i].payload);
        vkDestroyFence(gpu->device, own->slots[i].fence, NULL);
        vkDestroyCommandPool(gpu->device, own->slots[i].pool, NULL);
    }
    for (int i = 0; i < PROGRAM_COUNT; i++) {
        vkDestroyPipeline(gpu->device, own->pipelines[i][0], NULL);
        vkDestroyPipeline(gpu->device, own->pipelines[i][1], NULL);
    }
    vkDestroyPipelineLayout(gpu->device, own->layout, NULL);
    vkDestroyDescriptorPool(gpu->device, own->set_pool, NULL);
    vkDestroyDescriptorSetLayout(gpu->device, own->set_layout, NULL);
    vkDestroySampler(gpu->device, own->sampler, NULL);
    for (int i = 0; i < TEXTURES; i++) {
        twin_image_destroy(gpu, &own->textures[i]);
    }
    twin_image_destroy(gpu, &own->target);
    twin_buffer_destroy(gpu, &own->meshes);
    twin_buffer_destroy(gpu, &own->texels);
    twin_device_destroy(gpu);
    free(own);
}

const renderer twin_vulkan = {open_twin, device, draw, finish, read_picture, close_twin};
