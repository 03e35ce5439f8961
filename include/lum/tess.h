/* Tessellations: vertices, indices and instances, and how they are joined. */
#ifndef LUM_TESS_H
#define LUM_TESS_H

#include <lum/buffer.h>
#include <lum/vertex.h>

LUM_BEGIN_DECLS

typedef enum lum_mode {
    LUM_MODE_POINT,
    LUM_MODE_LINE,
    LUM_MODE_LINE_STRIP,
    LUM_MODE_TRIANGLE,
    LUM_MODE_TRIANGLE_STRIP,
    LUM_MODE_TRIANGLE_FAN,
    LUM_MODE_PATCH,
    LUM_MODE_COUNT
} lum_mode;

/* In a strip or fan, the type's maximum starts a new one. A draw that would use an index past the
 * vertices is refused. */
typedef enum lum_index_type {
    LUM_INDEX_NONE,
    LUM_INDEX_U8,
    LUM_INDEX_U16,
    LUM_INDEX_U32
} lum_index_type;

typedef struct lum_attribute_data {
    const char *name;
    lum_data data;
} lum_attribute_data;

/* Data with a size but null bytes reserves that much, as zeros. With no layouts and no indices the
 * tess is attributeless, and needs `vertex_count`. */
typedef struct lum_tess_desc {
    const char *label;
    const lum_vertex_semantics *semantics;
    lum_mode mode;
    uint32_t patch_size; /* for LUM_MODE_PATCH; 3 */
    const lum_vertex_layout *vertex_layout;
    const lum_vertex_layout *instance_layout;
    lum_data vertices; /* interleaved */
    lum_data instances;
    bool deinterleaved;
    const lum_attribute_data
        *attributes; /* deinterleaved: one array for each field of both layouts */
    uint32_t attribute_count;
    lum_index_type index_type; /* taken from the indices' item size if that is given */
    lum_data indices;
    uint32_t vertex_count;   /* drawn by default: every index, else every vertex */
    uint32_t instance_count; /* drawn by default: every instance, else 1 */
    lum_usage usage;         /* LUM_USAGE_STORAGE lets shaders read and write its buffers */
    bool mappable;           /* as in lum_buffer_desc */
} lum_tess_desc;

LUM_API lum_tess lum_tess_create_sized(lum_context context, const lum_tess_desc *desc, size_t size);
static inline lum_tess lum_tess_create(lum_context context, const lum_tess_desc *desc) {
    return lum_tess_create_sized(context, desc, sizeof *desc);
}

LUM_API lum_result lum_tess_destroy(lum_tess tess);

/* The parts, to write, read, map, copy or bind. They live as long as the tess. Vertices and
 * instances are for interleaved storage, and single attributes for deinterleaved. */
LUM_API lum_buffer lum_tess_vertices(lum_tess tess);
LUM_API lum_buffer lum_tess_instances(lum_tess tess);
LUM_API lum_buffer lum_tess_indices(lum_tess tess);
LUM_API lum_buffer lum_tess_attribute(lum_tess tess, const char *name);

typedef enum lum_tess_part {
    LUM_TESS_VERTICES,
    LUM_TESS_INDICES,
    LUM_TESS_INSTANCES
} lum_tess_part;

/* How many it stores; 0 on failure. */
LUM_API uint32_t lum_tess_count(lum_tess tess, lum_tess_part part);

/* Keeps what fits, and adds zeros. Context thread. */
LUM_API lum_result lum_tess_resize(lum_tess tess, lum_tess_part part, uint32_t count);

/* Which part of a tess to draw, in indices if it has them. Make one with the functions below; an
 * explicit count of 0 draws nothing. */
typedef struct lum_view {
    uint32_t first;
    uint32_t count_plus_one;     /* 0: up to the tess's default */
    uint32_t instances_plus_one; /* 0: the tess's default */
    int32_t base_vertex;
} lum_view;

static inline lum_view lum_view_slice(uint32_t first, uint32_t count) {
    lum_view view = {first, count + 1, 0, 0};
    return view;
}

static inline lum_view lum_view_whole(void) {
    return lum_view_slice(0, LUM_ALL);
}

static inline lum_view lum_view_sub(uint32_t count) {
    return lum_view_slice(0, count);
}

static inline lum_view lum_view_instanced(lum_view view, uint32_t instances) {
    view.instances_plus_one = instances + 1;
    return view;
}

/* Adds `base_vertex` to each index. */
static inline lum_view lum_view_base_vertex(lum_view view, int32_t base_vertex) {
    view.base_vertex = base_vertex;
    return view;
}

LUM_END_DECLS

#endif
