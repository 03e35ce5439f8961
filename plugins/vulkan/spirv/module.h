/* One stage's SPIR-V, indexed by id, and the steps that fit it to a device. */
#ifndef LVK_SPIRV_MODULE_H
#define LVK_SPIRV_MODULE_H

#include "base/host.h"
#include "spirv/spirv.h"

typedef struct lvk_spirv {
    const uint32_t *words;
    size_t count;
    /* By id: the instruction that defines a type, or a value that has a type; otherwise null. */
    const uint32_t **definitions;
    uint32_t *rewritten; /* what `words` points to once a step has changed the code; or null */
} lvk_spirv;

/* Loops over the instructions, with a variable of the name `at`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `at` is a declarator */
#define LVK_SPIRV_EACH(at, module)                                                                 \
    for (const uint32_t *at = (module)->words + HEADER_WORDS;                                      \
         (at) < (module)->words + (module)->count; (at) += spirv_length(at))
/* NOLINTEND(bugprone-macro-parentheses) */

/* Indexes `code`, which must outlive the module. Close the module also after a failure. */
lum_result lvk_spirv_open(lum_device *device, lum_backend_code code, lvk_spirv *module);
void lvk_spirv_close(lum_device *device, lvk_spirv *module);

/* Takes ownership of `words`, from lvk_alloc(), as the module's code, and indexes them. */
lum_result lvk_spirv_replace(lum_device *device, lvk_spirv *module, uint32_t *words, size_t count);

bool lvk_spirv_has_capability(const lvk_spirv *module, uint32_t capability);
bool lvk_spirv_has_execution_mode(const lvk_spirv *module, uint32_t mode);

/* The instruction that defines the type of a value. */
static inline const uint32_t *lvk_spirv_type_of(const lvk_spirv *module, uint32_t value) {
    return module->definitions[module->definitions[value][1]];
}

/* LUM_ERROR_UNSUPPORTED, naming the GLSL construct and the Vulkan feature, if the code needs a
 * feature that the device lacks. */
lum_result lvk_spirv_check_features(lum_device *device, const lvk_spirv *module);

/* For a device without shaderDrawParameters: makes the base instance and the base vertex read as 0.
 * Sets `*read_base_vertex` if the code had the latter. */
lum_result lvk_spirv_zero_draw_parameters(lum_device *device, lvk_spirv *module,
                                          bool *read_base_vertex);

/* For a device on which 1D textures are stored as 2D images one texel high: makes every 1D sampler
 * and image a 2D one that is accessed at y = 0. */
lum_result lvk_spirv_promote_1d(lum_device *device, lvk_spirv *module);

#endif
