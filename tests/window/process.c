/* What windows do to the process. These need /proc, and a process of their own each. */
#include "scene.h"

#include <dirent.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

static atomic_long live_bytes;

/* Each block starts with its size. */
static void *count_memory(void *user, void *memory, size_t size) {
    (void)user;
    max_align_t *block = memory ? (max_align_t *)memory - 1 : NULL;
    size_t old_size = 0;
    if (block) {
        memcpy(&old_size, block, sizeof old_size);
    }
    live_bytes += (long)size - (long)old_size;
    if (size == 0) {
        free(block);
        return NULL;
    }
    max_align_t *moved = realloc(block, sizeof *block + size);
    if (!moved) {
        abort();
    }
    memcpy(moved, &size, sizeof size);
    return moved + 1;
}

static long count_entries(const char *path) {
    DIR *folder = opendir(path);
    ck_assert_ptr_nonnull(folder);
    long count = 0;
    while (readdir(folder)) {
        count++;
    }
    closedir(folder);
    return count;
}

static void on_close(GLFWwindow *window) {
    (void)window;
}

static void switch_often(const scene *own, int rounds) {
    for (int i = 0; i < rounds * backend_count; i++) {
        ASSERT_OK(lum_context_switch(own->context, backends[i % backend_count]));
        ASSERT_OK(lum_present(own->context));
        glfwPollEvents();
    }
}

/* With a callback and the application's own polling, for which replaced windows linger longest. */
START_TEST(three_hundred_switches_leave_memory_descriptors_and_threads_flat) {
    lum_set_allocator(count_memory, NULL);
    scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){.debug = LUM_OFF});
    glfwSetWindowCloseCallback(lum_glfw_window(own.context), on_close);
    scene_draw_halves(&own, own.window, 0xff0000, 0x0000ff);
    switch_often(&own, 6);
    long bytes = live_bytes;
    long descriptors = count_entries("/proc/self/fd");
    long threads = count_entries("/proc/self/task");
    ck_assert_int_gt(bytes, 0);

    switch_often(&own, (300 + backend_count - 1) / backend_count);
    ck_assert_int_eq(live_bytes, bytes);
    ck_assert_int_le(count_entries("/proc/self/fd"), descriptors);
    AWAIT(count_entries("/proc/self/task") <= threads); /* an ended thread is listed a while */
    assert_back_buffer_halves(own.window, 0xff0000, 0x0000ff);
    scene_close(&own);
}
END_TEST

/* Vulkan drivers are called libvulkan_NAME.so in Mesa. */
static bool has_vulkan_driver(void) {
    FILE *maps = fopen("/proc/self/maps", "r");
    ck_assert_ptr_nonnull(maps);
    bool found = false;
    for (char line[1024]; !found && fgets(line, sizeof line, maps);) {
        found = strstr(line, "/libvulkan_");
    }
    fclose(maps);
    return found;
}

START_TEST(drivers_are_still_loaded_when_the_display_closes_and_it_opens_again) {
#ifdef __SANITIZE_ADDRESS__
    /* Ending GLFW unloads Mesa's OpenGL, whose globals then read as leaks of no module. */
    __lsan_disable();
#endif
    for (int round = 0; round < 2; round++) {
        scene own = scene_open((lum_glfw_desc){0}, (lum_context_desc){.backend = backends[_i]});
        scene_draw_halves(&own, own.window, 0xff0000, 0x0000ff);
        ASSERT_OK(lum_present(own.context));
        scene_close(&own);
        ck_assert(has_vulkan_driver() == (strcmp(backends[_i], "vulkan") == 0));
        glfwTerminate();
    }
#ifdef __SANITIZE_ADDRESS__
    __lsan_enable();
#endif
}
END_TEST

START_TEST(no_display_is_a_clear_error) {
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("XDG_RUNTIME_DIR");
    ck_assert(lum_glfw_create(NULL, NULL).id == 0);
    ck_assert_int_eq(lum_last_error(), LUM_ERROR_BACKEND);
    ck_assert_msg(strstr(lum_last_error_message(), "cannot connect to a display"), "%s",
                  lum_last_error_message());
}
END_TEST

void add_process_tests(Suite *suite) {
    TCase *tests = add_case(suite, "process", NULL);
    tcase_add_loop_test(tests, drivers_are_still_loaded_when_the_display_closes_and_it_opens_again,
                        0, backend_count);
    tcase_add_test(tests, no_display_is_a_clear_error);
    tests = add_case(suite, "endurance", "endurance");
    tcase_add_test(tests, three_hundred_switches_leave_memory_descriptors_and_threads_flat);
}
