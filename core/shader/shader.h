/* Compiled stages, in every format that a backend can ask for, so that a switch of backend needs
 * neither the sources nor the compiler. Any thread. */
#ifndef LUM_CORE_SHADER_H
#define LUM_CORE_SHADER_H

#include "abi.h"
#include "cache.h"

#include <lum/backend.h>

/* The semantics are valid or null, and only decide locations: an input or output that they lack
 * gets a free location, and the caller finds it in the reflection. Notes its failure; does not
 * report it or log warnings. Free the shader with lum_shader_destroy(). */
lum_result lum_shader_build(const lum_sources *sources, const lum_vertex_semantics *semantics,
                            const lum_color_semantics *outputs, const lum_cache *cache,
                            lum_shader **shader);

/* Fills in the stages and the tables of `desc`. `conventions` is a mask of the LUM_SHADER_
 * conventions that the code may rely on. LUM_ERROR_UNSUPPORTED, with the reason, if the stages
 * cannot be written in this format. */
lum_result lum_shader_code(const lum_shader *shader, lum_shader_format format, uint32_t conventions,
                           lum_backend_program_desc *desc);

/* Lives as long as the shader. */
const lum_glsl_image *lum_shader_image(const lum_shader *shader);

#endif
