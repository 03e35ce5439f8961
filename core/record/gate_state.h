/* Which of a recorder's gates are open, and what they were opened with. gate.h has the functions.
 *
 * Gates nest: a pipeline holds a shading gate, which holds a render gate. The application's value
 * for a gate is a pointer to the recorder and a serial number, which is new each time that a gate
 * opens. A gate is in one of four states:
 * - live: its serial is in both lcore_open_gates and lcore_live_gates, and its calls are recorded;
 * - stopped, after any error in the pipeline: its serial is in lcore_open_gates only, so every call
 *   but its end misses the fast path and is skipped;
 * - closed: its serial is in neither. Serials only rise, so it never matches again;
 * - failed to open: it has no recorder, and its serial is the lum_result of the failure. */
#ifndef LCORE_RECORD_GATE_STATE_H
#define LCORE_RECORD_GATE_STATE_H

#include "program/program.h"
#include "resource/framebuffer.h"

/* No gate has this serial. It is not 0, which is the serial of a zeroed gate. */
#define LCORE_NO_GATE UINT64_MAX

/* The serial of each live gate, or LCORE_NO_GATE. One comparison with it tells a call that its gate
 * is open and that the pipeline has had no error. */
typedef struct lcore_live_gates {
    uint64_t render, shading, pipeline;
} lcore_live_gates;

/* The pointers are borrowed from the recorder's held objects. */
typedef struct lcore_open_gates {
    uint64_t last_serial;  /* the newest that was given out */
    uint64_t first_serial; /* serials up to this one belong to earlier owners of the recorder */
    uint64_t open_pipeline, open_shading, open_render; /* serials; 0 if no such gate is open */

    /* The pipeline gate. */
    lum_result error;                 /* its first failure, which its end returns */
    lcore_framebuffer_object *target; /* null in a compute gate */
    bool empty_viewport;              /* so every render state gets an empty scissor */

    /* The latest shading gate and render gate. These stay when the gate closes, so that opening the
     * next with the same program or state emits nothing. */
    const char *program_name;
    lcore_interface *interface;
    lcore_executable *executable;
    lum_backend_state state;

    /* By lum_query_kind: the running query or null, and its position among the pass's queries. */
    struct lcore_query_object *running_queries[2];
    uint32_t running_query_slots[2];
} lcore_open_gates;

#endif
