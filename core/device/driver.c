/* Starting and stopping a backend, and what has to happen around each call of its plugin. */
#include "device/driver.h"

#include "device/context_state.h"
#include "device/driver_calls.h"
#include "device/gl_current.h"
#include "os/device_lock.h"
#include "os/service.h"
#include "os/stack.h"

#include <string.h>

/* The lock guards the list of all drivers that have a device. A driver is complete before it is
 * linked in, so the list is usable in a forked child. */
static lcore_mutex started_lock = LCORE_MUTEX_INIT;
static lcore_driver *started_drivers;

static bool uses_gl(const lcore_driver *driver) {
    return driver->module->manifest.api == LUM_API_OPENGL;
}

static bool make_current(const lcore_driver *driver) {
    return !uses_gl(driver) || lcore_gl_make_current(&driver->surface);
}

/* Vulkan's loader and its validation layer look every device up in tables of the process, which
 * they change without a lock. So a Vulkan device starts and stops while no other is in a call. */
static void lock_devices(const lcore_driver *driver, lcore_lock_mode mode) {
    if (driver->module->manifest.api == LUM_API_VULKAN) {
        lcore_device_lock(mode);
    }
}

static void unlock_devices(const lcore_driver *driver) {
    if (driver->module->manifest.api == LUM_API_VULKAN) {
        lcore_device_unlock();
    }
}

lum_result lcore_fail_lost(void) {
    return lcore_fail(LUM_ERROR_DEVICE_LOST, "the device is lost; call lum_context_recover()");
}

/* Returns null, or the reason why the plugin cannot be called. Notes no failure. */
static const char *begin_call(const lcore_driver *driver, lum_result *code) {
    const char *refusal = lcore_service_enter(LCORE_SERVICE_DRIVER);
    if (refusal) {
        *code = LUM_ERROR_STATE;
        return refusal;
    }
    lcore_gl_begin();
    if (!make_current(driver)) {
        lcore_gl_end();
        lcore_service_leave();
        *code = LUM_ERROR_BACKEND;
        return "the OpenGL context cannot be made current";
    }
    lock_devices(driver, LCORE_LOCK_SHARED);
    return NULL;
}

static void end_call(const lcore_driver *driver) {
    unlock_devices(driver);
    lcore_gl_end();
    lcore_service_leave();
}

bool lcore_driver_enter(lcore_driver *driver) {
    if (driver->lost) {
        lcore_fail_lost();
        return false;
    }
    lum_result code = LUM_OK;
    const char *refusal = begin_call(driver, &code);
    if (refusal) {
        lcore_fail(code, "%s", refusal);
        return false;
    }
    lcore_forget_failure();
    lcore_driver_calls_select(driver->module);
    return true;
}

lum_result lcore_driver_leave(lcore_driver *driver, lum_result result) {
    lcore_first_use_end_call(&driver->first_use, result);
    end_call(driver);
    if (result == LUM_OK || result == LUM_BUSY) {
        return result;
    }
    if ((size_t)result >= LUM_RESULT_COUNT) {
        result = LUM_ERROR_BACKEND;
    }
    driver->lost = result == LUM_ERROR_DEVICE_LOST;
    if (lcore_failure() == LUM_OK) {
        lcore_fail(result, "failed with %s and gave no reason", lum_result_name(result));
    }
    return driver->started ? lcore_explain(result, "%s", driver->module->manifest.name) : result;
}

typedef struct destruction {
    void (*destroy)(lum_device *, void *);
    lum_device *device;
    void *object;
} destruction;

static void run_destruction(void *argument) {
    const destruction *call = argument;
    call->destroy(call->device, call->object);
}

void lcore_driver_destroy(const lcore_driver *driver, void (*destroy)(lum_device *, void *),
                          void *object) {
    lum_result code = LUM_OK;
    if (!object || begin_call(driver, &code)) {
        lcore_service_abandon(object);
        return;
    }
    lcore_os_call_on_large_stack(run_destruction, &(destruction){destroy, driver->device, object});
    end_call(driver);
}

void lcore_driver_drop_ticket(const lcore_driver *driver, void *ticket) {
    lum_result code = LUM_OK;
    if (!ticket || begin_call(driver, &code)) {
        lcore_service_abandon(ticket);
        return;
    }
    lcore_driver_calls_select(driver->module);
    driver->calls.async.finish_read(driver->device, ticket, NULL);
    end_call(driver);
}

lum_result lcore_driver_end_frame(lcore_driver *driver) {
    if (!driver->calls.device.end_frame) {
        return LUM_OK;
    }
    if (!lcore_driver_enter(driver)) {
        return lcore_failure();
    }
    lcore_first_use_note_frame(&driver->first_use);
    return lcore_driver_leave(driver, driver->calls.device.end_frame(driver->device));
}

lum_result lcore_driver_signal(lcore_driver *driver, uint64_t *mark) {
    *mark = 0;
    if (!driver->module->async.signal) {
        return driver->lost ? lcore_fail_lost() : LUM_OK;
    }
    return LCORE_CALL(driver, async.signal, mark);
}

lum_result lcore_driver_wait(lcore_driver *driver, uint64_t mark, uint64_t nanoseconds) {
    if (mark == 0) {
        return driver->lost ? lcore_fail_lost() : LUM_OK;
    }
    return LCORE_CALL(driver, async.wait, mark, nanoseconds);
}

/* Platforms open and close OpenGL surfaces with no context current. A surface of another API gives
 * no reason to disturb a context that is not lum's. */
static void release_contexts(bool for_gl) {
    if (for_gl) {
        lcore_gl_make_current(NULL);
    } else {
        lcore_gl_release_own();
    }
}

static lum_result open_surface(const lcore_driver *driver, const lum_platform *platform,
                               const lum_surface *share, lum_surface *surface) {
    const lum_manifest *manifest = &driver->module->manifest;
    lum_surface_request request = {
        .size = sizeof request,
        .host = &driver->context->host.table,
        .api = manifest->api,
        .api_version = manifest->api_version,
        .api_version_min = manifest->api_version_min,
        .debug = driver->context->settings.debug,
        .share = share,
    };
    *surface = (lum_surface){.size = sizeof *surface};
    release_contexts(uses_gl(driver));
    lcore_fail(LUM_ERROR_BACKEND, "the platform %s gave no reason", platform->name);
    LCORE_TRY(platform->open(platform->user, &request, surface));

    bool gl = surface->gl_make_current && surface->gl_get_proc &&
              (surface->gl_swap || !surface->windowed);
    bool vulkan = surface->vk_create_surface || !surface->windowed;
    if (!surface->get_size || (request.api == LUM_API_OPENGL && !gl) ||
        (request.api == LUM_API_VULKAN && !vulkan)) {
        platform->close(platform->user, surface);
        return lcore_fail(LUM_ERROR_BACKEND,
                          "the platform %s left out functions that the API needs", platform->name);
    }
    return LUM_OK;
}

typedef struct surface_call {
    const lcore_driver *driver;
    const lum_platform *platform;
    const lum_surface *share;
    lum_surface *surface;
} surface_call;

static lum_result run_open(void *argument) {
    const surface_call *call = argument;
    lcore_gl_begin();
    lum_result result = open_surface(call->driver, call->platform, call->share, call->surface);
    lcore_gl_end();
    return result;
}

lum_result lcore_surface_open(const lcore_driver *driver, const lum_platform *platform,
                              const lum_surface *share, lum_surface *surface) {
    return lcore_service_run(LCORE_SERVICE_DRIVER, run_open,
                             &(surface_call){driver, platform, share, surface});
}

static void run_close(void *argument) {
    const surface_call *call = argument;
    lcore_gl_begin();
    release_contexts(call->surface->gl_make_current != NULL);
    call->platform->close(call->platform->user, call->surface);
    lcore_gl_end();
}

void lcore_surface_close(lum_platform *platform, lum_surface *surface) {
    surface_call call = {.platform = platform, .surface = surface};
    if (!lcore_service_try(LCORE_SERVICE_DRIVER, run_close, &call)) {
        lcore_gl_forget(surface);
        lcore_service_abandon(surface->user);
        lcore_service_abandon(platform->user);
        platform->destroy = NULL;
    }
}

void lcore_surface_get_size(const lum_surface *surface, uint32_t *width, uint32_t *height) {
    if (!lcore_service_enter(LCORE_SERVICE_DRIVER)) {
        surface->get_size(surface->user, width, height);
        lcore_service_leave();
    }
}

void lcore_platform_activate(const lum_platform *platform, lum_surface *surface,
                             lum_surface *previous) {
    if (platform->activate && !lcore_service_enter(LCORE_SERVICE_DRIVER)) {
        platform->activate(platform->user, surface, previous);
        lcore_service_leave();
    }
}

void lcore_platform_presented(const lum_platform *platform) {
    if (platform->presented && !lcore_service_enter(LCORE_SERVICE_DRIVER)) {
        platform->presented(platform->user);
        lcore_service_leave();
    }
}

/* A driver's own threads may still be compiling shaders for work that was submitted, with static
 * objects that the exit handlers are about to destroy. */
static bool wait_for_devices(void) {
    bool all_noted = true;
    lcore_mutex_lock(&started_lock);
    for (const lcore_driver *driver = started_drivers; driver; driver = driver->next_started) {
        if (driver->calls.device.before_exit) {
            driver->calls.device.before_exit(driver->device, !lcore_has_custom_allocator());
        }
        all_noted = all_noted && !driver->first_use.submitted;
    }
    lcore_mutex_unlock(&started_lock);
    return all_noted;
}

static void add_started(lcore_driver *driver) {
    lcore_service_set_exit_hook(wait_for_devices);
    lcore_service_pin();
    lcore_mutex_lock(&started_lock);
    driver->started = true;
    driver->next_started = started_drivers;
    started_drivers = driver;
    lcore_mutex_unlock(&started_lock);
}

static void remove_started(const lcore_driver *driver) {
    lcore_mutex_lock(&started_lock);
    lcore_driver **link = &started_drivers;
    while (*link != driver) {
        link = &(*link)->next_started;
    }
    *link = driver->next_started;
    lcore_mutex_unlock(&started_lock);
    lcore_service_unpin();
}

static lum_result create_device(lcore_driver *driver) {
    lcore_context_object *context = driver->context;
    lum_backend_start start = {
        .size = sizeof start,
        .host = &context->host.table,
        .surface = &driver->surface,
        .device = context->settings.device,
        .debug = context->settings.debug,
        .make_current = lcore_gl_make_current,
    };
    lum_limits limits;
    memset(&limits, 0, sizeof limits);
    lum_backend_caps reported = {
        .size = sizeof reported, .limits = &limits, .limits_size = sizeof limits};
    if (!lcore_driver_enter(driver)) {
        return lcore_failure();
    }
    lum_device *device = NULL;
    LCORE_TRY(
        lcore_driver_leave(driver, driver->module->device.create(&start, &reported, &device)));
    driver->device = device;
    add_started(driver);
    reported.limits = &limits;
    LCORE_TRY(
        lcore_caps_gather(&context->known_caps, driver->module, device, &reported, &driver->caps));
    return lcore_caps_need(driver->caps, driver->surface.windowed ? LUM_FEATURE_WINDOWS : 0);
}

static void stop(void *argument) {
    lcore_driver *driver = argument;
    lcore_gl_begin();
    if (driver->started) {
        remove_started(driver);
    }
    if (driver->started && make_current(driver)) {
        lock_devices(driver, LCORE_LOCK_EXCLUSIVE);
        driver->module->device.destroy(driver->device);
        unlock_devices(driver);
    }
    lcore_surface_close(&driver->context->platform, &driver->surface);
    lcore_gl_end();
    lcore_service_note_driver_setup();
}

static lum_result start(void *argument) {
    lcore_driver *driver = argument;
    if (uses_gl(driver)) {
        /* This pin is never removed: an OpenGL driver's threads belong to the display, not to a
         * context. */
        lcore_service_pin();
    }
    lcore_gl_begin();
    lum_result result = open_surface(driver, &driver->context->platform, NULL, &driver->surface);
    if (result == LUM_OK) {
        lock_devices(driver, LCORE_LOCK_EXCLUSIVE);
        result = create_device(driver);
        unlock_devices(driver);
        if (result != LUM_OK) {
            stop(driver);
        }
    }
    lcore_gl_end();
    lcore_service_note_driver_setup();
    return result;
}

lum_result lcore_driver_start(lcore_context_object *context, lcore_module *module,
                              lcore_driver **started) {
    lcore_driver *driver = lcore_alloc(sizeof *driver);
    if (!driver) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    driver->context = context;
    driver->module = module;
    driver->first_use.is_deferred = !uses_gl(driver);
    lcore_driver_calls_init(&driver->calls, module);
    lum_result result = lcore_service_run(LCORE_SERVICE_DRIVER, start, driver);
    if (result != LUM_OK) {
        lcore_free(driver);
        return result;
    }
    *started = driver;
    return LUM_OK;
}

void lcore_driver_stop(lcore_driver *driver) {
    if (lcore_service_try(LCORE_SERVICE_DRIVER, stop, driver)) {
        lcore_free(driver);
        return;
    }
    /* The device lives on in the list, and still points to its surface and to the context's host.
     */
    lcore_retain(driver->context);
    lcore_surface_close(&driver->context->platform, &driver->surface);
}
