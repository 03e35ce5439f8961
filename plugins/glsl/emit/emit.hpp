/* The whole text of a linked stage, in one format. For SPIR-V that is Vulkan's GLSL. */
#ifndef LUM_GLSL_EMIT_HPP
#define LUM_GLSL_EMIT_HPP

#include "model/program.hpp"

namespace lum {

enum class Format { Spirv = LCORE_GLSL_SPIRV, Glsl330 = LCORE_GLSL_330, Glsl450 = LCORE_GLSL_450 };

/* `conventions` is a mask of the LUM_SHADER_ conventions that SPIR-V is to rely on. */
Text emit(Program &program, Stage &stage, Format format, uint32_t conventions = 0);

/* Adds the capabilities of those conventions to a SPIR-V module, as glslang leaves them out. */
void declare_capabilities(std::string &module, uint32_t conventions);

/* The control stage of a program that has none, which passes each patch on as it is. Vulkan needs
 * one, and radeonsi 25 gives the one that it makes for one program to the next. */
Text emit_control_stage(Program &program, Stage &evaluation, Format format);

} // namespace lum

#endif
