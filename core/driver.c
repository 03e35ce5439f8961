#include "driver.h"

#include "context.h"
#include "os/turn.h"

#include <string.h>

/* A thread has one OpenGL context current at most, whichever window system made it. */
static _Thread_local const lum_surface *current;

static bool make_current(const lum_surface *surface) {
    if (current == surface) {
        return true;
    }
    if (current) {
        current->gl_make_current(current->user, false);
        current = NULL;
    }
    if (surface && !surface->gl_make_current(surface->user, true)) {
        return false;
    }
    current = surface;
    return true;
}

bool lum_driver_make_current(const lum_driver *driver) {
    return driver->module->manifest.api != LUM_API_OPENGL || make_current(&driver->surface);
}

/* Vulkan's loader and its validation layer look every device up in tables of the process, which
 * they change without a lock. So a Vulkan device starts and stops while no other is in a call. */
static void begin_turn(const lum_driver *driver, lum_turn turn) {
    if (driver->module->manifest.api == LUM_API_VULKAN) {
        lum_turn_begin(turn);
    }
}

static void end_turn(const lum_driver *driver) {
    if (driver->module->manifest.api == LUM_API_VULKAN) {
        lum_turn_end();
    }
}

lum_result lum_fail_lost(void) {
    return lum_fail(LUM_ERROR_DEVICE_LOST, "the device is lost; call lum_context_recover()");
}

bool lum_driver_enter(lum_driver *driver) {
    if (driver->lost) {
        lum_fail_lost();
        return false;
    }
    if (!lum_driver_make_current(driver)) {
        lum_fail(LUM_ERROR_BACKEND, "the OpenGL context cannot be made current");
        return false;
    }
    lum_forget_failure();
    begin_turn(driver, LUM_TURN_SHARED);
    return true;
}

lum_result lum_driver_leave(lum_driver *driver, lum_result result) {
    end_turn(driver);
    if (result == LUM_OK || result == LUM_BUSY) {
        return result;
    }
    if ((size_t)result >= LUM_RESULT_COUNT) {
        result = LUM_ERROR_BACKEND;
    }
    driver->lost = result == LUM_ERROR_DEVICE_LOST;
    if (lum_failure() == LUM_OK) {
        lum_fail(result, "failed with %s and gave no reason", lum_result_name(result));
    }
    return driver->started ? lum_explain(result, "%s", driver->module->manifest.name) : result;
}

void lum_driver_destroy(const lum_driver *driver, void (*destroy)(lum_device *, void *),
                        void *object) {
    if (object && lum_driver_make_current(driver)) {
        begin_turn(driver, LUM_TURN_SHARED);
        destroy(driver->device, object);
        end_turn(driver);
    }
}

void lum_driver_drop_ticket(const lum_driver *driver, void *ticket) {
    if (ticket && lum_driver_make_current(driver)) {
        begin_turn(driver, LUM_TURN_SHARED);
        driver->module->async.finish_read(driver->device, ticket, NULL);
        end_turn(driver);
    }
}

lum_result lum_driver_signal(lum_driver *driver, uint64_t *mark) {
    *mark = 0;
    if (!driver->module->async.signal) {
        return driver->lost ? lum_fail_lost() : LUM_OK;
    }
    return LUM_CALL(driver, async.signal, mark);
}

lum_result lum_driver_wait(lum_driver *driver, uint64_t mark, uint64_t nanoseconds) {
    if (mark == 0) {
        return driver->lost ? lum_fail_lost() : LUM_OK;
    }
    return LUM_CALL(driver, async.wait, mark, nanoseconds);
}

lum_result lum_surface_open(const lum_driver *driver, const lum_platform *platform,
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
    make_current(NULL);
    lum_fail(LUM_ERROR_BACKEND, "the platform %s gave no reason", platform->name);
    LUM_TRY(platform->open(platform->user, &request, surface));

    bool gl = surface->gl_make_current && surface->gl_get_proc &&
              (surface->gl_swap || !surface->windowed);
    bool vulkan = surface->vk_create_surface || !surface->windowed;
    if (!surface->get_size || (request.api == LUM_API_OPENGL && !gl) ||
        (request.api == LUM_API_VULKAN && !vulkan)) {
        platform->close(platform->user, surface);
        return lum_fail(LUM_ERROR_BACKEND, "the platform %s left out functions that the API needs",
                        platform->name);
    }
    return LUM_OK;
}

void lum_surface_close(const lum_platform *platform, lum_surface *surface) {
    make_current(NULL);
    platform->close(platform->user, surface);
}

static lum_result create_device(lum_driver *driver) {
    lum_context_object *context = driver->context;
    lum_backend_start start = {
        .size = sizeof start,
        .host = &context->host.table,
        .surface = &driver->surface,
        .device = context->settings.device,
        .debug = context->settings.debug,
        .make_current = make_current,
    };
    lum_limits limits;
    memset(&limits, 0, sizeof limits);
    lum_backend_caps said = {.size = sizeof said, .limits = &limits, .limits_size = sizeof limits};
    if (!lum_driver_enter(driver)) {
        return lum_failure();
    }
    lum_device *device = NULL;
    LUM_TRY(lum_driver_leave(driver, driver->module->device.create(&start, &said, &device)));
    driver->device = device;
    driver->started = true;
    said.limits = &limits;
    LUM_TRY(lum_caps_gather(&context->known_caps, driver->module, device, &said, &driver->caps));
    return lum_caps_need(driver->caps, driver->surface.windowed ? LUM_FEATURE_WINDOWS : 0);
}

lum_result lum_driver_start(lum_context_object *context, lum_module *module, lum_driver **started) {
    lum_driver *driver = lum_alloc(sizeof *driver);
    if (!driver) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    driver->context = context;
    driver->module = module;
    lum_result result = lum_surface_open(driver, &context->platform, NULL, &driver->surface);
    if (result != LUM_OK) {
        lum_free(driver);
        return result;
    }
    begin_turn(driver, LUM_TURN_ALONE);
    result = create_device(driver);
    end_turn(driver);
    if (result != LUM_OK) {
        lum_driver_stop(driver);
        return result;
    }
    *started = driver;
    return LUM_OK;
}

void lum_driver_stop(lum_driver *driver) {
    if (driver->started && lum_driver_make_current(driver)) {
        begin_turn(driver, LUM_TURN_ALONE);
        driver->module->device.destroy(driver->device);
        end_turn(driver);
    }
    lum_surface_close(&driver->context->platform, &driver->surface);
    lum_free(driver);
}
