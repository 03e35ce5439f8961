/* Programs, in three levels:
 * - an executable is the compiled stages, with the values of their uniforms;
 * - an interface matches the application's list of uniforms to one executable;
 * - a program, which alone has a public handle, points to an interface.
 *
 * Adapting a program makes a new interface on the same executable, and reloading makes both anew. A
 * recording holds the interface and the executable themselves, so neither affects it. */
#ifndef LCORE_PROGRAM_PROGRAM_H
#define LCORE_PROGRAM_PROGRAM_H

#include "base/arena.h"
#include "base/arithmetic.h"
#include "base/data.h"
#include "device/context_state.h"
#include "format/color.h"

/* The value of a sampler, image or block: the handle of what is bound, which is no reference, and
 * an image's level. */
typedef struct lcore_bound_object {
    uint64_t id;
    uint64_t level;
} lcore_bound_object;

/* A loose uniform (one outside any block) or a resource (a sampler, image or block), and its place
 * in the executable's values. */
typedef struct lcore_variable {
    const char *name;
    lum_type type;
    uint32_t count; /* at least 1 */
    bool is_array;
    uint32_t offset, stride, matrix_stride;
    const lum_shader_resource *resource; /* null for a loose uniform */
    /* The hash of the last buffer layout that matched this block, so that the check is not
     * repeated. */
    _Atomic uint64_t matched_layout_hash;
    /* The application has set the variable, so a reload keeps its value. Context thread. */
    bool was_set;
} lcore_variable;

/* An executable never changes, so any thread may read it, except where a field says otherwise. */
typedef struct lcore_executable {
    lcore_object base;
    lcore_arena arena;
    lum_shader *shader;
    const lum_reflection *reflection;
    lum_vertex_semantics semantics;
    uint64_t semantics_hash;
    lcore_color_set colors;
    bool colors_given;
    uint32_t locations;       /* a mask of the attribute locations that it reads */
    uint32_t primitives;      /* a mask of 1 << lum_primitive, for those that it accepts */
    uint32_t written_slots;   /* a mask of the colour slots that it writes */
    lum_scalar output_scalar; /* the scalar of its output, if it has no colour semantics */
    bool is_compute, writes_storage;
    _Atomic bool has_run; /* a pass has used it on this driver; the context thread writes this */

    lcore_variable *variables; /* the loose uniforms, then the resources */
    uint32_t variable_count;
    uint32_t *by_name; /* a hash table of positions in `variables`, plus one; 0 is empty */
    uint32_t by_name_mask;

    /* The values are the block of loose uniforms that a draw receives, then the loose uniforms that
     * the shader does not use, then a lcore_bound_object for each item of each resource. */
    uint32_t values_size;
    uint8_t *values; /* only the context thread may use these */
    lcore_mutex lock;
    /* `lock` guards this copy of `values`, which is made whenever a shading gate on the context
     * ends. Command buffers start from it. */
    uint8_t *published;
} lcore_executable;

/* A range of a variable's array items. The variable is null for an optional uniform that the shader
 * lacks. */
typedef struct lcore_uniform_target {
    lcore_variable *variable;
    uint32_t first, count;
} lcore_uniform_target;

/* How lum_shading_set() stores one uniform of an interface. A fast path that does not apply to the
 * uniform has a type that no value has. */
typedef struct lcore_setter {
    /* A value of this type and size is simply copied to this offset. */
    uint32_t direct_type;
    uint32_t offset;
    size_t direct_size;
    /* For a sampler that the shader uses: its type and its slot. Its value is at `offset`. */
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
    /* The setters of the context's recorder; command buffers use `setters`, which never change.
     * Each gets its fast path only after its first use, so that the slow path can note `was_set`.
     * Context thread. */
    lcore_setter *immediate_setters;
} lcore_interface;

typedef struct lcore_program_object {
    lcore_object base;
    /* The lock guards `interface`. Only the context thread writes that, and so may read it without
     * the lock. */
    lcore_mutex lock;
    lcore_interface *interface;
} lcore_program_object;

extern const lcore_kind lcore_program_kind;

/* These give the caller the only reference to a new object, whose handle is already revoked. The
 * executable still has to be published. Any thread. */
lum_result lcore_executable_create(lcore_context_object *context, const lum_program_desc *desc,
                                   lcore_executable **created);
lum_result lcore_interface_create(lcore_executable *executable,
                                  const lum_uniform_interface *uniforms, lcore_interface **created);

/* Returns a new reference to the program's current interface. Any thread. */
lcore_interface *lcore_program_interface(lcore_program_object *program);

/* Checks the shader's inputs and outputs against the semantics, and notes what it reads and
 * writes. */
lum_result lcore_executable_match(lcore_executable *executable);
lum_result lcore_executable_check_device(const lcore_executable *executable,
                                         const lcore_caps *caps);

lum_result lcore_variables_create(lcore_executable *executable);

/* Finds a uniform by name. "name" gives all its items, and "name[2]" those from the third on. */
lum_result lcore_variable_find(const lcore_executable *executable, const char *name,
                               lcore_uniform_target *target);

/* Copies `count` tightly packed items to their places in `values`, with the shader's strides. */
void lcore_variable_store(const lcore_uniform_target *target, uint8_t *values, const void *packed,
                          uint32_t count);

/* Publishing copies `values` to `published`. Carrying over, in a reload, copies the bindings and
 * the values that the application has set to variables of the same name and type. Context
 * thread. */
void lcore_values_publish(lcore_executable *executable);
void lcore_values_carry_over(lcore_executable *to, const lcore_executable *from);

/* Finds the uniform that `desc` names, and checks its type, length and layout. */
lum_result lcore_uniform_resolve(const lcore_executable *executable, const lum_uniform_desc *desc,
                                 lcore_uniform_target *target);

#endif
