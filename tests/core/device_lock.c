/* Vulkan devices on several threads, seen from inside a backend that does nothing else. */
#include "fixture.h"

#include <lum/backend.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { STARTS = 50, YIELDS = 8 };

static _Atomic int calls_under_way, changes_under_way, overlaps, failures, starters_done;
static _Atomic int callers_expected, callers_inside;

static void linger(_Atomic int *own_kind, bool exclusive) {
    ++*own_kind;
    for (int i = 0; i < YIELDS; i++) {
        overlaps +=
            exclusive ? calls_under_way > 0 || changes_under_way > 1 : changes_under_way > 0;
        sched_yield();
    }
    --*own_kind;
}

static lum_result create(const lum_backend_start *start, lum_backend_caps *caps,
                         lum_device **device) {
    (void)start;
    caps->limits->buffer_size = 1024;
    *device = NULL;
    linger(&changes_under_way, true);
    return LUM_OK;
}

static void destroy(lum_device *device) {
    (void)device;
    linger(&changes_under_way, true);
}

static lum_result call(lum_device *device) {
    (void)device;
    linger(&calls_under_way, false);
    return LUM_OK;
}

/* Returns once all the expected threads are inside it. */
static const void *extension(lum_device *device, const char *name) {
    (void)call(device);
    callers_inside++;
    while (callers_inside < callers_expected) {
        sched_yield();
    }
    return name;
}

static lum_result create_buffer(lum_device *device, const lum_backend_buffer_desc *desc,
                                void **buffer) {
    static char any;
    (void)desc;
    *buffer = &any;
    return call(device);
}

static void destroy_buffer(lum_device *device, void *buffer) {
    (void)buffer;
    (void)call(device);
}

static lum_result write_buffer(lum_device *device, void *buffer, uint64_t offset, const void *bytes,
                               size_t size, bool async) {
    (void)buffer, (void)offset, (void)bytes, (void)size, (void)async;
    return call(device);
}

static lum_result read_buffer(lum_device *device, void *buffer, uint64_t offset, void *bytes,
                              size_t size) {
    return write_buffer(device, buffer, offset, bytes, size, false);
}

static const lum_plugin *negotiate(uint32_t oldest, uint32_t newest) {
    static const lum_backend_device device = {sizeof device, create, destroy, call, extension};
    static const lum_backend_buffers buffers = {.size = sizeof buffers,
                                                .create = create_buffer,
                                                .destroy = destroy_buffer,
                                                .write = write_buffer,
                                                .read = read_buffer};
    static const lum_plugin plugin = {
        .size = sizeof plugin, .abi = LUM_ABI_VERSION, .device = &device, .buffers = &buffers};
    (void)oldest, (void)newest;
    return &plugin;
}

static lum_context start(void) {
    static const lum_linked_backend idle = {.size = sizeof idle,
                                            .name = "idle",
                                            .api = LUM_API_VULKAN,
                                            .api_version = 103,
                                            .entry = negotiate};
    static const lum_linked_backend *const linked[] = {&idle};
    lum_context context = lum_headless_create(
        SIDE, SIDE, &(lum_context_desc){.backend = "idle", .linked = linked, .linked_count = 1});
    failures += context.id == 0;
    return context;
}

static void *start_and_stop(void *unused) {
    for (int i = 0; i < STARTS; i++) {
        failures += lum_context_destroy(start()) != LUM_OK;
    }
    starters_done++;
    return unused;
}

static void *keep_calling(void *unused) {
    lum_context context = start();
    do {
        lum_buffer buffer = lum_buffer_create(context, &(lum_buffer_desc){.count = 16});
        failures += buffer.id == 0 || lum_buffer_destroy(buffer) != LUM_OK;
        failures += lum_present(context) != LUM_OK || !lum_context_extension(context, "any");
    } while (starters_done < 2);
    failures += lum_context_destroy(context) != LUM_OK;
    return unused;
}

static void *visit(void *unused) {
    static _Atomic int started;
    lum_context context = start();
    for (started++; started < callers_expected;) {
        sched_yield();
    }
    failures += !lum_context_extension(context, "any");
    failures += lum_context_destroy(context) != LUM_OK;
    return unused;
}

typedef void *(*work)(void *);

static void run_at_once(const work *works, size_t count) {
    pthread_t threads[4];
    for (size_t i = 0; i < count; i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, works[i], NULL), 0);
    }
    for (size_t i = 0; i < count; i++) {
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
    }
    ck_assert_int_eq(failures, 0);
}

START_TEST(a_vulkan_device_starts_and_stops_while_no_other_is_in_a_call) {
    const work works[] = {keep_calling, keep_calling, start_and_stop, start_and_stop};
    run_at_once(works, LUM_COUNT(works));
    ck_assert_int_eq(overlaps, 0);
}
END_TEST

START_TEST(two_vulkan_devices_are_in_calls_at_once) {
    const work works[] = {visit, visit};
    callers_inside = 0;
    callers_expected = 2;
    run_at_once(works, LUM_COUNT(works));
    ck_assert_int_eq(callers_inside, 2);
}
END_TEST

TCase *device_lock_tests(void) {
    TCase *tests = tcase_create("device_lock");
    tcase_add_test(tests, a_vulkan_device_starts_and_stops_while_no_other_is_in_a_call);
    tcase_add_test(tests, two_vulkan_devices_are_in_calls_at_once);
    return tests;
}
