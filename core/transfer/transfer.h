/* Transfers: copies, blits and the generation of mipmaps. A "planner" checks the caller's
 * descriptor once, on any thread. The transfers of its plan then run at once, or become steps of a
 * command buffer. */
#ifndef LCORE_TRANSFER_TRANSFER_H
#define LCORE_TRANSFER_TRANSFER_H

#include "device/context_state.h"

/* One checked transfer. It borrows its objects, and is valid while their revisions are these. */
typedef struct lcore_transfer {
    lum_result (*run)(const struct lcore_transfer *transfer);
    lcore_object *from, *to;
    uint32_t from_revision, to_revision;
    lum_box from_box, to_box; /* for buffers, x and width; empty for mipmaps */
    lum_aspects aspects;      /* of a blit; 0 for the others */
    bool linear;
} lcore_transfer;

/* The transfers for one public call; a blit of both colour and depth has two. The plan has
 * references to its operands, so call lcore_plan_release() even after a failure. */
typedef struct lcore_transfer_plan {
    lcore_context_object *context; /* if null, the planner takes the source's context */
    lcore_object *operands[2];     /* the source and destination that the caller named */
    lcore_transfer transfers[2];
    uint32_t count;
    lum_features features;
} lcore_transfer_plan;

typedef lum_result (*lcore_transfer_planner)(lcore_transfer_plan *plan, const void *desc,
                                             size_t size);

lum_result lcore_plan_buffer_copy(lcore_transfer_plan *plan, const void *desc, size_t size);
lum_result lcore_plan_texture_copy(lcore_transfer_plan *plan, const void *desc, size_t size);
lum_result lcore_plan_blit(lcore_transfer_plan *plan, const void *desc, size_t size);
lum_result lcore_plan_mipmaps(lcore_transfer_plan *plan, const void *texture, size_t size);

/* Acquires the two objects that a caller named. */
lum_result lcore_plan_acquire(lcore_transfer_plan *plan, const lcore_kind *kind, uint64_t from,
                              uint64_t to);
lcore_transfer *lcore_plan_add(lcore_transfer_plan *plan, lcore_object *from, lcore_object *to);
void lcore_plan_release(lcore_transfer_plan *plan);

/* Checks that a transfer within one texture does not read and write the same layer of a level. */
lum_result lcore_transfer_check_no_overlap(const lcore_transfer *transfer);

/* Copies texels by reading them back and uploading them. This and all below are for the context
 * thread. */
lum_result lcore_texture_copy_through_host(const lcore_transfer *transfer);

/* First flushes the open pass if it uses either object. Succeeds on a lost device. */
lum_result lcore_transfer_run(const lcore_transfer *transfer);

/* The body of a public function: plans a transfer, runs it, and reports a failure. */
lum_result lcore_transfer_now(const char *function, lcore_transfer_planner planner,
                              const void *desc, size_t size);

#endif
