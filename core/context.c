/* Starting and ending a context, and asking it about its device. */
#include "context.h"

#include "descriptor.h"
#include "first_backend.h"
#include "format_support.h"
#include "pass.h"
#include "pipeline.h"
#include "window.h"

#include <string.h>

/* Objects that another thread is using just now outlive this, as husks with nothing on the device.
 * Queued work is dropped, not run: other threads can add to it faster than a device gets through
 * it.
 */
static void shut_down(lum_context_object *context) {
    lum_driver *driver = context->driver;
    if (context->recorder) {
        lum_recorder_clear(context->recorder);
    }
    for (uint32_t rank = LUM_RANK_COUNT; rank-- > 0;) {
        for (lum_object *object = context->objects; object; object = object->next) {
            if (object->kind->rank == rank) {
                lum_object_demolish(object, driver);
            }
        }
    }
    while (context->objects) {
        lum_object *object = context->objects;
        lum_object_unlist(object);
        lum_revoke(object);
    }
    if (driver) {
        lum_module *module = driver->module;
        lum_driver_stop(driver);
        lum_module_free(module);
        context->driver = NULL;
    }
    lum_platform_destroy(&context->platform);

    lum_mutex_lock(&context->lock);
    context->closed = true;
    lum_mutex_unlock(&context->lock);
    if (context->recorder) {
        lum_drain(context);
        lum_recorder_destroy(context->recorder);
    }
    lum_revoke(context);
}

static lum_result start(lum_context_object *context, const lum_context_desc *desc) {
    context->recorder = lum_recorder_create(context, true);
    if (!context->recorder) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    context->pipeline_hooks = &lum_open_pipeline_hooks;
    context->queued = &context->recorder->queued;
    LUM_TRY(lum_settings_load(desc, &context->settings));
    context->settings_loaded = true;
    LUM_TRY(lum_cache_open(&context->cache, desc->cache, desc->cache_folder));
    LUM_TRY(lum_first_backend_start(context, desc->samples));
    return lum_window_create_main(context, desc->samples);
}

lum_context lum_context_create_sized(const lum_platform *platform, const lum_context_desc *theirs,
                                     size_t size) {
    lum_context_desc desc = {0};
    lum_platform table;
    lum_context_object *context = NULL;
    if (lum_platform_read(platform, &table) == LUM_OK &&
        lum_read_desc(&desc, sizeof desc, theirs, size)) {
        context = lum_object_new(NULL, &lum_context_kind, sizeof *context, NULL);
    }
    lum_log log = {desc.logger, desc.logger_user};
    if (!context) {
        lum_report(&log, lum_failure());
        lum_platform_destroy(&table);
        return (lum_context){0};
    }
    context->thread = lum_thread_id();
    context->log = log;
    context->platform = table;
    context->queue_end = &context->queue;
    lum_mutex_init(&context->lock);
    lum_host_init(context);
    lum_context handle = {0};
    if (lum_report(&log, start(context, &desc)) == LUM_OK) {
        handle.id = context->base.handle;
    } else {
        shut_down(context);
    }
    lum_release(context);
    return handle;
}

static lum_result destroy(lum_context_object *context) {
    LUM_TRY(lum_context_check_thread(context));
    lum_pipeline_close_abandoned(context->recorder, "lum_context_destroy");
    shut_down(context);
    return LUM_OK;
}

lum_result lum_context_destroy(lum_context handle) {
    if (handle.id == 0) {
        return LUM_OK;
    }
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    return LUM_DONE(context, destroy(context));
}

static const lum_caps *caps_of(const char *function, lum_context handle) {
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    const lum_caps *caps = context ? context->caps : NULL;
    lum_done(function, context, context ? LUM_OK : LUM_ERROR_HANDLE);
    return caps;
}

const lum_device_info *lum_context_info(lum_context context) {
    const lum_caps *caps = caps_of(__func__, context);
    return caps ? &caps->info : NULL;
}

bool lum_context_has(lum_context context, lum_features features) {
    const lum_caps *caps = caps_of(__func__, context);
    return caps && (caps->info.features & features) == features;
}

lum_format_support lum_context_format_support(lum_context context, lum_format format,
                                              lum_dimension dimension) {
    const lum_caps *caps = caps_of(__func__, context);
    if (!caps || (size_t)format >= LUM_FORMAT_COUNT || (size_t)dimension >= LUM_DIM_COUNT) {
        return 0;
    }
    return lum_format_support_converting(caps, format, dimension);
}

static lum_result find_extension(lum_context_object *context, const char *name,
                                 const void **extension) {
    LUM_TRY(lum_context_enter(context));
    if (!name) {
        return lum_fail(LUM_ERROR_ARGUMENT, "expected a name, got null");
    }
    lum_driver *driver = context->driver;
    if (driver->module->device.extension && lum_driver_enter(driver)) {
        *extension = driver->module->device.extension(driver->device, name);
        return lum_driver_leave(driver, LUM_OK);
    }
    return LUM_OK;
}

const void *lum_context_extension(lum_context handle, const char *name) {
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    const void *extension = NULL;
    LUM_DONE(context, find_extension(context, name, &extension));
    return extension;
}

static lum_result read_stats(lum_context_object *context, lum_stats *out, size_t size) {
    LUM_TRY(lum_context_enter(context));
    if (!out) {
        return lum_fail(LUM_ERROR_ARGUMENT, "expected a place for the statistics, got null");
    }
    lum_stats stats = context->last_frame;
    stats.frames = context->frames;
    stats.objects = context->object_count;
    stats.buffer_bytes = context->driver->buffer_bytes;
    stats.texture_bytes = context->driver->texture_bytes;
    memset(out, 0, size);
    memcpy(out, &stats, size < sizeof stats ? size : sizeof stats);
    return LUM_OK;
}

lum_result lum_context_stats_sized(lum_context handle, lum_stats *stats, size_t size) {
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    return LUM_DONE(context, read_stats(context, stats, size));
}
