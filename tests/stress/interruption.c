/* A context switches or ends while another thread stands at each of its allocations in turn. */
#include "scene.h"

#include <pthread.h>
#include <semaphore.h>

static sem_t has_stopped, may_go_on;
static int allocations_left;
static lum_result workers_result;

static void stop_at_the_last(void) {
    if (allocations_left-- == 0) {
        sem_post(&has_stopped);
        sem_wait(&may_go_on);
    }
}

static lum_result use_every_kind(scene *own) {
    TRY(scene_create(own));
    TRY(scene_fill(own));
    TRY(MADE(lum_framebuffer_create_layer(own->target, 0, 0)));
    TRY(MADE(lum_framebuffer_create(own->context,
                                    &(lum_framebuffer_desc){.size = {SIDE, SIDE}, .samples = 4})));
    TRY(MADE(lum_query_create(own->context, LUM_QUERY_OCCLUSION, NULL)));
    own->program = lum_program_adapt(own->program, &scene_uniforms);
    return MADE(own->program);
}

static void *work(void *argument) {
    before_allocation = stop_at_the_last;
    workers_result = use_every_kind(argument);
    if (allocations_left >= 0) {
        sem_post(&has_stopped);
    }
    return NULL;
}

/* False if the worker finished first. */
static bool interrupt_at(int allocation, scene *own, lum_result (*interruption)(lum_context)) {
    const lum_context_desc desc = {.backend = backends[0]};
    const lum_context context = lum_headless_create(SIDE, SIDE, &desc);
    pthread_t worker;
    REQUIRE_OK(MADE(context));
    *own = (scene){.context = context, .color = {10, 20, 30}};
    allocations_left = allocation;
    ck_assert(sem_init(&has_stopped, 0, 0) == 0 && sem_init(&may_go_on, 0, 0) == 0);
    ck_assert_int_eq(pthread_create(&worker, NULL, work, own), 0);
    sem_wait(&has_stopped);
    REQUIRE_OK(interruption(context));
    sem_post(&may_go_on);
    ck_assert_int_eq(pthread_join(worker, NULL), 0);
    sem_destroy(&has_stopped);
    sem_destroy(&may_go_on);
    return allocations_left < 0;
}

START_TEST(a_context_may_end_at_any_point_of_another_threads_work) {
    scene own;
    interrupt_at(INT32_MAX, &own, lum_context_destroy); /* fills the process's tables */
    ck_assert_int_eq(workers_result, LUM_OK);
    int64_t blocks = live_blocks();
    int allocation = 0;
    while (interrupt_at(allocation++, &own, lum_context_destroy)) {
        ck_assert(workers_result == LUM_OK || workers_result == LUM_ERROR_HANDLE);
        ck_assert(!lum_is_alive(own.skin.id) && !lum_is_alive(own.tint.id) &&
                  !lum_is_alive(own.quad.id) && !lum_is_alive(own.program.id) &&
                  !lum_is_alive(own.target.id) && !lum_is_alive(own.commands.id));
        ck_assert_int_eq(live_blocks(), blocks);
    }
    ck_assert_int_gt(allocation, 20);
}
END_TEST

static lum_result switch_backend(lum_context context) {
    return lum_context_switch(context, next_backend());
}

START_TEST(a_context_may_switch_at_any_point_of_another_threads_work) {
    scene own;
    int allocation = 0;
    for (bool stopped = true; stopped;) {
        stopped = interrupt_at(allocation++, &own, switch_backend);
        ck_assert_int_eq(workers_result, LUM_OK);
        REQUIRE_OK(scene_draw(&own, own.target));
        REQUIRE_OK(scene_check(&own));
        REQUIRE_OK(lum_present(own.context));
        REQUIRE_OK(lum_context_destroy(own.context));
    }
    ck_assert_int_gt(allocation, 20);
}
END_TEST

void add_interruption_tests(Suite *suite) {
    TCase *tests = stress_case(suite, "interruption");
    tcase_add_test(tests, a_context_may_end_at_any_point_of_another_threads_work);
    tcase_add_test(tests, a_context_may_switch_at_any_point_of_another_threads_work);
}
