/* What all objects share: a handle, a reference count, a name for messages, and a "backing", which
 * is the backend's object on the device.
 *
 * An object is created, then published, which builds its backing. Destroying it in the public API
 * only revokes its handle. The object and its backing last until the last reference is released.
 *
 * Backends are only ever called on the context thread. What another thread asks for is checked at
 * once and queued as a task, which the context thread runs before it next does anything else. */
#ifndef LCORE_DEVICE_OBJECT_H
#define LCORE_DEVICE_OBJECT_H

#include "base/handle.h"
#include "device/driver.h"

#include <stdatomic.h>

typedef struct lcore_object lcore_object;

/* What an object has on one device. Context thread. */
typedef struct lcore_backing {
    lum_backend_ref ref;
    union {
        lum_backend_ref converted; /* for a buffer: its converted copy; see vertex_convert.h */
        lum_backend_ref surface;   /* for a window: its lum_surface */
    };
    lum_format stored_format; /* for a texture: the format that the device stores it in */
    /* The device memory that it takes, for lum_stats. */
    uint64_t bytes;
} lcore_backing;

/* A switch of backend builds objects in this order, and they are destroyed in the reverse. Buffers
 * and textures are the storage; tessellations and framebuffers are its users. */
typedef enum lcore_build_order {
    LCORE_ORDER_STORAGE,
    LCORE_ORDER_USERS_OF_STORAGE,
    LCORE_ORDER_WINDOWS,
    LCORE_ORDER_COUNT
} lcore_build_order;

/* The functions of one type of object. Each may be null, and runs on the context thread unless it
 * says otherwise. */
typedef struct lcore_kind {
    const char *name;
    lcore_build_order build_order;
    /* Checks that a device with these capabilities can hold the object. Any thread. */
    lum_result (*check)(const lcore_object *object, const lcore_caps *caps);
    /* These create and destroy `backing`. It is destroyed after a failed build too, so it may be
     * incomplete or zero. */
    lum_result (*build)(lcore_object *object, lcore_driver *driver);
    void (*destroy_backing)(lcore_object *object, lcore_driver *driver);
    /* Before a switch of backend: waits for the object's work on the old device, and takes the
     * results. */
    lum_result (*finish_pending)(lcore_object *object);
    /* Copies the contents of `old_backing`, on the device `from`, to `backing`. If `from` is null,
     * as in a recovery, it writes zeros. */
    lum_result (*migrate)(lcore_object *object, lcore_driver *from, lcore_driver *to);
    /* The switch has succeeded, and `old_backing` is about to be destroyed. */
    void (*migrated)(lcore_object *object, bool with_contents);
    /* The object's handle has just been revoked. Any thread. */
    void (*revoked)(lcore_object *object);
    /* Frees what the object owns, after its last reference. Any thread, once the context has
     * ended. */
    void (*free)(lcore_object *object);
} lcore_kind;

/* Work on an object that needs the device, and so the context thread; see queue.h. */
typedef struct lcore_task {
    struct lcore_task *next;
    /* If this is null, the task frees the object. */
    lum_result (*run)(const struct lcore_task *task);
    lcore_object *object;
    /* Optional: a last check as the task joins the queue, under the context's lock. */
    lum_result (*admit)(const struct lcore_task *task);
    /* The object's revision when the task was checked. `run` must allow for a resize since. */
    uint32_t revision;
    /* The backend may finish the upload later. Every task that was queued has this set. */
    bool async;
    bool is_initial_upload; /* if the task fails, the object is broken */
    lum_box box;            /* for a buffer, x and width count elements */
    const void *bytes;
    size_t size;
} lcore_task;

struct lcore_object {
    /* This comes first, so that a pointer to its lum_backend_ref is a pointer to the object. */
    lcore_backing backing;
    /* This equals `handle` until that is revoked, and then is LCORE_DEAD_ID. A thread that has a
     * reference can so tell with one load whether the handle is alive. */
    _Atomic uint64_t id;
    /* All but `revision` are fixed at creation, so any thread may read them. */
    uint64_t handle;
    const lcore_kind *kind;
    /* The object has a reference to its context. This is null in a context itself. */
    lcore_context_object *context;
    _Atomic uint32_t revision; /* changes with each resize; see revision.h */
    const char *name;          /* for messages, such as `texture "skin"` */
    const char *label;         /* or null */

    /* Only the context thread may use the rest. This is the backing that a switch of backend or a
     * resize is replacing. */
    lcore_backing old_backing;
    lcore_object *previous, *next;
    /* The object is in its context's list, which `previous` and `next` link. */
    bool listed;
    /* The device refused to build or fill the object. Only an object that another thread created
     * keeps its handle after that, and each use of it fails. */
    bool broken;
    /* The task that builds the object, and later the one that frees it. Being part of the object,
     * it needs no allocation. Whichever thread queues it fills it in. */
    lcore_task lifecycle_task;
};

/* Allocates a zeroed object of `size` bytes, or returns null. It has two references, its handle's
 * and the caller's: once it is published, the context's end can revoke the handle at any time.
 * Finish with lcore_object_created(). Any thread. */
void *lcore_object_new(lcore_context_object *context, const lcore_kind *kind, size_t size,
                       const char *label);

/* Checks a new object against the device and builds its backing: at once on the context thread, and
 * through the queue on any other. */
lum_result lcore_object_publish(lcore_object *object);

/* Ends a creation and releases the caller's reference. On success it sets `*id`; otherwise it names
 * the object in the failure and revokes its handle. A null object gives the noted failure. */
lum_result lcore_object_created(void *object, lum_result result, uint64_t *id);

/* These return a new reference to the object of a live handle, or null with the reason noted. With
 * a context, the object must belong to it. Any thread. */
void *lcore_acquire(uint64_t id, const lcore_kind *kind);
void *lcore_acquire_in(const lcore_context_object *context, uint64_t id, const lcore_kind *kind);
void *lcore_retain(void *object);
/* Takes null. If another thread than the context's releases the last reference, the freeing is
 * queued. */
void lcore_release(void *object);

/* Makes the object's handle stale, and releases the handle's reference. Takes null, and an object
 * that is already revoked. Any thread. */
void lcore_revoke(void *object);

/* The body of a public destroy function. `may_destroy` is optional, and can refuse. */
lum_result lcore_destroy(const char *function, uint64_t id, const lcore_kind *kind,
                         lum_result (*may_destroy)(lcore_object *object));

/* Puts the public function's name before the noted failure and reports it, unless `result` is
 * LUM_OK or LUM_BUSY. `context` may be null. */
lum_result lcore_report_in(const char *function, const lcore_context_object *context,
                           lum_result result);

/* The body of a public function on an acquired object: makes the call unless the object is null,
 * reports a failure under the object's name, and releases the object. */
#define LCORE_FINISH_CALL(object, call)                                                            \
    lcore_finish_call(__func__, (object), (object) ? (call) : LUM_ERROR_HANDLE)
lum_result lcore_finish_call(const char *function, void *object, lum_result result);

/* Fails if the object is broken or the device is lost. This and all below are for the context
 * thread. */
lum_result lcore_object_ready(const lcore_object *object);

/* A rebuild that can be undone. Beginning moves `backing` to `old_backing`, and the caller builds a
 * new one. Ending keeps one of the two and destroys the other, which must be on `driver`. */
void lcore_object_begin_rebuild(lcore_object *object);
void lcore_object_end_rebuild(lcore_object *object, lcore_driver *driver, bool keep_new);

void lcore_object_destroy_backing(lcore_object *object, lcore_driver *driver);
void lcore_object_unlist(lcore_object *object);

/* Frees an object whose last reference is gone. Any thread may, once the context has ended. */
void lcore_object_dispose(lcore_object *object);

#endif
