/* The whole text of a linked stage, in one format. For SPIR-V that is Vulkan's GLSL. */
#ifndef LUM_GLSL_EMIT_HPP
#define LUM_GLSL_EMIT_HPP

#include "model/program.hpp"

namespace lum {

enum class Format { Spirv = LUM_GLSL_SPIRV, Glsl330 = LUM_GLSL_330, Glsl450 = LUM_GLSL_450 };

Text emit(Program &program, Stage &stage, Format format);

/* Vulkan has no evaluation stage without a control stage. This one does what OpenGL does then. */
Text emit_control_stage(Program &program, Stage &evaluation);

} // namespace lum

#endif
