/* Compiled stages on the device. */
#include "program.h"

#include "shader/shader.h"
#include "vertex.h"

#include <string.h>

static lum_result check_executable(const lum_object *object, const lum_caps *caps) {
    return lum_executable_check_device((const lum_executable *)object, caps);
}

static lum_result build_executable(lum_object *object, lum_driver *driver) {
    const lum_executable *executable = (const lum_executable *)object;
    lum_backend_program_desc desc = {
        .size = sizeof desc,
        .label = object->label,
        .reflection = executable->reflection,
    };
    lum_shader_format format = driver->module->manifest.shader_format;
    if (format != LUM_SHADER_FORMAT_NONE) {
        LUM_TRY(lum_shader_code(executable->shader, format, desc.stages));
    }
    void *created = NULL;
    LUM_TRY(LUM_CALL(driver, drawing.create_program, &desc, &created));
    object->on.ref.object = created;
    return LUM_OK;
}

static void demolish_executable(lum_object *object, lum_driver *driver) {
    lum_driver_destroy(driver, driver->module->drawing.destroy_program, object->on.ref.object);
}

static void free_executable(lum_object *object) {
    lum_executable *executable = (lum_executable *)object;
    if (executable->shader) {
        lum_shader_destroy(executable->shader);
    }
    lum_arena_free(&executable->arena);
}

static const lum_kind executable_kind = {
    .name = "program",
    .check = check_executable,
    .build = build_executable,
    .demolish = demolish_executable,
    .free = free_executable,
};

static lum_result set_up(lum_executable *executable, const lum_program_desc *desc) {
    lum_context_object *context = executable->base.context;
    lum_mutex_init(&executable->lock);
    LUM_TRY(lum_caps_need(context->caps, LUM_FEATURE_DRAWING));
    LUM_TRY(lum_vertex_semantics_copy(&executable->arena, desc->inputs, &executable->semantics,
                                      &executable->semantics_hash));
    LUM_TRY(lum_color_set_copy(&executable->arena, desc->outputs, &executable->colors));
    executable->colors_given = desc->outputs != NULL;
    lum_shader *shader = NULL;
    LUM_TRY(
        lum_shader_build(&desc->sources, desc->inputs, desc->outputs, &context->cache, &shader));
    executable->shader = shader;
    executable->reflection = lum_shader_reflection(shader);
    LUM_TRY(lum_executable_match(executable));
    LUM_TRY(lum_executable_check_device(executable, context->caps));
    LUM_TRY(lum_variables_create(executable));

    const char *warnings = executable->reflection->warnings;
    size_t length = strlen(warnings);
    if (length) {
        lum_say(&context->log, LUM_LOG_WARNING, "%.*s",
                (int)(length - (warnings[length - 1] == '\n')), warnings);
    }
    return LUM_OK;
}

lum_result lum_executable_create(lum_context_object *context, const lum_program_desc *desc,
                                 lum_executable **created) {
    lum_executable *executable =
        lum_object_new(context, &executable_kind, sizeof *executable, desc->label);
    if (!executable) {
        return lum_failure();
    }
    lum_result result = set_up(executable, desc);
    lum_revoke(executable);
    if (result == LUM_OK) {
        *created = executable;
    } else {
        lum_release(executable);
    }
    return result;
}
