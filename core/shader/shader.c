#include "shader.h"

#include "color.h"
#include "compiler.h"
#include "descriptor.h"
#include "fail.h"
#include "image.h"
#include "image_check.h"
#include "record.h"
#include "vertex.h"

#include <string.h>

struct lum_shader {
    lum_glsl_image image; /* followed by all that it points to */
};

static lum_result check_defines(const lum_sources *sources) {
    LUM_TRY(lum_check_unknown_fields(sources->reserved_, sizeof sources->reserved_));
    if (sources->define_count && !sources->defines) {
        return lum_fail(LUM_ERROR_ARGUMENT, "define_count is %u, but defines is null",
                        sources->define_count);
    }
    for (uint32_t i = 0; i < sources->define_count; i++) {
        if (!sources->defines[i].name || !sources->defines[i].name[0]) {
            return lum_fail(LUM_ERROR_ARGUMENT, "define %u has no name", i);
        }
    }
    return LUM_OK;
}

static lum_result obtain(const lum_glsl_request *request, lum_shader_files *files,
                         const lum_cache *cache, lum_shader **shader) {
    size_t size = 0;
    void *image = lum_record_load(cache, request, files, &size);
    if (!image || !lum_image_relocate(image, size) || !lum_image_check(image, size, request)) {
        lum_free(image);
        LUM_TRY(lum_compiler_run(*request, files, &image, &size));
        lum_record_store(cache, request, files, image, size);
        if (!lum_image_relocate(image, size)) {
            lum_free(image);
            return lum_fail(LUM_ERROR_BACKEND, "the shader compiler's result is damaged");
        }
        if (cache->folder && !lum_image_check(image, size, request)) {
            lum_say(NULL, LUM_LOG_WARNING,
                    "the disk cache will not take this program back, so it is compiled each time");
        }
    }
    lum_image_dump(image);
    *shader = image;
    return LUM_OK;
}

lum_result lum_shader_build(const lum_sources *sources, const lum_vertex_semantics *semantics,
                            const lum_color_semantics *outputs, const lum_cache *cache,
                            lum_shader **shader) {
    LUM_TRY(check_defines(sources));
    lum_glsl_request request = {
        .defines = sources->defines,
        .define_count = sources->define_count,
        .semantics = semantics,
        .outputs = outputs,
    };
    lum_shader_files files = {.sources = sources};
    lum_result result = lum_shader_files_read(&files, &request);
    if (result == LUM_OK) {
        result = obtain(&request, &files, cache, shader);
    }
    lum_shader_files_free(&files);
    return result;
}

/* Replaces a stage's SPIR-V with the variant that uses most of the conventions, if it has any. */
static void choose_variant(const lum_glsl_image *image, uint32_t conventions, size_t stage,
                           lum_backend_program_desc *desc) {
    for (uint32_t mask = LUM_GLSL_VARIANT_COUNT; mask > 0; mask--) {
        if (!(mask & ~conventions) && image->variants[mask - 1][stage].bytes) {
            desc->stages[stage] = image->variants[mask - 1][stage];
            if (mask & LUM_SHADER_CONSTANT_TABLES) {
                desc->tables = image->tables;
                desc->table_stages |= 1U << stage;
            }
            return;
        }
    }
}

lum_result lum_shader_code(const lum_shader *shader, lum_shader_format format, uint32_t conventions,
                           lum_backend_program_desc *desc) {
    size_t index = (size_t)format - LUM_SHADER_FORMAT_SPIRV;
    if (index >= LUM_GLSL_FORMAT_COUNT) {
        return lum_fail(LUM_ERROR_UNSUPPORTED, "the compiler does not write this shader format");
    }
    if (shader->image.refusals[index]) {
        return lum_fail(LUM_ERROR_UNSUPPORTED, "%s", shader->image.refusals[index]);
    }
    memcpy(desc->stages, shader->image.code[index], sizeof desc->stages);
    for (size_t stage = 0; index == LUM_GLSL_SPIRV && stage < LUM_STAGE_COUNT; stage++) {
        choose_variant(&shader->image, conventions, stage, desc);
    }
    return LUM_OK;
}

const lum_glsl_image *lum_shader_image(const lum_shader *shader) {
    return &shader->image;
}

static lum_result check_semantics(const lum_shader_desc *desc) {
    lum_arena arena = {0};
    lum_vertex_semantics inputs;
    lum_color_set outputs;
    uint64_t hash = 0;
    lum_result result = lum_vertex_semantics_copy(&arena, desc->inputs, &inputs, &hash);
    if (result == LUM_OK) {
        result = lum_color_set_copy(&arena, desc->outputs, &outputs);
    }
    lum_arena_free(&arena);
    return result;
}

static lum_result create(const lum_shader_desc *theirs, size_t size, lum_shader **shader) {
    lum_shader_desc desc;
    if (!lum_read_desc(&desc, sizeof desc, theirs, size)) {
        return lum_failure();
    }
    lum_cache cache;
    LUM_TRY(check_semantics(&desc));
    LUM_TRY(lum_cache_open(&cache, desc.cache, desc.cache_folder));
    lum_result result = lum_shader_build(&desc.sources, desc.inputs, desc.outputs, &cache, shader);
    lum_cache_close(&cache);
    return result;
}

lum_shader *lum_shader_create_sized(const lum_shader_desc *desc, size_t size) {
    lum_shader *shader = NULL;
    lum_report(NULL, create(desc, size, &shader));
    return shader;
}

const lum_reflection *lum_shader_reflection(const lum_shader *shader) {
    if (!shader) {
        lum_report(NULL, lum_fail(LUM_ERROR_HANDLE, "expected a shader, got null"));
        return NULL;
    }
    return &shader->image.reflection;
}

void lum_shader_destroy(lum_shader *shader) {
    lum_free(shader);
}
