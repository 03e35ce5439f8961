/* The preprocessor. glslang has one too, but nothing bounds its work, it knows no plain #include,
 * and it defines macros that no OpenGL driver has. */
#ifndef LUM_GLSL_PREPROCESS_HPP
#define LUM_GLSL_PREPROCESS_HPP

#include "abi.h"
#include "source/extensions.hpp"
#include "source/lexer.hpp"

#include <set>
#include <unordered_map>

namespace lum {

/* A stage with no directives or macros left. */
struct Source {
    lum_stage stage = LUM_STAGE_VERTEX;
    Place start;
    int version = 330;
    bool es = false;
    bool compatibility = false;
    bool all_invariant = false;
    std::set<const Extension *> enabled;
    Tokens tokens;

    /* The first token with each text, outside the parameters and bodies of functions if it is
     * there. */
    std::unordered_map<std::string_view, size_t> mentions;

    bool enables(std::string_view extension) const;

    /* glslang's tree does not tell these of a global. */
    Place declaration_of(std::string_view name) const;
    bool gives_length(std::string_view array) const;
};

Source preprocess(const lum_glsl_request &request, lum_stage stage, Strings &strings,
                  std::string &warnings);

} // namespace lum

#endif
