/* The scenario, with each allocation or each backend call failing in turn. */
#include "faulty.h"
#include "scenario.h"

#include <lum/glfw.h>

#include <ftw.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* One recovery in this many is on another backend, unless the step needs what that may lack. */
enum { AWAY_PERIOD = 8 };

static fault_kind kind;
static bool is_filled, is_drawn;
static unsigned faults;

static lum_result create_context(stage *self) {
    TRY(lum_context_destroy(self->scene.context));
    const lum_glfw_desc window = {.width = SIDE, .height = SIDE};
    self->scene.context = self->windowed ? lum_glfw_create(&window, &self->desc)
                                         : lum_headless_create(SIDE, SIDE, &self->desc);
    return MADE(self->scene.context);
}

#define ON_SCENE(function)                                                                         \
    static lum_result function(stage *self) {                                                      \
        return scene_##function(&self->scene);                                                     \
    }
ON_SCENE(create_skin)
ON_SCENE(create_tint)
ON_SCENE(create_quad)
ON_SCENE(create_program)
ON_SCENE(create_target)
ON_SCENE(record)
ON_SCENE(fill)

static lum_result draw(stage *self) {
    TRY(scene_draw(&self->scene, self->scene.target));
    return scene_check(&self->scene);
}

static void require_alive(const stage *self) {
    const scene *own = &self->scene;
    uint64_t ids[6 + sizeof(props) / sizeof(uint64_t)] = {
        own->skin.id, own->tint.id, own->quad.id, own->program.id, own->target.id, own->commands.id,
    };
    memcpy(ids + 6, &self->props, sizeof(props));
    for (size_t i = 0; i < LUM_COUNT(ids); i++) {
        REQUIRE(!ids[i] || lum_is_alive(ids[i]), "handle %zu did not outlast the recovery", i);
    }
}

static void recover(stage *self, const step *tried) {
    lum_context context = self->scene.context;
    bool away = faults % AWAY_PERIOD == 0 && tried->needs == 0;
    ck_assert_int_eq(lum_present(context), LUM_ERROR_DEVICE_LOST);
    ck_assert_int_eq(lum_context_switch(context, NULL), LUM_ERROR_DEVICE_LOST);
    REQUIRE_OK(lum_context_recover(context, away ? next_backend() : NULL));
    ck_assert_str_eq(lum_context_info(context)->backend, away ? next_backend() : FAULTY);
    ck_assert(!faulty_has_lost_device());
    require_alive(self);
    REQUIRE_OK(is_drawn ? expect_color(self->scene.target, (color){0}) : LUM_OK);
    REQUIRE_OK(is_filled ? scene_fill(&self->scene) : LUM_OK);
    if (away) {
        REQUIRE_OK(is_drawn ? scene_check(&self->scene) : LUM_OK);
        REQUIRE_OK(lum_context_switch(context, FAULTY));
    }
}

/* A fault may go unseen, as in a cache; the step has then checked its results. */
static bool is_fitting(lum_result result) {
    if (result == LUM_OK || kind != FAULT_DEVICE_LOST) {
        return result == LUM_OK || result == LUM_ERROR_OUT_OF_MEMORY;
    }
    /* The loss of a device that was only being started is a backend that cannot start. */
    return result == LUM_ERROR_DEVICE_LOST ||
           (result == LUM_ERROR_BACKEND && !faulty_has_lost_device());
}

static bool attempt(stage *self, const step *tried) {
    fault_begin_attempt(kind);
    lum_result result = tried->run(self);
    bool struck = fault_end_attempt();
    faults += struck;
    REQUIRE(struck ? is_fitting(result) : result == LUM_OK, "%s, %s fault %u: %s: %s", tried->name,
            struck ? "at" : "after", faults, lum_result_name(result), lum_last_error_message());
    if (faulty_has_lost_device()) {
        recover(self, tried);
    }
    stage_clear_props(self);
    REQUIRE(!is_drawn || scene_check(&self->scene) == LUM_OK, "%s, after fault %u: %s", tried->name,
            faults, lum_last_error_message());
    return struck;
}

static void work_through(stage *self, const step *tried) {
    fault_forget_points();
    while (attempt(self, tried)) {
    }
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

/* The cache starts empty, so that compiling, storing and loading all meet faults. */
static void play(bool windowed) {
    char cache[] = "stress-cache-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(cache));
    const lum_linked_backend *linked = faulty_wrap(backends[0]);
    stage self = {
        .desc = {.backend = FAULTY, .linked = &linked, .linked_count = 1, .cache_folder = cache},
        .windowed = windowed,
        .switch_to = kind == FAULT_ALLOCATION ? backends[0] : FAULTY,
        .scene.color = {10, 20, 30},
    };
    const step building[] = {
        STEP(create_context, 0), STEP(create_skin, 0),    STEP(create_tint, 0),
        STEP(create_quad, 0),    STEP(create_program, 0), STEP(create_target, 0),
        STEP(record, 0),         STEP(fill, 0),           STEP(draw, 0),
    };
    for (size_t i = 0; i < LUM_COUNT(building); i++) {
        is_filled = building[i].run == draw;
        if (windowed) { /* where each start of a backend is slow */
            REQUIRE_OK(building[i].run(&self));
        } else {
            work_through(&self, &building[i]);
        }
    }
    is_drawn = true;
    for (const step *next = windowed ? window_scenario : headless_scenario; next->name; next++) {
        if (lum_context_has(self.scene.context, next->needs)) {
            work_through(&self, next);
        }
    }
    REQUIRE_OK(lum_context_destroy(self.scene.context));
    ck_assert_int_eq(nftw(cache, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

/* Some memory, such as the table of handles, lasts as long as the process. A process of its own
 * counts that, so that here those allocations are still to be made and can fail. */
static int count_lasting_blocks(bool windowed) {
    pid_t child = check_fork();
    if (child == 0) {
        play(windowed);
        _exit((int)live_blocks() + 1);
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert(WIFEXITED(status) && WEXITSTATUS(status) > 1);
    return WEXITSTATUS(status) - 1;
}

static void play_with(fault_kind chosen, bool windowed) {
    int lasting = count_lasting_blocks(windowed);
    kind = chosen;
    play(windowed);
    ck_assert_int_eq(live_blocks(), lasting);
    const char *spared = faulty_function_never_struck(windowed);
    REQUIRE(kind == FAULT_ALLOCATION || !spared, "the scenario never calls %s", spared);
    ck_assert_uint_gt(faults, 0);
    printf("%s: %u faults\n", tcase_name(), faults);
}

START_TEST(each_allocation_may_fail) {
    play_with(FAULT_ALLOCATION, _i);
}
END_TEST

START_TEST(each_backend_call_may_run_out_of_memory) {
    play_with(FAULT_DEVICE_MEMORY, _i);
}
END_TEST

START_TEST(each_backend_call_may_lose_the_device) {
    play_with(FAULT_DEVICE_LOST, _i);
}
END_TEST

static const uint8_t contents[4] = {1, 2, 3, 4};

static void *create_with_contents(void *argument) {
    scene *own = argument;
    lum_data data = LUM_DATA(contents);
    own->skin = lum_texture_create(own->context, &(lum_texture_desc){.size = {1, 1}, .data = data});
    own->tint = lum_buffer_create(own->context, &(lum_buffer_desc){.data = data});
    return NULL;
}

static int count_refusal(lum_result result, const uint8_t *got) {
    REQUIRE(result == LUM_ERROR_STATE || (result == LUM_OK && !memcmp(got, contents, 4)),
            "expected the contents or a refusal, got %s", lum_result_name(result));
    return result != LUM_OK;
}

START_TEST(what_another_thread_created_is_whole_or_refused) {
    const lum_linked_backend *linked = faulty_wrap(backends[0]);
    lum_context_desc desc = {.backend = FAULTY, .linked = &linked, .linked_count = 1};
    scene own = {.context = lum_headless_create(SIDE, SIDE, &desc)};
    fault_forget_points();
    int attempts = 0;
    for (bool struck = true; struck; attempts++) {
        pthread_t worker;
        ck_assert_int_eq(pthread_create(&worker, NULL, create_with_contents, &own), 0);
        ck_assert_int_eq(pthread_join(worker, NULL), 0);
        fault_begin_attempt(FAULT_DEVICE_MEMORY);
        lum_stats stats;
        REQUIRE_OK(lum_context_stats(own.context, &stats)); /* runs the queue */
        struck = fault_end_attempt();
        ck_assert_int_eq(lum_present(own.context), struck ? LUM_ERROR_OUT_OF_MEMORY : LUM_OK);
        uint8_t got[4];
        int refused = count_refusal(lum_texture_read(own.skin, NULL, LUM_OUT(got)), got);
        refused += count_refusal(lum_buffer_read(own.tint, 0, LUM_OUT(got)), got);
        ck_assert_int_eq(refused, struck);
    }
    ck_assert_int_gt(attempts, 4); /* each is created, then written */
    REQUIRE_OK(lum_context_destroy(own.context));
}
END_TEST

void add_failure_tests(Suite *suite) {
    for (int windowed = 0; windowed < 2; windowed++) {
        TCase *tests = stress_case(suite, windowed ? "window" : "failure");
        tcase_add_loop_test(tests, each_allocation_may_fail, windowed, windowed + 1);
        tcase_add_loop_test(tests, each_backend_call_may_run_out_of_memory, windowed, windowed + 1);
        tcase_add_loop_test(tests, each_backend_call_may_lose_the_device, windowed, windowed + 1);
        if (!windowed) {
            tcase_add_test(tests, what_another_thread_created_is_whole_or_refused);
        }
    }
}
