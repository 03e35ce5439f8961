/* Creating windows, giving out their back buffers, and presenting. */
#include "context/window.h"

#include "base/arithmetic.h"
#include "device/format_support.h"
#include "os/sleep.h"
#include "record/pipeline.h"
#include "resource/framebuffer.h"

#include <string.h>

/* Scratch memory that is larger than this is freed at the end of a frame. */
enum { SCRATCH_KEPT = 32 << 20 };

/* About one refresh of a 60 Hz display. */
enum { MINIMISED_FRAME_MILLISECONDS = 16 };

/* If each window waited for the display, a frame with two windows could take two refreshes. */
static bool waits_for_vsync(const lcore_window_object *window) {
    return window->is_main && window->base.context->settings.vsync;
}

static lum_platform *platform_of(lcore_window_object *window) {
    return window->is_main ? &window->base.context->platform : &window->platform;
}

static lum_result check_window(const lcore_object *object, const lcore_caps *caps) {
    return lcore_caps_check_samples(caps, ((const lcore_window_object *)object)->samples);
}

static lum_result open_surface(lcore_window_object *window, lcore_driver *driver) {
    lum_surface *surface = lcore_alloc(sizeof *surface);
    if (!surface) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    lum_result result = lcore_surface_open(driver, &window->platform, &driver->surface, surface);
    if (result == LUM_OK) {
        window->base.backing.surface.object = surface;
    } else {
        lcore_free(surface);
    }
    return result;
}

static lum_result build_window(lcore_object *object, lcore_driver *driver) {
    lcore_window_object *window = (lcore_window_object *)object;
    if (window->is_main) {
        object->backing.surface.object = &driver->surface;
    } else {
        LCORE_TRY(open_surface(window, driver));
    }
    const lum_surface *surface = object->backing.surface.object;
    if (!surface->windowed) {
        return LUM_OK;
    }
    LCORE_TRY(lcore_caps_need(driver->caps, LUM_FEATURE_WINDOWS));
    return LCORE_CALL(driver, windows.create, surface, waits_for_vsync(window),
                      &object->backing.ref.object);
}

static void destroy_window_backing(lcore_object *object, lcore_driver *driver) {
    lcore_window_object *window = (lcore_window_object *)object;
    lcore_driver_destroy(driver, driver->module->windows.destroy, object->backing.ref.object);
    if (!window->is_main && object->backing.surface.object) {
        lcore_surface_close(&window->platform, object->backing.surface.object);
        lcore_free(object->backing.surface.object);
    }
}

static void show_window(lcore_object *object, bool with_contents) {
    (void)with_contents;
    const lum_platform *platform = platform_of((lcore_window_object *)object);
    if (object->backing.surface.object) {
        lcore_platform_activate(platform, object->backing.surface.object,
                                object->old_backing.surface.object);
    }
}

static void revoke_window(lcore_object *object) {
    lcore_window_object *window = (lcore_window_object *)object;
    if (window->back_buffer) {
        window->back_buffer->window = NULL;
        lcore_revoke(window->back_buffer);
    }
}

static void free_window(lcore_object *object) {
    lcore_window_object *window = (lcore_window_object *)object;
    lcore_platform_destroy(&window->platform);
    lcore_release(window->back_buffer);
}

static const lcore_kind window_kind = {
    .name = "window",
    .build_order = LCORE_ORDER_WINDOWS,
    .check = check_window,
    .build = build_window,
    .destroy_backing = destroy_window_backing,
    .migrated = show_window,
    .revoked = revoke_window,
    .free = free_window,
};

/* Takes over `*platform` and zeroes it. A null platform makes the main window. */
static lum_result create(lcore_context_object *context, lum_platform *platform, uint32_t samples,
                         uint64_t *id) {
    lcore_window_object *window = lcore_object_new(context, &window_kind, sizeof *window, NULL);
    if (!window) {
        return lcore_failure();
    }
    window->samples = samples;
    window->is_main = !platform;
    if (platform) {
        window->platform = *platform;
        *platform = (lum_platform){0};
    } else {
        context->window = window;
    }
    lum_result result = lcore_object_publish(&window->base);
    if (result == LUM_OK && context->driver->lost) {
        result = lcore_fail_lost();
    }
    if (result == LUM_OK) {
        show_window(&window->base, true);
    }
    return lcore_object_created(window, result, id);
}

lum_result lcore_window_create_main(lcore_context_object *context, uint32_t samples) {
    uint64_t id = 0;
    return create(context, NULL, samples, &id);
}

static lum_result create_secondary(lcore_context_object *context, lum_platform *platform,
                                   uint32_t samples, uint64_t *id) {
    LCORE_TRY(lcore_context_enter(context));
    if (strcmp(platform->name, context->platform.name) != 0) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a window of the platform %s, got one of %s",
                          context->platform.name, platform->name);
    }
    return create(context, platform, samples, id);
}

lum_window lum_window_create(lum_context handle, const lum_platform *platform, uint32_t samples) {
    lum_window window = {0};
    lum_platform table;
    lum_result result = lcore_platform_read(platform, &table);
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    LCORE_FINISH_CALL(context, result != LUM_OK
                                   ? result
                                   : create_secondary(context, &table, samples, &window.id));
    lcore_platform_destroy(&table);
    return window;
}

static lum_result may_destroy(lcore_object *object) {
    LCORE_TRY(lcore_context_enter(object->context));
    if (((lcore_window_object *)object)->is_main) {
        return lcore_fail(LUM_ERROR_STATE, "the main window goes with its context");
    }
    return LUM_OK;
}

lum_result lum_window_destroy(lum_window window) {
    return lcore_destroy(__func__, window.id, &window_kind, may_destroy);
}

lum_window lum_context_window(lum_context handle) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_window window = {0};
    if (context && lcore_on_context_thread(context)) {
        window.id = context->window->base.handle;
    }
    LCORE_FINISH_CALL(context, lcore_context_enter(context));
    return window;
}

static lum_result find_platform(lcore_window_object *window, const char *name, void **user) {
    LCORE_TRY(lcore_context_enter(window->base.context));
    const lum_platform *platform = platform_of(window);
    if (!name || strcmp(name, platform->name) != 0) {
        return lcore_fail(LUM_ERROR_TYPE, "expected a window of the platform %s, got one of %s",
                          name ? name : "(null)", platform->name);
    }
    *user = platform->user;
    return LUM_OK;
}

void *lum_window_platform(lum_window handle, const char *name) {
    lcore_window_object *window = lcore_acquire(handle.id, &window_kind);
    void *user = NULL;
    LCORE_FINISH_CALL(window, find_platform(window, name, &user));
    return user;
}

static lum_result make_back_buffer(lcore_window_object *window) {
    lcore_context_object *context = window->base.context;
    lum_size size = lcore_window_surface_size(&window->base);
    lum_framebuffer_desc desc = {
        .label = "back buffer",
        .size = {.width = lcore_max(size.width, 1), .height = lcore_max(size.height, 1)},
        .color = {{.format = LUM_FORMAT_SRGBA8}},
        .samples = window->samples,
    };
    lum_format depth = LUM_FORMAT_DEPTH24_STENCIL8;
    if (lcore_format_support_on(context->caps, depth, LUM_DIM_2D, true) & LUM_SUPPORT_RENDER) {
        desc.depth.format = depth;
    }
    LCORE_TRY(lcore_framebuffer_make_back_buffer(context, &desc, &window->back_buffer));
    window->back_buffer->window = &window->base;
    window->back_buffer->size_is_current = true;
    return LUM_OK;
}

static lum_result get_back_buffer(lcore_window_object *window, uint64_t *id) {
    LCORE_TRY(window->back_buffer ? lcore_window_follow_size(window->back_buffer)
                                  : make_back_buffer(window));
    *id = window->back_buffer->base.handle;
    return LUM_OK;
}

static lum_result enter_and_get(lcore_context_object *context, lcore_window_object *window,
                                uint64_t *id) {
    LCORE_TRY(lcore_context_enter(context));
    return get_back_buffer(window ? window : context->window, id);
}

lum_framebuffer lum_window_back_buffer(lum_window handle) {
    lcore_window_object *window = lcore_acquire(handle.id, &window_kind);
    lum_framebuffer back_buffer = {0};
    LCORE_FINISH_CALL(window, enter_and_get(window->base.context, window, &back_buffer.id));
    return back_buffer;
}

lum_framebuffer lum_back_buffer(lum_context handle) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_framebuffer back_buffer = {0};
    LCORE_FINISH_CALL(context, enter_and_get(context, NULL, &back_buffer.id));
    return back_buffer;
}

static lum_result show_back_buffer(lcore_window_object *window) {
    lcore_driver *driver = window->base.context->driver;
    if (!window->base.backing.ref.object) {
        return driver->lost ? lcore_fail_lost() : LUM_OK;
    }
    if (!window->back_buffer) {
        LCORE_TRY(make_back_buffer(window));
    }
    return LCORE_CALL(driver, windows.present, window->base.backing.ref.object,
                      window->back_buffer->attachments[0].texture->base.backing.ref.object);
}

/* No backend waits for the display while a window has no size, so a loop that relies on vsync would
 * run as fast as it can. */
static void pace_if_minimised(const lcore_window_object *window) {
    if (waits_for_vsync(window) && window->base.backing.ref.object) {
        lum_size size = lcore_window_surface_size(&window->base);
        if (size.width == 0 || size.height == 0) {
            lcore_os_sleep(MINIMISED_FRAME_MILLISECONDS);
        }
    }
}

static lum_result end_frame(lcore_context_object *context) {
    lcore_driver *driver = context->driver;
    context->last_frame = context->frame;
    context->frame = (lum_stats){0};
    context->frames++;
    lcore_context_trim_scratch(context, SCRATCH_KEPT);
    return lcore_driver_end_frame(driver);
}

static lum_result take_deferred_failure(lcore_context_object *context) {
    lum_result result = context->deferred_failure;
    if (result != LUM_OK) {
        lcore_fail(result, "%s",
                   context->deferred_message ? context->deferred_message
                                             : "work of another thread failed");
        lcore_free(context->deferred_message);
        context->deferred_message = NULL;
        context->deferred_failure = LUM_OK;
    }
    return result;
}

/* The frame ends whatever fails. Each failure is reported, and the first is the result, unless the
 * device is lost. */
static lum_result present(const char *function, lcore_context_object *context,
                          lcore_window_object *window) {
    LCORE_TRY(lcore_report_in(function, context, lcore_context_enter(context)));
    window = window ? window : context->window;
    lum_result results[4] = {LUM_OK};
    results[0] = lcore_pipeline_close_abandoned(context->recorder, function);
    results[1] = lcore_report_in(function, context, lcore_ignore_loss(show_back_buffer(window)));
    if (window->is_main) {
        results[2] = lcore_report_in(function, context, lcore_ignore_loss(end_frame(context)));
        results[3] = lcore_report_in(function, context, take_deferred_failure(context));
    }
    pace_if_minimised(window);
    if (window->back_buffer) {
        window->back_buffer->size_is_current = false;
    }
    const lum_platform *platform = platform_of(window);
    lcore_platform_presented(platform);
    if (context->driver->lost) {
        return lcore_report_in(function, context, lcore_fail_lost());
    }
    for (size_t i = 0; i < LUM_COUNT(results); i++) {
        LCORE_TRY(results[i]);
    }
    return LUM_OK;
}

lum_result lum_present(lum_context handle) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_result result = context ? present(__func__, context, NULL)
                                : lcore_report_in(__func__, NULL, LUM_ERROR_HANDLE);
    lcore_release(context);
    return result;
}

lum_result lum_window_present(lum_window handle) {
    lcore_window_object *window = lcore_acquire(handle.id, &window_kind);
    lum_result result = window ? present(__func__, window->base.context, window)
                               : lcore_report_in(__func__, NULL, LUM_ERROR_HANDLE);
    lcore_release(window);
    return result;
}
