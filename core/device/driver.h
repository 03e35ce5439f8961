/* A "driver" is a started backend: its plugin, its device and its main surface. Every call into a
 * plugin goes through this file. Context thread. */
#ifndef LCORE_DEVICE_DRIVER_H
#define LCORE_DEVICE_DRIVER_H

#include "device/caps.h"
#include "device/first_use.h"

typedef struct lcore_context_object lcore_context_object;

typedef struct lcore_driver {
    lcore_context_object *context;
    lcore_module *module;
    lcore_module calls; /* the module's functions as LCORE_CALL() calls them: on a large stack */
    lum_device *device;
    const lcore_caps *caps;
    lum_surface surface;
    bool started, lost;
    uint64_t buffer_bytes, texture_bytes;
    lcore_first_use first_use;
    struct lcore_driver *next_started; /* in the process's list, which exit() walks */
} lcore_driver;

/* The driver borrows the module. Stopping frees the driver, except during exit() or in a forked
 * child, where the device cannot be destroyed and is left to the system. */
lum_result lcore_driver_start(lcore_context_object *context, lcore_module *module,
                              lcore_driver **started);
void lcore_driver_stop(lcore_driver *driver);

/* `share` is null for the main window. */
lum_result lcore_surface_open(const lcore_driver *driver, const lum_platform *platform,
                              const lum_surface *share, lum_surface *surface);
/* Where the driver cannot be called any more, the surface stays open and the platform's `destroy`
 * is cleared, since that must follow the last `close`. */
void lcore_surface_close(lum_platform *platform, lum_surface *surface);

/* The platform's other functions. They do nothing where a driver cannot be called: a forked child
 * shares its connection to the window system with the parent. The size is then left as it is. */
void lcore_surface_get_size(const lum_surface *surface, uint32_t *width, uint32_t *height);
void lcore_platform_activate(const lum_platform *platform, lum_surface *surface,
                             lum_surface *previous);
void lcore_platform_presented(const lum_platform *platform);

/* Around a call of the plugin. Entering makes its OpenGL context current and installs the default
 * floating-point environment. It fails, with the reason noted, if the device is lost, the process
 * is exiting, or this is a forked child. Leave only if entering worked. */
bool lcore_driver_enter(lcore_driver *driver);
lum_result lcore_driver_leave(lcore_driver *driver, lum_result result);

/* Calls a plugin's function, such as `buffers.write`, with the device and these arguments. Fails
 * without calling it where lcore_driver_enter() fails. */
#define LCORE_CALL(driver, function, ...)                                                          \
    (lcore_driver_enter(driver)                                                                    \
         ? (lcore_first_use_note_call(&(driver)->first_use, offsetof(lcore_module, function)),     \
            lcore_driver_leave(driver, (driver)->calls.function((driver)->device, __VA_ARGS__)))   \
         : lcore_failure())

/* Destroys a plugin's object, if there is one, and leaves the noted failure alone. */
void lcore_driver_destroy(const lcore_driver *driver, void (*destroy)(lum_device *, void *),
                          void *object);

/* Ends the backend's frame, if it keeps frames. */
lum_result lcore_driver_end_frame(lcore_driver *driver);

/* A "mark" is a fence value: signalling gives one for all the work so far, and waiting returns
 * LUM_BUSY if the device does not reach it in time. On a backend that is not asynchronous, every
 * mark is 0 and has been reached. */
lum_result lcore_driver_signal(lcore_driver *driver, uint64_t *mark);
lum_result lcore_driver_wait(lcore_driver *driver, uint64_t mark, uint64_t nanoseconds);

/* Abandons an asynchronous read, which the plugin knows by its "ticket". Takes null. */
void lcore_driver_drop_ticket(const lcore_driver *driver, void *ticket);

/* Notes and returns LUM_ERROR_DEVICE_LOST. */
lum_result lcore_fail_lost(void);

/* Turns LUM_ERROR_DEVICE_LOST into LUM_OK: public calls that return no data succeed on a lost
 * device. */
static inline lum_result lcore_ignore_loss(lum_result result) {
    return result == LUM_ERROR_DEVICE_LOST ? LUM_OK : result;
}

#endif
