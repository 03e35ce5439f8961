/* A context ends while another thread stands at each allocation, in turn, of what it is doing. */
#include "scene.h"

#include <pthread.h>
#include <semaphore.h>

static sem_t has_stopped, may_go_on;
static int allocations_left;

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
    return MADE(lum_program_adapt(own->program, &scene_uniforms));
}

static void *work(void *argument) {
    before_allocation = stop_at_the_last;
    lum_result result = use_every_kind(argument);
    REQUIRE(result == LUM_OK || result == LUM_ERROR_HANDLE, "%s", lum_last_error_message());
    if (allocations_left >= 0) {
        REQUIRE_OK(result);
        sem_post(&has_stopped);
    }
    return NULL;
}

/* False if the worker finished first. */
static bool end_at(int allocation) {
    const lum_context_desc desc = {.backend = backends[0]};
    scene own = {.context = lum_headless_create(SIDE, SIDE, &desc)};
    const lum_context context = own.context;
    pthread_t worker;
    REQUIRE_OK(MADE(context));
    allocations_left = allocation;
    REQUIRE(sem_init(&has_stopped, 0, 0) == 0 && sem_init(&may_go_on, 0, 0) == 0 &&
                pthread_create(&worker, NULL, work, &own) == 0,
            "no thread");
    sem_wait(&has_stopped);
    REQUIRE_OK(lum_context_destroy(context));
    sem_post(&may_go_on);
    pthread_join(worker, NULL);
    sem_destroy(&has_stopped);
    sem_destroy(&may_go_on);
    ck_assert(!lum_is_alive(own.skin.id) && !lum_is_alive(own.tint.id) &&
              !lum_is_alive(own.quad.id) && !lum_is_alive(own.program.id) &&
              !lum_is_alive(own.target.id) && !lum_is_alive(own.commands.id));
    return allocations_left < 0;
}

START_TEST(a_context_may_end_at_any_point_of_another_threads_work) {
    ck_assert(!end_at(INT32_MAX)); /* fills the shader cache and the process's tables */
    int64_t blocks = live_blocks();
    int allocation = 0;
    while (end_at(allocation)) {
        ck_assert_int_eq(live_blocks(), blocks);
        allocation++;
    }
    ck_assert_int_gt(allocation, 20);
}
END_TEST

void add_ending_tests(Suite *suite) {
    tcase_add_test(stress_case(suite, "ending"),
                   a_context_may_end_at_any_point_of_another_threads_work);
}
