#include "shader/shader.h"

#include "base/descriptor.h"
#include "base/fail.h"
#include "format/color.h"
#include "format/vertex.h"
#include "shader/cache_entry.h"
#include "shader/compiler.h"
#include "shader/image.h"
#include "shader/image_check.h"

#include <string.h>

struct lum_shader {
    lcore_glsl_image image; /* followed by all that it points to */
};

static lum_result check_defines(const lum_sources *sources) {
    LCORE_TRY(lcore_check_unknown_fields(sources->reserved_, sizeof sources->reserved_));
    if (sources->define_count && !sources->defines) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "define_count is %u, but defines is null",
                          sources->define_count);
    }
    for (uint32_t i = 0; i < sources->define_count; i++) {
        if (!sources->defines[i].name || !sources->defines[i].name[0]) {
            return lcore_fail(LUM_ERROR_ARGUMENT, "define %u has no name", i);
        }
    }
    return LUM_OK;
}

static lum_result obtain(const lcore_glsl_request *request, lcore_shader_files *files,
                         const lcore_cache *cache, lum_shader **shader) {
    size_t size = 0;
    void *image = lcore_cache_entry_load(cache, request, files, &size);
    if (!image || !lcore_image_relocate(image, size) || !lcore_image_check(image, size, request)) {
        lcore_free(image);
        LCORE_TRY(lcore_compiler_run(*request, files, &image, &size));
        lcore_cache_entry_store(cache, request, files, image, size);
        if (!lcore_image_relocate(image, size)) {
            lcore_free(image);
            return lcore_fail(LUM_ERROR_BACKEND, "the shader compiler's result is damaged");
        }
        if (cache->folder && !lcore_image_check(image, size, request)) {
            lcore_logf(
                NULL, LUM_LOG_WARNING,
                "the disk cache will not take this program back, so it is compiled each time");
        }
    }
    lcore_image_dump(image);
    *shader = image;
    return LUM_OK;
}

lum_result lcore_shader_build(const lum_sources *sources, const lum_vertex_semantics *semantics,
                              const lum_color_semantics *outputs, const lcore_cache *cache,
                              lum_shader **shader) {
    LCORE_TRY(check_defines(sources));
    lcore_glsl_request request = {
        .defines = sources->defines,
        .define_count = sources->define_count,
        .semantics = semantics,
        .outputs = outputs,
    };
    lcore_shader_files files = {.sources = sources};
    lum_result result = lcore_shader_files_read(&files, &request);
    if (result == LUM_OK) {
        result = obtain(&request, &files, cache, shader);
    }
    lcore_shader_files_free(&files);
    return result;
}

/* Replaces a stage's SPIR-V with the variant that uses most of the conventions, if it has any. */
static void choose_variant(const lcore_glsl_image *image, uint32_t conventions, size_t stage,
                           lum_backend_program_desc *desc) {
    for (uint32_t mask = LCORE_GLSL_VARIANT_COUNT; mask > 0; mask--) {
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

lum_result lcore_shader_code(const lum_shader *shader, lum_shader_format format,
                             uint32_t conventions, lum_backend_program_desc *desc) {
    size_t index = (size_t)format - LUM_SHADER_FORMAT_SPIRV;
    if (index >= LCORE_GLSL_FORMAT_COUNT) {
        return lcore_fail(LUM_ERROR_UNSUPPORTED, "the compiler does not write this shader format");
    }
    if (shader->image.refusals[index]) {
        return lcore_fail(LUM_ERROR_UNSUPPORTED, "%s", shader->image.refusals[index]);
    }
    memcpy(desc->stages, shader->image.code[index], sizeof desc->stages);
    for (size_t stage = 0; index == LCORE_GLSL_SPIRV && stage < LUM_STAGE_COUNT; stage++) {
        choose_variant(&shader->image, conventions, stage, desc);
    }
    return LUM_OK;
}

const lcore_glsl_image *lcore_shader_image(const lum_shader *shader) {
    return &shader->image;
}

static lum_result check_semantics(const lum_shader_desc *desc) {
    lcore_arena arena = {0};
    lum_vertex_semantics inputs;
    lcore_color_set outputs;
    uint64_t hash = 0;
    lum_result result = lcore_vertex_semantics_copy(&arena, desc->inputs, &inputs, &hash);
    if (result == LUM_OK) {
        result = lcore_color_set_copy(&arena, desc->outputs, &outputs);
    }
    lcore_arena_free(&arena);
    return result;
}

static lum_result create(const lum_shader_desc *user_desc, size_t size, lum_shader **shader) {
    lum_shader_desc desc;
    if (!lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        return lcore_failure();
    }
    lcore_cache cache;
    LCORE_TRY(check_semantics(&desc));
    LCORE_TRY(lcore_cache_open(&cache, desc.cache, desc.cache_folder));
    lum_result result =
        lcore_shader_build(&desc.sources, desc.inputs, desc.outputs, &cache, shader);
    lcore_cache_close(&cache);
    return result;
}

lum_shader *lum_shader_create_sized(const lum_shader_desc *desc, size_t size) {
    lum_shader *shader = NULL;
    lcore_report(NULL, create(desc, size, &shader));
    return shader;
}

const lum_reflection *lum_shader_reflection(const lum_shader *shader) {
    if (!shader) {
        lcore_report(NULL, lcore_fail(LUM_ERROR_HANDLE, "expected a shader, got null"));
        return NULL;
    }
    return &shader->image.reflection;
}

void lum_shader_destroy(lum_shader *shader) {
    lcore_free(shader);
}
