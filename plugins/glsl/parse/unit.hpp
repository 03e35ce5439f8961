/* Runs glslang's grammar over one source of a stage, under OpenGL's rules, and corrects it where it
 * departs from the GLSL specification and from drivers. */
#ifndef LUM_GLSL_PARSE_UNIT_HPP
#define LUM_GLSL_PARSE_UNIT_HPP

#include "parse/built_ins.hpp"

namespace lum::parse {

/* `code` is from adapt(), and its lines are counted from `first_line`. The tree's nodes are in the
 * thread's pool. False after an error; errors and warnings go to the log. */
bool read_unit(const Dialect &dialect, const std::string &code, int first_line, Tree &tree,
               TInfoSink &log);

/* The same for code that lum wrote for Vulkan, which needs no corrections. glslang's own TShader
 * would spend longer on its vendors' built-in functions than on all the rest of a compilation. */
bool read_emitted(const Dialect &dialect, const std::string &code, Tree &tree, TInfoSink &log);

} // namespace lum::parse

#endif
