/* Numbers from the SPIR-V specification, for the backend's edits to a module. */
#ifndef LUM_VULKAN_SPIRV_H
#define LUM_VULKAN_SPIRV_H

#include <stdint.h>

enum { HEADER_ID_BOUND = 3, HEADER_WORDS = 5 };

enum {
    OP_TYPE_INT = 21,
    OP_TYPE_POINTER = 32,
    OP_CONSTANT = 43,
    OP_VARIABLE = 59,
    OP_LOAD = 61,
    OP_STORE = 62,
    OP_ACCESS_CHAIN = 65,
    OP_DECORATE = 71,
    OP_MEMBER_DECORATE = 72
};

enum { DECORATION_BUILT_IN = 11, DECORATION_BINDING = 33, DECORATION_DESCRIPTOR_SET = 34 };
enum { BUILT_IN_POINT_SIZE = 1 };
enum { STORAGE_UNIFORM = 2, STORAGE_PUSH_CONSTANT = 9 };

static inline uint32_t spirv_op(const uint32_t *instruction) {
    return *instruction & UINT16_MAX;
}

static inline uint32_t spirv_length(const uint32_t *instruction) {
    return *instruction >> 16;
}

#endif
