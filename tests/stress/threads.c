#include "scene.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { WORKERS = 6, JOBS = 40, SWITCH_PERIOD = 100, ROUNDS = 300, STARTS = 4 };

typedef struct worker {
    pthread_t thread;
    int number;
    scene made;
} worker;

static scene shared;
static worker workers[WORKERS];

static void set_up(void) {
    shared = (scene){.color = {10, 20, 30}};
    shared.context = lum_headless_create(SIDE, SIDE, &(lum_context_desc){.backend = backends[0]});
    REQUIRE_OK(MADE(shared.context));
    REQUIRE_OK(scene_create(&shared));
    REQUIRE_OK(scene_draw(&shared, shared.target));
}

static void tear_down(void) {
    REQUIRE_OK(lum_context_destroy(shared.context));
}

static void start_workers(int count, void *(*work)(void *)) {
    for (int i = 0; i < count; i++) {
        workers[i].number = i;
        ck_assert_int_eq(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    }
}

static void join_workers(int count) {
    for (int i = 0; i < count; i++) {
        ck_assert_int_eq(pthread_join(workers[i].thread, NULL), 0);
    }
}

static uint64_t count_objects(void) {
    lum_stats stats;
    REQUIRE_OK(lum_context_stats(shared.context, &stats));
    return stats.objects;
}

/* A worker's scene, while the context thread has it. */
static _Atomic(const scene *) handed_over[WORKERS];

/* The command buffer alone keeps the texture, the buffer and the tess alive. */
static void prepare_job(scene *own, int number, int job) {
    own->color = (color){0, 0, (uint8_t)(number * JOBS + job)};
    REQUIRE_OK(scene_create(own));
    own->color.red = (uint8_t)(job + 1);
    own->color.green = (uint8_t)(number + 1);
    REQUIRE_OK(scene_fill(own));
    scene_destroy(&(scene){.skin = own->skin, .tint = own->tint, .quad = own->quad});
    own->skin.id = own->tint.id = own->quad.id = 0;
}

/* It prepares one job while the other is out. Half of the workers compile their own program. */
static void *make_jobs(void *argument) {
    int number = ((worker *)argument)->number;
    scene jobs[2] = {{.context = shared.context}};
    REQUIRE_OK(number % 2 ? scene_create_program(&jobs[0]) : LUM_OK);
    jobs[0].program = number % 2 ? jobs[0].program : shared.program;
    jobs[1] = jobs[0];
    for (int job = 0; job <= JOBS; job++) {
        prepare_job(&jobs[job % 2], number, job);
        while (handed_over[number]) {
            sched_yield();
        }
        handed_over[number] = job < JOBS ? &jobs[job % 2] : NULL;
    }
    scene_destroy(&jobs[0]);
    scene_destroy(&jobs[1]);
    REQUIRE_OK(number % 2 ? lum_program_destroy(jobs[0].program) : LUM_OK);
    return NULL;
}

static void run_job(const scene *job, int done) {
    REQUIRE_OK(lum_commands_submit(job->commands, NULL));
    REQUIRE_OK(scene_draw(&shared, shared.target));
    if (done % SWITCH_PERIOD == 0) {
        const char *backend = backends[done / SWITCH_PERIOD % backend_count];
        REQUIRE_OK(lum_context_switch(shared.context, backend));
    }
    REQUIRE_OK(expect_color(job->target, job->color));
    REQUIRE_OK(lum_present(shared.context));
}

START_TEST(workers_create_upload_record_and_destroy_while_the_context_submits_and_switches) {
    uint64_t objects = count_objects();
    start_workers(WORKERS, make_jobs);
    for (int done = 0, turn = 0; done < WORKERS * JOBS; turn = (turn + 1) % WORKERS) {
        const scene *job = handed_over[turn];
        if (job) {
            run_job(job, ++done);
            handed_over[turn] = NULL;
        } else {
            sched_yield();
        }
    }
    join_workers(WORKERS);
    REQUIRE_OK(scene_check(&shared));
    ck_assert_uint_eq(count_objects(), objects);
}
END_TEST

static _Atomic uint64_t contested_skin;
static _Atomic int rounds;

static void require_done_or_stale(lum_result result) {
    REQUIRE(result == LUM_OK || result == LUM_ERROR_HANDLE, "%s", lum_last_error_message());
}

/* Each replaces the texture that all of them write and record with. */
static void *contend(void *argument) {
    (void)argument;
    lum_commands commands = lum_commands_create(shared.context, NULL);
    for (int i = 0; i < ROUNDS; i++) {
        scene own = shared;
        own.skin.id = contested_skin;
        require_done_or_stale(scene_fill(&own));
        lum_pipeline pipeline = lum_commands_begin_pipeline(commands, own.target, NULL);
        scene_paint(&own, pipeline);
        require_done_or_stale(lum_pipeline_end(pipeline));
        REQUIRE_OK(lum_commands_reset(commands));
        own.skin.id = 0;
        REQUIRE_OK(scene_create_skin(&own));
        REQUIRE_OK(
            lum_texture_destroy((lum_texture){atomic_exchange(&contested_skin, own.skin.id)}));
    }
    REQUIRE_OK(lum_commands_destroy(commands));
    rounds++;
    return NULL;
}

START_TEST(a_handle_that_another_thread_destroys_works_or_is_stale) {
    uint64_t objects = count_objects();
    start_workers(WORKERS, contend);
    while (rounds < WORKERS) {
        scene own = shared;
        own.skin.id = contested_skin;
        lum_result result = scene_draw(&own, own.target);
        require_done_or_stale(result);
        REQUIRE_OK(result == LUM_OK ? expect_color(own.target, own.color) : LUM_OK);
        REQUIRE_OK(lum_present(own.context));
    }
    join_workers(WORKERS);
    REQUIRE_OK(lum_texture_destroy((lum_texture){contested_skin}));
    ck_assert_uint_eq(count_objects(), objects);
}
END_TEST

static _Atomic bool is_ending;

/* It pauses after some rounds, or it would queue work faster than the device gets through it. */
static void *create_until_refused(void *argument) {
    scene *own = &((worker *)argument)->made;
    *own = (scene){.context = shared.context, .program = shared.program};
    lum_result result = LUM_OK;
    while (result == LUM_OK) {
        result = scene_create(own);
        rounds++;
        while (rounds >= 10 * WORKERS && !is_ending) {
            sched_yield();
        }
    }
    require_done_or_stale(result);
    return NULL;
}

START_TEST(the_context_may_be_destroyed_under_its_workers) {
    start_workers(WORKERS, create_until_refused);
    while (rounds < 10 * WORKERS) {
        REQUIRE_OK(lum_present(shared.context));
    }
    is_ending = true;
    while (rounds < 20 * WORKERS) {
        sched_yield();
    }
    REQUIRE_OK(lum_context_destroy(shared.context));
    join_workers(WORKERS);
    shared.context.id = 0;
    for (int i = 0; i < WORKERS; i++) {
        const scene *made = &workers[i].made;
        ck_assert(!lum_is_alive(made->skin.id) && !lum_is_alive(made->tint.id) &&
                  !lum_is_alive(made->quad.id) && !lum_is_alive(made->target.id) &&
                  !lum_is_alive(made->commands.id));
    }
}
END_TEST

static void *use_a_context_of_its_own(void *argument) {
    int number = ((worker *)argument)->number;
    const lum_context_desc desc = {.backend = backends[number % backend_count]};
    scene own = {.context = lum_headless_create(SIDE, SIDE, &desc)};
    REQUIRE_OK(MADE(own.context));
    for (int job = 0; job < JOBS; job++) {
        own.color = (color){(uint8_t)number, (uint8_t)job, 1};
        REQUIRE_OK(scene_create(&own));
        REQUIRE_OK(lum_commands_submit(own.commands, NULL));
        REQUIRE_OK(expect_color(own.target, own.color));
    }
    REQUIRE_OK(lum_context_destroy(own.context));
    return NULL;
}

START_TEST(each_thread_may_have_a_context) {
    start_workers(3, use_a_context_of_its_own);
    REQUIRE_OK(scene_check(&shared));
    join_workers(3);
}
END_TEST

static void *start_and_stop_contexts(void *argument) {
    (void)argument;
    const lum_context_desc desc = {.backend = backends[0]};
    for (int i = 0; i < STARTS; i++) {
        lum_context context = lum_headless_create(SIDE, SIDE, &desc);
        REQUIRE_OK(MADE(context));
        REQUIRE_OK(lum_context_destroy(context));
    }
    rounds++;
    return NULL;
}

/* To name an object, Vulkan's loader walks through every device of the process. */
START_TEST(objects_are_labelled_while_other_threads_start_and_stop_contexts) {
    scene own = {.context = shared.context};
    start_workers(2, start_and_stop_contexts);
    while (rounds < 2) {
        REQUIRE_OK(scene_create_skin(&own));
        REQUIRE_OK(lum_present(own.context));
    }
    join_workers(2);
    REQUIRE_OK(scene_check(&shared));
}
END_TEST

static lum_window window;
static lum_framebuffer back_buffer;
static lum_fence fence;
static lum_readback readback;
static lum_query query;

#define REFUSED(call)                                                                              \
    (lum_clear_error(), (void)(call),                                                              \
     REQUIRE(lum_last_error() == LUM_ERROR_THREAD, "%s gave %s", #call,                            \
             lum_result_name(lum_last_error())))

static void try_context_calls(lum_context context) {
    lum_stats stats;
    REFUSED(lum_context_destroy(context));
    REFUSED(lum_context_switch(context, NULL));
    REFUSED(lum_context_recover(context, NULL));
    REFUSED(lum_context_stats(context, &stats));
    REFUSED(lum_context_extension(context, "any"));
    REFUSED(lum_context_window(context));
    REFUSED(lum_back_buffer(context));
    REFUSED(lum_present(context));
    REFUSED(lum_fence_create(context));
    REFUSED(lum_pipeline_begin(context, shared.target, NULL));
    REFUSED(lum_compute_begin(context, shared.program));
}

static void try_object_calls(void) {
    const lum_texture slot = lum_framebuffer_color(shared.target, NULL);
    const lum_buffer_copy_desc halves = {shared.tint, shared.tint, 0, 2, 2};
    const lum_texture other =
        lum_texture_create(shared.context, &(lum_texture_desc){.size = {SIDE, SIDE}});
    picture pixels;
    lum_mapping mapping;
    uint64_t value = 0;
    REFUSED(lum_commands_submit(shared.commands, NULL));
    REFUSED(lum_buffer_read(shared.tint, 0, lum_out_bytes(&value, sizeof value)));
    REFUSED(lum_buffer_map(shared.tint, LUM_ACCESS_READ, 0, 1, &mapping));
    REFUSED(lum_buffer_try_map(shared.tint, LUM_ACCESS_READ, 0, 1, &mapping));
    REFUSED(lum_buffer_unmap(shared.tint));
    REFUSED(lum_buffer_copy(&halves));
    REFUSED(lum_tess_resize(shared.quad, LUM_TESS_VERTICES, 9));
    REFUSED(lum_texture_read(slot, NULL, LUM_OUT(pixels.bytes)));
    REFUSED(lum_texture_resize(shared.skin, (lum_size){1, 1}, 0, (lum_data){0}));
    REFUSED(lum_texture_copy(&(lum_texture_copy_desc){.from = other, .to = slot}));
    REFUSED(lum_framebuffer_read(shared.target, LUM_OUT(pixels.bytes)));
    REFUSED(lum_framebuffer_resize(shared.target, (lum_size){1, 1}));
    REFUSED(lum_framebuffer_blit(&(lum_blit_desc){.from = back_buffer, .to = shared.target}));
    REFUSED(lum_program_reload(shared.program, &scene_sources));
    REFUSED(lum_readback_texture(slot, NULL));
    REFUSED(lum_readback_buffer(shared.tint, 0, 1));
    REFUSED(lum_readback_read(readback, LUM_OUT(pixels.bytes), 0));
    REFUSED(lum_fence_wait(fence, 0));
    REFUSED(lum_query_read(query, &value));
    REFUSED(lum_window_present(window));
    REFUSED(lum_window_back_buffer(window));
}

static void *try_everything(void *argument) {
    (void)argument;
    try_context_calls(shared.context);
    try_object_calls();
    return NULL;
}

START_TEST(calls_for_the_context_thread_are_refused_elsewhere_and_change_nothing) {
    REQUIRE_OK(MADE(window = lum_context_window(shared.context)));
    REQUIRE_OK(MADE(back_buffer = lum_back_buffer(shared.context)));
    REQUIRE_OK(MADE(fence = lum_fence_create(shared.context)));
    REQUIRE_OK(MADE(readback = lum_readback_texture(shared.skin, NULL)));
    REQUIRE_OK(MADE(query = lum_query_create(shared.context, LUM_QUERY_OCCLUSION, NULL)));
    start_workers(2, try_everything);
    REQUIRE_OK(scene_check(&shared));
    join_workers(2);
    REQUIRE_OK(expect_color(shared.target, shared.color));
    REQUIRE_OK(scene_check(&shared));
}
END_TEST

void add_thread_tests(Suite *suite) {
    TCase *tests = stress_case(suite, "threads");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests,
                   workers_create_upload_record_and_destroy_while_the_context_submits_and_switches);
    tcase_add_test(tests, a_handle_that_another_thread_destroys_works_or_is_stale);
    tcase_add_test(tests, the_context_may_be_destroyed_under_its_workers);
    tcase_add_test(tests, each_thread_may_have_a_context);
    tcase_add_test(tests, objects_are_labelled_while_other_threads_start_and_stop_contexts);
    tcase_add_test(tests, calls_for_the_context_thread_are_refused_elsewhere_and_change_nothing);
}
