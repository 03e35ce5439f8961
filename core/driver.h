/* A started backend: its plugin, its device and its main surface. Context thread. */
#ifndef LUM_CORE_DRIVER_H
#define LUM_CORE_DRIVER_H

#include "caps.h"

typedef struct lum_context_object lum_context_object;

typedef struct lum_driver {
    lum_context_object *context;
    lum_module *module;
    lum_module calls; /* the module's functions as LUM_CALL() calls them: on a large stack */
    lum_device *device;
    const lum_caps *caps;
    lum_surface surface;
    bool started, lost;
    uint64_t buffer_bytes, texture_bytes;
    struct lum_driver *next_started; /* in the process's list, which exit() walks */
} lum_driver;

/* The driver borrows the module. Stopping frees the driver, except during exit() or in a forked
 * child, where the device cannot be destroyed and is left to the system. */
lum_result lum_driver_start(lum_context_object *context, lum_module *module, lum_driver **started);
void lum_driver_stop(lum_driver *driver);

/* `share` is null for the main window. */
lum_result lum_surface_open(const lum_driver *driver, const lum_platform *platform,
                            const lum_surface *share, lum_surface *surface);
/* Where the driver cannot be called any more, the surface stays open and the platform's `destroy`
 * is cleared, since that must follow the last `close`. */
void lum_surface_close(lum_platform *platform, lum_surface *surface);

/* The platform's other functions. They do nothing where a driver cannot be called: a forked child
 * shares its connection to the window system with the parent. The size is then left as it is. */
void lum_surface_get_size(const lum_surface *surface, uint32_t *width, uint32_t *height);
void lum_platform_activate(const lum_platform *platform, lum_surface *surface,
                           lum_surface *previous);
void lum_platform_presented(const lum_platform *platform);

/* Around a call of the plugin. Entering makes its OpenGL context current and installs the default
 * floating-point environment. It fails, with the reason noted, if the device is lost, the process
 * is exiting, or this is a forked child. Leave only if entering worked. */
bool lum_driver_enter(lum_driver *driver);
lum_result lum_driver_leave(lum_driver *driver, lum_result result);

/* Calls a plugin's function, unless the device is lost. */
#define LUM_CALL(driver, function, ...)                                                            \
    (lum_driver_enter(driver)                                                                      \
         ? lum_driver_leave(driver, (driver)->calls.function((driver)->device, __VA_ARGS__))       \
         : lum_failure())

/* Destroys a plugin's object, if there is one, and leaves the noted failure alone. */
void lum_driver_destroy(const lum_driver *driver, void (*destroy)(lum_device *, void *),
                        void *object);

/* Ends the backend's frame, if it keeps frames. */
lum_result lum_driver_end_frame(lum_driver *driver);

/* For a backend that is not asynchronous, every mark is 0 and has been reached. */
lum_result lum_driver_signal(lum_driver *driver, uint64_t *mark);
lum_result lum_driver_wait(lum_driver *driver, uint64_t mark, uint64_t nanoseconds);
void lum_driver_drop_ticket(const lum_driver *driver, void *ticket);

lum_result lum_fail_lost(void);

/* Calls that return no data do not fail for a lost device. */
static inline lum_result lum_ignore_loss(lum_result result) {
    return result == LUM_ERROR_DEVICE_LOST ? LUM_OK : result;
}

#endif
