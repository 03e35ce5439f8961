/* Runs one workload through one renderer, RENDERER, and links no other. */
#include "renderer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef HAVE_CALLGRIND
#include <valgrind/callgrind.h>
#else
#define CALLGRIND_START_INSTRUMENTATION (void)0
#define CALLGRIND_DUMP_STATS (void)0
#define CALLGRIND_STOP_INSTRUMENTATION (void)0
#endif

enum { MAX_COUNT = 10000000 };

static const char usage[] =
    "options:\n"
    "  --workload NAME  uniforms (default), materials, stream, upload, record, replay or churn\n"
    "  --backend NAME\n"
    "  --frames N       100\n"
    "  --warm-up N      frames before those; 0\n"
    "  --draws N        in a frame; 10000\n"
    "  --objects N      further live objects; 0\n"
    "  --since SECONDS  print only the milliseconds from this Unix time to the last frame's end";

typedef struct options {
    bench_workload workload;
    const char *backend;
    uint32_t frames, warm_up, draws, objects;
    double since;
} options;

static uint32_t read_count(const char *option, const char *text, unsigned long least) {
    char *end = NULL;
    unsigned long count = strtoul(text, &end, 10);
    if (end == text || *end || count < least || count > MAX_COUNT) {
        bench_fail("%s takes a number from %lu to %d, got \"%s\"", option, least, MAX_COUNT, text);
    }
    return (uint32_t)count;
}

static double read_time(const char *option, const char *text) {
    char *end = NULL;
    double seconds = strtod(text, &end);
    if (*end || !(seconds > 0)) {
        bench_fail("%s takes a Unix time in seconds, got \"%s\"", option, text);
    }
    return seconds;
}

static void read_option(options *chosen, const char *option, const char *value) {
    if (strcmp(option, "--workload") == 0) {
        chosen->workload = workload_named(value);
    } else if (strcmp(option, "--backend") == 0) {
        chosen->backend = value;
    } else if (strcmp(option, "--frames") == 0) {
        chosen->frames = read_count(option, value, 1);
    } else if (strcmp(option, "--warm-up") == 0) {
        chosen->warm_up = read_count(option, value, 0);
    } else if (strcmp(option, "--draws") == 0) {
        chosen->draws = read_count(option, value, 1);
    } else if (strcmp(option, "--objects") == 0) {
        chosen->objects = read_count(option, value, 0);
    } else if (strcmp(option, "--since") == 0) {
        chosen->since = read_time(option, value);
    } else {
        bench_fail("there is no option %s\n%s", option, usage);
    }
}

/* With --instr-atstart=no, callgrind's first dump holds these frames and nothing else. */
static double time_frames(void *self, const options *chosen) {
    double start = bench_now();
    CALLGRIND_START_INSTRUMENTATION;
    RENDERER.draw(self, chosen->warm_up, chosen->frames);
    RENDERER.finish(self);
    if (chosen->warm_up) {
        CALLGRIND_DUMP_STATS;
        CALLGRIND_STOP_INSTRUMENTATION;
    }
    return bench_now() - start;
}

int main(int argc, char **argv) {
    options chosen = {.frames = 100, .draws = DEFAULT_DRAWS};
    for (int i = 1; i < argc; i += 2) {
        if (strcmp(argv[i], "--help") == 0) {
            return puts(usage) < 0;
        }
        if (i + 1 == argc) {
            bench_fail("%s needs a value\n%s", argv[i], usage);
        }
        read_option(&chosen, argv[i], argv[i + 1]);
    }
    scene *drawn = scene_create(chosen.workload, chosen.draws, chosen.objects);
    void *self = RENDERER.open(drawn, chosen.backend);
    if (chosen.warm_up) {
        RENDERER.draw(self, 0, chosen.warm_up);
        RENDERER.finish(self);
    }
    double seconds = time_frames(self, &chosen);
    if (chosen.since > 0) {
        printf("%.3f\n", (bench_now() - chosen.since) * 1e3);
    } else {
        printf("%s on %s: %u frames of %u draws, %.3f ms a frame\n",
               workload_names[chosen.workload], RENDERER.device(self), chosen.frames, drawn->draws,
               seconds * 1e3 / chosen.frames);
    }
    RENDERER.close(self);
    scene_destroy(drawn);
    return EXIT_SUCCESS;
}
