/* A linked program and its code, as the block of bytes that abi.h describes. */
#ifndef LUM_GLSL_IMAGE_HPP
#define LUM_GLSL_IMAGE_HPP

#include "model/program.hpp"

namespace lum {

struct Code {
    std::string stages[LCORE_GLSL_FORMAT_COUNT][LUM_STAGE_COUNT];    /* empty where there is none */
    std::string variants[LCORE_GLSL_VARIANT_COUNT][LUM_STAGE_COUNT]; /* as in lcore_glsl_image */
};

std::string make_image(const Program &program, const Code &code);

} // namespace lum

#endif
