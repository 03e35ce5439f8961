#include "shader/image_check.h"

#include "base/arithmetic.h"

#include <string.h>

/* Each is at or above what the compiler can write; plugins/glsl/limits.hpp has its limits. */
enum {
    MOST_UNIFORM_BYTES = 1 << 20,
    MOST_SLOTS = 192,
    MOST_CLIP_DISTANCES = 8,
    MOST_LAYOUT_DEPTH = 256,
    MOST_MEMBER_VISITS = 1 << 22, /* layouts are shared, so a walk can outgrow the image */
    LOCATION_BITS = 32,           /* plugins keep the locations of inputs in a mask */
};

enum { SPIRV_MAGIC = 0x07230203, SPIRV_BOUND_WORD = 3, SPIRV_HEADER_WORDS = 5 };
enum { SPIRV_LARGEST_BOUND = 0x3fffff }; /* a universal limit of the specification */

typedef struct checker {
    uintptr_t start, end;
    uintptr_t text_end; /* just past the last zero byte, so any text before it is terminated */
    uint32_t member_visits;
} checker;

static bool holds_items(const checker *block, const void *items, size_t count, size_t item_size,
                        size_t alignment) {
    uintptr_t address = (uintptr_t)items;
    return count == 0 || (address >= block->start && address <= block->end &&
                          address % alignment == 0 && count <= (block->end - address) / item_size);
}

#define HOLDS(block, items, count, type)                                                           \
    holds_items(block, items, count, sizeof(type), _Alignof(type))

static bool holds_text(const checker *block, const char *text) {
    return (uintptr_t)text >= block->start && (uintptr_t)text < block->text_end;
}

/* Loading a bool that is neither 0 nor 1 is undefined, so this looks at its byte. */
static bool is_bool(const bool *value) {
    return *(const unsigned char *)value <= 1;
}

static bool is_value_type(lum_type type) {
    return lum_type_describe(type)->kind == LUM_TYPE_KIND_VALUE;
}

static bool check_variables(const checker *block, const lum_shader_variable *variables,
                            uint32_t count) {
    bool valid = HOLDS(block, variables, count, lum_shader_variable);
    for (uint32_t i = 0; valid && i < count; i++) {
        valid = holds_text(block, variables[i].name) && is_value_type(variables[i].type) &&
                is_bool(&variables[i].used);
    }
    return valid;
}

/* Core matches inputs with the semantics by name, and plugins then go by location. An input that is
 * wider than its attribute, or has none, is refused later, and may be anywhere. */
static bool check_input_locations(const lum_reflection *reflection,
                                  const lum_vertex_semantics *semantics) {
    uint32_t location = 0;
    for (uint32_t a = 0; semantics && a < semantics->count; a++) {
        const lum_attribute *attribute = &semantics->attributes[a];
        uint32_t columns = lum_vertex_format_describe(attribute->format)->columns;
        for (uint32_t i = 0; i < reflection->input_count; i++) {
            const lum_shader_variable *input = &reflection->inputs[i];
            if (input->used && strcmp(input->name, attribute->name) == 0 &&
                lum_type_describe(input->type)->columns <= columns &&
                (input->location != location || location + columns > LOCATION_BITS)) {
                return false;
            }
        }
        location += columns;
    }
    return true;
}

static bool fits_uniforms(const lum_reflection *reflection, uint32_t offset, uint64_t size) {
    return offset % sizeof(uint32_t) == 0 && offset + size <= reflection->uniform_size;
}

static bool check_uniform(const checker *block, const lum_reflection *reflection,
                          const lum_shader_uniform *uniform) {
    if (!holds_text(block, uniform->name) || !is_value_type(uniform->type) ||
        !is_bool(&uniform->used)) {
        return false;
    }
    if (!uniform->used) {
        return true; /* core finds it a place by itself, and bounds the total */
    }
    const lum_type_info *info = lum_type_describe(uniform->type);
    uint32_t column_size = lum_scalar_size(info->scalar) * info->rows;
    uint64_t item_size = (uint64_t)(info->columns - 1) * uniform->matrix_stride + column_size;
    uint64_t further_items = lcore_max(uniform->count, 1) - 1;
    return (info->columns == 1 || uniform->matrix_stride >= column_size) &&
           item_size <= MOST_UNIFORM_BYTES && further_items <= MOST_UNIFORM_BYTES &&
           (further_items == 0 || uniform->stride >= item_size) &&
           fits_uniforms(reflection, uniform->offset, further_items * uniform->stride + item_size);
}

/* The uniforms that the compiler adds, and that core writes. */
static bool check_hidden_uniforms(const lum_reflection *reflection) {
    return reflection->clip_distances <= MOST_CLIP_DISTANCES &&
           (!reflection->clip_distances ||
            fits_uniforms(reflection, reflection->clip_mask_offset, sizeof(uint32_t))) &&
           is_bool(&reflection->reads_target) &&
           (!reflection->reads_target ||
            fits_uniforms(reflection, reflection->target_offset, 2 * sizeof(uint32_t))) &&
           is_bool(&reflection->reads_draw) &&
           (!reflection->reads_draw ||
            fits_uniforms(reflection, reflection->draw_offset, 3 * sizeof(int32_t)));
}

static bool check_uniforms(const checker *block, const lum_reflection *reflection) {
    uint32_t size = reflection->uniform_size;
    bool valid = size % 16 == 0 && size <= MOST_UNIFORM_BYTES &&
                 HOLDS(block, reflection->uniform_defaults, size, char) &&
                 HOLDS(block, reflection->uniforms, reflection->uniform_count, lum_shader_uniform);
    for (uint32_t i = 0; valid && i < reflection->uniform_count; i++) {
        valid = check_uniform(block, reflection, &reflection->uniforms[i]);
    }
    return valid && check_hidden_uniforms(reflection);
}

/* Offsets and strides in a block are only compared with those of the application's layouts. The
 * bound on the depth also ends a layout that contains itself. */
static bool check_layout(checker *block, const lum_layout *layout, uint32_t depth) {
    bool valid = depth < MOST_LAYOUT_DEPTH && HOLDS(block, layout, 1, lum_layout) &&
                 holds_text(block, layout->name) &&
                 HOLDS(block, layout->members, layout->count, lum_member);
    for (uint32_t i = 0; valid && i < layout->count; i++) {
        const lum_member *member = &layout->members[i];
        valid = block->member_visits++ < MOST_MEMBER_VISITS && holds_text(block, member->name) &&
                is_bool(&member->row_major) &&
                (member->type == LUM_TYPE_STRUCT ? check_layout(block, member->layout, depth + 1)
                                                 : is_value_type(member->type) && !member->layout);
    }
    return valid;
}

static lum_resource_class class_of(lum_type type) {
    switch (lum_type_describe(type)->kind) {
    case LUM_TYPE_KIND_SAMPLER:
    case LUM_TYPE_KIND_SHADOW:
        return LUM_RESOURCE_TEXTURE;
    case LUM_TYPE_KIND_IMAGE:
        return LUM_RESOURCE_IMAGE;
    case LUM_TYPE_KIND_BLOCK:
        return type == LUM_TYPE_UNIFORM_BLOCK ? LUM_RESOURCE_UNIFORM_BLOCK
                                              : LUM_RESOURCE_STORAGE_BLOCK;
    default:
        return LUM_RESOURCE_CLASS_COUNT;
    }
}

static bool check_resource(checker *block, const lum_shader_resource *resource, uint32_t stages) {
    bool is_block = lum_type_describe(resource->type)->kind == LUM_TYPE_KIND_BLOCK;
    return holds_text(block, resource->name) && holds_text(block, resource->code_name) &&
           (size_t)resource->resource_class < LUM_RESOURCE_CLASS_COUNT &&
           resource->resource_class == class_of(resource->type) && !(resource->stages & ~stages) &&
           is_bool(&resource->written) && (size_t)resource->format < LUM_FORMAT_COUNT &&
           (is_block ? check_layout(block, resource->layout, 0) : !resource->layout);
}

/* Plugins size their tables by the counts, and index them by slot and binding. */
static bool check_resources(checker *block, const lum_reflection *reflection) {
    uint64_t next_slot[LUM_RESOURCE_CLASS_COUNT] = {[LUM_RESOURCE_UNIFORM_BLOCK] = 1};
    uint32_t next_binding = 0;
    bool valid =
        HOLDS(block, reflection->resources, reflection->resource_count, lum_shader_resource);
    for (uint32_t i = 0; valid && i < reflection->resource_count; i++) {
        const lum_shader_resource *resource = &reflection->resources[i];
        valid = check_resource(block, resource, reflection->stages);
        if (valid && resource->stages) {
            uint64_t *slot = &next_slot[resource->resource_class];
            valid = resource->slot == *slot && resource->binding == next_binding++;
            *slot += lcore_max(resource->count, 1);
            valid = valid && *slot <= MOST_SLOTS;
        }
    }
    return valid;
}

/* Features and amounts are only compared with the device's. */
static bool check_requirements(const checker *block, const lcore_glsl_image *image) {
    const lum_reflection *reflection = &image->reflection;
    bool valid = HOLDS(block, reflection->needs, reflection->need_count, lum_shader_need) &&
                 HOLDS(block, image->demands, image->demand_count, lcore_glsl_demand);
    for (uint32_t i = 0; valid && i < reflection->need_count; i++) {
        valid = holds_text(block, reflection->needs[i].construct) &&
                holds_text(block, reflection->needs[i].file);
    }
    for (uint32_t i = 0; valid && i < image->demand_count; i++) {
        valid = holds_text(block, image->demands[i].file);
    }
    return valid;
}

static bool check_glsl(const checker *block, lum_backend_code code) {
    return code.size > 0 && holds_text(block, code.bytes) && strlen(code.bytes) == code.size;
}

/* Whoever walks the instructions by their lengths ends exactly at the end of the module. */
static bool check_spirv(const checker *block, lum_backend_code code) {
    const uint32_t *words = code.bytes;
    size_t count = code.size / sizeof *words;
    if (code.size % sizeof *words != 0 || count <= SPIRV_HEADER_WORDS ||
        !HOLDS(block, words, count, uint32_t) || words[0] != SPIRV_MAGIC ||
        words[SPIRV_BOUND_WORD] == 0 || words[SPIRV_BOUND_WORD] > SPIRV_LARGEST_BOUND) {
        return false;
    }
    size_t next = SPIRV_HEADER_WORDS;
    while (next < count && words[next] >> 16 != 0) {
        next += words[next] >> 16;
    }
    return next == count;
}

static bool is_absent(lum_backend_code code) {
    return !code.bytes && code.size == 0;
}

static bool check_stage(const checker *block, const lcore_glsl_image *image, lum_stage stage) {
    uint32_t stages = image->reflection.stages;
    /* The compiler adds a control stage between a vertex stage and an evaluation stage. */
    bool is_present =
        stages >> stage & 1 || (stage == LUM_STAGE_TESS_CONTROL && stages >> LUM_STAGE_VERTEX & 1 &&
                                stages >> LUM_STAGE_TESS_EVALUATION & 1);
    bool valid = true;
    for (size_t format = 0; valid && format < LCORE_GLSL_FORMAT_COUNT; format++) {
        lum_backend_code code = image->code[format][stage];
        bool is_spirv = format == LCORE_GLSL_SPIRV;
        if (image->refusals[format]) {
            valid = holds_text(block, image->refusals[format]) && is_absent(code);
        } else if (is_present) {
            valid = is_spirv ? check_spirv(block, code) : check_glsl(block, code);
        } else {
            valid = is_absent(code);
        }
    }
    for (size_t variant = 0; valid && variant < LCORE_GLSL_VARIANT_COUNT; variant++) {
        lum_backend_code code = image->variants[variant][stage];
        bool reads_tables = (variant + 1) & LUM_SHADER_CONSTANT_TABLES;
        valid = is_absent(code) ||
                (is_present && check_spirv(block, code) && (!reads_tables || image->tables.size));
    }
    return valid;
}

static bool check_code(const checker *block, const lcore_glsl_image *image,
                       const lcore_glsl_request *request) {
    uint32_t requested = 0;
    for (uint32_t stage = 0; stage < LUM_STAGE_COUNT; stage++) {
        requested |= (uint32_t)(request->stages[stage].text != NULL) << stage;
    }
    lum_backend_code tables = image->tables;
    bool valid = image->reflection.stages == requested &&
                 (is_absent(tables) || (tables.size > 0 && tables.size % 16 == 0 &&
                                        HOLDS(block, tables.bytes, tables.size, char)));
    for (lum_stage stage = 0; valid && stage < LUM_STAGE_COUNT; stage++) {
        valid = check_stage(block, image, stage);
    }
    return valid;
}

bool lcore_image_check(const lcore_glsl_image *image, size_t size,
                       const lcore_glsl_request *request) {
    if (size < sizeof *image) {
        return false;
    }
    size_t text_size = size;
    while (text_size > 0 && ((const char *)image)[text_size - 1] != '\0') {
        text_size--;
    }
    uintptr_t start = (uintptr_t)image;
    checker block = {.start = start, .end = start + size, .text_end = start + text_size};
    const lum_reflection *reflection = &image->reflection;
    return check_code(&block, image, request) &&
           check_variables(&block, reflection->inputs, reflection->input_count) &&
           check_input_locations(reflection, request->semantics) &&
           check_variables(&block, reflection->outputs, reflection->output_count) &&
           check_uniforms(&block, reflection) && check_resources(&block, reflection) &&
           check_requirements(&block, image) && holds_text(&block, reflection->warnings) &&
           (size_t)reflection->primitive <= LUM_PRIMITIVE_PATCHES &&
           is_bool(&reflection->writes_layer);
}
