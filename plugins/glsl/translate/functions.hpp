/* GLSL's built-in functions. */
#ifndef LUM_GLSL_FUNCTIONS_HPP
#define LUM_GLSL_FUNCTIONS_HPP

#include <string>
#include <string_view>

namespace lum {

struct BuiltInFunction {
    int operation; /* glslang's */
    const char *name;
    const char *extension = nullptr; /* that gives it to GLSL 3.30; "" if lum has none that does */
};

/* Null if there is none. */
const BuiltInFunction *find_built_in_function(int operation);

/* "textureLod" for "texture2DLod" and so on; empty for a name that is not one of those. */
std::string modern_name(std::string_view name);

bool is_built_in_function(std::string_view name, bool has_glsl_4);

} // namespace lum

#endif
