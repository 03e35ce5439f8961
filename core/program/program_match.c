/* Checking compiled stages against their semantics, and against a device. */
#include "program/program.h"

#include "format/texel.h"
#include "format/vertex.h"
#include "shader/shader.h"

static lum_result match_input(lcore_executable *executable, const lum_shader_variable *input) {
    const lum_type_info *type = lum_type_describe(input->type);
    uint32_t location = 0;
    const lum_attribute *attribute =
        lcore_vertex_semantics_find(&executable->semantics, input->name, &location);
    if (!attribute) {
        return !input->used ? LUM_OK
                            : lcore_fail(LUM_ERROR_NOT_FOUND,
                                         "the vertex shader reads %s %s, which is not in %s",
                                         type->name, input->name, executable->semantics.name);
    }
    const lum_vertex_format_info *format = lum_vertex_format_describe(attribute->format);
    if (type->scalar != lcore_encoding_scalar(format->encoding) ||
        type->columns != format->columns) {
        return lcore_fail(LUM_ERROR_TYPE, "the input %s is %s in the vertex shader and %s in %s",
                          input->name, type->name, format->name, executable->semantics.name);
    }
    if (input->used) {
        executable->locations |= ((1U << format->columns) - 1) << location;
    }
    return LUM_OK;
}

static lum_result match_output(lcore_executable *executable, const lum_shader_variable *output) {
    const lum_type_info *type = lum_type_describe(output->type);
    const lum_color_semantics *semantics = &executable->colors.semantics;
    const lum_color_slot *slot = lcore_color_set_find(&executable->colors, output->name);
    if (!slot && !output->used) {
        return LUM_OK;
    }
    if (!executable->colors_given) {
        if (output->location != 0) {
            return lcore_fail(LUM_ERROR_NOT_FOUND,
                              "the fragment shader writes %s %s at location %u, and %s have one "
                              "slot; give the program colour semantics that name its outputs",
                              type->name, output->name, output->location, semantics->name);
        }
        executable->output_scalar = type->scalar;
        executable->written_slots = 1;
        return LUM_OK;
    }
    if (!slot) {
        return lcore_fail(LUM_ERROR_NOT_FOUND,
                          "the fragment shader writes %s %s, which is not in %s", type->name,
                          output->name, semantics->name);
    }
    const lum_type_info *wanted = lum_type_describe(slot->type);
    if (type->scalar != wanted->scalar || type->rows < wanted->rows) {
        return lcore_fail(LUM_ERROR_TYPE, "the output %s is %s in the fragment shader and %s in %s",
                          output->name, type->name, wanted->name, semantics->name);
    }
    executable->written_slots |= (uint32_t)output->used << (slot - semantics->slots);
    return LUM_OK;
}

lum_result lcore_executable_match(lcore_executable *executable) {
    const lum_reflection *reflection = executable->reflection;
    uint32_t ends = 1U << LUM_STAGE_VERTEX | 1U << LUM_STAGE_FRAGMENT;
    executable->is_compute = reflection->stages == 1U << LUM_STAGE_COMPUTE;
    if (!executable->is_compute && (reflection->stages & ends) != ends) {
        return lcore_fail(LUM_ERROR_ARGUMENT,
                          "expected a vertex and a fragment stage, or a compute stage alone");
    }
    executable->primitives = reflection->primitive == LUM_PRIMITIVE_ANY
                                 ? ~(1U << LUM_PRIMITIVE_PATCHES)
                                 : 1U << reflection->primitive;
    for (uint32_t i = 0; i < reflection->input_count; i++) {
        LCORE_TRY(match_input(executable, &reflection->inputs[i]));
    }
    for (uint32_t i = 0; i < reflection->output_count; i++) {
        LCORE_TRY(match_output(executable, &reflection->outputs[i]));
    }
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        executable->writes_storage |= resource->stages && resource->written;
    }
    return LUM_OK;
}

static lum_result check_limit(const char *what, uint64_t used, uint32_t limit) {
    if (used > limit) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected at most %u %s, got %llu", limit, what,
                          (unsigned long long)used);
    }
    return LUM_OK;
}

/* Puts the source file and line that the compiler noted for a limit before a failure's message. */
static lum_result at_place(const lcore_executable *executable, lcore_glsl_limit limit,
                           uint32_t subject, lum_result result) {
    const lcore_glsl_image *image = lcore_shader_image(executable->shader);
    for (uint32_t i = 0; result != LUM_OK && i < image->demand_count; i++) {
        const lcore_glsl_demand *demand = &image->demands[i];
        if (demand->limit == (uint32_t)limit && demand->subject == subject) {
            return lcore_explain(result, "%s:%u: error", demand->file, demand->line);
        }
    }
    return result;
}

static lum_result check_offset(const char *what, int32_t offset, int32_t least, int32_t most) {
    bool reported = least != 0 || most != 0;
    if (reported && (offset < least || offset > most)) {
        return lcore_fail(LUM_ERROR_LIMIT, "expected %s from %d to %d, got %d", what, least, most,
                          offset);
    }
    return LUM_OK;
}

/* Checks a limit that is 0 if the backend does not report it. */
static lum_result check_reported(const char *what, int32_t used, uint32_t limit) {
    return limit ? check_limit(what, (uint32_t)used, limit) : LUM_OK;
}

static lum_result check_demand(const lcore_glsl_demand *demand, const lcore_caps *caps) {
    const lum_limits *limits = &caps->limits;
    uint32_t stage = demand->subject % LUM_STAGE_COUNT;
    switch (demand->limit) {
    case LCORE_GLSL_INPUT_COMPONENTS:
        return lcore_explain(check_reported("input components, at four for each location",
                                            demand->amount, limits->input_components[stage]),
                             "the %s", lcore_glsl_stage_name((lum_stage)stage));
    case LCORE_GLSL_OUTPUT_COMPONENTS:
        return lcore_explain(check_reported("output components, at four for each location",
                                            demand->amount, limits->output_components[stage]),
                             "the %s", lcore_glsl_stage_name((lum_stage)stage));
    case LCORE_GLSL_GEOMETRY_VERTICES:
        return check_reported("for max_vertices", demand->amount, limits->geometry_vertices);
    case LCORE_GLSL_GEOMETRY_COMPONENTS:
        return check_reported("output components in all of max_vertices together", demand->amount,
                              limits->geometry_components);
    case LCORE_GLSL_SPIRV_GEOMETRY_COMPONENTS:
        return check_reported(
            "output components in all of max_vertices together, the point size among them",
            demand->amount,
            caps->shader_format == LUM_SHADER_FORMAT_SPIRV ? limits->geometry_components : 0);
    case LCORE_GLSL_TEXEL_OFFSET:
        return check_offset("a texel offset", demand->amount, limits->texel_offset_min,
                            limits->texel_offset_max);
    case LCORE_GLSL_GATHER_OFFSET:
        return check_offset("a gather offset", demand->amount, limits->gather_offset_min,
                            limits->gather_offset_max);
    case LCORE_GLSL_PATCH_SIZE:
        return check_reported("vertices in a patch", demand->amount, limits->patch_size);
    case LCORE_GLSL_CONTROL_COMPONENTS:
        return check_reported(stage == LUM_STAGE_TESS_CONTROL
                                  ? "output components in a whole patch"
                                  : "components in a whole patch, which has 32 vertices in a "
                                    "program with no control stage",
                              demand->amount, limits->control_components);
    default:
        return LUM_OK;
    }
}

static lum_result check_demands(const lcore_executable *executable, const lcore_caps *caps) {
    const lcore_glsl_image *image = lcore_shader_image(executable->shader);
    for (uint32_t i = 0; i < image->demand_count; i++) {
        const lcore_glsl_demand *demand = &image->demands[i];
        LCORE_TRY(
            lcore_explain(check_demand(demand, caps), "%s:%u: error", demand->file, demand->line));
    }
    return LUM_OK;
}

static lum_result check_resource(const lcore_executable *executable,
                                 const lum_shader_resource *resource, const lcore_caps *caps) {
    switch (resource->resource_class) {
    case LUM_RESOURCE_TEXTURE:
        return LUM_OK;
    case LUM_RESOURCE_UNIFORM_BLOCK:
        return check_limit("bytes", resource->layout->size, caps->limits.uniform_block_size);
    default:
        LCORE_TRY(lcore_caps_need(caps, LUM_FEATURE_STORAGE));
        if (resource->resource_class == LUM_RESOURCE_STORAGE_BLOCK) {
            LCORE_TRY(
                check_limit("bytes", resource->layout->size, caps->limits.storage_block_size));
        }
        return lcore_caps_need(
            caps, resource->written && !executable->is_compute ? LUM_FEATURE_GRAPHICS_STORES : 0);
    }
}

/* The message has the whole count, and the place of the first resource that does not fit. */
static lum_result check_count(const lcore_executable *executable, uint32_t stage,
                              lum_resource_class resource_class, const char *what, uint32_t limit) {
    const lum_reflection *reflection = executable->reflection;
    uint64_t count = resource_class == LUM_RESOURCE_UNIFORM_BLOCK && reflection->uniform_size != 0;
    uint32_t culprit = 0;
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        if (resource->resource_class == resource_class && resource->stages >> stage & 1) {
            culprit = count <= limit ? i : culprit;
            count += lcore_max(resource->count, 1);
        }
    }
    return at_place(executable, LCORE_GLSL_RESOURCE, culprit, check_limit(what, count, limit));
}

static lum_result check_stage(const lcore_executable *executable, uint32_t stage,
                              const lum_limits *limits) {
    LCORE_TRY(check_count(executable, stage, LUM_RESOURCE_TEXTURE, "samplers in a stage",
                          limits->textures));
    LCORE_TRY(check_count(executable, stage, LUM_RESOURCE_UNIFORM_BLOCK,
                          "uniform blocks in a stage, the loose uniforms counting as one",
                          limits->uniform_blocks));
    LCORE_TRY(check_count(executable, stage, LUM_RESOURCE_STORAGE_BLOCK,
                          "storage blocks in a stage", limits->storage_blocks));
    return check_count(executable, stage, LUM_RESOURCE_IMAGE, "images in a stage", limits->images);
}

static lum_result check_group(const lum_reflection *reflection, const lum_limits *limits) {
    uint64_t invocations = 1;
    for (size_t axis = 0; axis < 3; axis++) {
        LCORE_TRY(check_limit("invocations along an axis of a work group",
                              reflection->group_size[axis], limits->group_size[axis]));
        invocations *= reflection->group_size[axis];
    }
    return check_limit("invocations in a work group", invocations, limits->group_invocations);
}

static lum_result check_compute(const lcore_executable *executable, const lcore_caps *caps) {
    const lum_reflection *reflection = executable->reflection;
    LCORE_TRY(lcore_caps_need(caps, LUM_FEATURE_COMPUTE));
    LCORE_TRY(at_place(executable, LCORE_GLSL_GROUP_SIZE, LUM_STAGE_COMPUTE,
                       check_group(reflection, &caps->limits)));
    return at_place(executable, LCORE_GLSL_SHARED_MEMORY, LUM_STAGE_COMPUTE,
                    check_limit("bytes of shared memory", reflection->shared_memory,
                                caps->limits.shared_memory));
}

lum_result lcore_executable_check_device(const lcore_executable *executable,
                                         const lcore_caps *caps) {
    const lum_reflection *reflection = executable->reflection;
    uint32_t stages = reflection->stages;
    LCORE_TRY(lcore_caps_need(caps, LUM_FEATURE_DRAWING));
    for (uint32_t i = 0; i < reflection->need_count; i++) {
        const lum_shader_need *need = &reflection->needs[i];
        LCORE_TRY(lcore_explain(lcore_caps_need(caps, need->feature), "%s:%u: error: %s",
                                need->file, need->line, need->construct));
    }
    LCORE_TRY(lcore_caps_need(caps, stages >> LUM_STAGE_GEOMETRY & 1 ? LUM_FEATURE_GEOMETRY : 0));
    LCORE_TRY(lcore_caps_need(
        caps, stages >> LUM_STAGE_TESS_EVALUATION & 1 ? LUM_FEATURE_TESSELLATION : 0));
    if (executable->is_compute) {
        LCORE_TRY(check_compute(executable, caps));
    }
    LCORE_TRY(check_demands(executable, caps));
    LCORE_TRY(at_place(executable, LCORE_GLSL_LOOSE_UNIFORMS, 0,
                       check_limit("bytes of loose uniforms", reflection->uniform_size,
                                   caps->limits.uniform_block_size)));
    LCORE_TRY(
        check_limit("colour slots", executable->colors.semantics.count, caps->limits.color_slots));
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        if (resource->stages) {
            lum_result result =
                lcore_explain(check_resource(executable, resource, caps), "%s", resource->name);
            LCORE_TRY(at_place(executable, LCORE_GLSL_RESOURCE, i, result));
        }
    }
    for (uint32_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        if (stages >> stage & 1) {
            LCORE_TRY(check_stage(executable, stage, &caps->limits));
        }
    }
    return LUM_OK;
}
