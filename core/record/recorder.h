/* The recorder, which turns the calls on gates into passes for a backend.
 *
 * A context has one "immediate" recorder, which runs each pass as soon as the pass ends. Each
 * command buffer has its own recorder, which keeps its passes and transfers as steps until it is
 * submitted.
 *
 * One thread at a time uses a recorder, so its fields need no lock; the few that another thread
 * touches are atomic. A draw writes to no memory but the recorder's, so threads that record into
 * different command buffers share no cache line. The recorder takes a reference to an object when
 * it first meets it, and from then on finds the object in its own table. */
#ifndef LCORE_RECORD_RECORDER_H
#define LCORE_RECORD_RECORDER_H

#include "record/draw.h"
#include "record/execute.h"
#include "record/gate_state.h"
#include "record/held_table.h"
#include "record/pass.h"
#include "record/stream.h"

/* Bytes left unused around what each draw writes, so that another thread's memory is never on the
 * same cache line, nor on the neighbour that a processor prefetches with it. */
enum { LCORE_CACHE_PADDING = 128 };

struct lum_recorder {
    char padding_before[LCORE_CACHE_PADDING];

    /* `live` and `hot` are all that a repeated draw reads of the recorder; keep them adjacent. */
    lcore_live_gates live;
    lcore_draw_state hot;
    lcore_open_gates gates;
    lcore_current_pass pass;

    /* Fixed from creation to destruction. */
    lcore_context_object *context;
    lcore_object *owner; /* the command buffer; null for the context's recorder */
    bool immediate;      /* this is the context's recorder */

    _Atomic uint64_t thread; /* the thread that has claimed the recorder, or 0 */

    /* What holds for the recording as a whole, since it was last cleared. */
    const lcore_caps *caps;        /* of the device that it was checked for; null while empty */
    uint32_t uniform_alignment;    /* of the uniform blocks in `stream` */
    _Atomic lum_features features; /* that the steps need; a switch of backend reads this too */
    lum_result first_error;        /* of any gate; a recording with an error cannot be submitted */
    bool copies_indices; /* a step writes an index buffer, so indices are checked between steps */

    lcore_held_table held;
    lcore_stream stream;
    lcore_execute_scratch scratch;

    lum_recorder *next_spare; /* in the process's list of destroyed recorders, under its lock */
    char padding_after[LCORE_CACHE_PADDING];
};

/* Creating returns null for lack of memory. Destroying keeps the struct itself for reuse and never
 * frees it, so that a gate, which points to its recorder, can be checked long after it closed. */
lum_recorder *lcore_recorder_create(lcore_context_object *context, bool immediate);
void lcore_recorder_destroy(lum_recorder *recorder);

/* Closes the gates, drops what was recorded, and releases the held objects. */
void lcore_recorder_clear(lum_recorder *recorder);

/* Drops the commands, uses, states, uniforms and query parts from these offsets on, and makes the
 * current pass start there. */
void lcore_recorder_rewind(lum_recorder *recorder, lcore_stream_offsets offsets);

/* Call this before recording anything. The first call after clearing fixes `caps`, so that a whole
 * recording is checked for one device even if the context switches backend meanwhile. */
void lcore_recorder_capture_caps(lum_recorder *recorder);

/* Grows the stream until `hot.free_commands` is at least 1. False for lack of memory. */
bool lcore_recorder_reserve(lum_recorder *recorder);

/* Appends a command that changes state. `hot.free_commands` must not be 0. */
static inline void lcore_recorder_emit_reserved(lum_recorder *recorder, lum_op op, uint32_t slot,
                                                const lcore_object *object, uint32_t value) {
    lum_command *command = recorder->hot.cursor++;
    recorder->hot.free_commands--;
    recorder->pass.step.state_changes++;
    command->op = op;
    command->slot = slot;
    command->as.object.ref = (const lum_backend_ref *)object;
    command->as.object.value = value;
}

/* Appends a command that changes state, growing the stream if it is full. */
static inline lum_result lcore_recorder_emit(lum_recorder *recorder, lum_op op, uint32_t slot,
                                             const lcore_object *object, uint32_t value) {
    if (recorder->hot.free_commands == 0 && !lcore_recorder_reserve(recorder)) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lcore_recorder_emit_reserved(recorder, op, slot, object, value);
    return LUM_OK;
}

/* Makes the next draw take the checked path. lcore_draw_state says when this must be called. */
void lcore_recorder_forget_cached_draw(lum_recorder *recorder);

#endif
