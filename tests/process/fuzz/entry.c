/* A libFuzzer target for the reader of the shader cache. The input is what an entry holds after its
 * key. Whatever is accepted is then used the way core, plugins and tools use it. */
#include "base/alloc.h"
#include "base/arithmetic.h"
#include "program/program.h"
#include "shader/cache_entry.h"
#include "shader/compiler.h"
#include "shader/image.h"
#include "shader/image_check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static lum_data input;
static volatile uint64_t sink;

/* These three stand in for the disk, and for a compiler that is not installed. */
void *lcore_cache_load(const lcore_cache *cache, const char *key, size_t *size) {
    (void)cache, (void)key;
    void *copy = lcore_alloc(input.size);
    *size = input.size;
    return copy ? memcpy(copy, input.bytes, input.size) : NULL;
}

bool lcore_cache_store(const lcore_cache *cache, const char *key, const void *bytes, size_t size) {
    (void)cache, (void)key, (void)bytes, (void)size;
    abort();
}

uint64_t lcore_compiler_stamp(void) {
    return 0;
}

/* It answers every name, so the fuzzer opens no file. The seeds include this text. */
static bool include(void *user, const char *name, const char *from, lum_source *source) {
    (void)user, (void)from;
    *source = (lum_source){.text = "uniform float gain = 2.0;\n", .path = name};
    return true;
}

static void require(bool holds) {
    if (!holds) {
        abort();
    }
}

static void read_bytes(const void *bytes, size_t size) {
    if (size > 0) {
        sink += ((const uint8_t *)bytes)[0] + ((const uint8_t *)bytes)[size - 1];
    }
}

static void read_layout(const lum_layout *layout) {
    sink += strlen(layout->name);
    for (uint32_t i = 0; i < layout->count; i++) {
        const lum_member *member = &layout->members[i];
        sink += strlen(member->name) + member->row_major;
        if (member->type == LUM_TYPE_STRUCT || member->layout) {
            read_layout(member->layout);
        }
    }
}

/* As a plugin does, this sizes a table by the counts and then indexes it by slot. */
static void bind_resources(const lum_reflection *reflection) {
    size_t counts[LUM_RESOURCE_CLASS_COUNT] = {[LUM_RESOURCE_UNIFORM_BLOCK] = 1};
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        counts[resource->resource_class] += resource->stages ? lcore_max(resource->count, 1) : 0;
        sink += strlen(resource->name) + strlen(resource->code_name) + resource->written;
        if (lum_type_describe(resource->type)->kind == LUM_TYPE_KIND_BLOCK) {
            read_layout(resource->layout);
        }
    }
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        uint64_t end = (uint64_t)resource->slot + lcore_max(resource->count, 1);
        require(!resource->stages || (end <= counts[resource->resource_class] &&
                                      resource->binding < reflection->resource_count));
    }
}

/* Core's own code lays the values out, and stores the last item of each uniform. */
static void set_uniforms(const lum_reflection *reflection) {
    static const uint8_t value[128];
    lcore_executable executable = {.reflection = reflection};
    lcore_mutex_init(&executable.lock);
    if (lcore_variables_create(&executable) == LUM_OK) {
        for (uint32_t i = 0; i < reflection->uniform_count; i++) {
            lcore_variable *variable = &executable.variables[i];
            lcore_uniform_target last = {variable, variable->count - 1, 1};
            lcore_variable_store(&last, executable.values, value, 1);
        }
    }
    uint64_t size = reflection->uniform_size;
    require(!reflection->clip_distances || reflection->clip_mask_offset + UINT64_C(4) <= size);
    require(!reflection->reads_target || reflection->target_offset + UINT64_C(8) <= size);
    lcore_arena_free(&executable.arena);
}

static void read_spirv(lum_backend_code code) {
    const uint32_t *words = code.bytes;
    for (size_t at = 5; at < code.size / sizeof *words; at += words[at] >> 16) {
        require(words[at] >> 16 != 0);
        read_bytes(words + at, (words[at] >> 16) * sizeof *words);
    }
}

static void read_code(const lcore_glsl_image *image) {
    for (size_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        read_spirv(image->code[LCORE_GLSL_SPIRV][stage]);
        for (size_t variant = 0; variant < LCORE_GLSL_VARIANT_COUNT; variant++) {
            read_spirv(image->variants[variant][stage]);
        }
        for (size_t format = LCORE_GLSL_330; format < LCORE_GLSL_FORMAT_COUNT; format++) {
            const char *text = image->code[format][stage].bytes;
            sink += text ? strlen(text) : 0;
        }
    }
    for (size_t format = 0; format < LCORE_GLSL_FORMAT_COUNT; format++) {
        sink += image->refusals[format] ? strlen(image->refusals[format]) : 0;
    }
    read_bytes(image->tables.bytes, image->tables.size);
}

static void use(const lcore_glsl_image *image) {
    const lum_reflection *reflection = &image->reflection;
    for (uint32_t i = 0; i < reflection->input_count; i++) {
        sink += strlen(reflection->inputs[i].name) + reflection->inputs[i].used;
    }
    for (uint32_t i = 0; i < reflection->output_count; i++) {
        sink += strlen(reflection->outputs[i].name) + reflection->outputs[i].used;
    }
    for (uint32_t i = 0; i < reflection->need_count; i++) {
        sink += strlen(reflection->needs[i].file) + strlen(reflection->needs[i].construct);
    }
    for (uint32_t i = 0; i < image->demand_count; i++) {
        sink += strlen(image->demands[i].file);
    }
    sink += strlen(reflection->warnings) + (1U << reflection->primitive) + reflection->writes_layer;
    bind_resources(reflection);
    set_uniforms(reflection);
    read_code(image);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    /* An image starts with its stages, and the request asks for those. */
    lcore_glsl_request request = {0};
    for (size_t stage = 0; size > 0 && stage < LUM_STAGE_COUNT; stage++) {
        request.stages[stage].text = bytes[0] >> stage & 1 ? "" : NULL;
    }
    input = lum_bytes(bytes, size);
    lcore_shader_files files = {.sources = &(lum_sources){.includer = include}};
    size_t image_size = 0;
    void *image =
        lcore_cache_entry_load(&(lcore_cache){(char[]){"/"}}, &request, &files, &image_size);
    if (image && lcore_image_relocate(image, image_size) &&
        lcore_image_check(image, image_size, &request)) {
        use(image);
    } else if (getenv("FUZZ_SEEDS_ONLY") && size > 0) {
        (void)fputs("a seed was refused\n", stderr);
        abort();
    }
    lcore_free(image);
    lcore_shader_files_free(&files);
    return 0;
}
