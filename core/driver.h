/* A started backend: its plugin, its device and its main surface. Context thread. */
#ifndef LUM_CORE_DRIVER_H
#define LUM_CORE_DRIVER_H

#include "caps.h"

typedef struct lum_context_object lum_context_object;

typedef struct lum_driver {
    lum_context_object *context;
    lum_module *module;
    lum_device *device;
    const lum_caps *caps;
    lum_surface surface;
    bool started, lost;
    uint64_t buffer_bytes, texture_bytes;
} lum_driver;

/* The driver borrows the module. */
lum_result lum_driver_start(lum_context_object *context, lum_module *module, lum_driver **started);
void lum_driver_stop(lum_driver *driver);

/* `share` is null for the main window. */
lum_result lum_surface_open(const lum_driver *driver, const lum_platform *platform,
                            const lum_surface *share, lum_surface *surface);
void lum_surface_close(const lum_platform *platform, lum_surface *surface);

bool lum_driver_make_current(const lum_driver *driver);
/* Around a call of the plugin. Leave only if entering worked. */
bool lum_driver_enter(lum_driver *driver);
lum_result lum_driver_leave(lum_driver *driver, lum_result result);

/* Calls a plugin's function, unless the device is lost. */
#define LUM_CALL(driver, function, ...)                                                            \
    (lum_driver_enter(driver)                                                                      \
         ? lum_driver_leave(driver, (driver)->module->function((driver)->device, __VA_ARGS__))     \
         : lum_failure())

/* Destroys a plugin's object, if there is one, and leaves the noted failure alone. */
void lum_driver_destroy(const lum_driver *driver, void (*destroy)(lum_device *, void *),
                        void *object);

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
