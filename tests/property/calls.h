/* Random calls, and the world of handles that they work in. */
#ifndef PROPERTY_CALLS_H
#define PROPERTY_CALLS_H

#include "property.h"

typedef enum kind {
    TEXTURE,
    BUFFER,
    TESS,
    FRAMEBUFFER,
    PROGRAM,
    COMMANDS,
    READBACK,
    QUERY,
    KINDS
} kind;

enum { PLACES = 4 };

/* It keeps handles that are stale and gates that are closed. A refused call leaves it as it was. */
typedef struct world {
    lum_context context;
    uint64_t ids[KINDS][PLACES];
    lum_pipeline pipeline;
    lum_shading shading;
    lum_render render;
    uint64_t recording; /* the command buffer of the open pipeline */
    int open_gates;
    uint64_t digest; /* of all that was read */
} world;
extern world now;

typedef struct call {
    const char *name;
    void (*make)(void);
    uint32_t weight;
} call;
#define CALL(name, weight)                                                                         \
    { #name, name, weight }

/* Both end with a weight of 0. The second are those that an earlier error in the pipeline voids. */
extern const call object_calls[], gate_calls[];

void begin_pipeline(void);
void end_pipeline(void);

/* Arguments: each is most often sound, and sometimes wild. */
uint32_t number(uint32_t first, uint32_t last);
uint64_t handle(kind wanted);
lum_rect some_rect(void);
#define ANY(type, KIND) ((lum_##type){handle(KIND)})

/* Heap memory of about this size, which lasts for the call. */
lum_data some_data(size_t size);
lum_out some_room(size_t size);

/* Puts a new handle into the world, if it is not null. */
void remember(kind made, uint64_t id);
void digest(const void *bytes, size_t size);

#endif
