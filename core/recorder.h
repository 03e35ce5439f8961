/* What gates record into. A context has one recorder, which runs each pass as soon as it ends, and
 * so has each command buffer, which keeps its passes as steps.
 *
 * A recorder writes to no memory but its own while it draws. It takes a reference to an object when
 * it first meets it, and finds it in its own table from then on. */
#ifndef LUM_CORE_RECORDER_H
#define LUM_CORE_RECORDER_H

#include "program.h"
#include "tess.h"
#include "transfer.h"

#include <string.h>

#if defined(__GNUC__)
#define LUM_NOT_INLINED __attribute__((noinline))
#define LUM_LIKELY(condition) __builtin_expect(!!(condition), 1)
#elif defined(_MSC_VER)
#define LUM_NOT_INLINED __declspec(noinline)
#define LUM_LIKELY(condition) (condition)
#else
#define LUM_NOT_INLINED
#define LUM_LIKELY(condition) (condition)
#endif

/* No gate has this serial. */
#define LUM_NO_GATE UINT64_MAX

/* An object that the recorder holds. */
typedef struct lum_held {
    uint64_t id;
    lum_object *object;
    uint32_t revision;
    uint32_t pass;  /* the number of the last pass that used it */
    uint32_t use;   /* its position in `uses` then */
    uint32_t extra; /* a program's interface in `held`; an executable's offset in `value_store`;
                       whether a tess's indices need checking for each draw */
    /* What has been checked already, so that doing the same again is quick. */
    uint64_t bound_in;              /* the serial of the last pipeline that bound it as a texture */
    const lum_executable *drawn_by; /* in `pass`, as a tess that needs no care */
    uint32_t sampled_as;            /* in `pass`: a lum_type, or LUM_TYPE_NONE */
} lum_held;

typedef struct lum_query_part {
    struct lum_query_object *query;
    bool first, last; /* of a measurement */
} lum_query_part;

/* Positions in a recorder's arrays, or counts. */
typedef struct lum_marks {
    uint32_t commands, uses, states, uniforms, queries;
} lum_marks;

typedef struct lum_pass_step {
    lum_pass pass; /* its pointers are filled in when it runs */
    lum_framebuffer_object *target;
    lum_marks start;
    uint32_t state_changes, query_commands;
    bool has_indices;
    char label[64];
} lum_pass_step;

typedef struct lum_step {
    lum_transfer transfer; /* if its `run` is set */
    lum_pass_step pass;
} lum_step;

/* Bytes left unused around what each draw writes, so that another thread's memory is never on the
 * same cache line, nor on the one that a processor fetches with it. */
enum { LUM_APART = 128 };

struct lum_recorder {
    char before[LUM_APART];

    /* The serials that are accepted: those of the open gates, until an error. */
    uint64_t live_render, live_shading, live_pipeline;
    /* A tess that can be drawn whole with no more checks, and that draw. Never null. */
    const lum_tess_object *tess;
    uint64_t tess_id;
    lum_command whole;
    const lum_executable *tess_program; /* the open one, while there is such a tess */
    lum_command *cursor;
    uint32_t room;       /* commands that surely fit, each with a block of uniforms */
    _Atomic bool queued; /* the context has tasks from other threads */
    bool dirty;          /* the values have changed since the last draw */
    uint8_t *values;
    lum_setter *setters;
    uint32_t setter_count;
    uint32_t uniform_size, uniform_stride;
    uint32_t uniform_end; /* counted from `pass_uniforms` */
    uint8_t *pass_uniforms;

    /* The open gates. */
    uint64_t serial, first_serial;
    uint64_t open_pipeline, open_shading, open_render;
    lum_result error;
    lum_framebuffer_object *target; /* null in a compute gate */
    bool empty_viewport;
    const char *program_name;
    lum_interface *interface;
    lum_executable *executable;
    lum_backend_state state;
    struct lum_query_object *running[2]; /* by lum_query_kind */
    uint32_t running_slot[2];

    /* The pass that is being recorded, and what it has been told. */
    lum_pass_step step;
    uint32_t pass_number;
    const lum_executable *sent_program; /* with all its bindings */
    const lum_tess_object *sent_tess;
    bool sent_state;

    lum_context_object *context;
    lum_object *owner; /* the command buffer */
    bool immediate;
    bool any_colors;         /* core's own programs fit every target */
    _Atomic uint64_t thread; /* that is using it, or 0 */
    const lum_caps *caps;
    uint32_t uniform_alignment;
    _Atomic lum_features features; /* that the steps need; a switch reads it too */
    lum_result first_error;        /* of any gate, since it was cleared */
    bool copies_indices;

    lum_held *held;
    uint32_t held_count, held_capacity;
    lum_held **table; /* a hash table by id, made anew when `held` moves */
    uint32_t table_shift;
    lum_command *commands;
    lum_backend_use *uses;
    lum_backend_state *states;
    uint8_t *uniforms;
    lum_query_part *queries;
    lum_marks capacity;
    uint32_t use_count, state_count, query_count;
    lum_step *steps;
    uint32_t step_count, step_capacity;
    uint8_t *value_store;
    uint32_t value_store_size, value_store_capacity;

    /* What running a pass needs besides. */
    lum_backend_use *all_uses;
    void **query_objects;
    uint32_t all_uses_capacity, query_objects_capacity;

    lum_recorder *next_spare;
    char after[LUM_APART];
};

/* Its memory is never given back, so that a gate can be checked long after it closed. */
lum_recorder *lum_recorder_create(lum_context_object *context, bool immediate);
void lum_recorder_destroy(lum_recorder *recorder);

/* Closes its gates, drops what was recorded, and lets go of what it holds. */
void lum_recorder_clear(lum_recorder *recorder);

/* The first thing that is recorded settles which device it is checked for. */
void lum_recorder_take_caps(lum_recorder *recorder);

/* Multiplying spreads ids that lie at any even distance, as those of objects made in a loop do. */
static inline uint32_t lum_held_hash(const lum_recorder *recorder, uint64_t id) {
    return (uint32_t)id * 0x9e3779b9U >> recorder->table_shift;
}

/* Holding objects. The pointers last until the next object is added. */
static inline lum_held *lum_held_find(const lum_recorder *recorder, uint64_t id) {
    lum_held *const *place = &recorder->table[lum_held_hash(recorder, id)];
    while (*place && (*place)->id != id) {
        place++;
    }
    return *place;
}

/* The same, for an object that is known to be held. */
static inline lum_held *lum_held_get(const lum_recorder *recorder, uint64_t id) {
    lum_held *const *place = &recorder->table[lum_held_hash(recorder, id)];
    while ((*place)->id != id) {
        place++;
    }
    return *place;
}

lum_held *lum_hold(lum_recorder *recorder, lum_object *object);
lum_held *lum_hold_new_handle(lum_recorder *recorder, uint64_t id, const lum_kind *kind);

/* Null, with the reason noted, unless the handle is alive, of this kind and of this context. */
static inline lum_held *lum_hold_handle(lum_recorder *recorder, uint64_t id, const lum_kind *kind) {
    lum_held *held = lum_held_find(recorder, id);
    if (held && held->object->id == id && held->object->kind == kind) {
        return held;
    }
    return lum_hold_new_handle(recorder, id, kind);
}

/* Adds a buffer or texture to the pass's uses. */
lum_result lum_recorder_add_use(lum_recorder *recorder, lum_held *held, uint32_t how);
static inline lum_result lum_recorder_use(lum_recorder *recorder, lum_held *held, uint32_t how) {
    if (held->pass != recorder->pass_number) {
        return lum_recorder_add_use(recorder, held, how);
    }
    recorder->uses[held->use].how |= how;
    return LUM_OK;
}

/* Makes `room` at least 1. */
bool lum_recorder_make_room(lum_recorder *recorder);

/* These add a command that changes state. For the first there must be room. */
static inline void lum_recorder_put(lum_recorder *recorder, lum_op op, uint32_t slot,
                                    const lum_object *object, uint32_t value) {
    lum_command *command = recorder->cursor++;
    recorder->room--;
    recorder->step.state_changes++;
    command->op = op;
    command->slot = slot;
    command->as.object.ref = (const lum_backend_ref *)object;
    command->as.object.value = value;
}

static inline lum_result lum_recorder_send(lum_recorder *recorder, lum_op op, uint32_t slot,
                                           const lum_object *object, uint32_t value) {
    if (recorder->room == 0 && !lum_recorder_make_room(recorder)) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_recorder_put(recorder, op, slot, object, value);
    return LUM_OK;
}

static inline uint32_t lum_pass_work(const lum_pass_step *step, uint32_t command_count) {
    return command_count - step->state_changes - step->query_commands;
}

/* Makes the next draw check and send its tess. */
void lum_recorder_forget_tess(lum_recorder *recorder);

/* Passes. Ending one runs it or keeps it; splitting ends one and goes on in another that does not
 * clear. */
void lum_pass_start(lum_recorder *recorder);
lum_result lum_pass_end(lum_recorder *recorder);
lum_result lum_pass_split(lum_recorder *recorder);
lum_step *lum_recorder_add_step(lum_recorder *recorder);

/* The context thread is about to read or change a buffer or texture: what the open pipeline has
 * recorded with it must run first. Flushing runs it whatever it uses. */
void lum_touch(lum_object *object);
void lum_flush(lum_context_object *context);

/* Running what was recorded. Context thread. */
lum_result lum_pass_run(lum_recorder *recorder, const lum_pass_step *step);
lum_result lum_recorder_check_steps(lum_recorder *recorder);
lum_result lum_recorder_run_steps(lum_recorder *recorder);

/* Gates. Reports a failure, makes it the pipeline's result and stops the recording. Does nothing
 * for LUM_OK. */
void lum_gate_stop(lum_recorder *recorder, const char *function, lum_result result);
static inline lum_result lum_gate_check(lum_recorder *recorder, const char *function,
                                        lum_result result) {
    if (result != LUM_OK) {
        lum_gate_stop(recorder, function, result);
    }
    return result;
}

/* For a gate that is not live: gives the earlier error, or reports that it is closed. A gate whose
 * begin failed has no recorder, and the error as its serial. */
lum_result lum_gate_refuse(const char *function, lum_recorder *recorder, uint64_t serial);

/* Starts a call on a gate, or reports why not. The context's own gates are for its thread, which
 * here runs what other threads have queued. */
#define LUM_GATE_ENTER(gate, live)                                                                 \
    ((gate).recorder && (gate).serial == (gate).recorder->live                                     \
         ? lum_gate_enter((gate).recorder, __func__)                                               \
         : lum_gate_refuse(__func__, (gate).recorder, (gate).serial))
lum_result lum_gate_enter(lum_recorder *recorder, const char *function);

/* Takes a command buffer's recorder for this thread, and gives it back. */
lum_result lum_recorder_claim(lum_recorder *recorder);
void lum_recorder_unclaim(lum_recorder *recorder);
lum_result lum_context_claim_recorder(lum_context_object *context);

/* The recorder is claimed, or the context's with no gate open. A null target opens a compute gate.
 */
lum_result lum_pipeline_open(lum_recorder *recorder, lum_framebuffer_object *target,
                             const lum_pipeline_desc *desc, lum_pipeline *gate);
lum_result lum_shading_open(lum_recorder *recorder, lum_program program, lum_shading *gate);
void lum_shading_close(lum_recorder *recorder);
lum_result lum_pipeline_open_handle(lum_recorder *recorder, lum_framebuffer handle,
                                    const lum_pipeline_desc *desc, size_t size, lum_pipeline *gate);
lum_result lum_compute_open(lum_recorder *recorder, lum_program program, lum_compute *gate);

/* The first reports why a gate cannot be ended. The second gives the pipeline's result. */
lum_result lum_pipeline_check_end(const char *function, lum_pipeline gate);
lum_result lum_pipeline_close(lum_recorder *recorder, const char *function);

/* Closes and reports a pipeline that is open, if there is one. */
lum_result lum_pipeline_close_abandoned(lum_recorder *recorder, const char *function);

/* Readies the pass for a draw or dispatch with the open program, and follows one. */
lum_result lum_work_begin(lum_recorder *recorder);
lum_result lum_work_add(lum_recorder *recorder, const lum_command *command);

/* Checks and holds `count` elements of an indirect buffer, which start with `size` bytes each. */
lum_result lum_work_indirect(lum_recorder *recorder, lum_buffer handle, uint32_t first,
                             uint32_t *count, uint32_t size, lum_buffer_object **arguments);
lum_result lum_work_add_indirect(lum_recorder *recorder, lum_op op,
                                 const lum_buffer_object *arguments, uint32_t index);

/* Bindings: setting items of a resource, and sending all of the open program's. */
lum_result lum_bindings_set(lum_recorder *recorder, const lum_uniform_target *target,
                            const void *bindings, size_t count);
lum_result lum_bindings_send(lum_recorder *recorder);

typedef enum lum_binding_kind {
    LUM_BOUND_TEXTURE = 1,
    LUM_BOUND_IMAGE,
    LUM_BOUND_BUFFER
} lum_binding_kind;

/* Sets a sampler to a texture that the pass has sampled as that type before, which needs no more
 * checks. Gives false, having done nothing, for any other value. */
static inline bool lum_bindings_set_known(lum_recorder *recorder, const lum_setter *setter,
                                          const void *value) {
    const uint8_t *bytes = value;
    lum_binding binding;
    memcpy(&binding.id, bytes + offsetof(lum_binding, id), sizeof binding.id);
    memcpy(&binding.pipeline, bytes + offsetof(lum_binding, pipeline), sizeof binding.pipeline);
    memcpy(&binding.kind, bytes + offsetof(lum_binding, kind), sizeof binding.kind);
    if (binding.pipeline != recorder->open_pipeline || binding.kind != LUM_BOUND_TEXTURE ||
        !recorder->sent_program || recorder->room == 0) {
        return false;
    }
    const lum_held *held = lum_held_find(recorder, binding.id);
    if (!held || held->sampled_as != setter->sampler_type || held->pass != recorder->pass_number) {
        return false;
    }
    lum_bound *bound = (lum_bound *)(void *)(recorder->values + setter->offset);
    if (bound->id != binding.id) {
        bound->id = binding.id;
        lum_recorder_put(recorder, LUM_OP_TEXTURE, setter->slot, held->object, 0);
    }
    return true;
}

/* What is checked while recording, and again if the device has changed since. */
lum_result lum_viewport_check(lum_rect viewport, const lum_caps *caps);
lum_result lum_groups_check(const uint32_t groups[3], const lum_caps *caps);
lum_result lum_state_check_formats(const lum_backend_state *state,
                                   const lum_framebuffer_object *target, const lum_caps *caps);

#endif
