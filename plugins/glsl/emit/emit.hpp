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

/* Vulkan has no evaluation stage without a control stage. This one does what OpenGL does then. */
Text emit_control_stage(Program &program, Stage &evaluation);

} // namespace lum

#endif
