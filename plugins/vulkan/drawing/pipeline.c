#include "drawing/pipeline.h"

#include "device.h"
#include "drawing/render_state.h"
#include "setup/format.h"

#define TYPE(name) .sType = VK_STRUCTURE_TYPE_PIPELINE_##name

typedef struct pipeline {
    lvk_entry entry;
    lvk_pipeline_key key;
    VkPipeline handle;
} pipeline;

/* What a VkGraphicsPipelineCreateInfo points to. */
typedef struct pipeline_states {
    VkPipelineShaderStageCreateInfo stages[LUM_STAGE_COUNT];
    VkVertexInputAttributeDescription attributes[LUM_MAX_ATTRIBUTES];
    VkPipelineVertexInputStateCreateInfo input;
    VkPipelineInputAssemblyStateCreateInfo assembly;
    VkPipelineTessellationStateCreateInfo tessellation;
    VkPipelineRasterizationProvokingVertexStateCreateInfoEXT provoking;
    VkPipelineRasterizationLineStateCreateInfoEXT lines;
    VkPipelineRasterizationStateCreateInfo rasterization;
    VkPipelineMultisampleStateCreateInfo samples;
    VkPipelineColorBlendAttachmentState blends[LUM_MAX_COLOR_SLOTS];
    VkPipelineColorBlendStateCreateInfo blending;
    VkFormat formats[LUM_MAX_COLOR_SLOTS];
    VkPipelineRenderingCreateInfo rendering;
} pipeline_states;

static uint32_t describe_stages(const lvk_program *program,
                                VkPipelineShaderStageCreateInfo *stages) {
    uint32_t count = 0;
    for (lum_stage stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        if (program->modules[stage]) {
            stages[count++] = (VkPipelineShaderStageCreateInfo){
                TYPE(SHADER_STAGE_CREATE_INFO),
                .stage = lvk_stage_bit(stage),
                .module = program->modules[stage],
                .pName = "main",
            };
        }
    }
    return count;
}

static void describe_input(const lvk_program *program, const lvk_vertex_layout *layout,
                           pipeline_states *states) {
    static const VkPipelineTessellationDomainOriginStateCreateInfo origin = {
        TYPE(TESSELLATION_DOMAIN_ORIGIN_STATE_CREATE_INFO),
        .domainOrigin = VK_TESSELLATION_DOMAIN_ORIGIN_LOWER_LEFT,
    };
    uint32_t count = 0;
    for (uint32_t i = 0; i < layout->attribute_count; i++) {
        if (program->locations >> layout->attributes[i].location & 1) {
            states->attributes[count++] = layout->attributes[i];
        }
    }
    states->input = (VkPipelineVertexInputStateCreateInfo){
        TYPE(VERTEX_INPUT_STATE_CREATE_INFO),
        .vertexBindingDescriptionCount = layout->stream_count,
        .pVertexBindingDescriptions = layout->streams,
        .vertexAttributeDescriptionCount = count,
        .pVertexAttributeDescriptions = states->attributes,
    };
    states->assembly = (VkPipelineInputAssemblyStateCreateInfo){
        TYPE(INPUT_ASSEMBLY_STATE_CREATE_INFO),
        .topology = layout->topology,
        .primitiveRestartEnable = layout->restart,
    };
    states->tessellation = (VkPipelineTessellationStateCreateInfo){
        TYPE(TESSELLATION_STATE_CREATE_INFO),
        .pNext = &origin,
        .patchControlPoints = layout->patch_size,
    };
}

static void describe_rasterization(const lvk_adapter *adapter, const lvk_pipeline_key *key,
                                   pipeline_states *states) {
    states->rasterization = (VkPipelineRasterizationStateCreateInfo){
        TYPE(RASTERIZATION_STATE_CREATE_INFO),
        .polygonMode = key->wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
        .lineWidth = 1.0F,
    };
    if (adapter->provoking_vertex_last) {
        states->provoking = (VkPipelineRasterizationProvokingVertexStateCreateInfoEXT){
            TYPE(RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT),
            .provokingVertexMode = VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT,
        };
        states->rasterization.pNext = &states->provoking;
    }
    /* OpenGL draws lines as rectangles only where it multisamples. */
    if (adapter->bresenham_lines && key->formats.samples == 1) {
        states->lines = (VkPipelineRasterizationLineStateCreateInfoEXT){
            TYPE(RASTERIZATION_LINE_STATE_CREATE_INFO_EXT),
            .pNext = states->rasterization.pNext,
            .lineRasterizationMode = VK_LINE_RASTERIZATION_MODE_BRESENHAM_EXT,
        };
        states->rasterization.pNext = &states->lines;
    }
    states->samples = (VkPipelineMultisampleStateCreateInfo){
        TYPE(MULTISAMPLE_STATE_CREATE_INFO),
        .rasterizationSamples = (VkSampleCountFlagBits)key->formats.samples,
    };
}

static void describe_output(const lvk_pipeline_key *key, pipeline_states *states) {
    const lvk_target_formats *formats = &key->formats;
    for (uint32_t i = 0; i < formats->color_count; i++) {
        states->blends[i] = lvk_blend_of(&key->slots[i]);
        states->formats[i] = lvk_format_of(formats->colors[i]);
    }
    states->blending = (VkPipelineColorBlendStateCreateInfo){
        TYPE(COLOR_BLEND_STATE_CREATE_INFO),
        .attachmentCount = formats->color_count,
        .pAttachments = states->blends,
    };
    bool stencil = lum_format_aspects(formats->depth) & LUM_ASPECT_STENCIL;
    states->rendering = (VkPipelineRenderingCreateInfo){
        TYPE(RENDERING_CREATE_INFO),
        .colorAttachmentCount = formats->color_count,
        .pColorAttachmentFormats = states->formats,
        .depthAttachmentFormat = lvk_format_of(formats->depth),
        .stencilAttachmentFormat = stencil ? lvk_format_of(formats->depth) : VK_FORMAT_UNDEFINED,
    };
}

static lum_result created(lum_device *device, const lvk_program *program, VkResult result,
                          const char *function, VkPipeline *handle) {
    LVK_TRY(lvk_check_created(device, result, function, (void *)handle));
    lvk_label(device, VK_OBJECT_TYPE_PIPELINE, (uint64_t)*handle,
              program->label[0] ? program->label : NULL);
    device->pipeline_cache.made++;
    return LUM_OK;
}

static lum_result create(lum_device *device, const lvk_program *program, pipeline *made) {
    static const VkPipelineViewportStateCreateInfo viewport = {
        TYPE(VIEWPORT_STATE_CREATE_INFO), .viewportCount = 1, .scissorCount = 1};
    static const VkPipelineDepthStencilStateCreateInfo depth = {
        TYPE(DEPTH_STENCIL_STATE_CREATE_INFO)};
    pipeline_states states;
    describe_input(program, made->key.vertices, &states);
    describe_rasterization(&device->adapter, &made->key, &states);
    describe_output(&made->key, &states);
    VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &states.rendering,
        .stageCount = describe_stages(program, states.stages),
        .pStages = states.stages,
        .pVertexInputState = &states.input,
        .pInputAssemblyState = &states.assembly,
        .pTessellationState = made->key.vertices->patch_size ? &states.tessellation : NULL,
        .pViewportState = &viewport,
        .pRasterizationState = &states.rasterization,
        .pMultisampleState = &states.samples,
        .pDepthStencilState = &depth,
        .pColorBlendState = &states.blending,
        .pDynamicState = &lvk_dynamic_state,
        .layout = program->layout,
    };
    if (program->vertex_without_point_size &&
        made->key.vertices->topology != VK_PRIMITIVE_TOPOLOGY_POINT_LIST) {
        states.stages[0].module = program->vertex_without_point_size;
    }
    device->builds_with_matrix_input = program->reads_matrix;
    VkResult result = device->vk.CreateGraphicsPipelines(
        device->handle, device->pipeline_cache.handle, 1, &info, NULL, &made->handle);
    device->builds_with_matrix_input = false;
    return created(device, program, result, "vkCreateGraphicsPipelines", &made->handle);
}

static void destroy(lum_device *device, pipeline *old) {
    LVK_DESTROY(device, Pipeline, old->handle);
    lvk_free(device, old);
}

lum_result lvk_pipeline_find(lum_device *device, lvk_program *program, const lvk_pipeline_key *key,
                             VkPipeline *found) {
    pipeline *known = lvk_table_find(&program->pipelines, key, sizeof *key);
    if (!known) {
        known = lvk_alloc(device, sizeof *known);
        if (!known) {
            return LUM_ERROR_OUT_OF_MEMORY;
        }
        known->key = *key;
        lum_result result = create(device, program, known);
        if (result == LUM_OK) {
            result =
                lvk_table_add(device, &program->pipelines, &known->entry, &known->key, sizeof *key);
        }
        if (result != LUM_OK) {
            destroy(device, known);
            return result;
        }
    }
    *found = known->handle;
    return LUM_OK;
}

lum_result lvk_compute_pipeline_create(lum_device *device, lvk_program *program) {
    VkPipelineShaderStageCreateInfo stages[LUM_STAGE_COUNT] = {{0}};
    describe_stages(program, stages);
    VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = stages[0],
        .layout = program->layout,
    };
    VkResult result = device->vk.CreateComputePipelines(
        device->handle, device->pipeline_cache.handle, 1, &info, NULL, &program->compute);
    return created(device, program, result, "vkCreateComputePipelines", &program->compute);
}

void lvk_pipelines_destroy(lum_device *device, lvk_program *program) {
    for (lvk_entry *rest = lvk_table_free(device, &program->pipelines); rest;) {
        pipeline *old = (pipeline *)rest;
        rest = rest->next;
        destroy(device, old);
    }
    LVK_DESTROY(device, Pipeline, program->compute);
}
