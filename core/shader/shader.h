/* Compiled stages, in every format that a backend can ask for, so that a switch of backend needs
 * neither the sources nor the compiler. Any thread. */
#ifndef LCORE_SHADER_SHADER_H
#define LCORE_SHADER_SHADER_H

#include "shader/abi.h"
#include "shader/cache.h"

#include <lum/backend.h>

/* The semantics are valid or null, and only decide locations: an input or output that they lack
 * gets a free location, and the caller finds it in the reflection. Notes its failure; does not
 * report it or log warnings. Free the shader with lum_shader_destroy(). */
lum_result lcore_shader_build(const lum_sources *sources, const lum_vertex_semantics *semantics,
                              const lum_color_semantics *outputs, const lcore_cache *cache,
                              lum_shader **shader);

/* Fills in the stages and the tables of `desc`. `conventions` is a mask of the LUM_SHADER_
 * conventions that the code may rely on. LUM_ERROR_UNSUPPORTED, with the reason, if the stages
 * cannot be written in this format. */
lum_result lcore_shader_code(const lum_shader *shader, lum_shader_format format,
                             uint32_t conventions, lum_backend_program_desc *desc);

/* The image lives as long as the shader. */
const lcore_glsl_image *lcore_shader_image(const lum_shader *shader);

#endif
