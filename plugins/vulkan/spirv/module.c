#include "spirv/module.h"

static bool defines_type(const uint32_t *instruction) {
    return instruction && spirv_op(instruction) >= OP_TYPE_VOID &&
           spirv_op(instruction) <= OP_TYPE_FUNCTION;
}

/* Names and decorations come before the first type. From there on, an instruction whose first
 * operand is a type defines a value, whose id is the second operand. */
static lum_result index_definitions(lum_device *device, lvk_spirv *module) {
    uint32_t bound = module->words[HEADER_ID_BOUND];
    lvk_free(device, (void *)module->definitions);
    module->definitions = (const uint32_t **)lvk_alloc(device, bound * sizeof *module->definitions);
    if (!module->definitions) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    LVK_SPIRV_EACH(at, module) {
        if (defines_type(at)) {
            module->definitions[at[1]] = at;
        } else if (spirv_length(at) >= 3 && at[1] < bound &&
                   defines_type(module->definitions[at[1]])) {
            module->definitions[at[2]] = at;
        }
    }
    return LUM_OK;
}

lum_result lvk_spirv_open(lum_device *device, lum_backend_code code, lvk_spirv *module) {
    *module = (lvk_spirv){.words = code.bytes, .count = code.size / sizeof(uint32_t)};
    return index_definitions(device, module);
}

void lvk_spirv_close(lum_device *device, lvk_spirv *module) {
    lvk_free(device, (void *)module->definitions);
    lvk_free(device, module->rewritten);
    *module = (lvk_spirv){0};
}

lum_result lvk_spirv_replace(lum_device *device, lvk_spirv *module, uint32_t *words, size_t count) {
    lvk_free(device, module->rewritten);
    module->words = module->rewritten = words;
    module->count = count;
    return index_definitions(device, module);
}

bool lvk_spirv_has_capability(const lvk_spirv *module, uint32_t capability) {
    for (const uint32_t *at = module->words + HEADER_WORDS; spirv_op(at) == OP_CAPABILITY;
         at += spirv_length(at)) {
        if (at[1] == capability) {
            return true;
        }
    }
    return false;
}

bool lvk_spirv_has_execution_mode(const lvk_spirv *module, uint32_t mode) {
    LVK_SPIRV_EACH(at, module) {
        if (spirv_op(at) == OP_EXECUTION_MODE && at[2] == mode) {
            return true;
        }
    }
    return false;
}
