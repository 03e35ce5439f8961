/* A "tess" (tessellation) is the API's word for a mesh: the buffers of vertices, instances and
 * indices, with a primitive mode. It has a reference to each buffer, and destroying it revokes
 * their handles. Only its counts change after creation. */
#ifndef LCORE_RESOURCE_TESS_H
#define LCORE_RESOURCE_TESS_H

#include "base/arena.h"
#include "resource/buffer.h"

typedef struct lcore_tess_buffer {
    lcore_buffer_object *buffer;
    lum_tess_part part;
    const char *attribute; /* the attribute's name if the tess is deinterleaved, or null */
} lcore_tess_buffer;

typedef struct lcore_tess_object {
    lcore_object base;
    uint64_t semantics_hash;
    uint32_t locations; /* a mask of the attribute locations that it supplies */
    lum_primitive primitive;
    /* The vertices (or indices) and instances that a draw takes by default, and may take at most. A
     * resize changes them as revision.h says. */
    _Atomic uint32_t default_count, default_instances;
    _Atomic uint32_t capacity, instance_capacity;
    lcore_buffer_object *first_of[3]; /* the first buffer of each lum_tess_part, or null */

    lcore_arena arena;
    lum_vertex_semantics semantics;
    lum_mode mode;
    uint32_t patch_size;
    bool deinterleaved;
    uint32_t requested_count, requested_instances; /* the descriptor's defaults */
    lcore_tess_buffer buffers[LUM_MAX_ATTRIBUTES + 1];
    uint32_t buffer_count;
} lcore_tess_object;

extern const lcore_kind lcore_tess_kind;

const char *lcore_mode_name(lum_mode mode);
const char *lcore_tess_part_name(lum_tess_part part);

/* Works out the defaults and capacities from the buffers' counts, at creation and in a resize. */
void lcore_tess_update_counts(lcore_tess_object *tess);

/* Whether a draw with no base vertex can skip lcore_tess_check_indices(). Context thread. */
static inline bool lcore_tess_indices_in_range(const lcore_tess_object *tess) {
    const lcore_buffer_object *indices = tess->first_of[LUM_TESS_INDICES];
    const lcore_buffer_object *vertices = tess->first_of[LUM_TESS_VERTICES];
    return !indices || !vertices || indices->index_bound <= vertices->count;
}

/* Checks that a draw's indices are within the vertices. Context thread. */
lum_result lcore_tess_check_indices(const lcore_tess_object *tess, const lum_command *draw);

#endif
