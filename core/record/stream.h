/* What a recorder has recorded: the arrays that a backend receives, and the steps that divide them
 * into passes. The context's recorder empties the arrays after each pass, and keeps no steps. */
#ifndef LCORE_RECORD_STREAM_H
#define LCORE_RECORD_STREAM_H

#include "resource/framebuffer.h"
#include "transfer/query.h"
#include "transfer/transfer.h"

/* One number for each of a stream's arrays: in items, and for `uniforms` in bytes. */
typedef struct lcore_stream_offsets {
    uint32_t commands, uses, states, uniforms, queries;
} lcore_stream_offsets;

/* A pass in the stream. It has offsets, not pointers, because the arrays move as they grow. */
typedef struct lcore_pass_step {
    lum_pass desc;                    /* its pointers are filled in when the pass runs */
    lcore_framebuffer_object *target; /* null for a compute pass */
    lcore_stream_offsets start;
    uint32_t state_changes, query_commands; /* how many of its commands are of these two sorts */
    bool has_indices;                       /* it draws a tess that has an index buffer */
    bool has_new_program;                   /* it uses one that had not run when recorded */
    char label[64];
} lcore_pass_step;

/* A step of a command buffer: a transfer if `transfer.run` is set, and otherwise a pass. */
typedef struct lcore_step {
    lcore_transfer transfer;
    lcore_pass_step pass;
} lcore_step;

/* The ends of `commands` and `uniforms` change with each draw, and so are in lcore_draw_state. */
typedef struct lcore_stream {
    lum_command *commands;
    lum_backend_use *uses; /* each buffer and texture that a pass accesses, once for each pass */
    lum_backend_state *states;
    uint8_t *uniforms;
    lcore_query_part *queries;
    lcore_stream_offsets capacity;
    uint32_t use_count, state_count, query_count;

    lcore_step *steps;
    uint32_t step_count, step_capacity;

    /* A command buffer's private copy of the uniform values of each program that it has opened. */
    uint8_t *value_store;
    uint32_t value_store_size, value_store_capacity;
} lcore_stream;

/* How many of a pass's `command_count` commands are draws or dispatches. */
static inline uint32_t lcore_pass_work_count(const lcore_pass_step *step, uint32_t command_count) {
    return command_count - step->state_changes - step->query_commands;
}

#endif
