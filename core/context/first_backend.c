#include "context/first_backend.h"

#include <stdatomic.h>

typedef struct first_start {
    lcore_context_object *context; /* its driver is the best that has started so far, or null */
    uint32_t samples;
} first_start;

static void discard(lcore_driver *driver) {
    lcore_module *module = driver->module;
    lcore_driver_stop(driver);
    lcore_module_free(module);
}

static bool is_software(const lcore_driver *driver) {
    return driver->caps->info.kind == LUM_DEVICE_SOFTWARE;
}

static bool is_gpu(const lcore_driver *driver) {
    return !is_software(driver) && driver->caps->info.kind != LUM_DEVICE_UNKNOWN;
}

/* A second backend starts only while the first is on software, and replaces it only with a GPU. */
static lum_result start_candidate(void *user, lcore_module *module) {
    const first_start *first = user;
    lcore_context_object *context = first->context;
    lcore_driver *driver = NULL;
    LCORE_TRY(lcore_driver_start(context, module, &driver));
    lum_result result = lcore_caps_check_samples(driver->caps, first->samples);
    if (result != LUM_OK) {
        lcore_driver_stop(driver);
        return result;
    }
    if (context->driver && !is_gpu(driver)) {
        discard(driver);
        return LUM_OK;
    }
    if (context->driver) {
        discard(context->driver);
    }
    context->driver = driver;
    context->caps = driver->caps;
    return LUM_OK;
}

/* If the settings name a device, that device is wanted even if it is a software rasteriser. */
static bool is_satisfied(void *user) {
    const lcore_context_object *context = ((const first_start *)user)->context;
    return context->settings.device || !is_software(context->driver);
}

/* A test harness makes many contexts, so the process's logger is told only of the first. */
static void warn_of_software(const lcore_context_object *context) {
    static atomic_flag process_was_told = ATOMIC_FLAG_INIT;
    if (context->log.function || !atomic_flag_test_and_set(&process_was_told)) {
        const lum_device_info *info = &context->driver->caps->info;
        lcore_logf(&context->log, LUM_LOG_WARNING,
                   "no backend starts on a GPU, so \"%s\" draws in software, on %s; `lum backends` "
                   "says why",
                   info->backend, info->device);
    }
}

lum_result lcore_first_backend_start(lcore_context_object *context, uint32_t samples) {
    first_start first = {context, samples};
    LCORE_TRY(lcore_backend_choose_best(&context->settings, start_candidate, is_satisfied, &first));
    if (!context->settings.backend && !is_satisfied(&first)) {
        warn_of_software(context);
    }
    return LUM_OK;
}
