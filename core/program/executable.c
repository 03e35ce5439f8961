/* Compiling an executable, and building it on the device. */
#include "program/program.h"

#include "format/vertex.h"
#include "shader/shader.h"

#include <string.h>

static lum_result check_executable(const lcore_object *object, const lcore_caps *caps) {
    return lcore_executable_check_device((const lcore_executable *)object, caps);
}

/* The buffer of constant tables counts as a storage block. Where the program leaves no room for
 * it, the tables stay in the code. */
static uint32_t usable_conventions(const lcore_executable *executable, const lcore_caps *caps) {
    const lum_reflection *reflection = executable->reflection;
    uint64_t blocks = 0;
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        if (resource->stages && resource->resource_class == LUM_RESOURCE_STORAGE_BLOCK) {
            blocks += lcore_max(resource->count, 1);
        }
    }
    size_t bytes = lcore_shader_image(executable->shader)->tables.size;
    bool fits = blocks < caps->limits.storage_blocks && bytes <= caps->limits.storage_block_size;
    return caps->shader_conventions & ~(fits ? 0U : (uint32_t)LUM_SHADER_CONSTANT_TABLES);
}

static lum_result build_executable(lcore_object *object, lcore_driver *driver) {
    lcore_executable *executable = (lcore_executable *)object;
    lum_backend_program_desc desc = {
        .size = sizeof desc,
        .label = object->label,
        .reflection = executable->reflection,
    };
    lum_shader_format format = driver->module->manifest.shader_format;
    if (format != LUM_SHADER_FORMAT_NONE) {
        uint32_t conventions = usable_conventions(executable, driver->caps);
        LCORE_TRY(lcore_shader_code(executable->shader, format, conventions, &desc));
    }
    void *created = NULL;
    executable->has_run = false;
    driver->first_use.in_this_call = true;
    LCORE_TRY(LCORE_CALL(driver, drawing.create_program, &desc, &created));
    object->backing.ref.object = created;
    return LUM_OK;
}

static void destroy_executable_backing(lcore_object *object, lcore_driver *driver) {
    lcore_driver_destroy(driver, driver->module->drawing.destroy_program,
                         object->backing.ref.object);
}

static void free_executable(lcore_object *object) {
    lcore_executable *executable = (lcore_executable *)object;
    if (executable->shader) {
        lum_shader_destroy(executable->shader);
    }
    lcore_arena_free(&executable->arena);
}

static const lcore_kind executable_kind = {
    .name = "program",
    .check = check_executable,
    .build = build_executable,
    .destroy_backing = destroy_executable_backing,
    .free = free_executable,
};

static lum_result initialise(lcore_executable *executable, const lum_program_desc *desc) {
    lcore_context_object *context = executable->base.context;
    lcore_mutex_init(&executable->lock);
    LCORE_TRY(lcore_caps_need(context->caps, LUM_FEATURE_DRAWING));
    LCORE_TRY(lcore_vertex_semantics_copy(&executable->arena, desc->inputs, &executable->semantics,
                                          &executable->semantics_hash));
    LCORE_TRY(lcore_color_set_copy(&executable->arena, desc->outputs, &executable->colors));
    executable->colors_given = desc->outputs != NULL;
    lum_shader *shader = NULL;
    LCORE_TRY(
        lcore_shader_build(&desc->sources, desc->inputs, desc->outputs, &context->cache, &shader));
    executable->shader = shader;
    executable->reflection = lum_shader_reflection(shader);
    LCORE_TRY(lcore_executable_match(executable));
    LCORE_TRY(lcore_executable_check_device(executable, context->caps));
    LCORE_TRY(lcore_variables_create(executable));

    const char *warnings = executable->reflection->warnings;
    size_t length = strlen(warnings);
    if (length) {
        lcore_logf(&context->log, LUM_LOG_WARNING, "%.*s",
                   (int)(length - (warnings[length - 1] == '\n')), warnings);
    }
    return LUM_OK;
}

lum_result lcore_executable_create(lcore_context_object *context, const lum_program_desc *desc,
                                   lcore_executable **created) {
    lcore_executable *executable =
        lcore_object_new(context, &executable_kind, sizeof *executable, desc->label);
    if (!executable) {
        return lcore_failure();
    }
    lum_result result = initialise(executable, desc);
    lcore_revoke(executable);
    if (result == LUM_OK) {
        *created = executable;
    } else {
        lcore_release(executable);
    }
    return result;
}
