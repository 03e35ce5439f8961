#ifndef LCORE_RESOURCE_TESS_H
#define LCORE_RESOURCE_TESS_H

#include "base/arena.h"
#include "resource/buffer.h"

typedef struct lcore_tess_buffer {
    lcore_buffer_object *buffer;
    lum_tess_part part;
    const char *attribute; /* if it is deinterleaved */
} lcore_tess_buffer;

typedef struct lcore_tess_object {
    lcore_object base;
    uint64_t semantics_hash;
    uint32_t locations; /* a mask of those that it feeds */
    lum_primitive primitive;
    /* What a draw takes by default, and may take at most. */
    _Atomic uint32_t default_count, default_instances;
    _Atomic uint32_t capacity, instance_capacity;
    lcore_buffer_object *first_of[3]; /* by lum_tess_part; null for a part that it lacks */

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

/* Works out the defaults and capacities from its buffers. */
void lcore_tess_update_counts(lcore_tess_object *tess);

/* Whether every index is inside the vertices, with no base vertex. Context thread. */
static inline bool lcore_tess_indices_in_range(const lcore_tess_object *tess) {
    const lcore_buffer_object *indices = tess->first_of[LUM_TESS_INDICES];
    const lcore_buffer_object *vertices = tess->first_of[LUM_TESS_VERTICES];
    return !indices || !vertices || indices->index_bound <= vertices->count;
}

/* That a draw's indices stay inside the vertices. Context thread. */
lum_result lcore_tess_check_indices(const lcore_tess_object *tess, const lum_command *draw);

#endif
