/* Starting and ending a context, and asking it about its device. */
#include "device/context_state.h"

#include "base/descriptor.h"
#include "context/first_backend.h"
#include "context/window.h"
#include "device/format_support.h"
#include "record/pass.h"
#include "record/pipeline.h"
#include "record/recorder.h"

#include <string.h>

/* An object that another thread has a reference to outlives this, with no handle and no backing.
 * Queued tasks are dropped, not run, as other threads can add them faster than a device finishes
 * them. */
static void shut_down(lcore_context_object *context) {
    lcore_driver *driver = context->driver;
    if (context->recorder) {
        lcore_recorder_clear(context->recorder);
    }
    for (uint32_t build_order = LCORE_ORDER_COUNT; build_order-- > 0;) {
        for (lcore_object *object = context->objects; object; object = object->next) {
            if (object->kind->build_order == build_order) {
                lcore_object_destroy_backing(object, driver);
            }
        }
    }
    while (context->objects) {
        lcore_object *object = context->objects;
        lcore_object_unlist(object);
        lcore_revoke(object);
    }
    if (driver) {
        lcore_module *module = driver->module;
        lcore_driver_stop(driver);
        lcore_module_free(module);
        context->driver = NULL;
    }
    lcore_platform_destroy(&context->platform);

    lcore_mutex_lock(&context->lock);
    context->closed = true;
    lcore_mutex_unlock(&context->lock);
    if (context->recorder) {
        lcore_queue_drain(context);
        lcore_recorder_destroy(context->recorder);
    }
    lcore_revoke(context);
}

static lum_result start(lcore_context_object *context, const lum_context_desc *desc) {
    context->recorder = lcore_recorder_create(context, true);
    if (!context->recorder) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    context->pipeline_hooks = &lcore_open_pipeline_hooks;
    context->tasks_queued = &context->recorder->hot.tasks_queued;
    LCORE_TRY(lcore_settings_load(desc, &context->settings));
    context->settings_loaded = true;
    LCORE_TRY(lcore_cache_open(&context->cache, desc->cache, desc->cache_folder));
    LCORE_TRY(lcore_first_backend_start(context, desc->samples));
    return lcore_window_create_main(context, desc->samples);
}

lum_context lum_context_create_sized(const lum_platform *platform,
                                     const lum_context_desc *user_desc, size_t size) {
    lum_context_desc desc = {0};
    lum_platform table;
    lcore_context_object *context = NULL;
    if (lcore_platform_read(platform, &table) == LUM_OK &&
        lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        context = lcore_object_new(NULL, &lcore_context_kind, sizeof *context, NULL);
    }
    lcore_log log = {desc.logger, desc.logger_user};
    if (!context) {
        lcore_report(&log, lcore_failure());
        lcore_platform_destroy(&table);
        return (lum_context){0};
    }
    context->thread = lcore_thread_id();
    context->log = log;
    context->platform = table;
    context->queue_end = &context->queue;
    lcore_mutex_init(&context->lock);
    lcore_host_init(context);
    lum_context handle = {0};
    if (lcore_report(&log, start(context, &desc)) == LUM_OK) {
        handle.id = context->base.handle;
    } else {
        shut_down(context);
    }
    lcore_release(context);
    return handle;
}

static lum_result destroy(lcore_context_object *context) {
    LCORE_TRY(lcore_context_check_thread(context));
    lcore_pipeline_close_abandoned(context->recorder, "lum_context_destroy");
    shut_down(context);
    return LUM_OK;
}

lum_result lum_context_destroy(lum_context handle) {
    if (handle.id == 0) {
        return LUM_OK;
    }
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    return LCORE_FINISH_CALL(context, destroy(context));
}

static const lcore_caps *caps_of(const char *function, lum_context handle) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    const lcore_caps *caps = context ? context->caps : NULL;
    lcore_finish_call(function, context, context ? LUM_OK : LUM_ERROR_HANDLE);
    return caps;
}

const lum_device_info *lum_context_info(lum_context context) {
    const lcore_caps *caps = caps_of(__func__, context);
    return caps ? &caps->info : NULL;
}

bool lum_context_has(lum_context context, lum_features features) {
    const lcore_caps *caps = caps_of(__func__, context);
    return caps && (caps->info.features & features) == features;
}

lum_format_support lum_context_format_support(lum_context context, lum_format format,
                                              lum_dimension dimension) {
    const lcore_caps *caps = caps_of(__func__, context);
    if (!caps || (size_t)format >= LUM_FORMAT_COUNT || (size_t)dimension >= LUM_DIM_COUNT) {
        return 0;
    }
    return lcore_format_support_converting(caps, format, dimension);
}

static lum_result find_extension(lcore_context_object *context, const char *name,
                                 const void **extension) {
    LCORE_TRY(lcore_context_enter(context));
    if (!name) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a name, got null");
    }
    lcore_driver *driver = context->driver;
    if (driver->module->device.extension && lcore_driver_enter(driver)) {
        *extension = driver->module->device.extension(driver->device, name);
        return lcore_driver_leave(driver, LUM_OK);
    }
    return LUM_OK;
}

const void *lum_context_extension(lum_context handle, const char *name) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    const void *extension = NULL;
    LCORE_FINISH_CALL(context, find_extension(context, name, &extension));
    return extension;
}

static lum_result read_stats(lcore_context_object *context, lum_stats *out, size_t size) {
    LCORE_TRY(lcore_context_enter(context));
    if (!out) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected a place for the statistics, got null");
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
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    return LCORE_FINISH_CALL(context, read_stats(context, stats, size));
}
