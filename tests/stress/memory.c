/* Long runs that must leave memory, file descriptors and threads flat. The drivers' validation is
 * off, as it would take most of the time. */
#include "scene.h"

#include <dirent.h>
#include <malloc.h>
#include <stdio.h>

enum { FRAMES = 10000, SWITCHES = 300 };

/* For pools that are still settling: about 2 bytes a frame of ours, and 500 of the drivers'. */
enum { OWN_SLACK = 16 << 10, HEAP_SLACK = 4 << 20 };

/* The whole process's, so the drivers' too: a software device keeps its resources there. It is 0
 * under AddressSanitizer, which has its own heap and its own check for leaks. */
static int64_t heap_bytes(void) {
    struct mallinfo2 heap = mallinfo2();
    return (int64_t)(heap.uordblks + heap.hblkhd);
}

static int count_entries(const char *path) {
    DIR *folder = opendir(path);
    ck_assert_ptr_nonnull(folder);
    int count = 0;
    while (readdir(folder)) {
        count++;
    }
    closedir(folder);
    return count;
}

static lum_context create_context(void) {
    lum_context context = lum_headless_create(
        SIDE, SIDE, &(lum_context_desc){.backend = backends[0], .debug = LUM_OFF});
    REQUIRE_OK(MADE(context));
    return context;
}

/* Nothing here waits for the device, so only the backend itself can bound what is under way. */
static void run_frame(scene *self, int frame) {
    self->color = (color){(uint8_t)frame, (uint8_t)(frame >> 8), 7};
    REQUIRE_OK(frame % 1000 ? LUM_OK : scene_create_program(self));
    REQUIRE_OK(scene_create(self));
    REQUIRE_OK(lum_commands_submit(self->commands, NULL));
    if (frame % 100 == 0) {
        lum_readback unread = lum_readback_texture(self->skin, NULL);
        REQUIRE_OK(MADE(unread));
        REQUIRE_OK(lum_readback_destroy(unread));
    }
}

typedef struct usage {
    int64_t own, heap;
} usage;

/* Gives the use once the device is idle. The peak depends on how far the device lagged. */
static usage run_frames(scene *self, int count, bool presented, usage *peak) {
    for (int frame = 0; frame < count; frame++) {
        run_frame(self, frame);
        REQUIRE_OK(presented ? lum_present(self->context) : LUM_OK);
        int64_t heap = frame % 16 ? 0 : heap_bytes();
        peak->heap = heap > peak->heap ? heap : peak->heap;
        peak->own = live_bytes() > peak->own ? live_bytes() : peak->own;
    }
    lum_fence fence = lum_fence_create(self->context);
    REQUIRE_OK(lum_fence_wait(fence, LUM_FOREVER));
    REQUIRE_OK(lum_fence_destroy(fence));
    return (usage){live_bytes(), heap_bytes()};
}

START_TEST(ten_thousand_frames_keep_memory_flat) {
    bool presented = _i;
    scene self = {.context = create_context()};
    usage early_peak = {0};
    usage late_peak = {0};
    usage early = run_frames(&self, FRAMES / 5, presented, &early_peak);
    usage late = run_frames(&self, FRAMES - FRAMES / 5, presented, &late_peak);
    printf("%s: our memory grew by %lld bytes, and the heap by %lld\n",
           presented ? "presented" : "not presented", (long long)(late.own - early.own),
           (long long)(late.heap - early.heap));
    ck_assert_int_le(late.own, early.own + OWN_SLACK);
    ck_assert_int_le(late.heap, early.heap + HEAP_SLACK);
    /* What piled up until a wait would reach four times as high in the longer run. */
    ck_assert_int_le(late_peak.own, 2 * early_peak.own);
    ck_assert_int_le(late_peak.heap, 2 * early_peak.heap);
    REQUIRE_OK(expect_color(self.target, self.color));

    lum_stats stats;
    scene_destroy(&self);
    REQUIRE_OK(lum_context_stats(self.context, &stats));
    ck_assert_uint_eq(stats.buffer_bytes + stats.texture_bytes, 0);
    REQUIRE_OK(lum_context_destroy(self.context));
}
END_TEST

/* Whole rounds, so that it ends on the backend where it began. */
static void switch_around(scene *self, int count) {
    for (int i = 1; i <= count || (i - 1) % backend_count; i++) {
        REQUIRE_OK(lum_context_switch(self->context, backends[i % backend_count]));
        REQUIRE_OK(expect_color(self->target, self->color));
    }
    REQUIRE_OK(scene_check(self));
}

START_TEST(three_hundred_switches_leave_memory_descriptors_and_threads_flat) {
    scene self = {.context = create_context(), .color = {10, 20, 30}};
    REQUIRE_OK(scene_create(&self));
    REQUIRE_OK(scene_draw(&self, self.target));
    switch_around(&self, 2 * backend_count);
    int64_t bytes = live_bytes();
    int64_t heap = heap_bytes();
    int descriptors = count_entries("/proc/self/fd");
    int threads = count_entries("/proc/self/task");
    switch_around(&self, SWITCHES);
    printf("the heap grew by %lld bytes\n", (long long)(heap_bytes() - heap));
    ck_assert_int_eq(live_bytes(), bytes);
    ck_assert_int_le(heap_bytes(), heap + HEAP_SLACK);
    ck_assert_int_eq(count_entries("/proc/self/fd"), descriptors);
    ck_assert_int_eq(count_entries("/proc/self/task"), threads);
    REQUIRE_OK(lum_context_destroy(self.context));
}
END_TEST

void add_memory_tests(Suite *suite) {
    tcase_add_loop_test(stress_case(suite, "frames"), ten_thousand_frames_keep_memory_flat, 0, 2);
    tcase_add_test(stress_case(suite, "switches"),
                   three_hundred_switches_leave_memory_descriptors_and_threads_flat);
}
