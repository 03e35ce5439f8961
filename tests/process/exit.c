/* Exit handlers, and threads that are still inside lum. A C++ global's destructor is an exit
 * handler that was registered before main(). Each test ends its process with a status of its own,
 * so a crash anywhere in exit() fails it. */
#include "scene.h"

#include <errno.h>
#include <ftw.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { CLEAN_EXIT = 42 };

static scene global;
static const float white[4] = {1, 1, 1, 1};

/* Each source differs, so that no cache of the driver's spares it the compilation. */
static const char *new_source(void) {
    static _Atomic unsigned count;
    static _Thread_local char source[200];
    (void)snprintf(source, sizeof source,
                   "uniform vec4 value; out vec4 color;"
                   "void main() { color = value.y == %u.0 + %ld.5 ? sin(value) : value; }",
                   count++, (long)getpid());
    return source;
}

static scene uncached_scene(void) {
    return scene_in(lum_headless_create(1, 1, &(lum_context_desc){.cache = LUM_OFF}), new_source());
}

static void read_is_refused(void) {
    float pixel[4];
    ck_assert_int_eq(lum_framebuffer_read(global.target, LUM_OUT(pixel)), LUM_ERROR_STATE);
}

static void use_and_destroy(void) {
    read_is_refused();
    ck_assert_int_eq(scene_draw(&global, white), LUM_ERROR_STATE);
    ck_assert(was_refused("the process is exiting"));
    ck_assert_int_eq(compile_afresh(fill_source), LUM_ERROR_STATE);
    ck_assert(was_refused("the process is exiting"));
    ck_assert(!lum_headless_create(1, 1, NULL).id && was_refused("the process is exiting"));
    OK(lum_program_destroy(global.program));
    OK(lum_context_destroy(global.context));
}

/* The handler is older than the context, or only older than the first draw, at which drivers
 * register further handlers of their own. */
START_TEST(a_handler_can_destroy_the_context_and_is_refused_the_rest) {
    ck_assert(_i != 0 || atexit(use_and_destroy) == 0);
    lum_context context = lum_headless_create(1, 1, &(lum_context_desc){.cache = LUM_OFF});
    ck_assert(_i != 1 || atexit(use_and_destroy) == 0);
    global = scene_in(context, new_source());
    ck_assert(scene_works(&global));
    OK(scene_draw(&global, white));
    exit(CLEAN_EXIT);
}
END_TEST

static void draw_read_and_destroy(void) {
    ck_assert_msg(scene_works(&global), "%s", lum_last_error_message());
    OK(lum_context_destroy(global.context));
}

static void draw_frames(int count) {
    for (int frame = 0; frame < count; frame++) {
        OK(scene_draw(&global, white));
        OK(lum_present(global.context));
    }
}

/* The handler is registered last of all, or before further frames like the first. */
START_TEST(a_handler_that_is_newer_than_the_first_frame_can_draw_and_read) {
    global = uncached_scene();
    ck_assert(scene_works(&global));
    draw_frames(1);
    ck_assert_int_eq(atexit(draw_read_and_destroy), 0);
    draw_frames(_i * 20);
    exit(CLEAN_EXIT);
}
END_TEST

START_TEST(a_handler_can_read_if_the_program_only_presented) {
    global = uncached_scene();
    draw_frames(3);
    ck_assert_int_eq(atexit(draw_read_and_destroy), 0);
    draw_frames(3);
    exit(CLEAN_EXIT);
}
END_TEST

START_TEST(a_handler_that_is_older_than_the_first_draw_of_a_program_is_refused) {
    global = uncached_scene();
    ck_assert(scene_works(&global));
    scene second = scene_in(global.context, new_source());
    ck_assert_int_eq(atexit(read_is_refused), 0);
    ck_assert(scene_works(&second));
    exit(CLEAN_EXIT);
}
END_TEST

static char cache_folder[] = "exit-cache-XXXXXX";
static int cache_files;

static int count_file(const char *path, const struct stat *status, int kind, struct FTW *at) {
    (void)path, (void)status, (void)at;
    cache_files += kind == FTW_F;
    return 0;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *at) {
    (void)status, (void)kind, (void)at;
    return remove(path);
}

/* The cache has the program, and on Vulkan the driver's pipelines. */
static void destroy_and_count_cache_files(void) {
    bool is_vulkan = strcmp(lum_context_info(global.context)->backend, "vulkan") == 0;
    OK(lum_context_destroy(global.context));
    ck_assert_int_eq(nftw(cache_folder, count_file, 4, FTW_PHYS), 0);
    ck_assert_int_eq(nftw(cache_folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS), 0);
    ck_assert_int_eq(cache_files, is_vulkan ? 2 : 1);
}

START_TEST(pipelines_are_saved_though_the_oldest_handler_destroys_the_context) {
    ck_assert_ptr_nonnull(mkdtemp(cache_folder));
    ck_assert_int_eq(atexit(destroy_and_count_cache_files), 0);
    lum_context_desc desc = {.cache = LUM_ON, .cache_folder = cache_folder};
    global = scene_in(lum_headless_create(1, 1, &desc), fill_source);
    ck_assert(scene_works(&global));
    exit(CLEAN_EXIT);
}
END_TEST

static void use_for_the_first_time(void) {
    global = uncached_scene();
    ck_assert_msg(scene_works(&global), "%s", lum_last_error_message());
    OK(lum_context_destroy(global.context));
}

START_TEST(a_handler_that_is_the_first_to_use_lum_can_do_everything) {
    ck_assert_int_eq(atexit(use_for_the_first_time), 0);
    exit(CLEAN_EXIT);
}
END_TEST

static _Atomic int threads_at_work;
static pthread_t drawing_thread;

static void pause_briefly(void) {
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

static void *compile_until_refused(void *unused) {
    for (int round = 0; compile_afresh(new_source()) == LUM_OK; round++) {
        threads_at_work += round == 0;
    }
    return unused;
}

static void *draw_until_refused(void *unused) {
    scene own = uncached_scene();
    for (int round = 0;
         own.program.id && scene_draw(&own, white) == LUM_OK && lum_present(own.context) == LUM_OK;
         round++) {
        threads_at_work += round == 0;
        lum_sources sources = {.vertex = {cover_source}, .fragment = {new_source()}};
        lum_program_reload(own.program, &sources);
    }
    bool right =
        was_refused("the process is exiting") && lum_context_destroy(own.context) == LUM_OK;
    return right ? &drawing_thread : unused;
}

static void join_drawing_thread(void) {
    void *result = NULL;
    ck_assert_int_eq(pthread_join(drawing_thread, &result), 0);
    ck_assert_ptr_nonnull(result);
}

static void *exit_cleanly(void *unused) {
    (void)unused;
    exit(CLEAN_EXIT);
}

START_TEST(exit_waits_for_other_threads_and_a_handler_can_join_them) {
    pthread_t thread;
    ck_assert_int_eq(atexit(join_drawing_thread), 0);
    ck_assert_int_eq(pthread_create(&drawing_thread, NULL, draw_until_refused, NULL), 0);
    ck_assert_int_eq(pthread_create(&thread, NULL, compile_until_refused, NULL), 0);
    ck_assert_int_eq(pthread_detach(thread), 0);
    while (threads_at_work < 2) {
        pause_briefly();
    }
    if (_i == 0) {
        exit(CLEAN_EXIT);
    }
    ck_assert_int_eq(pthread_create(&thread, NULL, exit_cleanly, NULL), 0);
    pthread_join(thread, NULL);
}
END_TEST

START_TEST(a_program_can_exit_while_the_device_works_on_its_first_frame) {
    global = uncached_scene();
    OK(scene_draw(&global, white));
    OK(lum_present(global.context));
    exit(CLEAN_EXIT);
}
END_TEST

/* Joining the main thread would abort the AddressSanitizer of gcc 14. A robust mutex tells of its
 * owner's end just as late, after all of that thread's destructors. */
static void *compile_after_main_has_ended(void *held_by_main) {
    if (pthread_mutex_lock(held_by_main) != EOWNERDEAD) {
        _exit(1);
    }
    _exit(compile_afresh(fill_source) == LUM_OK ? CLEAN_EXIT : 1);
}

START_TEST(ending_only_the_main_thread_is_no_exit) {
    static pthread_mutex_t held_by_main;
    pthread_mutexattr_t robust;
    pthread_mutexattr_init(&robust);
    pthread_mutexattr_setrobust(&robust, PTHREAD_MUTEX_ROBUST);
    pthread_mutex_init(&held_by_main, &robust);
    ck_assert_int_eq(pthread_mutex_lock(&held_by_main), 0);
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, compile_after_main_has_ended, &held_by_main), 0);
    pthread_exit(NULL);
}
END_TEST

TCase *exit_tests(void) {
    TCase *tests = tcase_create("exit");
    tcase_add_loop_exit_test(tests, a_handler_can_destroy_the_context_and_is_refused_the_rest,
                             CLEAN_EXIT, 0, 2);
    tcase_add_loop_exit_test(tests, a_handler_that_is_newer_than_the_first_frame_can_draw_and_read,
                             CLEAN_EXIT, 0, 2);
    tcase_add_exit_test(tests, a_handler_can_read_if_the_program_only_presented, CLEAN_EXIT);
    tcase_add_exit_test(tests, a_handler_that_is_older_than_the_first_draw_of_a_program_is_refused,
                        CLEAN_EXIT);
    tcase_add_exit_test(tests, pipelines_are_saved_though_the_oldest_handler_destroys_the_context,
                        CLEAN_EXIT);
    tcase_add_exit_test(tests, a_handler_that_is_the_first_to_use_lum_can_do_everything,
                        CLEAN_EXIT);
    tcase_add_loop_exit_test(tests, exit_waits_for_other_threads_and_a_handler_can_join_them,
                             CLEAN_EXIT, 0, 2);
    tcase_add_exit_test(tests, a_program_can_exit_while_the_device_works_on_its_first_frame,
                        CLEAN_EXIT);
    tcase_add_exit_test(tests, ending_only_the_main_thread_is_no_exit, CLEAN_EXIT);
    return tests;
}
