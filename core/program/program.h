/* A program is a handle to an interface, which leads to an executable. Adapting makes a new
 * interface on the same executable, and reloading makes both anew, so whatever was recorded keeps
 * its own. */
#ifndef LCORE_PROGRAM_PROGRAM_H
#define LCORE_PROGRAM_PROGRAM_H

#include "base/arena.h"
#include "base/arithmetic.h"
#include "base/data.h"
#include "device/context_state.h"
#include "format/color.h"

/* What a sampler, image or block is set to. It does not keep the object alive. */
typedef struct lcore_bound_object {
    uint64_t id;
    uint64_t level;
} lcore_bound_object;

/* A loose uniform or a resource, and its place in the executable's values. */
typedef struct lcore_variable {
    const char *name;
    lum_type type;
    uint32_t count; /* at least 1 */
    bool is_array;
    uint32_t offset, stride, matrix_stride;
    const lum_shader_resource *resource;  /* if so, its values are lcore_bound_object */
    _Atomic uint64_t matched_layout_hash; /* the hash of the last layout that fitted this block */
    bool was_set;                         /* context thread */
} lcore_variable;

typedef struct lcore_executable {
    lcore_object base;
    lcore_arena arena;
    lum_shader *shader;
    const lum_reflection *reflection;
    lum_vertex_semantics semantics;
    uint64_t semantics_hash;
    lcore_color_set colors;
    bool colors_given;
    uint32_t locations;       /* a mask of those that it reads */
    uint32_t primitives;      /* a mask of 1 << lum_primitive, for those that it takes */
    uint32_t written_slots;   /* a mask */
    lum_scalar output_scalar; /* with no colour semantics: of its output, if it has one */
    bool is_compute, writes_storage;

    lcore_variable *variables; /* the loose uniforms, then the resources */
    uint32_t variable_count;
    uint32_t *by_name; /* a hash table of positions plus one */
    uint32_t by_name_mask;

    /* The block of loose uniforms, then those that are not used, then what is bound. */
    uint32_t values_size;
    uint8_t *values; /* context thread */
    lcore_mutex lock;
    uint8_t *published; /* under the lock: the values when a shading gate last ended */
} lcore_executable;

/* Some items of a variable. A null variable is an optional uniform that is not there. */
typedef struct lcore_uniform_target {
    lcore_variable *variable;
    uint32_t first, count;
} lcore_uniform_target;

typedef struct lcore_setter {
    /* A value of this type and size is simply copied to this offset. */
    uint32_t direct_type;
    uint32_t offset;
    size_t direct_size;
    /* For a sampler that the shader uses: its type and its slot. Its lcore_bound_object is at
     * `offset`. */
    uint32_t sampler_type;
    uint32_t slot;
    lcore_uniform_target target;
} lcore_setter;

typedef struct lcore_interface {
    lcore_object base;
    lcore_arena arena;
    lcore_executable *executable;
    lum_uniform_interface uniforms;
    const char *warnings;
    lcore_setter *setters;
    /* The context thread's. Each is direct only after its first use, which notes `was_set`. */
    lcore_setter *immediate_setters;
} lcore_interface;

typedef struct lcore_program_object {
    lcore_object base;
    lcore_mutex lock; /* the context thread needs it only to write */
    lcore_interface *interface;
} lcore_program_object;

extern const lcore_kind lcore_program_kind;

/* These give a reference to an object that has no live handle. */
lum_result lcore_executable_create(lcore_context_object *context, const lum_program_desc *desc,
                                   lcore_executable **created);
lum_result lcore_interface_create(lcore_executable *executable,
                                  const lum_uniform_interface *uniforms, lcore_interface **created);
lcore_interface *lcore_program_interface(lcore_program_object *program);

/* Checks its inputs and outputs against its semantics, and notes what it reads and writes. */
lum_result lcore_executable_match(lcore_executable *executable);
lum_result lcore_executable_check_device(const lcore_executable *executable,
                                         const lcore_caps *caps);

lum_result lcore_variables_create(lcore_executable *executable);

/* "name" gives all its items, and "name[2]" those from there on. */
lum_result lcore_variable_find(const lcore_executable *executable, const char *name,
                               lcore_uniform_target *target);

/* From tightly packed values to their places. */
void lcore_variable_store(const lcore_uniform_target *target, uint8_t *values, const void *packed,
                          uint32_t count);

/* Context thread. */
void lcore_values_publish(lcore_executable *executable);
void lcore_values_carry_over(lcore_executable *to, const lcore_executable *from);

/* Whether the shader has a uniform that fits the description. */
lum_result lcore_uniform_resolve(const lcore_executable *executable, const lum_uniform_desc *desc,
                                 lcore_uniform_target *target);

#endif
