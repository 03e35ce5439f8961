/* Copies, blits and the generating of mipmaps: checked once, then run at once or kept as a step. */
#ifndef LUM_CORE_TRANSFER_H
#define LUM_CORE_TRANSFER_H

#include "context.h"

typedef struct lum_transfer {
    lum_result (*run)(const struct lum_transfer *transfer);
    lum_object *from, *to;
    uint32_t from_revision, to_revision;
    lum_box from_box, to_box; /* for buffers, x and width; empty for mipmaps */
    lum_aspects aspects;      /* of a blit; 0 for the others */
    bool linear;
} lum_transfer;

/* What one call comes to. It holds references to its objects, also after a failure. */
typedef struct lum_transfer_plan {
    lum_context_object *context; /* if null, that of the first object */
    lum_object *named[2];        /* the objects that the caller named */
    lum_transfer transfers[2];
    uint32_t count;
    lum_features features;
} lum_transfer_plan;

typedef lum_result (*lum_transfer_planner)(lum_transfer_plan *plan, const void *desc, size_t size);

lum_result lum_plan_buffer_copy(lum_transfer_plan *plan, const void *desc, size_t size);
lum_result lum_plan_texture_copy(lum_transfer_plan *plan, const void *desc, size_t size);
lum_result lum_plan_blit(lum_transfer_plan *plan, const void *desc, size_t size);
lum_result lum_plan_mipmaps(lum_transfer_plan *plan, const void *texture, size_t size);

/* Acquires the two objects that a caller named. */
lum_result lum_plan_acquire(lum_transfer_plan *plan, const lum_kind *kind, uint64_t from,
                            uint64_t to);
lum_transfer *lum_plan_add(lum_transfer_plan *plan, lum_object *from, lum_object *to);
void lum_plan_release(lum_transfer_plan *plan);

/* That two boxes in one texture share no layer of a level. */
lum_result lum_transfer_check_apart(const lum_transfer *transfer);

/* Context thread. The last is the body of a public function. */
lum_result lum_texture_copy_through_host(const lum_transfer *transfer);
lum_result lum_transfer_run(const lum_transfer *transfer);
lum_result lum_transfer_now(const char *function, lum_transfer_planner planner, const void *desc,
                            size_t size);

#endif
