#include "drawing/program.h"

#include "device.h"
#include "drawing/pipeline.h"
#include "spirv/module.h"
#include "spirv/point_size.h"
#include "spirv/push_constants.h"

#include <string.h>

static void free_program(lum_device *device, lvk_object *object) {
    lvk_program *program = (lvk_program *)object;
    lvk_pipelines_destroy(device, program);
    for (size_t i = 0; i < LUM_STAGE_COUNT; i++) {
        LVK_DESTROY(device, ShaderModule, program->modules[i]);
    }
    LVK_DESTROY(device, ShaderModule, program->vertex_without_point_size);
    LVK_DESTROY(device, PipelineLayout, program->layout);
    lvk_bindings_destroy(device, &program->bindings);
    lvk_free(device, program);
}

static uint32_t locations_of(const lum_reflection *reflection) {
    uint32_t locations = 0;
    for (uint32_t i = 0; i < reflection->input_count; i++) {
        const lum_shader_variable *input = &reflection->inputs[i];
        if (input->used) {
            locations |= ((1U << lum_type_describe(input->type)->columns) - 1) << input->location;
        }
    }
    return locations;
}

static bool has_matrix_input(const lum_reflection *reflection) {
    for (uint32_t i = 0; i < reflection->input_count; i++) {
        const lum_shader_variable *input = &reflection->inputs[i];
        if (input->used && lum_type_describe(input->type)->columns > 1) {
            return true;
        }
    }
    return false;
}

static lvk_uniform_visibility visibility_of(const lum_backend_program_desc *desc) {
    for (lum_stage stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        if (desc->stages[stage].bytes && stage != LUM_STAGE_VERTEX && stage != LUM_STAGE_FRAGMENT) {
            return LVK_VISIBLE_TO_ALL;
        }
    }
    return LVK_VISIBLE_TO_VERTEX_FRAGMENT;
}

static lum_result add_vertex_without_point_size(lum_device *device, const lum_backend_code *code,
                                                lvk_program *program) {
    uint32_t *words = lvk_alloc(device, code->size);
    if (!words) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    size_t count = lvk_drop_point_size(code->bytes, code->size / sizeof *words, words);
    VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        .codeSize = count * sizeof *words,
        .pCode = words,
    };
    lum_result result =
        count ? LVK_CREATE(device, ShaderModule, &info, &program->vertex_without_point_size)
              : LUM_OK;
    lvk_free(device, words);
    return result;
}

static lum_result build(lum_device *device, const lum_backend_program_desc *desc,
                        lvk_program *program) {
    VkDescriptorSetLayout sets[] = {device->descriptors.uniform_layouts[program->visibility],
                                    program->bindings.layout};
    VkPushConstantRange pushed = {program->push_stages, 0, program->uniform_size};
    VkPipelineLayoutCreateInfo layout = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = program->bindings.count ? 2 : 1,
        .pSetLayouts = sets,
        .pushConstantRangeCount = program->push_stages ? 1 : 0,
        .pPushConstantRanges = &pushed,
    };
    LVK_TRY(LVK_CREATE(device, PipelineLayout, &layout, &program->layout));
    for (size_t i = 0; i < LUM_STAGE_COUNT; i++) {
        if (desc->stages[i].bytes) {
            VkShaderModuleCreateInfo code = {
                .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                .codeSize = desc->stages[i].size,
                .pCode = desc->stages[i].bytes,
            };
            LVK_TRY(LVK_CREATE(device, ShaderModule, &code, &program->modules[i]));
            lvk_label(device, VK_OBJECT_TYPE_SHADER_MODULE, (uint64_t)program->modules[i],
                      desc->label);
        }
    }
    if (program->visibility == LVK_VISIBLE_TO_VERTEX_FRAGMENT) {
        return add_vertex_without_point_size(device, &desc->stages[LUM_STAGE_VERTEX], program);
    }
    return program->modules[LUM_STAGE_COMPUTE] ? lvk_compute_pipeline_create(device, program)
                                               : LUM_OK;
}

/* Only a program without resources gets push constants. With resources, the call that binds the
 * descriptor sets also sets the uniforms' dynamic offset, so a push would be an extra call. */
static lum_result build_pushing_if_possible(lum_device *device,
                                            const lum_backend_program_desc *desc,
                                            lvk_program *program) {
    lum_backend_program_desc pushing = {.label = desc->label, .reflection = desc->reflection};
    void *memory = NULL;
    LVK_TRY(lvk_bindings_create(device, desc, &program->bindings));
    if (program->bindings.count == 0) {
        LVK_TRY(lvk_push_uniforms(device, desc, pushing.stages, &memory));
    }
    for (lum_stage stage = 0; memory && stage < LUM_STAGE_COUNT; stage++) {
        program->push_stages |= desc->stages[stage].bytes ? lvk_stage_bit(stage) : 0U;
    }
    lum_result result = build(device, memory ? &pushing : desc, program);
    lvk_free(device, memory);
    return result;
}

static lum_result fit_to_device(lum_device *device, lum_backend_code code, lvk_program *program,
                                lvk_spirv *module) {
    LVK_TRY(lvk_spirv_open(device, code, module));
    if (!device->adapter.draw_parameters) {
        LVK_TRY(lvk_spirv_zero_draw_parameters(device, module, &program->lacks_base_vertex));
    }
    if (device->adapter.stores_1d_as_2d) {
        LVK_TRY(lvk_spirv_promote_1d(device, module));
    }
    return lvk_spirv_check_features(device, module);
}

static lvk_output output_of(const lvk_spirv modules[LUM_STAGE_COUNT]) {
    const lvk_spirv *geometry = &modules[LUM_STAGE_GEOMETRY];
    const lvk_spirv *evaluation = &modules[LUM_STAGE_TESS_EVALUATION];
    if (!geometry->words && !evaluation->words) {
        return LVK_OUTPUT_AS_DRAWN;
    }
    bool triangles =
        geometry->words
            ? lvk_spirv_has_execution_mode(geometry, EXECUTION_MODE_OUTPUT_TRIANGLE_STRIP)
            : !lvk_spirv_has_execution_mode(evaluation, EXECUTION_MODE_POINT_MODE) &&
                  !lvk_spirv_has_execution_mode(evaluation, EXECUTION_MODE_ISOLINES);
    return triangles ? LVK_OUTPUT_TRIANGLES : LVK_OUTPUT_POINTS_OR_LINES;
}

static lum_result fit_and_build(lum_device *device, const lum_backend_program_desc *desc,
                                lvk_program *program) {
    lum_backend_program_desc fitted = {0};
    memcpy(&fitted, desc, desc->size < sizeof fitted ? desc->size : sizeof fitted);
    lvk_spirv modules[LUM_STAGE_COUNT] = {{0}};
    lum_result result = LUM_OK;
    for (size_t i = 0; i < LUM_STAGE_COUNT && result == LUM_OK; i++) {
        if (desc->stages[i].bytes) {
            result = fit_to_device(device, desc->stages[i], program, &modules[i]);
            fitted.stages[i] =
                (lum_backend_code){modules[i].words, modules[i].count * sizeof(uint32_t)};
        }
    }
    if (result == LUM_OK) {
        program->output = output_of(modules);
        result = build_pushing_if_possible(device, &fitted, program);
    }
    for (size_t i = 0; i < LUM_STAGE_COUNT; i++) {
        lvk_spirv_close(device, &modules[i]);
    }
    return result;
}

lum_result lvk_program_create(lum_device *device, const lum_backend_program_desc *desc,
                              void **made) {
    size_t length = desc->label ? strlen(desc->label) : 0;
    lvk_program *program = lvk_alloc(device, sizeof *program + length + 1);
    if (!program) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    memcpy(program->label, desc->label ? desc->label : "", length);
    program->object.free = free_program;
    program->uniform_size = desc->reflection->uniform_size;
    program->visibility = visibility_of(desc);
    program->locations = locations_of(desc->reflection);
    program->reads_matrix = has_matrix_input(desc->reflection);
    lum_result result = fit_and_build(device, desc, program);
    if (result != LUM_OK) {
        free_program(device, &program->object);
        return result;
    }
    *made = program;
    return LUM_OK;
}

void lvk_program_destroy(lum_device *device, void *program) {
    lvk_free_when_unused(device, program, 0);
}
