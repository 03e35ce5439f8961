/* Turns a unit's tokens into text that glslang reads as an OpenGL driver would read the source. */
#ifndef LUM_GLSL_ADAPT_HPP
#define LUM_GLSL_ADAPT_HPP

#include "source/names.hpp"
#include "source/preprocess.hpp"
#include "text.hpp"

namespace lum {

/* What the text tells the parser about its next token, on a line "#pragma HINT TOKEN". */
namespace hint {
constexpr const char *name = "name";             /* it is no type, though a struct has its name */
constexpr const char *type = "type";             /* it is a type, if a struct has its name */
constexpr const char *overloaded = "overloaded"; /* a built-in function that the source overloads */
constexpr const char *rounded = "rounded"; /* if a constant of floats, it is to be rounded now */
} // namespace hint

/* The text has no #version line. It is to be read as this version and profile. */
struct Adapted {
    Text text;
    int version;
    bool compatibility;
};

Adapted adapt(const Source &source, const Unit &unit);

} // namespace lum

#endif
