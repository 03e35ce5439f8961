/* Running without shaderDrawParameters.
 *
 * The compiler writes gl_InstanceID as the instance index less the base instance. This backend
 * starts every draw at instance 0, so a constant can stand for the base instance. The shader uses
 * the base vertex of Vulkan only in indexed indirect draws; core passes it for all others. */
#include "spirv/module.h"

#include <string.h>

/* The ids of the built-in variables; 0, which no id is, for one that the code lacks. */
typedef struct parameters {
    uint32_t base_vertex, base_instance;
} parameters;

static parameters find_parameters(const lvk_spirv *module) {
    parameters found = {0};
    LVK_SPIRV_EACH(at, module) {
        if (spirv_op(at) == OP_DECORATE && at[2] == DECORATION_BUILT_IN) {
            found.base_vertex = at[3] == BUILT_IN_BASE_VERTEX ? at[1] : found.base_vertex;
            found.base_instance = at[3] == BUILT_IN_BASE_INSTANCE ? at[1] : found.base_instance;
        }
    }
    return found;
}

static bool is_parameter(parameters found, uint32_t id) {
    return id == found.base_vertex || id == found.base_instance;
}

/* An entry point has a model, a function and a name, and then lists its variables. */
static uint32_t copy_entry_point(const uint32_t *entry, parameters found, uint32_t *copy) {
    uint32_t first_variable = 3 + (uint32_t)strlen((const char *)&entry[3]) / 4 + 1;
    uint32_t length = 0;
    for (uint32_t i = 0; i < spirv_length(entry); i++) {
        if (i < first_variable || !is_parameter(found, entry[i])) {
            copy[length++] = entry[i];
        }
    }
    copy[0] = spirv_head(OP_ENTRY_POINT, length);
    return length;
}

/* Each variable becomes a constant of the same id, and each load of it a copy. Gives the number of
 * words written, which is at most the instruction's. */
static uint32_t copy_instruction(const lvk_spirv *module, const uint32_t *at, parameters found,
                                 uint32_t *copy) {
    uint32_t op = spirv_op(at);
    if ((op == OP_CAPABILITY && at[1] == CAPABILITY_DRAW_PARAMETERS) ||
        (op == OP_DECORATE && is_parameter(found, at[1]))) {
        return 0;
    }
    if (op == OP_ENTRY_POINT) {
        return copy_entry_point(at, found, copy);
    }
    memcpy(copy, at, spirv_length(at) * sizeof *at);
    if (op == OP_VARIABLE && is_parameter(found, at[2])) {
        copy[0] = spirv_head(OP_CONSTANT, 4);
        copy[1] = module->definitions[at[1]][3];
        copy[3] = 0;
    } else if (op == OP_LOAD && is_parameter(found, at[3])) {
        copy[0] = spirv_head(OP_COPY_OBJECT, 4);
    }
    return spirv_length(copy);
}

lum_result lvk_spirv_zero_draw_parameters(lum_device *device, lvk_spirv *module,
                                          bool *read_base_vertex) {
    if (!lvk_spirv_has_capability(module, CAPABILITY_DRAW_PARAMETERS)) {
        return LUM_OK;
    }
    uint32_t *copy = lvk_alloc(device, module->count * sizeof *copy);
    if (!copy) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    parameters found = find_parameters(module);
    *read_base_vertex = found.base_vertex != 0;
    size_t count = HEADER_WORDS;
    memcpy(copy, module->words, HEADER_WORDS * sizeof *copy);
    LVK_SPIRV_EACH(at, module) {
        count += copy_instruction(module, at, found, copy + count);
    }
    return lvk_spirv_replace(device, module, copy, count);
}
