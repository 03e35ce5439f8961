/* A program is a handle to an interface, which leads to an executable. Adapting makes a new
 * interface on the same executable, and reloading makes both anew, so whatever was recorded keeps
 * its own. */
#ifndef LUM_CORE_PROGRAM_H
#define LUM_CORE_PROGRAM_H

#include "arena.h"
#include "arithmetic.h"
#include "color.h"
#include "context.h"
#include "data.h"

/* What a sampler, image or block is set to. It does not keep the object alive. */
typedef struct lum_bound {
    uint64_t id;
    uint64_t level;
} lum_bound;

/* A loose uniform or a resource, and its place in the executable's values. */
typedef struct lum_variable {
    const char *name;
    lum_type type;
    uint32_t count; /* at least 1 */
    bool is_array;
    uint32_t offset, stride, matrix_stride;
    const lum_shader_resource *resource; /* if so, its values are lum_bound */
    _Atomic uint64_t fitting_layout;     /* the hash of the last layout that fitted this block */
    bool was_set;                        /* context thread */
} lum_variable;

typedef struct lum_executable {
    lum_object base;
    lum_arena arena;
    lum_shader *shader;
    const lum_reflection *reflection;
    lum_vertex_semantics semantics;
    uint64_t semantics_hash;
    lum_color_set colors;
    bool colors_given;
    uint32_t locations;       /* a mask of those that it reads */
    uint32_t primitives;      /* a mask of 1 << lum_primitive, for those that it takes */
    uint32_t written_slots;   /* a mask */
    lum_scalar output_scalar; /* with no colour semantics: of its output, if it has one */
    bool is_compute, writes_storage;

    lum_variable *variables; /* the loose uniforms, then the resources */
    uint32_t variable_count;
    uint32_t *by_name; /* a hash table of positions plus one */
    uint32_t by_name_mask;

    /* The block of loose uniforms, then those that are not used, then what is bound. */
    uint32_t values_size;
    uint8_t *values; /* context thread */
    lum_mutex lock;
    uint8_t *published; /* under the lock: the values when a shading gate last ended */
} lum_executable;

/* Some items of a variable. A null variable is an optional uniform that is not there. */
typedef struct lum_uniform_target {
    lum_variable *variable;
    uint32_t first, count;
} lum_uniform_target;

typedef struct lum_setter {
    /* A value of this type and size is simply copied to this offset. */
    uint32_t direct_type;
    uint32_t offset;
    size_t direct_size;
    /* For a sampler that the shader uses: its type and its slot. Its lum_bound is at `offset`. */
    uint32_t sampler_type;
    uint32_t slot;
    lum_uniform_target target;
} lum_setter;

typedef struct lum_interface {
    lum_object base;
    lum_arena arena;
    lum_executable *executable;
    lum_uniform_interface uniforms;
    const char *warnings;
    lum_setter *setters;
    /* The context thread's. Each is direct only after its first use, which notes `was_set`. */
    lum_setter *own_setters;
} lum_interface;

typedef struct lum_program_object {
    lum_object base;
    lum_mutex lock; /* the context thread needs it only to write */
    lum_interface *interface;
} lum_program_object;

extern const lum_kind lum_program_kind;

/* These give a reference to an object that has no live handle. */
lum_result lum_executable_create(lum_context_object *context, const lum_program_desc *desc,
                                 lum_executable **created);
lum_result lum_interface_create(lum_executable *executable, const lum_uniform_interface *uniforms,
                                lum_interface **created);
lum_interface *lum_program_interface(lum_program_object *program);

/* Checks its inputs and outputs against its semantics, and notes what it reads and writes. */
lum_result lum_executable_match(lum_executable *executable);
lum_result lum_executable_check_device(const lum_executable *executable, const lum_caps *caps);

lum_result lum_variables_create(lum_executable *executable);

/* "name" gives all its items, and "name[2]" those from there on. */
lum_result lum_variable_find(const lum_executable *executable, const char *name,
                             lum_uniform_target *target);

/* From tightly packed values to their places. */
void lum_variable_store(const lum_uniform_target *target, uint8_t *values, const void *packed,
                        uint32_t count);

/* Context thread. */
void lum_values_publish(lum_executable *executable);
void lum_values_carry_over(lum_executable *to, const lum_executable *from);

/* Whether the shader has a uniform that fits the description. */
lum_result lum_uniform_resolve(const lum_executable *executable, const lum_uniform_desc *desc,
                               lum_uniform_target *target);

#endif
