/* Programs: linked stages, the interfaces that they were checked against, and uniform values. */
#ifndef LUM_PROGRAM_H
#define LUM_PROGRAM_H

#include <lum/shader.h>

LUM_BEGIN_DECLS

typedef struct lum_uniform_desc {
    const char *name; /* as in lum_reflection; or one item of an array, as "weights[2]" */
    lum_type type;
    uint32_t count;           /* an array's length; 0 if it is none */
    bool optional;            /* the shader need not declare it; setting it then does nothing */
    const lum_layout *layout; /* for a block: the element of the buffers that it will be given */
} lum_uniform_desc;

/* A uniform's position here is its index in lum_shading_set(). */
typedef struct lum_uniform_interface {
    const char *name; /* for messages */
    const lum_uniform_desc *uniforms;
    uint32_t count;
} lum_uniform_interface;

typedef struct lum_program_desc {
    const char *label;
    lum_sources sources;
    const lum_vertex_semantics *inputs;
    const lum_color_semantics *outputs;
    const lum_uniform_interface *uniforms; /* need not list all that the shader has */
} lum_program_desc;

/* Compiles on the calling thread, and refuses stages that do not fit the three interfaces. */
LUM_API lum_program lum_program_create_sized(lum_context context, const lum_program_desc *desc,
                                             size_t size);
static inline lum_program lum_program_create(lum_context context, const lum_program_desc *desc) {
    return lum_program_create_sized(context, desc, sizeof *desc);
}

LUM_API lum_result lum_program_destroy(lum_program program);

/* Both live until the program is reloaded or destroyed, and are null on failure. The warnings are
 * the compiler's, then a line for each attribute and slot that is not used and each optional
 * uniform that is not there. */
LUM_API const lum_reflection *lum_program_reflection(lum_program program);
LUM_API const char *lum_program_warnings(lum_program program);

/* Whether the shader declares a uniform that fits `uniform`. Reports no error if not. */
LUM_API bool lum_program_has_uniform(lum_program program, const lum_uniform_desc *uniform);

/* Gives the same stages and values under another uniform interface, with no compilation. On success
 * the old handle is stale; on failure it is as it was. */
LUM_API lum_program lum_program_adapt(lum_program program, const lum_uniform_interface *uniforms);

/* Replaces the stages. The handle stays, and so does each value that was set and whose uniform has
 * the same name and type. On failure the old stages stay. Gates that are open and command buffers
 * that were recorded keep the old stages. Context thread. */
LUM_API lum_result lum_program_reload(lum_program program, const lum_sources *sources);

LUM_END_DECLS

#endif
