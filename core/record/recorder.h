/* What gates record into. A context has one recorder, which runs each pass as soon as it ends, and
 * so has each command buffer, which keeps its passes as steps.
 *
 * A recorder writes to no memory but its own while it draws. It takes a reference to an object when
 * it first meets it, and finds it in its own table from then on. */
#ifndef LCORE_RECORD_RECORDER_H
#define LCORE_RECORD_RECORDER_H

#include "program/program.h"
#include "resource/framebuffer.h"
#include "resource/tess.h"
#include "transfer/query.h"
#include "transfer/transfer.h"

/* No gate has this serial. */
#define LCORE_NO_GATE UINT64_MAX

/* An object that the recorder holds. */
typedef struct lcore_held {
    uint64_t id;
    lcore_object *object;
    uint32_t revision;
    uint32_t pass;  /* the number of the last pass that used it */
    uint32_t use;   /* its position in `uses` then */
    uint32_t extra; /* a program's interface in `held`; an executable's offset in `value_store`;
                       whether a tess's indices need checking for each draw */
    /* What has been checked already, so that doing the same again is quick. */
    uint64_t bound_in; /* the serial of the last pipeline that bound it as a texture */
    const lcore_executable *drawn_by; /* in `pass`, as a tess that needs no care */
    uint32_t sampled_as;              /* in `pass`: a lum_type, or LUM_TYPE_NONE */
} lcore_held;

/* Positions in a recorder's arrays, or counts. */
typedef struct lcore_marks {
    uint32_t commands, uses, states, uniforms, queries;
} lcore_marks;

typedef struct lcore_pass_step {
    lum_pass pass; /* its pointers are filled in when it runs */
    lcore_framebuffer_object *target;
    lcore_marks start;
    uint32_t state_changes, query_commands;
    bool has_indices;
    char label[64];
} lcore_pass_step;

typedef struct lcore_step {
    lcore_transfer transfer; /* if its `run` is set */
    lcore_pass_step pass;
} lcore_step;

/* Bytes left unused around what each draw writes, so that another thread's memory is never on the
 * same cache line, nor on the one that a processor fetches with it. */
enum { LCORE_APART = 128 };

struct lum_recorder {
    char before[LCORE_APART];

    /* Each gate gets a new serial as it opens, and is in one of three states:
     * - live: its serial is in both `open_*` and `live_*`, and calls on it are recorded;
     * - stopped, after an error in the pipeline: `live_*` is LCORE_NO_GATE, so every call but the
     * end misses the fast path and is skipped;
     * - closed: its serial is in neither. Serials only rise, so it never matches again. */
    uint64_t live_render, live_shading, live_pipeline;
    /* The cached draw: a tess that can be drawn whole with no more checks, and that command. The
     * pass already has the program, its bindings, the state and this tess, and lists the tess's
     * buffers as used, so none of those can change without ending the pass. Whatever breaks that
     * calls lcore_recorder_forget_tess(): a new pass, another program or state, or bindings that
     * are still to be sent. A draw itself checks only that the handle is alive and that no task is
     * queued. `tess` is never null. */
    const lcore_tess_object *tess;
    uint64_t tess_id;
    lum_command whole;
    const lcore_executable *tess_program; /* the open one, while there is such a tess */
    lum_command *cursor;
    uint32_t room;       /* commands that surely fit, each with a block of uniforms */
    _Atomic bool queued; /* the context has tasks from other threads */
    bool dirty;          /* the values have changed since the last draw */
    uint8_t *values;
    lcore_setter *setters;
    uint32_t setter_count;
    uint32_t uniform_size, uniform_stride;
    uint32_t uniform_end; /* counted from `pass_uniforms` */
    uint8_t *pass_uniforms;

    /* The open gates. */
    uint64_t serial, first_serial;
    uint64_t open_pipeline, open_shading, open_render;
    lum_result error;
    lcore_framebuffer_object *target; /* null in a compute gate */
    bool empty_viewport;
    const char *program_name;
    lcore_interface *interface;
    lcore_executable *executable;
    lum_backend_state state;
    struct lcore_query_object *running[2]; /* by lum_query_kind */
    uint32_t running_slot[2];

    /* The pass that is being recorded, and what it has been told. */
    lcore_pass_step step;
    uint32_t pass_number;
    const lcore_executable *sent_program; /* with all its bindings */
    const lcore_tess_object *sent_tess;
    bool sent_state;

    lcore_context_object *context;
    lcore_object *owner; /* the command buffer */
    bool immediate;
    _Atomic uint64_t thread; /* that is using it, or 0 */
    const lcore_caps *caps;
    uint32_t uniform_alignment;
    _Atomic lum_features features; /* that the steps need; a switch reads it too */
    lum_result first_error;        /* of any gate, since it was cleared */
    bool copies_indices;

    lcore_held *held;
    uint32_t held_count, held_capacity;
    lcore_held **table; /* a hash table by id, made anew when `held` moves */
    uint32_t table_shift;
    lum_command *commands;
    lum_backend_use *uses;
    lum_backend_state *states;
    uint8_t *uniforms;
    lcore_query_part *queries;
    lcore_marks capacity;
    uint32_t use_count, state_count, query_count;
    lcore_step *steps;
    uint32_t step_count, step_capacity;
    uint8_t *value_store;
    uint32_t value_store_size, value_store_capacity;

    /* What running a pass needs besides. */
    lum_backend_use *all_uses;
    void **query_objects;
    uint32_t all_uses_capacity, query_objects_capacity;

    lum_recorder *next_spare;
    char after[LCORE_APART];
};

/* Its memory is never given back, so that a gate can be checked long after it closed. */
lum_recorder *lcore_recorder_create(lcore_context_object *context, bool immediate);
void lcore_recorder_destroy(lum_recorder *recorder);

/* Closes its gates, drops what was recorded, and lets go of what it holds. */
void lcore_recorder_clear(lum_recorder *recorder);

/* Drops the commands, uses, states, uniforms and query parts from these positions on. */
void lcore_recorder_rewind(lum_recorder *recorder, lcore_marks marks);

/* The first thing that is recorded settles which device it is checked for. */
void lcore_recorder_take_caps(lum_recorder *recorder);

/* Makes `room` at least 1. */
bool lcore_recorder_make_room(lum_recorder *recorder);

/* These add a command that changes state. For the first there must be room. */
static inline void lcore_recorder_put(lum_recorder *recorder, lum_op op, uint32_t slot,
                                      const lcore_object *object, uint32_t value) {
    lum_command *command = recorder->cursor++;
    recorder->room--;
    recorder->step.state_changes++;
    command->op = op;
    command->slot = slot;
    command->as.object.ref = (const lum_backend_ref *)object;
    command->as.object.value = value;
}

static inline lum_result lcore_recorder_send(lum_recorder *recorder, lum_op op, uint32_t slot,
                                             const lcore_object *object, uint32_t value) {
    if (recorder->room == 0 && !lcore_recorder_make_room(recorder)) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lcore_recorder_put(recorder, op, slot, object, value);
    return LUM_OK;
}

static inline uint32_t lcore_pass_work(const lcore_pass_step *step, uint32_t command_count) {
    return command_count - step->state_changes - step->query_commands;
}

/* Makes the next draw check and send its tess. */
void lcore_recorder_forget_tess(lum_recorder *recorder);

#endif
