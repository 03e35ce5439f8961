/* Callers with small stacks. */
#include "scene.h"

#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* The manual's figure. A sanitizer's frames are larger, and it keeps data on each thread's stack.
 */
#ifdef __SANITIZE_ADDRESS__
enum { SMALL_STACK = 256 << 10 };
#else
enum { SMALL_STACK = 64 << 10 };
#endif

/* Every compiler on the way recurses through these brackets. The process's id keeps the source out
 * of their caches. */
static const char *deep_source(void) {
    enum { DEPTH = 200 };
    static char source[DEPTH * 16];
    char *end =
        source + sprintf(source, "uniform vec4 value; out vec4 color; void main() { color = ");
    for (int i = 0; i < DEPTH; i++) {
        end = stpcpy(end, i % 2 ? "max(value, " : "min(value, ");
    }
    end += sprintf(end, "value + %ld.0", (long)getpid());
    memset(end, ')', DEPTH);
    stpcpy(end + DEPTH, "; }");
    return source;
}

static void *draw_and_switch(void *unused) {
    scene own =
        scene_in(lum_headless_create(1, 1, &(lum_context_desc){.cache = LUM_OFF}), deep_source());
    ck_assert_msg(scene_works(&own), "%s", lum_last_error_message());
    OK(lum_present(own.context));
    ck_assert_int_eq(compile_afresh("void main() { missing(); }"), LUM_ERROR_SHADER);
    ck_assert_int_eq(lum_context_switch(own.context, "missing"), LUM_ERROR_NOT_FOUND);
    OK(lum_context_switch(own.context, NULL));
    OK(lum_context_destroy(own.context));
    return unused;
}

START_TEST(a_thread_with_a_small_stack_compiles_and_draws_a_deep_shader) {
    pthread_attr_t attributes;
    pthread_t thread;
    size_t least = (size_t)PTHREAD_STACK_MIN;
    ck_assert_int_eq(pthread_attr_init(&attributes), 0);
    ck_assert_int_eq(
        pthread_attr_setstacksize(&attributes, SMALL_STACK > least ? SMALL_STACK : least), 0);
    ck_assert_int_eq(pthread_create(&thread, &attributes, draw_and_switch, NULL), 0);
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    pthread_attr_destroy(&attributes);
}
END_TEST

TCase *stack_tests(void) {
    TCase *tests = tcase_create("stack");
    tcase_add_test(tests, a_thread_with_a_small_stack_compiles_and_draws_a_deep_shader);
    return tests;
}
