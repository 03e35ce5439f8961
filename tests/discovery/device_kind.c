/* A choice by priority prefers a GPU to a software rasteriser. */
#include "cpu.h"
#include "fixture.h"

#include <lum/lum.h>

/* A linked backend. One of kind LUM_DEVICE_UNKNOWN reports no kind, as a plugin built with 1.0. */
typedef struct candidate {
    lum_api api;
    lum_device_kind kind;
    const char *device; /* null if it does not start */
} candidate;

enum { MOST_CANDIDATES = 3 };
static const char *const names[MOST_CANDIDATES] = {"high", "middle", "low"};
static const candidate *candidates;
static int starts, live_devices;

/* Candidates start in the order of their priority, so the count says which this one is. */
static lum_result create(const lum_backend_start *start, lum_backend_caps *caps,
                         lum_device **device) {
    const candidate *self = &candidates[starts++];
    if (!self->device) { /* Check has a macro named fail, hence the brackets. */
        return (start->host->fail)(start->host, LUM_ERROR_BACKEND, "no such hardware");
    }
    LCORE_TRY(cpu_device.create(start, caps, device));
    ck_assert(LUM_COVERS(caps, kind));
    caps->device = self->device;
    caps->kind = self->kind;
    live_devices++;
    return LUM_OK;
}

static void destroy(lum_device *device) {
    live_devices--;
    cpu_device.destroy(device);
}

static const lum_plugin *negotiate(uint32_t oldest, uint32_t newest) {
    static const lum_backend_device device = {sizeof device, create, destroy};
    static lum_plugin plugin;
    plugin = *cpu_negotiate(oldest, newest);
    plugin.device = &device;
    return &plugin;
}

static lum_context create_among(const candidate *list, lum_context_desc desc) {
    static lum_linked_backend backends[MOST_CANDIDATES];
    static const lum_linked_backend *linked[MOST_CANDIDATES];
    for (int i = 0; i < MOST_CANDIDATES; i++) {
        backends[i] = (lum_linked_backend){
            .size = sizeof backends[i],
            .name = names[i],
            .priority = -i,
            .api = list[i].api,
            .api_version = list[i].api == LUM_API_VULKAN ? 103 : 0,
            .entry = negotiate,
        };
        linked[i] = &backends[i];
    }
    candidates = list;
    starts = 0;
    desc.linked = linked;
    desc.linked_count = MOST_CANDIDATES;
    return create_windowless_context(desc);
}

static void count_warnings(void *user, const lum_message *message) {
    if (message->level == LUM_LOG_WARNING) {
        ASSERT_HAS(message->text, "no backend starts on a GPU");
        ++*(int *)user;
    }
}

/* clang-format off */
#define SOFTWARE {LUM_API_VULKAN, LUM_DEVICE_SOFTWARE, "a rasteriser"}
#define DISCRETE {LUM_API_VULKAN, LUM_DEVICE_DISCRETE_GPU, "a card"}
#define BROKEN {LUM_API_VULKAN, LUM_DEVICE_UNKNOWN, NULL}
#define UNTOLD(api, device) {api, LUM_DEVICE_UNKNOWN, device}
static const struct {
    candidate candidates[MOST_CANDIDATES];
    const char *chosen;
    lum_device_kind kind;
    int starts;
} choices[] = {
    {{DISCRETE, SOFTWARE, DISCRETE}, "high", LUM_DEVICE_DISCRETE_GPU, 1},
    {{SOFTWARE, BROKEN, DISCRETE}, "low", LUM_DEVICE_DISCRETE_GPU, 3},
    {{SOFTWARE, DISCRETE, DISCRETE}, "middle", LUM_DEVICE_DISCRETE_GPU, 2},
    {{SOFTWARE, SOFTWARE, BROKEN}, "high", LUM_DEVICE_SOFTWARE, 3},
    {{BROKEN, SOFTWARE, SOFTWARE}, "middle", LUM_DEVICE_SOFTWARE, 3},
    {{UNTOLD(LUM_API_VULKAN, "llvmpipe (LLVM 15.0.6, 256 bits)"),
      UNTOLD(LUM_API_VULKAN, "SwiftShader Device (Subzero)"),
      UNTOLD(LUM_API_VULKAN, "NV124")}, "low", LUM_DEVICE_GPU, 3},
    {{UNTOLD(LUM_API_NONE, "a recorder"), DISCRETE, SOFTWARE}, "high", LUM_DEVICE_UNKNOWN, 1},
    {{SOFTWARE, UNTOLD(LUM_API_NONE, "a recorder"), BROKEN}, "high", LUM_DEVICE_SOFTWARE, 3},
};
static const candidate software_first[] = {SOFTWARE, DISCRETE, DISCRETE};
static const candidate only_software[] = {SOFTWARE, SOFTWARE, SOFTWARE};
/* clang-format on */

START_TEST(software_is_taken_only_if_nothing_starts_on_a_gpu) {
    int warnings = 0;
    lum_context context =
        create_among(choices[_i].candidates,
                     (lum_context_desc){.logger = count_warnings, .logger_user = &warnings});
    ck_assert_msg(context.id, "%s", lum_last_error_message());
    ck_assert_str_eq(lum_context_info(context)->backend, choices[_i].chosen);
    ck_assert_int_eq(lum_context_info(context)->kind, choices[_i].kind);
    ck_assert_int_eq(starts, choices[_i].starts);
    ck_assert_int_eq(live_devices, 1);
    ck_assert_int_eq(warnings, choices[_i].kind == LUM_DEVICE_SOFTWARE);
    ASSERT_OK(lum_present(context));
    ASSERT_OK(lum_context_destroy(context));
    ck_assert_int_eq(live_devices, 0);
}
END_TEST

START_TEST(a_named_backend_or_device_is_taken_with_no_warning) {
    const lum_context_desc named[] = {{.backend = "high,middle"}, {.device = "rasteriser"}};
    lum_context context = create_among(software_first, named[_i]);
    ck_assert_int_eq(lum_context_info(context)->kind, LUM_DEVICE_SOFTWARE);
    ck_assert_int_eq(starts, 1);
    ck_assert_str_eq(logged(LUM_LOG_WARNING), "");
    ASSERT_OK(lum_context_destroy(context));
}
END_TEST

START_TEST(the_logger_of_the_process_hears_of_software_once) {
    for (int i = 0; i < 2; i++) {
        ASSERT_OK(lum_context_destroy(create_among(only_software, (lum_context_desc){0})));
    }
    ck_assert_str_eq(logged(LUM_LOG_WARNING),
                     "no backend starts on a GPU, so \"high\" draws in software, on a rasteriser; "
                     "`lum backends` says why\n");
}
END_TEST

START_TEST(each_allocation_may_fail_and_leaves_no_device) {
    int warnings = 0;
    lum_context_desc desc = {.logger = count_warnings, .logger_user = &warnings};
    unsigned number = 0;
    for (bool failed = true; failed;) {
        fail_allocation(++number);
        lum_context context = create_among(software_first, desc);
        failed = allocation_failed();
        fail_allocation(0);
        ck_assert(context.id ? !strcmp(lum_context_info(context)->backend, "middle") : failed);
        ASSERT_OK(lum_context_destroy(context));
        ck_assert_int_eq(live_devices, 0);
    }
    ck_assert_uint_gt(number, 10);
}
END_TEST

START_TEST(every_kind_has_a_name) {
    ck_assert_str_eq(lum_device_kind_name(LUM_DEVICE_SOFTWARE), "software");
    ck_assert_str_eq(lum_device_kind_name(LUM_DEVICE_KIND_COUNT), "unknown");
    for (lum_device_kind kind = 0; kind < LUM_DEVICE_KIND_COUNT; kind++) {
        ck_assert_ptr_nonnull(lum_device_kind_name(kind));
    }
}
END_TEST

void add_device_kind_tests(Suite *suite) {
    TCase *tests = fixture_case(suite, "device-kind");
    tcase_add_checked_fixture(tests, make_lasting_allocations, NULL);
    tcase_add_loop_test(tests, software_is_taken_only_if_nothing_starts_on_a_gpu, 0,
                        LUM_COUNT(choices));
    tcase_add_loop_test(tests, a_named_backend_or_device_is_taken_with_no_warning, 0, 2);
    tcase_add_test(tests, the_logger_of_the_process_hears_of_software_once);
    tcase_add_test(tests, each_allocation_may_fail_and_leaves_no_device);
    tcase_add_test(tests, every_kind_has_a_name);
}
