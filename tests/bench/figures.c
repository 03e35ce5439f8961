/* lum-bench-figure FIGURE BACKEND SECONDS [ARGUMENT] takes one of the figures that need a clock or
 * lum's allocator, and prints it as lines of a name and a number. */
#include "compare.h"
#include "rounds.h"
#include "switching.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    WARM_UP_FRAMES = 8,
    ROUND_FRAMES = 6,
    STEADY_FRAMES = 20,
    MANY = 100000,
    RECORDINGS = 600,
    THREADS = 2
};

typedef struct request {
    const char *backend;
    double seconds;
    const char *argument;
} request;

static double run_side(void *user, size_t side) {
    contestant *sides = user;
    return contestant_run(&sides[side], ROUND_FRAMES);
}

static timings race(contestant *sides, size_t count, double seconds) {
    for (size_t i = 0; i < count; i++) {
        contestant_run(&sides[i], WARM_UP_FRAMES);
    }
    return time_in_rounds(run_side, sides, count, seconds);
}

static void against_twin(const request *asked) {
    scene *drawn = scene_create(workload_named(asked->argument), DEFAULT_DRAWS, 0);
    const renderer *twin = twin_of(asked->backend);
    contestant sides[] = {contestant_open(twin, drawn, asked->backend),
                          contestant_open(&through_lum, drawn, asked->backend),
                          contestant_open(twin, drawn, asked->backend)};
    contestant *ours = &sides[1];
    const char *device = twin->device(sides[0].self);
    if (strcmp(device, through_lum.device(ours->self)) != 0) {
        bench_fail("lum runs on %s and its twin on %s", through_lum.device(ours->self), device);
    }
    timings found = race(sides, 3, asked->seconds);
    if (count_differences(&sides[0], ours) > 0) {
        bench_fail("lum and its twin drew different pictures");
    }
    printf("ratio %f\nnoise %f\ntwin %f\n", found.ratios[1], found.ratios[2], found.base * 1e3);
    contestant_run(ours, WARM_UP_FRAMES);
    printf("allocations %f\n", (double)count_allocations(ours, STEADY_FRAMES));
    for (size_t i = 0; i < 3; i++) {
        contestant_close(&sides[i]);
    }
    scene_destroy(drawn);
}

/* Prints the time of a frame of the second scene over one of the first. */
static void compare_scenes(const request *asked, scene *first, scene *second) {
    contestant sides[] = {contestant_open(&through_lum, first, asked->backend),
                          contestant_open(&through_lum, second, asked->backend)};
    timings found = race(sides, 2, asked->seconds);
    printf("ratio %f\n", found.ratios[1]);
    contestant_close(&sides[0]);
    contestant_close(&sides[1]);
    scene_destroy(first);
    scene_destroy(second);
}

static void churn(const request *asked) {
    compare_scenes(asked, scene_create(WORKLOAD_CHURN, DEFAULT_DRAWS / 10, 0),
                   scene_create(WORKLOAD_CHURN, DEFAULT_DRAWS / 10, MANY));
}

static void replay(const request *asked) {
    compare_scenes(asked, scene_create(WORKLOAD_RECORD, DEFAULT_DRAWS, 0),
                   scene_create(WORKLOAD_REPLAY, DEFAULT_DRAWS, 0));
}

typedef struct worker {
    const void *application;
    lum_commands commands;
} worker;

static void *record(void *user) {
    const worker *own = user;
    for (uint32_t frame = 0; frame < RECORDINGS / THREADS; frame++) {
        through_lum_record(own->application, own->commands, frame);
    }
    return NULL;
}

/* Both sides fill the same command buffers: side 0 all at once, and side 1 one after another. */
static double record_on_threads(void *user, size_t side) {
    worker *workers = user;
    pthread_t threads[THREADS];
    double start = bench_now();
    for (uint32_t i = 0; i < THREADS; i++) {
        if (pthread_create(&threads[i], NULL, record, &workers[i]) != 0) {
            bench_fail("cannot start a thread");
        }
        if (side == 1) {
            pthread_join(threads[i], NULL);
        }
    }
    for (uint32_t i = 0; side == 0 && i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
    return bench_now() - start;
}

static void threads(const request *asked) {
    scene *drawn = scene_create(WORKLOAD_MATERIALS, DEFAULT_DRAWS, 0);
    contestant ours = contestant_open(&through_lum, drawn, asked->backend);
    worker workers[THREADS];
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (worker){ours.self, lum_commands_create(through_lum_context(ours.self), NULL)};
    }
    printf("ratio %f\n", time_in_rounds(record_on_threads, workers, 2, asked->seconds).ratios[1]);
    contestant_close(&ours);
    scene_destroy(drawn);
}

static void switching(const request *asked) {
    timings found = time_switch(asked->argument, asked->backend, asked->seconds);
    printf("ratio %f\nby_hand %f\n", found.ratios[1], found.base * 1e3);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*take)(const request *asked);
        int arguments;
    } figures[] = {
        {"twin", against_twin, 1}, {"churn", churn, 0},      {"replay", replay, 0},
        {"threads", threads, 0},   {"switch", switching, 1},
    };
    watch_allocations();
    for (size_t i = 0; i < LUM_COUNT(figures); i++) {
        if (argc == 4 + figures[i].arguments && strcmp(argv[1], figures[i].name) == 0) {
            figures[i].take(&(request){argv[2], strtod(argv[3], NULL), argv[4]});
            return EXIT_SUCCESS;
        }
    }
    bench_fail("usage: lum-bench-figure twin BACKEND SECONDS WORKLOAD\n"
               "       lum-bench-figure switch BACKEND SECONDS FROM_BACKEND\n"
               "       lum-bench-figure churn|replay|threads BACKEND SECONDS");
}
