/* Starting, ending and splitting the pass that a recorder is recording. A pipeline gate becomes one
 * pass, unless something in it has to see the results of the work so far. */
#ifndef LCORE_RECORD_PASS_H
#define LCORE_RECORD_PASS_H

#include "program/program.h"
#include "record/stream.h"
#include "resource/tess.h"

typedef struct lcore_current_pass {
    lcore_pass_step step;
    /* It rises with each pass, which outdates all that held objects remember of the last one. It is
     * never 0, the `last_pass` of an object that no pass has used. */
    uint32_t number;

    /* What the pass's commands have set so far. A backend starts each pass with nothing set. */
    const lcore_executable *emitted_program; /* the open one with all its bindings, or null */
    const lcore_tess_object *emitted_tess;
    bool emitted_state; /* the open render state */
} lcore_current_pass;

void lcore_pass_start(lum_recorder *recorder);

/* The context's recorder runs the pass, and a command buffer's keeps it as a step. A pass with no
 * work, clear or query is dropped. Even after a failure a new pass is started, which clears
 * nothing. */
lum_result lcore_pass_end(lum_recorder *recorder);

/* Ends the pass in the middle of a pipeline, and resumes the running queries in the next. */
lum_result lcore_pass_split(lum_recorder *recorder);

/* What a context's `pipeline_hooks` points to. */
extern const lcore_pipeline_hooks lcore_open_pipeline_hooks;

#endif
