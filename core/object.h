/* What all objects share: a handle, references, a name for messages, and a place on the device.
 *
 * Backends are only ever called on the context thread. What other threads ask for is checked at
 * once and queued as a task, which the context thread runs before it next does anything else. */
#ifndef LUM_CORE_OBJECT_H
#define LUM_CORE_OBJECT_H

#include "driver.h"
#include "handle.h"

#include <stdatomic.h>

typedef struct lum_object lum_object;

/* An object's form on one device. */
typedef struct lum_residence {
    lum_backend_ref ref;
    lum_backend_ref extra; /* a buffer's converted twin; a window's surface */
    lum_format stored;     /* a texture's format on the device */
    uint64_t bytes;
} lum_residence;

/* Objects are built in this order and destroyed in the reverse. */
typedef enum lum_rank {
    LUM_RANK_STORAGE,
    LUM_RANK_USERS_OF_STORAGE,
    LUM_RANK_WINDOWS,
    LUM_RANK_COUNT
} lum_rank;

/* Every function may be null. */
typedef struct lum_kind {
    const char *name;
    lum_rank rank;
    /* Whether a device can hold it. Any thread. */
    lum_result (*check)(const lum_object *object, const lum_caps *caps);
    /* Fill and empty `on`. Emptying follows a failure too. */
    lum_result (*build)(lum_object *object, lum_driver *driver);
    void (*demolish)(lum_object *object, lum_driver *driver);
    /* Before a switch: finishes what is under way on the device. */
    lum_result (*settle)(lum_object *object);
    /* Fills `on` from `off`, which is on the device `from`; with zeros if that is null. */
    lum_result (*move)(lum_object *object, lum_driver *from, lum_driver *to);
    /* A switch has succeeded, and `off` is about to go. */
    void (*moved)(lum_object *object, bool with_contents);
    /* Its handle is gone. Any thread. */
    void (*revoked)(lum_object *object);
    /* Its last reference is gone. */
    void (*free)(lum_object *object);
} lum_kind;

typedef struct lum_task {
    struct lum_task *next;
    lum_result (*run)(const struct lum_task *task);
    lum_object *object;
    /* Optional: a last check as the task joins the queue, under the context's lock. */
    lum_result (*admit)(const struct lum_task *task);
    uint32_t
        revision; /* of the object when the task was checked; `run` deals with a resize since */
    bool async;
    bool first;  /* the object has no contents without it */
    lum_box box; /* for a buffer, x and width */
    const void *bytes;
    size_t size;
} lum_task;

struct lum_object {
    lum_residence on;    /* first, so that a lum_backend_ref leads back to its object */
    _Atomic uint64_t id; /* `handle` while that is alive, then LUM_DEAD_ID */
    uint64_t handle;
    const lum_kind *kind;
    lum_context_object *context;
    _Atomic uint32_t revision; /* changes with each resize; see revision.h */
    const char *name;          /* `texture "skin"` */
    const char *label;         /* or null */

    /* Context thread. */
    lum_residence off; /* the other form, during a switch or a resize */
    lum_object *previous, *next;
    bool listed;
    bool broken;     /* made on another thread, and then the device refused it */
    lum_task errand; /* to be built, and later to be freed: neither can fail for memory */
};

/* Zeroed, or null. It has two references, its handle's and the caller's: once it is published, the
 * context's end can take the first away at any time. */
void *lum_object_new(lum_context_object *context, const lum_kind *kind, size_t size,
                     const char *label);

/* Checks a new object against the device and builds it there. */
lum_result lum_object_publish(lum_object *object);

/* Ends a creation: gives the id, or names the object in the failure and destroys it. Drops the
 * caller's reference. */
lum_result lum_object_created(void *object, lum_result result, uint64_t *id);

/* A reference, or null with the reason noted. With a context, the object must belong to it. */
void *lum_acquire(uint64_t id, const lum_kind *kind);
void *lum_acquire_in(const lum_context_object *context, uint64_t id, const lum_kind *kind);
void *lum_retain(void *object);
void lum_release(void *object); /* takes null */

/* Makes its handle stale and drops that reference. Takes null, and an object that is revoked. */
void lum_revoke(void *object);

/* A public function that destroys. `may`, if given, can refuse. */
lum_result lum_destroy(const char *function, uint64_t id, const lum_kind *kind,
                       lum_result (*may)(lum_object *object));

/* Names the public function in the noted failure, and reports it. */
lum_result lum_report_in(const char *function, const lum_context_object *context,
                         lum_result result);

/* The body of a public function on an acquired object: makes the call unless the object is null,
 * reports a failure under the object's name, and releases the object. */
#define LUM_DONE(object, call) lum_done(__func__, (object), (object) ? (call) : LUM_ERROR_HANDLE)
lum_result lum_done(const char *function, void *object, lum_result result);

/* Fails unless the object is on a device that works. Context thread, as is the rest. */
lum_result lum_object_ready(const lum_object *object);

/* Building an object anew: the first sets the present form aside, and the second keeps one of the
 * two and demolishes the other, which is on `driver`. */
void lum_object_set_aside(lum_object *object);
void lum_object_choose(lum_object *object, lum_driver *driver, bool keep_new);

void lum_object_demolish(lum_object *object, lum_driver *driver);
void lum_object_unlist(lum_object *object);

/* Frees an object whose last reference is gone. Any thread may, once the context has ended. */
void lum_object_dispose(lum_object *object);

#endif
