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

/* One of the sources of a stage, like a shader object in OpenGL. It has its own macros, version and
 * extensions. */
struct Unit {
    Place start;
    int version = 330;
    bool es = false;
    bool compatibility = false;
    std::set<const Extension *> enabled;
    size_t first_token = 0, end_token = 0; /* its part of the stage's tokens */

    bool enables(std::string_view extension) const;
};

/* A stage with no directives or macros left. */
struct Source {
    lum_stage stage = LUM_STAGE_VERTEX;
    Place start;
    bool all_invariant = false;
    std::vector<Unit> units; /* at least one */
    Tokens tokens;           /* of all units, one after the other */

    /* The extensions that the stage enables and lum lacks. */
    std::set<std::string_view> missing_extensions;

    /* The first token with each text, outside the parameters and bodies of functions if it is
     * there. */
    std::unordered_map<std::string_view, size_t> mentions;

    /* glslang's tree does not tell these of a global. */
    Place declaration_of(std::string_view name) const;
    bool gives_length(std::string_view array) const;

    /* Where a unit first has the name, or else its start. */
    Place mention_in(size_t unit, std::string_view name) const;

    /* The failure, with the missing extensions named as a likely cause. */
    Failure with_missing_extensions(const Failure &failure) const;
};

Source preprocess(const lcore_glsl_request &request, lum_stage stage, Strings &strings,
                  std::string &warnings);

} // namespace lum

#endif
