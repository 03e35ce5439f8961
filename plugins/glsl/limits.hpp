/* What keeps any input from exhausting time, memory or the stack. docs/shaders.md lists them. */
#ifndef LUM_GLSL_LIMITS_HPP
#define LUM_GLSL_LIMITS_HPP

#include <cstddef>

namespace lum::limit {

constexpr size_t include_depth = 32;
constexpr size_t tokens = 1000000;      /* in a stage, after preprocessing */
constexpr size_t token_length = 1000;   /* glslang's own is 1024 */
constexpr size_t macro_work = 4000000;  /* tokens read or made for a stage */
constexpr size_t nesting = 256;         /* of brackets, of macro calls, and in #if */
constexpr size_t tree_depth = 2000;     /* of expressions, statements and calls together */
constexpr size_t struct_members = 4096; /* counting those of nested structs */
constexpr size_t array_dimensions = 8;
constexpr size_t variable_scalars = 262144;
constexpr size_t block_bytes = 1U << 30U;
constexpr size_t uniform_entries = 65536;     /* in the reflection */
constexpr size_t inlined_size = 2000000;      /* operations, with every call spelt out */
constexpr size_t code_bytes = 16U << 20U;     /* written for a stage */
constexpr size_t merged_declarations = 20000; /* outside functions, in a stage of several sources */
constexpr size_t parser_bytes = 256U << 20U;
constexpr size_t varying_locations = 30; /* Vulkan devices have 32, and built-ins take some */
constexpr size_t port_items = 32;        /* in an array of vertex inputs or fragment outputs */
constexpr size_t ports = 256;
constexpr size_t color_outputs = 8; /* gl_MaxDrawBuffers */
constexpr size_t slots = 192;       /* in each class of resources */
constexpr size_t uniform_bytes = 1U << 20U;
constexpr size_t invocations = 32; /* of a geometry stage */
constexpr size_t distances = 8;    /* clip and cull together */
constexpr size_t patch_size = 32;

} // namespace lum::limit

#endif
