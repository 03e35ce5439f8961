/* Workers run freely against the calls that only the context thread may make. */
#include "sized.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { WORKERS = 2, ROUNDS = 60, BURST = 40, SLOW_PERIOD = 30, TOO_WIDE = INT32_MAX };

/* Workers pause when they are this many turns ahead, so that the queue stays short. */
enum { TURNS_AHEAD = 20 };

static scene shared;
static sized objects;
static pthread_t workers[WORKERS];

/* These are relaxed, so that they hide no race from ThreadSanitizer. */
static atomic_int turns_left, turns_done;
static atomic_bool is_over;
#define LOAD(variable) atomic_load_explicit(&(variable), memory_order_relaxed)
#define STORE(variable, value) atomic_store_explicit(&(variable), value, memory_order_relaxed)

/* If not, every call of the context thread is refused or changes nothing that a worker sees. */
static bool is_changing;

/* `excuse` is the refusal that a change by the context thread explains. */
static void require_ok_or(lum_result result, lum_result excuse) {
    REQUIRE(result == LUM_OK || (is_changing && result == excuse), "%s", lum_last_error_message());
}

static void write_to_each(void) {
    for (sized_kind kind = 0; kind < SIZED_KINDS; kind++) {
        uint32_t width = sized_width(&objects, kind);
        REQUIRE(is_changing || width == NARROW, "saw a size that was refused");
        lum_result result = sized_write_last(&objects, kind, width, 1);
        require_ok_or(result, result == LUM_ERROR_STATE && kind == SIZED_TESS ? LUM_ERROR_STATE
                                                                              : LUM_ERROR_RANGE);
    }
    REQUIRE_OK(lum_texture_generate_mipmaps(objects.texture));
}

/* While a framebuffer is over a texture, the texture has that framebuffer's size. */
static void share_texture(void) {
    lum_framebuffer over = lum_framebuffer_create(
        shared.context, &(lum_framebuffer_desc){.color = {{.texture = objects.texture}}});
    lum_result result = MADE(over);
    require_ok_or(result, result == LUM_ERROR_RANGE ? LUM_ERROR_RANGE : LUM_ERROR_STATE);
    REQUIRE(!over.id || lum_framebuffer_size(over).width == sized_width(&objects, SIZED_TEXTURE),
            "a slot was resized under its framebuffer");
    REQUIRE_OK(lum_framebuffer_destroy(over));
}

static void record(lum_commands commands) {
    REQUIRE_OK(lum_commands_reset(commands));
    lum_pipeline pipeline = lum_commands_begin_pipeline(commands, objects.framebuffer, NULL);
    scene_paint(&shared, pipeline);
    REQUIRE_OK(lum_pipeline_end(pipeline));
    REQUIRE_OK(lum_commands_blit(commands, &(lum_blit_desc){objects.framebuffer, shared.target}));
    REQUIRE(lum_program_has_uniform(shared.program, &scene_uniforms.uniforms[0]),
            "a uniform was missing");
}

static void *work(void *argument) {
    lum_commands commands = lum_commands_create(shared.context, NULL);
    while (!LOAD(is_over)) {
        if (atomic_fetch_sub_explicit(&turns_left, 1, memory_order_relaxed) <= 0) {
            sched_yield();
            continue;
        }
        int turn = atomic_fetch_add_explicit(&turns_done, 1, memory_order_relaxed);
        write_to_each();
        REQUIRE_OK(scene_fill(&shared));
        record(commands);
        if (turn % TURNS_AHEAD == 0) {
            share_texture();
        }
    }
    REQUIRE_OK(lum_commands_destroy(commands));
    return argument;
}

#define REFUSED(call) REQUIRE((call) != LUM_OK, "%s was not refused", #call)

static void make_refused_calls(bool slow_ones) {
    lum_buffer attribute = lum_tess_attribute(objects.tess, "b");
    lum_mapping mapping;
    /* It goes on while the workers are busy, so that on one core too they meet it in a call. */
    for (int i = 0; i < BURST || LOAD(turns_left) > 0; i++) {
        REFUSED(sized_resize(&objects, (sized_kind)(i % SIZED_KINDS), TOO_WIDE));
        REFUSED(lum_texture_resize(objects.texture, (lum_size){AREA, AREA}, 0,
                                   lum_bytes(&i, sizeof i)));
        REFUSED(lum_buffer_map(attribute, LUM_ACCESS_READ_WRITE, 0, AREA, &mapping));
        REFUSED(lum_buffer_unmap(attribute));
    }
    if (slow_ones) {
        lum_sources broken = {.vertex = scene_sources.vertex, .fragment.text = "void main() {}"};
        REFUSED(lum_program_reload(shared.program, &broken));
        REFUSED(lum_context_switch(shared.context, "absent"));
        REFUSED(lum_context_recover(shared.context, "absent"));
    }
}

static void make_changes(int round) {
    for (sized_kind kind = 0; kind < SIZED_KINDS; kind++) {
        lum_result result = sized_resize(&objects, kind, round % 2 ? NARROW : WIDE);
        require_ok_or(result, kind == SIZED_TEXTURE ? LUM_ERROR_STATE : LUM_OK);
    }
    lum_buffer attribute = lum_tess_attribute(objects.tess, "b");
    lum_mapping mapping;
    REQUIRE_OK(lum_buffer_map(attribute, LUM_ACCESS_READ_WRITE, 0, LUM_ALL, &mapping));
    uint32_t *last = (uint32_t *)mapping.elements + mapping.count - 1;
    *last = 2;
    sched_yield();
    REQUIRE_OK(lum_present(shared.context));
    REQUIRE(*last == 2, "a worker wrote to a mapped buffer");
    REQUIRE_OK(lum_buffer_unmap(attribute));
    if (round % SLOW_PERIOD == SLOW_PERIOD / 2) {
        REQUIRE_OK(lum_program_reload(shared.program, &scene_sources));
        REQUIRE_OK(lum_context_switch(shared.context,
                                      backends[(round / SLOW_PERIOD + 1) % backend_count]));
    }
}

static void read_and_copy(void) {
    lum_readback readback = lum_readback_texture(objects.texture, NULL);
    lum_fence fence = lum_fence_create(shared.context);
    uint8_t texels[AREA * 4];
    REQUIRE_OK(lum_fence_wait(fence, LUM_FOREVER));
    REQUIRE_OK(lum_readback_read(readback, LUM_OUT(texels), LUM_FOREVER));
    REQUIRE_OK(lum_fence_destroy(fence));
    REQUIRE_OK(lum_readback_destroy(readback));
    REQUIRE_OK(lum_framebuffer_blit(&(lum_blit_desc){shared.target, objects.framebuffer}));
    REQUIRE_OK(scene_draw(&shared, objects.framebuffer));
    REQUIRE_OK(scene_check(&shared));
}

START_TEST(workers_see_only_calls_that_succeed_and_see_those_whole) {
    is_changing = _i;
    shared = (scene){.color = {10, 20, 30}};
    shared.context = lum_headless_create(SIDE, SIDE, &(lum_context_desc){.backend = backends[0]});
    REQUIRE_OK(MADE(shared.context));
    REQUIRE_OK(scene_create(&shared));
    objects = sized_create(shared.context);
    for (int i = 0; i < WORKERS; i++) {
        ck_assert_int_eq(pthread_create(&workers[i], NULL, work, NULL), 0);
    }
    for (int round = 0; round < ROUNDS; round++) {
        int done = LOAD(turns_done);
        STORE(turns_left, TURNS_AHEAD);
        while (LOAD(turns_done) == done) {
            sched_yield();
        }
        if (is_changing) {
            make_changes(round);
        }
        STORE(turns_left, TURNS_AHEAD);
        make_refused_calls(round % SLOW_PERIOD == 0);
        read_and_copy();
        REQUIRE_OK(lum_present(shared.context));
    }
    STORE(is_over, true);
    for (int i = 0; i < WORKERS; i++) {
        ck_assert_int_eq(pthread_join(workers[i], NULL), 0);
    }
    REQUIRE_OK(lum_present(shared.context));
    REQUIRE_OK(lum_context_destroy(shared.context));
}
END_TEST

void add_race_tests(Suite *suite) {
    TCase *tests = stress_case(suite, "races");
    tcase_add_loop_test(tests, workers_see_only_calls_that_succeed_and_see_those_whole, 0, 2);
}
