/* Turning 1D samplers and images into 2D ones.
 *
 * Some devices, AMD's among them, have depth formats only in 2D images. A sampler1D may be given
 * any texture, so on such a device all 1D textures are 2D images one texel high. Coordinates,
 * gradients and offsets gain a y of 0, and sizes lose their height. */
#include "spirv/module.h"

#include <string.h>

/* Bounds on the words that the rewrite adds: for each image instruction, and once for a module. */
enum { GROWTH_PER_INSTRUCTION = 48, GROWTH_PER_MODULE = 32 };

/* Indexes the tables of types and constants below. */
typedef enum scalar_kind { FLOATS, INTS, SCALAR_KINDS } scalar_kind;

typedef struct word_list {
    uint32_t *words;
    size_t count;
} word_list;

typedef struct promotion {
    const lvk_spirv *module;
    word_list globals;   /* all before the first function; new types and constants go at its end */
    word_list functions; /* the rest */
    uint32_t next_id;
    /* By id: the earlier type that a type has become equal to, or 0. SPIR-V forbids duplicates. */
    uint32_t *merged_into;
    uint32_t types[SCALAR_KINDS][4]; /* by number of components; 0 until needed */
    uint32_t zeros[SCALAR_KINDS];
} promotion;

/* Where an image instruction has its operands, as word indices. */
typedef struct image_access {
    uint32_t image, coordinate; /* `coordinate` is 0 for a size query */
    uint32_t mask;              /* of optional operands; 0 if it can have none */
    scalar_kind kind;           /* of the coordinate */
    bool projective;
} image_access;

/* `image` is 0 for any other instruction. */
static image_access describe_access(uint32_t op) {
    switch (op) {
    case OP_IMAGE_SAMPLE_IMPLICIT_LOD:
    case OP_IMAGE_SAMPLE_EXPLICIT_LOD:
        return (image_access){3, 4, 5, FLOATS, false};
    case OP_IMAGE_SAMPLE_DREF_IMPLICIT_LOD:
    case OP_IMAGE_SAMPLE_DREF_EXPLICIT_LOD:
        return (image_access){3, 4, 6, FLOATS, false};
    case OP_IMAGE_SAMPLE_PROJ_IMPLICIT_LOD:
    case OP_IMAGE_SAMPLE_PROJ_EXPLICIT_LOD:
        return (image_access){3, 4, 5, FLOATS, true};
    case OP_IMAGE_SAMPLE_PROJ_DREF_IMPLICIT_LOD:
    case OP_IMAGE_SAMPLE_PROJ_DREF_EXPLICIT_LOD:
        return (image_access){3, 4, 6, FLOATS, true};
    case OP_IMAGE_QUERY_LOD:
        return (image_access){3, 4, 0, FLOATS, false};
    case OP_IMAGE_FETCH:
    case OP_IMAGE_READ:
        return (image_access){3, 4, 5, INTS, false};
    case OP_IMAGE_WRITE:
        return (image_access){1, 2, 4, INTS, false};
    case OP_IMAGE_TEXEL_POINTER:
        return (image_access){3, 4, 0, INTS, false};
    case OP_IMAGE_QUERY_SIZE_LOD:
    case OP_IMAGE_QUERY_SIZE:
        return (image_access){3, 0, 0, INTS, false};
    default:
        return (image_access){0};
    }
}

static uint32_t *append(word_list *list, const uint32_t *words, size_t count) {
    uint32_t *added = memcpy(list->words + list->count, words, count * sizeof *words);
    list->count += count;
    return added;
}

static void emit(word_list *list, uint32_t op, const uint32_t *operands, uint32_t count) {
    list->words[list->count++] = spirv_head(op, count + 1);
    append(list, operands, count);
}

#define EMIT(list, op, ...)                                                                        \
    emit(list, op, (const uint32_t[]){__VA_ARGS__},                                                \
         (uint32_t)LUM_COUNT(((const uint32_t[]){__VA_ARGS__})))

/* Returns the id of the first type whose declaration equals `type` in all but the id, or 0. */
static uint32_t find_type(const word_list *globals, const uint32_t *type) {
    for (const uint32_t *at = globals->words + HEADER_WORDS; at < globals->words + globals->count;
         at += spirv_length(at)) {
        if (at[0] == type[0] &&
            memcmp(at + 2, type + 2, (spirv_length(at) - 2) * sizeof *at) == 0) {
            return at[1];
        }
    }
    return 0;
}

static uint32_t declare_type(promotion *run, uint32_t *type) {
    type[1] = find_type(&run->globals, type);
    if (!type[1]) {
        type[1] = run->next_id++;
        append(&run->globals, type, spirv_length(type));
    }
    return type[1];
}

static uint32_t type_of(promotion *run, scalar_kind kind, uint32_t components) {
    uint32_t *known = run->types[kind];
    if (!known[1]) {
        uint32_t head = kind == INTS ? spirv_head(OP_TYPE_INT, 4) : spirv_head(OP_TYPE_FLOAT, 3);
        known[1] = declare_type(run, (uint32_t[]){head, 0, 32, 1});
    }
    if (!known[components]) {
        known[components] =
            declare_type(run, (uint32_t[]){spirv_head(OP_TYPE_VECTOR, 4), 0, known[1], components});
    }
    return known[components];
}

static uint32_t zero_of(promotion *run, scalar_kind kind) {
    if (!run->zeros[kind]) {
        uint32_t type = type_of(run, kind, 1);
        run->zeros[kind] = run->next_id++;
        EMIT(&run->globals, OP_CONSTANT, type, run->zeros[kind], 0);
    }
    return run->zeros[kind];
}

/* A scalar is its own first component. */
static uint32_t component_of(promotion *run, scalar_kind kind, uint32_t value, uint32_t index) {
    if (spirv_op(lvk_spirv_type_of(run->module, value)) != OP_TYPE_VECTOR) {
        return value;
    }
    uint32_t type = type_of(run, kind, 1);
    uint32_t id = run->next_id++;
    EMIT(&run->functions, OP_COMPOSITE_EXTRACT, type, id, value, index);
    return id;
}

/* Gives (x, 0), or (x, 0, w) where `w` is the layer or the divisor of a projection. Further
 * components, which glslang leaves in the coordinates of shadow lookups, are unused. */
static uint32_t with_y(promotion *run, scalar_kind kind, uint32_t value, bool has_w) {
    uint32_t x = component_of(run, kind, value, 0);
    uint32_t w = has_w ? component_of(run, kind, value, 1) : 0;
    uint32_t y = zero_of(run, kind);
    uint32_t type = type_of(run, kind, has_w ? 3 : 2);
    uint32_t id = run->next_id++;
    emit(&run->functions, OP_COMPOSITE_CONSTRUCT, (const uint32_t[]){type, id, x, y, w},
         has_w ? 5 : 4);
    return id;
}

static uint32_t constant_with_y(promotion *run, uint32_t x) {
    uint32_t y = zero_of(run, INTS);
    uint32_t type = type_of(run, INTS, 2);
    uint32_t id = run->next_id++;
    EMIT(&run->globals, OP_CONSTANT_COMPOSITE, type, id, x, y);
    return id;
}

static void promote_optional_operands(promotion *run, uint32_t *mask) {
    uint32_t *operand = mask + 1;
    operand += *mask & IMAGE_OPERAND_BIAS ? 1 : 0;
    operand += *mask & IMAGE_OPERAND_LOD ? 1 : 0;
    for (int axis = 0; axis < 2 && (*mask & IMAGE_OPERAND_GRAD); axis++, operand++) {
        *operand = with_y(run, FLOATS, *operand, false);
    }
    if (*mask & IMAGE_OPERAND_CONST_OFFSET) {
        *operand = constant_with_y(run, *operand);
    } else if (*mask & IMAGE_OPERAND_OFFSET) {
        *operand = with_y(run, INTS, *operand, false);
    }
}

static void promote_size_query(promotion *run, const uint32_t *query, bool arrayed) {
    uint32_t type = type_of(run, INTS, arrayed ? 3 : 2);
    uint32_t size = run->next_id++;
    uint32_t *copy = append(&run->functions, query, spirv_length(query));
    copy[1] = type;
    copy[2] = size;
    if (arrayed) {
        EMIT(&run->functions, OP_VECTOR_SHUFFLE, query[1], query[2], size, size, 0, 2);
    } else {
        EMIT(&run->functions, OP_COMPOSITE_EXTRACT, query[1], query[2], size, 0);
    }
}

static void promote_access(promotion *run, const uint32_t *at, image_access access, bool arrayed) {
    /* The longest has six words, a mask, two gradients and an offset. */
    uint32_t copy[16];
    uint32_t length = lvk_min(spirv_length(at), LUM_COUNT(copy));
    memcpy(copy, at, length * sizeof *at);
    bool has_w = access.projective || (arrayed && spirv_op(at) != OP_IMAGE_QUERY_LOD);
    copy[access.coordinate] = with_y(run, access.kind, at[access.coordinate], has_w);
    if (access.mask && access.mask < length) {
        promote_optional_operands(run, &copy[access.mask]);
    }
    append(&run->functions, copy, length);
}

/* The original OpTypeImage of a value that is a sampled image, an image, or a pointer to either. */
static const uint32_t *image_type_of(const lvk_spirv *module, uint32_t value) {
    const uint32_t *type = lvk_spirv_type_of(module, value);
    if (spirv_op(type) == OP_TYPE_POINTER) {
        type = module->definitions[type[3]];
    }
    return spirv_op(type) == OP_TYPE_SAMPLED_IMAGE ? module->definitions[type[2]] : type;
}

static void follow_merge(const promotion *run, uint32_t *type) {
    if (run->merged_into[*type]) {
        *type = run->merged_into[*type];
    }
}

static void copy_code(promotion *run, const uint32_t *at) {
    image_access access = describe_access(spirv_op(at));
    const uint32_t *image = access.image ? image_type_of(run->module, at[access.image]) : NULL;
    if (image && image[3] == IMAGE_DIM_1D) {
        bool arrayed = image[5] != 0;
        if (access.coordinate) {
            promote_access(run, at, access, arrayed);
        } else {
            promote_size_query(run, at, arrayed);
        }
        return;
    }
    uint32_t *copy = append(&run->functions, at, spirv_length(at));
    bool defines_value = spirv_length(at) >= 3 && at[2] < run->module->words[HEADER_ID_BOUND] &&
                         run->module->definitions[at[2]] == at;
    if (defines_value) {
        follow_merge(run, &copy[1]);
    }
}

static void copy_global(promotion *run, const uint32_t *at) {
    uint32_t op = spirv_op(at);
    uint32_t *copy = append(&run->globals, at, spirv_length(at));
    if (op == OP_TYPE_IMAGE && copy[3] == IMAGE_DIM_1D) {
        copy[3] = IMAGE_DIM_2D;
    } else if (op == OP_TYPE_SAMPLED_IMAGE || op == OP_TYPE_ARRAY) {
        follow_merge(run, &copy[2]);
    } else if (op == OP_TYPE_POINTER) {
        follow_merge(run, &copy[3]);
    }
    if (op == OP_TYPE_IMAGE || op == OP_TYPE_SAMPLED_IMAGE) {
        uint32_t first = find_type(&run->globals, copy);
        if (first != at[1]) {
            run->merged_into[at[1]] = first;
            run->globals.count -= spirv_length(at);
        }
    }
}

static void promote(promotion *run) {
    append(&run->globals, run->module->words, HEADER_WORDS);
    LVK_SPIRV_EACH(at, run->module) {
        if (run->functions.count || spirv_op(at) == OP_FUNCTION) {
            copy_code(run, at);
        } else {
            copy_global(run, at);
        }
    }
    append(&run->globals, run->functions.words, run->functions.count);
    run->globals.words[HEADER_ID_BOUND] = run->next_id;
}

lum_result lvk_spirv_promote_1d(lum_device *device, lvk_spirv *module) {
    bool has_1d = false;
    size_t capacity = module->count + GROWTH_PER_MODULE;
    LVK_SPIRV_EACH(at, module) {
        has_1d |= spirv_op(at) == OP_TYPE_IMAGE && at[3] == IMAGE_DIM_1D;
        capacity += describe_access(spirv_op(at)).image ? GROWTH_PER_INSTRUCTION : 0;
    }
    if (!has_1d) {
        return LUM_OK;
    }
    uint32_t bound = module->words[HEADER_ID_BOUND];
    uint32_t *words = lvk_alloc(device, (2 * capacity + bound) * sizeof *words);
    if (!words) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    promotion run = {
        .module = module,
        .globals = {words, 0},
        .functions = {words + capacity, 0},
        .next_id = bound,
        .merged_into = words + 2 * capacity,
    };
    promote(&run);
    return lvk_spirv_replace(device, module, words, run.globals.count);
}
