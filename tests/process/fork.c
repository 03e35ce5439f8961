/* Children of fork(). Each gets an alarm, so that a hang shows as its signal. */
#include "scene.h"

#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static scene parent;

static void expect_in_child(bool (*holds)(void)) {
    pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        signal(SIGALRM, SIG_DFL);
        alarm(60);
        bool held = holds();
#ifdef __SANITIZE_ADDRESS__
        _exit(!held); /* the leak checker cannot see the stacks of the parent's other threads */
#else
        exit(!held);
#endif
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
}

static bool drivers_are_refused(void) {
    return !lum_headless_create(1, 1, NULL).id && was_refused("was forked");
}

static bool only_destroying_works(void) {
    return !scene_works(&parent) && was_refused("was forked") && drivers_are_refused() &&
           compile_afresh(fill_source) == LUM_ERROR_STATE &&
           lum_context_destroy(parent.context) == LUM_OK;
}

static bool a_new_context_works(void) {
    scene own = scene_open(fill_source);
    return scene_works(&own) && lum_context_destroy(own.context) == LUM_OK;
}

START_TEST(a_child_is_refused_a_driver_that_has_threads_and_the_parent_goes_on) {
    OK(compile_afresh(fill_source));
    expect_in_child(a_new_context_works);

    parent = scene_open(fill_source);
    ck_assert(scene_works(&parent));
    expect_in_child(only_destroying_works);
    ck_assert(scene_works(&parent));

    bool is_vulkan = strcmp(lum_context_info(parent.context)->backend, "vulkan") == 0;
    OK(lum_context_destroy(parent.context));
    expect_in_child(is_vulkan ? a_new_context_works : drivers_are_refused);
}
END_TEST

static pid_t process_that_forks;

static void hang_in_a_child(void) {
    while (getpid() != process_that_forks) {
        pause();
    }
}

static void crash_in_a_child(void) {
    if (getpid() != process_that_forks) {
        (void)raise(SIGSEGV);
    }
}

START_TEST(a_child_whose_exit_handlers_fail_ends_with_its_status) {
    process_that_forks = getpid();
    ck_assert_int_eq(atexit(_i ? crash_in_a_child : hang_in_a_child), 0);
    parent = scene_open(fill_source);
    pid_t child = fork();
    if (child == 0) {
        signal(SIGALRM, SIG_DFL);
        alarm(60);
        exit(7);
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert(WIFEXITED(status));
    ck_assert_int_eq(WEXITSTATUS(status), 7);
    OK(lum_context_destroy(parent.context));
}
END_TEST

/* A second thread stops in a callback, and stays there until the child has ended. */
static sem_t stopped, may_go_on;
static _Thread_local bool stops_in_callbacks;

static void stop_in_callback(void) {
    sem_post(&stopped);
    sem_wait(&may_go_on);
}

static void fork_at_each_callback(void *(*work)(void *), bool (*holds)(void)) {
    static _Atomic bool finished;
    pthread_t thread;
    int forks = 0;
    ck_assert(sem_init(&stopped, 0, 0) == 0 && sem_init(&may_go_on, 0, 0) == 0);
    ck_assert_int_eq(pthread_create(&thread, NULL, work, (void *)&finished), 0);
    for (; sem_wait(&stopped) == 0 && !finished; forks++) {
        expect_in_child(holds);
        sem_post(&may_go_on);
    }
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    ck_assert_int_gt(forks, 0);
}

static void *finish(void *finished) {
    *(_Atomic bool *)finished = true;
    sem_post(&stopped);
    return NULL;
}

static bool stop_in_includer(void *user, const char *name, const char *from, lum_source *source) {
    (void)user, (void)name, (void)from;
    stop_in_callback();
    source->text = fill_source;
    return true;
}

static void *compile_with_includer(void *finished) {
    lum_sources sources = {.fragment = {"#include \"fill\"\n"}, .includer = stop_in_includer};
    lum_shader_destroy(lum_shader_create(&(lum_shader_desc){.sources = sources, .cache = LUM_OFF}));
    return finish(finished);
}

static bool everything_is_refused(void) {
    return compile_afresh(fill_source) == LUM_ERROR_STATE && was_refused("was forked while") &&
           drivers_are_refused();
}

START_TEST(a_child_is_refused_the_compiler_if_another_thread_was_in_it) {
    fork_at_each_callback(compile_with_includer, everything_is_refused);
}
END_TEST

static void *stopping_allocator(void *user, void *memory, size_t size) {
    (void)user;
    if (size == 0) {
        free(memory);
        return NULL;
    }
    if (stops_in_callbacks) {
        stop_in_callback();
    }
    return realloc(memory, size);
}

/* This gets as far as the table of handles and the pool of recorders, which both allocate while
 * they hold their locks. */
static bool creation_fails_at_the_config(void) {
    return !lum_headless_create(1, 1, &(lum_context_desc){.config = "no-such-file.json"}).id &&
           strstr(lum_last_error_message(), "no-such-file.json");
}

static void *create_with_stops(void *finished) {
    stops_in_callbacks = true;
    creation_fails_at_the_config();
    return finish(finished);
}

START_TEST(a_child_does_not_wait_for_a_lock_that_another_thread_held) {
    lum_set_allocator(stopping_allocator, NULL);
    fork_at_each_callback(create_with_stops, creation_fails_at_the_config);
}
END_TEST

TCase *fork_tests(void) {
    TCase *tests = tcase_create("fork");
    tcase_add_test(tests, a_child_is_refused_a_driver_that_has_threads_and_the_parent_goes_on);
    tcase_add_test(tests, a_child_is_refused_the_compiler_if_another_thread_was_in_it);
    tcase_add_test(tests, a_child_does_not_wait_for_a_lock_that_another_thread_held);
    tcase_add_loop_test(tests, a_child_whose_exit_handlers_fail_ends_with_its_status, 0, 2);
    return tests;
}
