/* What all objects share: a handle, references, a name for messages, and a place on the device.
 *
 * Backends are only ever called on the context thread. What other threads ask for is checked at
 * once and queued as a task, which the context thread runs before it next does anything else. */
#ifndef LCORE_DEVICE_OBJECT_H
#define LCORE_DEVICE_OBJECT_H

#include "base/handle.h"
#include "device/driver.h"

#include <stdatomic.h>

typedef struct lcore_object lcore_object;

/* An object's form on one device. */
typedef struct lcore_backing {
    lum_backend_ref ref;
    union {
        lum_backend_ref converted; /* for a buffer: its converted copy; see vertex_convert.h */
        lum_backend_ref surface;   /* for a window: its lum_surface */
    };
    lum_format stored_format; /* for a texture: the format that the device stores it in */
    uint64_t bytes;
} lcore_backing;

/* Objects are built in this order and destroyed in the reverse. */
typedef enum lcore_build_order {
    LCORE_ORDER_STORAGE,
    LCORE_ORDER_USERS_OF_STORAGE,
    LCORE_ORDER_WINDOWS,
    LCORE_ORDER_COUNT
} lcore_build_order;

/* Every function may be null. */
typedef struct lcore_kind {
    const char *name;
    lcore_build_order build_order;
    /* Whether a device can hold it. Any thread. */
    lum_result (*check)(const lcore_object *object, const lcore_caps *caps);
    /* Fill and empty `on`. Emptying follows a failure too. */
    lum_result (*build)(lcore_object *object, lcore_driver *driver);
    void (*destroy_backing)(lcore_object *object, lcore_driver *driver);
    /* Before a switch: finishes what is under way on the device. */
    lum_result (*finish_pending)(lcore_object *object);
    /* Fills `on` from `off`, which is on the device `from`; with zeros if that is null. */
    lum_result (*migrate)(lcore_object *object, lcore_driver *from, lcore_driver *to);
    /* A switch has succeeded, and `off` is about to go. */
    void (*migrated)(lcore_object *object, bool with_contents);
    /* Its handle is gone. Any thread. */
    void (*revoked)(lcore_object *object);
    /* Its last reference is gone. */
    void (*free)(lcore_object *object);
} lcore_kind;

typedef struct lcore_task {
    struct lcore_task *next;
    lum_result (*run)(const struct lcore_task *task);
    lcore_object *object;
    /* Optional: a last check as the task joins the queue, under the context's lock. */
    lum_result (*admit)(const struct lcore_task *task);
    uint32_t
        revision; /* of the object when the task was checked; `run` deals with a resize since */
    bool async;
    bool is_initial_upload; /* the object has no contents without it */
    lum_box box;            /* for a buffer, x and width */
    const void *bytes;
    size_t size;
} lcore_task;

struct lcore_object {
    lcore_backing backing; /* first, so that a lum_backend_ref leads back to its object */
    _Atomic uint64_t id;   /* `handle` while that is alive, then LCORE_DEAD_ID */
    uint64_t handle;
    const lcore_kind *kind;
    lcore_context_object *context;
    _Atomic uint32_t revision; /* changes with each resize; see revision.h */
    const char *name;          /* `texture "skin"` */
    const char *label;         /* or null */

    /* Context thread. */
    lcore_backing old_backing; /* the other form, during a switch or a resize */
    lcore_object *previous, *next;
    bool listed;
    bool broken;               /* made on another thread, and then the device refused it */
    lcore_task lifecycle_task; /* to be built, and later to be freed: neither can fail for memory */
};

/* Zeroed, or null. It has two references, its handle's and the caller's: once it is published, the
 * context's end can take the first away at any time. */
void *lcore_object_new(lcore_context_object *context, const lcore_kind *kind, size_t size,
                       const char *label);

/* Checks a new object against the device and builds it there. */
lum_result lcore_object_publish(lcore_object *object);

/* Ends a creation: gives the id, or names the object in the failure and destroys it. Drops the
 * caller's reference. */
lum_result lcore_object_created(void *object, lum_result result, uint64_t *id);

/* A reference, or null with the reason noted. With a context, the object must belong to it. */
void *lcore_acquire(uint64_t id, const lcore_kind *kind);
void *lcore_acquire_in(const lcore_context_object *context, uint64_t id, const lcore_kind *kind);
void *lcore_retain(void *object);
void lcore_release(void *object); /* takes null */

/* Makes its handle stale and drops that reference. Takes null, and an object that is revoked. */
void lcore_revoke(void *object);

/* A public function that destroys. `may`, if given, can refuse. */
lum_result lcore_destroy(const char *function, uint64_t id, const lcore_kind *kind,
                         lum_result (*may_destroy)(lcore_object *object));

/* Names the public function in the noted failure, and reports it. */
lum_result lcore_report_in(const char *function, const lcore_context_object *context,
                           lum_result result);

/* The body of a public function on an acquired object: makes the call unless the object is null,
 * reports a failure under the object's name, and releases the object. */
#define LCORE_FINISH_CALL(object, call)                                                            \
    lcore_finish_call(__func__, (object), (object) ? (call) : LUM_ERROR_HANDLE)
lum_result lcore_finish_call(const char *function, void *object, lum_result result);

/* Fails unless the object is on a device that works. Context thread, as is the rest. */
lum_result lcore_object_ready(const lcore_object *object);

/* Building an object anew: the first sets the present form aside, and the second keeps one of the
 * two and demolishes the other, which is on `driver`. */
void lcore_object_begin_rebuild(lcore_object *object);
void lcore_object_end_rebuild(lcore_object *object, lcore_driver *driver, bool keep_new);

void lcore_object_destroy_backing(lcore_object *object, lcore_driver *driver);
void lcore_object_unlist(lcore_object *object);

/* Frees an object whose last reference is gone. Any thread may, once the context has ended. */
void lcore_object_dispose(lcore_object *object);

#endif
