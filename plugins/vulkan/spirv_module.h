/* One stage's SPIR-V, indexed by id, and the steps that fit it to a device. */
#ifndef LUM_VULKAN_SPIRV_MODULE_H
#define LUM_VULKAN_SPIRV_MODULE_H

#include "base.h"
#include "spirv.h"

typedef struct vk_spirv {
    const uint32_t *words;
    size_t count;
    /* By id: the instruction that defines a type, or a value that has a type; otherwise null. */
    const uint32_t **definitions;
    uint32_t *rewritten; /* what `words` points to once a step has changed the code; or null */
} vk_spirv;

/* Loops over the instructions, with a variable of the name `at`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `at` is a declarator */
#define VK_SPIRV_EACH(at, module)                                                                  \
    for (const uint32_t *at = (module)->words + HEADER_WORDS;                                      \
         (at) < (module)->words + (module)->count; (at) += spirv_length(at))
/* NOLINTEND(bugprone-macro-parentheses) */

/* Indexes `code`, which must outlive the module. Close the module also after a failure. */
lum_result vk_spirv_open(lum_device *device, lum_backend_code code, vk_spirv *module);
void vk_spirv_close(lum_device *device, vk_spirv *module);

/* Takes ownership of `words`, from vk_alloc(), as the module's code, and indexes them. */
lum_result vk_spirv_replace(lum_device *device, vk_spirv *module, uint32_t *words, size_t count);

bool vk_spirv_has_capability(const vk_spirv *module, uint32_t capability);
bool vk_spirv_has_execution_mode(const vk_spirv *module, uint32_t mode);

/* The instruction that defines the type of a value. */
static inline const uint32_t *vk_spirv_type_of(const vk_spirv *module, uint32_t value) {
    return module->definitions[module->definitions[value][1]];
}

/* LUM_ERROR_UNSUPPORTED, naming the GLSL construct and the Vulkan feature, if the code needs a
 * feature that the device lacks. */
lum_result vk_spirv_check_needs(lum_device *device, const vk_spirv *module);

/* For a device without shaderDrawParameters: makes the base instance and the base vertex read as 0.
 * Sets `*read_base_vertex` if the code had the latter. */
lum_result vk_spirv_zero_draw_parameters(lum_device *device, vk_spirv *module,
                                         bool *read_base_vertex);

/* For a device on which 1D textures are stored as 2D images one texel high: makes every 1D sampler
 * and image a 2D one that is accessed at y = 0. */
lum_result vk_spirv_promote_1d(lum_device *device, vk_spirv *module);

#endif
